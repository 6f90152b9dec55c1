import assert from 'node:assert/strict';
import { describe, it } from 'node:test';
import { table } from '../../../samples/typeset.mjs';
import { lines, show } from '../../../support/pdf.mjs';
import { textOf } from '../../../support/read.mjs';

const prose = (name, count) => Array.from({ length: count }, (_, i) => `${name}${i} is a line of prose text`);
/** One piece of content for each line, so that a test can paint them in any order. */
const column = (texts, x, top = 680) => texts.map((text, i) => show(x, top - 14 * i, text, 10));
const rowByRow = (...columns) => columns[0].flatMap((_, i) => columns.map((pieces) => pieces[i] ?? '')).join('');
const linesOf = async (content, options) => (await textOf(content, options)).split(/\n+/);

describe('reading order', () => {
  const [left, middle, right] = ['left', 'middle', 'right'].map((name) => prose(name, 6));
  const HEADING = 'A heading that spans both of the columns below it';
  const heading = show(72, 720, HEADING, 16);
  const [a, b] = [column(left, 72), column(right, 240)];
  const paintings = {
    'column by column': heading + a.join('') + b.join(''),
    'row by row': heading + rowByRow(a, b),
    'row by row, with the heading last': rowByRow(a, b) + heading,
    'the right column first': b.join('') + heading + a.join(''),
    'from the bottom up': rowByRow(b.toReversed(), a.toReversed()) + heading,
  };
  for (const [name, content] of Object.entries(paintings)) {
    it(`keeps columns apart when they are painted ${name}`, async () =>
      assert.deepEqual(await linesOf(content), [HEADING, ...left, ...right]));
  }

  it("keeps the columns' last lines with them, where the gutter of a table below passes a short one", async () => {
    const ragged = [...right.slice(0, 5), 'right5 is a short line'];
    const rows = Array.from({ length: 9 }, (_, i) => [
      'Year ' + i + ' was a good one for the towns of the county',
      `${i}10`,
    ]);
    const figures = rows.map(
      ([label, figure], i) => show(72, 580 - 14 * i, label, 10) + show(355, 580 - 14 * i, figure, 10),
    );
    const read = await linesOf(rowByRow(a, column(ragged, 240)) + figures.join(''));
    assert.deepEqual(read.slice(0, 12), [...left, ...ragged]);
  });

  for (const [where, count] of Object.entries({ 'over the next column': 6, 'below the end of the next column': 2 })) {
    it(`keeps an address that runs ${where} in its own`, async () => {
      const withAddress = left.with(3, 'https://www.example.org/harbours/north/tide-tables/2024/january.html');
      const next = right.slice(0, count);
      const content = column(withAddress, 72).join('') + column(next, 210, 677).join('');
      assert.deepEqual(await linesOf(content), [...withAddress, ...next]);
    });
  }

  it('lets a line that spans the columns part those above from those below', async () => {
    const spanning = 'This line is as wide as both of the columns above it';
    const section = (top) => column(left, 72, top).join('') + column(right, 210, top).join('');
    const content = section(680) + show(72, 596, spanning, 10) + section(582);
    assert.deepEqual(await linesOf(content), [...left, ...right, spanning, ...left, ...right]);
  });

  it('keeps three columns apart', async () => {
    assert.deepEqual(await linesOf(rowByRow(a, column(middle, 240), column(right, 410))), [
      ...left,
      ...middle,
      ...right,
    ]);
  });

  it('keeps columns apart that one string paints, padded with spaces', async () => {
    assert.deepEqual(
      await linesOf(lines(left.map((text, i) => `${text}   ${right[i]}`).join('\n'), { font: 'Mono', size: 10 })),
      [...left, ...right],
    );
  });

  it('keeps columns of unequal length and leading apart', async () => {
    const loose = right.slice(0, 4).map((text, i) => show(240, 680 - 17 * i, text, 10));
    assert.deepEqual(await linesOf(rowByRow(a, loose)), [...left, ...right.slice(0, 4)]);
  });

  it('keeps columns apart across a paragraph break that they share', async () => {
    const broken = (texts, x) => [...column(texts.slice(0, 3), x), ...column(texts.slice(3), x, 624)];
    assert.deepEqual(await linesOf(rowByRow(broken(left, 72), broken(right, 240))), [...left, ...right]);
  });

  it('reads the columns above a spanning heading before those below it', async () => {
    const content =
      rowByRow(a, b) + show(72, 570, HEADING, 16) + rowByRow(column(middle, 72, 540), column(left, 240, 540));
    assert.deepEqual(await linesOf(content), [...left, ...right, HEADING, ...middle, ...left]);
  });

  it('keeps running heads and feet out of the columns', async () => {
    const furniture = (y, name) => show(72, y, `${name} left`, 9) + show(330, y, `${name} right`, 9);
    const content = furniture(560, 'foot') + a.join('') + b.join('') + furniture(730, 'head');
    assert.deepEqual(await linesOf(content), ['head left head right', ...left, ...right, 'foot left foot right']);
  });

  it('reads right-to-left columns from the right', async () => {
    const hebrew = (letter) => Array.from({ length: 3 }, () => `${letter.repeat(5)} `.repeat(4).trim());
    assert.deepEqual(await linesOf(rowByRow(column(hebrew('ב'), 72), column(hebrew('א'), 240))), [
      ...hebrew('א'),
      ...hebrew('ב'),
    ]);
  });

  it('is not upset by a watermark', async () => {
    assert.deepEqual(await linesOf(show(90, 630, 'DRAFT', 70) + a.join('') + b.join('')), [...left, ...right, 'DRAFT']);
  });

  it('reads a table across, whether it is painted by rows or by columns', async () => {
    const [names, prices] = [column(['Apples', 'Pears', 'Plums'], 72), column(['1.20', '0.95', '2.10'], 200)];
    for (const content of [rowByRow(names, prices), names.join('') + prices.join('')]) {
      assert.deepEqual(await linesOf(content), ['Apples 1.20', 'Pears 0.95', 'Plums 2.10']);
    }
  });

  it('reads a ruled table of prose across', async () => {
    const rows = left.map((text, i) => [text, right[i]]);
    assert.deepEqual(
      await linesOf(table(700, [72, 240, 420], rows)),
      rows.map((row) => row.join(' ')),
    );
  });

  it('reads cells of several lines one by one', async () => {
    const cells = [
      [72, 680],
      [240, 680],
      [72, 640],
      [240, 640],
    ].map(([x, y], i) => [prose(`cell${i}`, 2), x, y]);
    assert.deepEqual(
      await linesOf(cells.flatMap((cell) => column(...cell)).join('')),
      cells.flatMap(([texts]) => texts),
    );
  });

  it('reads labels with the values that were painted after them', async () => {
    const content = column(['Name:', 'Town:'], 72).join('') + column(['Sample', 'Example'], 200).join('');
    assert.deepEqual(await linesOf(content), ['Name: Sample', 'Town: Example']);
  });

  it('follows article threads', async () => {
    const bead = (rectangle, next) => `<< /P @page1 /R [${rectangle}] /N ${next} >>`;
    const objects = { first: bead('230 590 400 700', '@second'), second: bead('60 590 220 700', '@first') };
    assert.deepEqual(await linesOf(heading + rowByRow(a, b), { objects, catalog: '/Threads [<< /F @first >>]' }), [
      HEADING,
      ...right,
      ...left,
    ]);
  });

  const tagged = (pieces) => pieces.map((piece, mcid) => `/P << /MCID ${mcid} >> BDC ${piece} EMC `).join('');
  const tree = (order) => ({
    catalog: `/StructTreeRoot << /K [${order.map((mcid) => `<< /S /P /Pg @page1 /K ${mcid} >>`).join(' ')}] >>`,
  });

  it('follows the tagged order', async () => {
    assert.deepEqual(await linesOf(tagged([a.join(''), b.join('')]), tree([1, 0])), [...right, ...left]);
  });

  it('follows the tagged order through text side by side that looks like a table', async () => {
    const [from, to] = [column(['From', 'Sender'], 72), column(['To', 'Receiver'], 300)];
    assert.deepEqual(await linesOf(tagged([from[0], to[0], from[1], to[1]]), tree([0, 2, 1, 3])), [
      'From',
      'Sender',
      'To',
      'Receiver',
    ]);
  });

  it('ignores tags that only repeat a row-by-row paint order', async () => {
    const pieces = a.flatMap((piece, i) => [piece, b[i]]);
    assert.deepEqual(await linesOf(tagged(pieces), tree([...pieces.keys()])), [...left, ...right]);
  });
});

describe('the other modes', () => {
  const content = `${show(200, 680, 'd')} BT /F 12 Tf 0 1 -1 0 400 300 Tm (turned) Tj ET ${show(72, 700, 'a') + show(72, 680, 'c') + show(200, 700, 'b')}`;

  it('stream keeps the paint order', async () =>
    assert.equal(await textOf(content, { mode: 'stream' }), 'd\nturned\na\nc\nb'));

  it('location goes by orientation, then across the baseline, then along it', async () => {
    assert.equal(await textOf(content, { mode: 'location' }), 'a b\nc d\nturned');
  });

  it('layout gives monospaced text back as it was', async () => {
    const listing = 'name      size  kind\n  inner     12  file\n\nlast       345  folder';
    assert.equal(await textOf(lines(listing, { font: 'Mono' }), { mode: 'layout' }), listing);
  });

  it('layout lines up the columns of a table in a proportional font', async () => {
    const rows = rowByRow(
      column(['illicit little lilies fill it', 'WWW', 'x'], 72),
      column(['one', 'two', 'three'], 175),
    );
    const starts = (await linesOf(rows, { mode: 'layout' })).map((row) => row.search(/\S+$/));
    assert.deepEqual(starts, [starts[0], starts[0], starts[0]]);
  });
});

describe("a caption's label", () => {
  it('stays with its words, though the gap between them runs on up the page', async () => {
    const labels = column(['slave address', 'start condition', 'stop condition'], 120).join('');
    const content =
      labels + show(120, 624, 'Write to a register', 10) + show(72, 624, 'Fig 20.', 10) + show(72, 680, 'S', 10);
    assert.equal((await linesOf(content)).at(-1), 'Fig 20. Write to a register');
  });
});

describe('two long columns that were painted in an upper and a lower half', () => {
  const [left, right] = ['left', 'right'].map((name) => prose(name, 12));
  const [a, b] = [column(left, 72), column(right, 240)];
  const halves = [a.slice(0, 6), b.slice(0, 6), a.slice(6), b.slice(6)].flat().join('');

  it("are whole in a scan's text layer", async () =>
    assert.deepEqual(await linesOf(`3 Tr ${halves}`), [...left, ...right]));

  it("keep their author's order otherwise", async () => assert.equal((await linesOf(halves))[6], right[0]));
});

describe('cards on a slide', () => {
  const row = (y, size, ...texts) => texts.map((text, i) => show(72 + 200 * i, y, text, size)).join('');
  const painted = (labelSize) => row(670, 16, 'Safe berths', 'Short waits') + row(700, labelSize, 'Our aim', 'Our way');

  it('are read one by one, although their labels were painted together', async () =>
    assert.deepEqual(await linesOf(painted(11)), ['Our aim', 'Safe berths', 'Our way', 'Short waits']));

  it('are a table if all is of one size, or if a rule runs across', async () => {
    for (const content of [painted(16), `${painted(11)}60 692 m 400 692 l S`])
      assert.deepEqual(await linesOf(content), ['Our aim Our way', 'Safe berths Short waits']);
  });
});

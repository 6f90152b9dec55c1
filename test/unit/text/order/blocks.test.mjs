import assert from 'node:assert/strict';
import { describe, it } from 'node:test';
import { show } from '../../../support/pdf.mjs';
import { textOf } from '../../../support/read.mjs';
import { mono, reads, turned } from '../cases.mjs';

describe('blocks', () => {
  const at = (...heights) => heights.map((y, i) => mono(72, y, 'abcd'[i])).join('');
  reads({
    'end at extra space': [at(700, 688, 672, 660), 'a\nb\n\nc\nd'],
    'but not at a little': [at(700, 688, 674, 662), 'a\nb\nc\nd'],
    'end between two lines far apart': [at(700, 680), 'a\n\nb'],
    'hold evenly double-spaced lines': [at(700, 680, 660), 'a\nb\nc'],
    'but not unevenly spaced ones': [at(700, 680, 658), 'a\n\nb\n\nc'],
    'nor lines further apart': [at(700, 670, 640), 'a\n\nb\n\nc'],
    'end at a change of size': [mono(72, 700, 'Title', 14) + mono(72, 686, 'text'), 'Title\n\ntext'],
    'end where a line is not under the last': [
      mono(72, 700, 'a') + mono(200, 688, 'b') + mono(72, 676, 'c'),
      'a\n\nb\n\nc',
    ],
    'end at a change of angle': [mono(200, 700, 'level') + turned(10, 77.5, 712.3, 'tilt'), 'level\n\ntilt'],
    'go by the longest part of a line': [
      mono(72, 700, 'x', 7) + mono(100, 700, 'some text') + mono(72, 688, 'more text'),
      'x some text\nmore text',
    ],
  });
});

describe('text on both sides of a gutter', () => {
  const numbered = (text, count = 4) => Array.from({ length: count }, (_, i) => text.replace('#', i));
  const [LEFT, RIGHT] = [numbered('left# is a line of prose'), numbered('right# is a line of prose')];
  const [NAMES, WORDS] = [numbered('name#'), numbered('word#')];
  const rules = (from, to, ...heights) => heights.map((y) => `${from} ${y} ${to - from} .5 re f `).join('');
  const byRows = (a, b) => a.map((piece, i) => piece + b[i]).join('');
  const byColumns = (a, b) => a.join('') + b.join('');
  const byHalves = (a, b) => [...a.slice(2), ...b, ...a.slice(0, 2)].join('');
  const byParts = (a, b) => [a.slice(20), b.slice(0, 20), a.slice(0, 20), b.slice(20)].flat().join('');
  const cases = {
    'two words to a line': ['across', numbered('two words#'), RIGHT, byRows],
    'two lines of three words': ['across', numbered('just three words#', 2), RIGHT.slice(0, 2), byRows],
    'lines of numbers': ['across', numbered('10 20 30 4#'), RIGHT, byRows],
    'lines that do not fill their width': ['across', [LEFT[0], 'a b c', 'd e f', 'g h i'], RIGHT, byRows],
    'lines far apart': ['across', LEFT, RIGHT, byRows, { leading: 28 }],
    'lines of ideographs': ['down', numbered('日本語日本語日本語'), numbered('中国語中国語中国語'), byRows],
    'prose with rules across it': ['across', LEFT, RIGHT, byRows, { more: rules(72, 400, 676, 662) }],
    'prose with rules above it': ['down', LEFT, RIGHT, byRows, { more: rules(72, 400, 700, 710) }],
    'prose with rules below it': ['down', LEFT, RIGHT, byRows, { more: rules(72, 400, 600, 610) }],
    'prose with rules on the left': ['down', LEFT, RIGHT, byRows, { more: rules(72, 120, 676, 662) }],
    'prose with rules on the right': ['down', LEFT, RIGHT, byRows, { more: rules(260, 400, 676, 662) }],
    'lists painted one after the other': ['down', NAMES, WORDS, byColumns],
    'lists with one painted in the middle of the other': ['down', NAMES, WORDS, byHalves],
    'long lists painted in a few parts': ['down', numbered('name#', 40), numbered('word#', 40), byParts],
    'two pairs painted one side after the other': ['down', NAMES.slice(0, 2), WORDS.slice(0, 2), byColumns],
    'ruled lists painted one after the other': ['across', NAMES, WORDS, byColumns, { more: rules(72, 400, 676, 662) }],
    'ruled prose painted so': ['down', LEFT, RIGHT, byColumns, { more: rules(72, 400, 676, 662) }],
    'numbers that are not level with the names': ['down', NAMES, numbered('1#'), byColumns, { drop: 3 }],
  };
  for (const [name, [way, left, right, paint, { leading = 14, drop = 0, more = '' } = {}]] of Object.entries(cases)) {
    it(`is read ${way}: ${name}`, async () => {
      const column = (texts, x, top) => texts.map((text, i) => show(x, top - leading * i, text, 10));
      const text = await textOf(paint(column(left, 72, 680), column(right, 240, 680 - drop)) + more);
      const expected = way === 'down' ? [...left, ...right] : left.map((cell, i) => `${cell} ${right[i]}`);
      assert.equal(text.replaceAll('\n', ''), expected.join(''));
    });
  }

  const prose = (top) =>
    byRows(
      ...[LEFT, RIGHT].map((texts, side) => texts.map((text, i) => show(72 + 168 * side, top - 14 * i, text, 10))),
    );
  const COLUMNS = [...LEFT, ...RIGHT];
  const linesOf = async (content) => (await textOf(content)).split(/\n+/);
  it('is read as two sets of columns across wide white space', async () =>
    assert.deepEqual(await linesOf(prose(700) + prose(600)), [...COLUMNS, ...COLUMNS]));
  it('is read across if the paint order switches sides at nearly every line', async () => {
    const [names, words] = [NAMES, WORDS].map((texts, side) =>
      texts.map((text, i) => show(72 + 168 * side, 700 - 14 * i, text, 10)),
    );
    const content = [names[0], names[1], words[2], words[3], names[2], names[3], words[0], words[1]].join('');
    assert.deepEqual(
      await linesOf(content),
      NAMES.map((name, i) => `${name} ${WORDS[i]}`),
    );
  });
  it('is read down where a large heading is level with a line, across a narrow gutter', async () => {
    // Each line on the left is 144 points wide, so the gutter has 10, as LaTeX's does.
    const left = LEFT.map((text, i) => mono(72, 700 - 24 * i, text));
    const right = [RIGHT[0], RIGHT[1], 'Heading', RIGHT[3]];
    const beside = right.map((text, i) => mono(226, 700 - 24 * i, text, text === 'Heading' ? 14.4 : 10));
    assert.deepEqual(await linesOf(byColumns(left, beside)), [...LEFT, ...right]);
  });
  it('is read after a heading on one side', async () =>
    assert.deepEqual(await linesOf(show(240, 720, 'Heading', 16) + prose(700)), ['Heading', ...COLUMNS]));
});

describe('a gutter', () => {
  const column = (x, texts, top = 700) => texts.map((text, i) => mono(x, top - 12 * i, text)).join('');
  reads({
    'is not a thin river of white space': [
      column(72, ['aaaaaaaaaa', 'cccccc']) + mono(144, 700, 'bb') + mono(134, 688, 'dd'),
      'aaaaaaaaaa bb\ncccccc dd',
    ],
    'begins under a heading that covers its left part': [
      mono(72, 712, 'a longer heading') +
        column(72, ['a', 'b', 'c']) +
        mono(200, 700, 'd') +
        column(150, ['eeeeeeeee', 'fffffffff'], 688),
      'a longer heading\na\nb\nc\n\nd\neeeeeeeee\nfffffffff',
    ],
    'or its right part': [
      mono(110, 712, 'a longer heading') + column(72, ['a', 'bbbbbbbbb', 'ccccccccc']) + column(200, ['d', 'e', 'f']),
      'a longer heading\n\na\nbbbbbbbbb\nccccccccc\n\nd\ne\nf',
    ],
  });
});

describe('the paint order beside a gutter', () => {
  const [left, right] = [72, 200].map((x) => (y, text) => mono(x, y, text));
  const COLUMNS = left(700, 'a') + left(688, 'b') + right(700, 'c') + right(688, 'd');
  reads({
    'keeps columns apart from a row below them': [COLUMNS + left(676, 'e') + right(676, 'f'), 'a\nb\n\nc\nd\ne f'],
    'and from a row above them': [left(712, 'e') + right(712, 'f') + COLUMNS, 'e f\na\nb\n\nc\nd'],
    'shows columns by one switch, however short they are': [
      left(700, 'a') + left(688, 'b') + right(700, 'c'),
      'a\nb\n\nc',
    ],
    'keeps a term on the first line of its description': [
      left(700, 'a') + right(700, 'b') + right(688, 'c') + right(676, 'd'),
      'a b\nc\nd',
    ],
    'shows no column by a step up': [left(688, 'c') + left(700, 'a') + right(700, 'b'), 'a b\nc'],
    'nor by a step down to the right': [left(700, 'a') + right(688, 'c') + right(700, 'b'), 'a b\nc'],
    'nor by one down to the left': [right(700, 'b') + left(688, 'c') + left(700, 'a'), 'a b\nc'],
    'shows no running head in the first lines of columns': [
      left(730, 'x') + left(700, 'a') + left(688, 'b') + right(730, 'y') + right(700, 'c') + right(688, 'd'),
      'x\n\na\nb\n\ny\n\nc\nd',
    ],
    'nor a running foot in a label close under its neighbour': [
      left(676, 'a') + right(700, 'b') + right(688, 'c'),
      'a\n\nb\nc',
    ],
    'yields to numbers that are level with a few labels': [
      left(700, 'a') + left(676, 'b') + [700, 688, 676, 664].map((y, i) => right(y, `${i}`)).join(''),
      'a 0\n1\nb 2\n3',
    ],
    'and to labels that are set too tightly to part': [
      left(700, 'a:') + left(692, 'b:') + right(700, 'x') + right(692, 'y') + left(670, 'c:') + right(670, 'z'),
      'a: x\nb: y\n\nc: z',
    ],
  });
});

describe('large text', () => {
  const body = mono(72, 600, 'one') + mono(72, 588, 'two') + mono(72, 576, 'three');
  const first = async (content) => (await textOf(content + body)).split(/\s/)[0];
  it('is no watermark above the text', async () => assert.equal(await first(mono(72, 700, 'BIG', 30)), 'BIG'));
  it('nor if it is only twice the size', async () =>
    assert.match(await textOf(mono(72, 700, 'BIG', 20) + mono(72, 711.5, 'small') + body), /three$/));
  it('nor below some', async () =>
    assert.match(await textOf(mono(72, 750, 'small') + mono(72, 700, 'BIG', 30) + body), /^small\s+BIG/));
  it('nor beside some', async () =>
    assert.equal(await first(mono(72, 700, 'BIG', 30) + mono(300, 710, 'small')), 'BIG'));
});

describe('a band with no white space through it', () => {
  reads({
    'has a line for each step down': [mono(72, 700, 'ab') + mono(88, 693, 'cd'), 'ab\n\ncd'],
    'has a line for each step back': [
      mono(120, 700, 'ab') + mono(72, 700, 'cd') + mono(72, 693, 'a longer line'),
      'ab\n\ncd\na longer line',
    ],
    'is read in paint order': [mono(72, 700, 'abcdef') + mono(72, 693, 'ghijkl'), 'abcdef\nghijkl'],
  });
});

describe('a band that white space divides', () => {
  reads({
    'is not one line for a large figure beside two': [
      mono(72, 688, '7', 40) + mono(130, 700, 'one') + mono(130, 688, 'two'),
      '7\n\none\ntwo',
    ],
    'is read column by column': [
      mono(72, 700, 'a') + mono(200, 700, 'c') + mono(72, 693, 'b') + mono(200, 693, 'd'),
      'a\nb\n\nc\nd',
    ],
  });
});

describe('a structure tree', () => {
  const tagged = (mcid, content) => `/P << /MCID ${mcid} >> BDC ${content} EMC `;
  const tree = (order) => ({
    catalog: `/StructTreeRoot << /K [${order.map((mcid) => `<< /S /P /Pg @page1 /K ${mcid} >>`).join(' ')}] >>`,
  });
  const rows = [...'abcdef'].map((text, i) => mono(72, 700 - 12 * i, text));
  const read = async (content, order) => (await textOf(content, tree(order))).replace(/\s/g, '');
  it('is ignored if it covers little', async () =>
    assert.equal(await read(tagged(0, rows[0]) + tagged(1, rows[1]) + rows.slice(2).join(''), [1, 0]), 'abcdef'));
  it('is followed through many jumps if it differs from the paint order', async () =>
    assert.equal(await read(rows.map((row, i) => tagged(i, row)).join(''), [5, 4, 3, 2, 1, 0]), 'fedcba'));
  it('is followed through one swap among many lines', async () => {
    const painted = [1, 0, 2, 3, 4, 5].map((row, i) => tagged(i, rows[row]));
    assert.equal(await read(painted.join(''), [0, 1, 2, 3, 4, 5]), 'bacdef');
  });
  it('begins a block where it goes back up', async () =>
    assert.equal(await textOf(tagged(0, rows[0]) + tagged(1, rows[1]), tree([1, 0])), 'b\n\na'));
  it('yields to an article thread', async () => {
    const catalog = `${tree([1, 0]).catalog} /Threads [<< /F @bead >>]`;
    const objects = { bead: '<< /P @page1 /R [60 600 200 720] /N @bead >>' };
    assert.equal(await textOf(tagged(0, rows[0]) + tagged(1, rows[1]), { catalog, objects }), 'a\nb');
  });
  it('is followed through a few jumps in paint order', async () =>
    assert.equal(await read(tagged(0, rows[1]) + tagged(1, rows[0]), [0, 1]), 'ba'));
});

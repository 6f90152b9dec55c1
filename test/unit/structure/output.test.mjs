import assert from 'node:assert/strict';
import { describe, it } from 'node:test';
import { commandLine } from '../../support/cli.mjs';
import { lines, makePdf, show } from '../../support/pdf.mjs';
import { footnote, marked, prose, withStructure } from '../../support/structure.mjs';

const furniture = (number) => show(72, 750, 'The Gate Book', 9) + show(300, 40, String(number), 9);
const text = (y, content, options) => lines(content, { y, size: 11, leading: 14, ...options });
const row = (y, cells) => cells.map((cell, i) => show(72 + 150 * i, y, cell, 11)).join('');
const BOOK = [
  furniture(7) +
    show(72, 700, '1 Locks', 16) +
    marked(670, 'A lock lifts boats', '1', ' from one reach of the canal to the next, and') +
    text(656, 'each of them needed, after the long winter, a thorough reno-') +
    footnote(90, '1', 'And lowers them.'),
  furniture(8) +
    text(700, 'vation.') +
    show(72, 660, '1.1 Tools', 13) +
    text(635, '- a windlass') +
    text(621, '- of steel', { x: 90 }) +
    text(607, '2. a rope') +
    text(570, 'if (full)\n  open();', { font: 'Mono' }) +
    row(520, ['Lock', 'Rise', 'Note']) +
    row(506, ['Top', '2.5', 'leaks at']) +
    row(492, ['', '', 'the sill']) +
    show(72, 440, '2 Weirs', 16) +
    text(410, 'A weir holds the water back, and lets the rest of it fall over.'),
];
const PARAGRAPH =
  'from one reach of the canal to the next, and each of them needed, after the long winter, a thorough renovation.';
const TOOLS =
  '## 1.1 Tools\n\n- a windlass\n  - of steel\n2. a rope\n\n```\nif (full)\n  open();\n```\n\n| Lock | Rise | Note |\n| --- | --- | --- |\n| Top | 2.5 | leaks at the sill |';

describe('the command line', () => {
  const cli = commandLine({ 'book.pdf': makePdf(BOOK), 'plain.pdf': makePdf(prose(3)) });

  it('writes Markdown', () => {
    const weirs = '# 2 Weirs\n\nA weir holds the water back, and lets the rest of it fall over.';
    assert.equal(
      cli.output('text', 'book.pdf', '--format', 'markdown'),
      `<!-- page 1 -->\n\n# 1 Locks\n\nA lock lifts boats[^1] ${PARAGRAPH}\n\n[^1]: And lowers them.\n\n<!-- page 2 -->\n\n${TOOLS}\n\n${weirs}\n`,
    );
    assert.match(
      cli.output('text', 'book.pdf', '--format', 'markdown', '--pages', '2'),
      /^<!-- page 2 -->\n\nvation\.\n/,
    );
    cli.fails(2, /reading order/, 'text', 'book.pdf', '--format', 'markdown', '--mode', 'layout');
  });

  it('leaves the furniture out of the body in every mode, and nothing out of plain text', () => {
    for (const mode of ['reading', 'layout', 'location', 'stream']) {
      const [all, body] = [[], ['--body']].map((flags) =>
        cli.output('text', 'book.pdf', '--mode', mode, ...flags).split(/\s+/),
      );
      const isFurniture = (word) => /^(The|Gate|Book|7|8)$/.test(word);
      assert.equal(all.filter(isFurniture).length, 8);
      assert.deepEqual(
        body.filter(Boolean),
        all.filter((word) => word && !isFurniture(word)),
      );
    }
  });

  it('gives each block its role, and each page its label', () => {
    const [{ label, blocks }] = cli.json('text', 'book.pdf', '--pages', '1').pages;
    assert.deepEqual(
      [label, blocks.map(({ role }) => role)],
      ['7', ['header', 'heading', 'paragraph', 'footnote', 'footer']],
    );
  });

  it('lists the outline', () => {
    const [{ box, ...first }] = cli.json('outline', 'book.pdf');
    assert.deepEqual(
      [first, box.map(Math.round)],
      [{ title: '1 Locks', level: 1, page: 1, label: '7', source: 'layout' }, [72, 697, 127, 713]],
    );
    assert.equal(
      cli.output('outline', 'book.pdf'),
      '1 Locks (p. 1, printed 7)\n  1.1 Tools (p. 2, printed 8)\n2 Weirs (p. 2, printed 8)\n',
    );
    assert.equal(cli.output('outline', 'plain.pdf'), 'No headings were found.\n');
  });

  it('writes to a file on request, but never over the PDF or another file', () => {
    assert.equal(cli.output('outline', 'book.pdf', '--out', 'out.txt'), '');
    assert.equal(String(cli.read('out.txt')), cli.output('outline', 'book.pdf'));
    cli.fails(2, /add --force/, 'text', 'book.pdf', '--out', 'out.txt');
    cli.fails(2, /never changed/, 'text', 'book.pdf', '--out', 'book.pdf', '--force');
  });
});

it("Markdown keeps a PDF's text as text", async () => {
  const page =
    prose(4) +
    text(600, '<img src=x> ![a](b) *c*') +
    text(570, '===') +
    text(540, '2031.') +
    text(510, '```', { font: 'Mono' }) +
    marked(480, 'See', '1', '(there)') +
    footnote(90, '1', 'https://example.org');
  const markdown = await withStructure(page, (ask, scope) => ask.markdown(scope, [1]));
  assert.deepEqual(markdown.trim().split('\n\n').slice(2), [
    '\\<img src=x\\> \\!\\[a\\](b) \\*c\\*',
    '\\===',
    '2031\\.',
    '````\n```\n````',
    'See[^1]\\(there)',
    '[^1]: `https://example.org` <!-- -->',
  ]);
});

it('a section is read with its subsections and footnotes, up to the next', async () => {
  const [locks, tools] = await withStructure(BOOK, async (ask, scope) => [
    await ask.sectionMarkdown(scope, 0),
    await ask.sectionMarkdown(scope, 1),
  ]);
  assert.equal(tools, `<!-- page 2 -->\n\n${TOOLS}\n`);
  assert.match(locks, /^<!-- page 1 -->\n\n# 1 Locks\n[^]*And lowers them[^]*the sill \|\n$/);
});

describe('copied text', () => {
  /** From the start of one string to the end of another. */
  const copy = ([firstPage, first], [lastPage, last]) =>
    withStructure(BOOK, async (ask, scope) => {
      const find = async (page, wanted) => (await ask.text(page, {}, 'text')).output.indexOf(wanted);
      return ask.copiedText(
        scope,
        { page: firstPage, offset: await find(firstPage, first) },
        { page: lastPage, offset: (await find(lastPage, last)) + last.length },
      );
    });

  it("joins a paragraph's lines, and leaves out what interrupts it", async () => {
    assert.equal(await copy([1, 'lifts'], [2, 'vation.']), `lifts boats ${PARAGRAPH}`);
  });

  it('keeps a footnote that lies within a longer selection, and the lines of lists and code', async () => {
    assert.equal(
      await copy([1, 'thorough'], [2, 'open']),
      'thorough renovation.\n\n¹And lowers them.\n\n1.1 Tools\n\n- a windlass\n- of steel\n2. a rope\n\nif (full)\nopen',
    );
  });

  it('is what a highlight covers', () =>
    withStructure(BOOK, async (ask, scope) => {
      const texts = [];
      for (const page of [1, 2]) texts[page] = (await ask.text(page, {}, 'text')).output;
      const from = { page: 1, offset: texts[1].indexOf('thorough') };
      const ranges = await ask.copiedRanges(scope, from, { page: 2, offset: texts[2].indexOf('vation') + 6 });
      assert.deepEqual(
        ranges.map(({ page, from: start, to }) => texts[page].slice(start, to)),
        ['thorough reno-', 'vation'],
      );
    }));

  it('is a running head if nothing else is selected', async () =>
    assert.equal(await copy([1, 'Gate'], [1, 'Book']), 'Gate Book'));
});

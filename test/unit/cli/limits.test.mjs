import assert from 'node:assert/strict';
import { describe, it } from 'node:test';
import { commandLine } from '../../support/cli.mjs';
import { makePdf, show } from '../../support/pdf.mjs';

const range = (count) => Array.from({ length: count }, (_, i) => i);
/** One tall page. */
function list(rows, columns) {
  const cells = range(rows).flatMap((row) =>
    range(columns).map((column) => show(20 + 40 * column, 10 + 4 * (rows - row), String(7 * row + column), 3)),
  );
  return makePdf([{ content: cells.join(''), entries: `/MediaBox [0 0 ${40 * columns + 40} ${4 * rows + 30}]` }]);
}
const blackedOut = range(60)
  .map((i) => `${show(20 + 90 * (i % 6), 700 - 60 * Math.floor(i / 6), 'hid')}`)
  .join('');
const SCAN = 'q 612 0 0 792 0 0 cm BI /W 1 /H 1 /BPC 8 /CS /G ID \x80 EI Q';
const cli = commandLine({
  'long.pdf': list(3000, 4),
  'vast.pdf': list(3000, 17),
  'mixed.pdf': makePdf([
    show(72, 700, 'typed'),
    SCAN,
    SCAN,
    show(72, 700, 'typed'),
    SCAN + show(72, 760, 'A running head. '.repeat(6), 8),
  ]),
  'hidden.pdf': makePdf(`${blackedOut} 0 0 612 792 re f`),
});

describe('a limit', () => {
  it('leaves room for a table of 3,000 rows', () => {
    assert.deepEqual(
      cli.json('tables', 'long.pdf').map(({ rows }) => rows.length),
      [3000],
    );
  });

  it('that keeps a page from being searched for tables says so', () => {
    const { stdout, stderr } = cli.run('tables', 'vast.pdf', '--json');
    const [{ page, rows, error }] = JSON.parse(stdout);
    assert.deepEqual([page, rows, stderr], [1, [], `pdf-loupe: vast.pdf: page 1: ${error}\n`]);
    assert.match(error, /over 50,000 pieces of text/);
  });

  it('on the layout of text says so', () => {
    const { stdout, stderr } = cli.run('text', 'long.pdf', '--json');
    for (const text of [stderr, JSON.parse(stdout).pages[0].limits[0], cli.run('outline', 'long.pdf').stderr])
      assert.match(text, /over 3,000 pieces of text/);
  });

  it('on findings is a finding', () => {
    assert.match(cli.json('diagnose', 'hidden.pdf').find(({ kind }) => kind === 'limit').detail, /first 50 places/);
  });
});

describe('scans among typed pages', () => {
  it('are named in one warning, in text and in Markdown', () => {
    for (const format of ['text', 'markdown'])
      assert.match(
        cli.run('text', 'mixed.pdf', '--format', format).stderr,
        /^[^\n]*pages 2-3, 5 are mostly pictures[^\n]*\n$/,
      );
    assert.equal(cli.run('text', 'mixed.pdf', '--pages', '1,4').stderr, '');
  });
});

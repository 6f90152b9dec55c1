import assert from 'node:assert/strict';
import { describe, it } from 'node:test';
import { paragraphs, reportPdf } from '../../samples/report.mjs';
import { commandLine } from '../../support/cli.mjs';
import { lines, makePdf } from '../../support/pdf.mjs';

const slide = (size) => `100 100 m 150 ${200 + size} l 300 100 l f\n`;
const slides = (...sizes) => makePdf(sizes.map(slide));
const first = lines('Ships wait outside the harbour.', { y: 600 });
const second = lines('Pilots come aboard at dawn.', { y: 600 }) + slide(40);
const chart = (size) => ({ height: 120, draw: (y) => `100 ${y} m 200 ${y + size} l 300 ${y} l f\n` });
const report = (size, measure) => reportPdf([...paragraphs(40), chart(size)], { measure });
const cli = commandLine({
  'slides.pdf': slides(10, 20, 30, 40),
  'no-second-slide.pdf': slides(10, 30, 40),
  'no-last-slide.pdf': slides(10, 20, 30),
  'redrawn.pdf': slides(15, 20, 30),
  'one.pdf': makePdf([first]),
  'two.pdf': makePdf([first, second]),
  'blank.pdf': makePdf([first, '']),
  'narrow.pdf': report(50, 240),
  'wide.pdf': report(80, 460),
});
const compare = (...args) => {
  const { status, stdout, stderr } = cli.run('compare', ...args, '--exit-code');
  return [status, stdout, stderr];
};

describe('a page that only one file has', () => {
  it('is told by its drawings if it has no words, so the pages after it are no change', () => {
    const { appearance } = cli.json('compare', 'slides.pdf', 'no-second-slide.pdf', '--strict');
    assert.deepEqual(
      appearance.map(({ kind, oldPage }) => [kind, oldPage]),
      [['page-removed', 2]],
    );
  });

  it('is listed once, in place of its drawings', () => {
    for (const flags of [[], ['--strict']]) {
      assert.deepEqual(compare('slides.pdf', 'no-last-slide.pdf', ...flags), [1, 'p. 4: removed page\n', '']);
      assert.deepEqual(compare('no-second-slide.pdf', 'slides.pdf', ...flags), [1, 'p. 2: added page\n', '']);
    }
  });

  it('has its words listed too', () =>
    assert.deepEqual(compare('two.pdf', 'one.pdf'), [
      1,
      'p. 2 → 1\n- Pilots come aboard at dawn.\np. 2: removed page\n',
      '',
    ]));

  it('hides no changed drawing of another page', () =>
    assert.equal(compare('slides.pdf', 'redrawn.pdf')[1], 'p. 1: drawings differ at 1 place\np. 4: removed page\n'));

  it('is left to --strict if it is blank', () => {
    const [status, stdout, stderr] = compare('blank.pdf', 'one.pdf');
    assert.deepEqual([status, stdout], [0, 'No text or drawing differs.\n']);
    assert.match(stderr, /other kinds \(removed page\)/);
  });

  it('is left to --strict if the text has only reflowed', () => {
    const [, stdout, stderr] = compare('narrow.pdf', 'wide.pdf');
    assert.match(stdout, /^(p\. [\d →]+: drawings differ at 1 place\n)+$/);
    assert.match(stderr, /removed page/);
  });
});

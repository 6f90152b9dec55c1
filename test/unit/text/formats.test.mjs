import assert from 'node:assert/strict';
import { it } from 'node:test';
import { formatPage } from '../../../src/text/formats';
import { extractText } from '../../../src/text/page-text';
import { styledPage } from '../../../src/text/styled-page';
import { show } from '../../support/pdf.mjs';
import { assertClose, pageOf } from '../../support/read.mjs';

async function styledPageOf(content, options) {
  const page = await pageOf(content, options);
  return styledPage(page, extractText(page));
}

it('a styled page has blocks, lines and words, with boxes, fonts and styles', async () => {
  const { blocks } = await styledPageOf(
    `${show(100, 700, 'Title', 20, 'Bold')} 1 0 0 rg ${show(100, 600, 'one two', 10, 'U')} ${show(100, 588, 'three', 10, 'U')}`,
  );
  assert.deepEqual(
    blocks.map(({ lines }) => lines.map(({ text }) => text)),
    [['Title'], ['one two', 'three']],
  );
  assert.deepEqual([blocks[0].lines[0].words[0].font, blocks[0].lines[0].words[0].bold], ['Helvetica-Bold', true]);
  const { box, color, size } = blocks[1].lines[0].words[1];
  assertClose(
    [box, blocks[1].box],
    [
      [120, 598, 135, 608],
      [100, 586, 135, 608],
    ],
  );
  assert.deepEqual([color, size], ['#ff0000', 10]);
});

it('a word whose look changes lists its spans', async () => {
  const structure = await styledPageOf('BT /F 10 Tf 72 700 Td (mc) Tj /F 7 Tf 4 Ts (2) Tj ET');
  assert.deepEqual(
    structure.blocks[0].lines[0].words[0].spans.map(({ text, script }) => [text, script]),
    [
      ['mc', null],
      ['2', 'super'],
    ],
  );
  assert.match(formatPage(structure, 'html'), />mc<sup>2<\/sup></);
});

it('markup in text and in font names stays text', async () => {
  const fonts = { X: '<< /Type /Font /Subtype /Type1 /BaseFont /a#22#3E#3Cscript#3E#01 >>' };
  const structure = await styledPageOf(show(72, 700, '<script>&', 10, 'X'), { fonts });
  for (const format of ['html', 'xml']) {
    const markup = formatPage(structure, format);
    assert.ok(!markup.includes('<script') && !markup.includes('\x01'));
    assert.match(markup, /&#60;script&#62;&#38;/);
  }
});

// Text that is not simply a row of glyphs: drawn underscores, small capitals, and text boxes without an appearance.
import assert from 'node:assert/strict';
import { it } from 'node:test';
import { show, textString } from '../../../support/pdf.mjs';
import { textOf } from '../../../support/read.mjs';

/** In the font U, each letter is half an em wide. */
const even = (x, text, size = 10) => show(x, 700, text, size, 'U');
const rule = (from, to, y = 700.2) => `0.4 w ${from} ${y} m ${to} ${y} l S\n`;

it('a short rule on the baseline is an underscore', async () => {
  assert.equal(await textOf(even(100, 'OUT') + rule(115.6, 118.6) + even(118.6, 'DIR')), 'OUT_DIR');
  assert.equal(await textOf(rule(92.8, 95.8) + rule(96.4, 99.4) + even(99.4, 'init')), '__init');
});

it('a rule may be a stretched stencil, as dvips draws it', async () => {
  const stencil = 'q 3 0 0 0.4 115.6 700 cm BI /IM true /W 1 /H 1 /BPC 1 ID \0 EI Q ';
  assert.equal(await textOf(even(100, 'OUT') + stencil + even(118.6, 'DIR')), 'OUT_DIR');
});

it('a dashed underline or a dash is none', async () => {
  const words = even(100, 'OUT') + even(118.6, 'DIR');
  assert.equal(await textOf(words + rule(109.6, 112.6) + rule(115.6, 118.6)), 'OUT DIR');
  assert.equal(await textOf(words + rule(115.6, 118.6, 703)), 'OUT DIR');
});

it('letter-spaced small capitals are one word', async () => {
  const name = even(163, 'S') + even(169.3, 'C', 8) + even(174.6, 'I', 8) + even(179.9, 'T') + even(185, 'A', 8);
  assert.equal(await textOf(even(100, 'designed for') + name), 'designed for SCITA');
});

it('a text box without an appearance has its text', async () => {
  const box = `<< /Subtype /FreeText /Rect [100 500 190 540] /DA (/Helv 10 Tf) /Contents ${textString('move the boiler to Łódź')} >>`;
  assert.equal(await textOf([{ content: '', entries: `/Annots [${box}]` }]), 'move the boiler\nto Łódź');
});

import { describe, it } from 'node:test';
import { extractText } from '../../../src/text/page-text';
import { piecesOf, placeText } from '../../../src/text/placement';
import { assertClose, pageOf } from '../../support/read.mjs';
import { mono, turned } from './cases.mjs';

/** The angle, in degrees, of each piece of a highlight over the whole page. */
async function anglesOf(content) {
  const placed = placeText(extractText(await pageOf(content)));
  return piecesOf(placed, 0, placed.text.length).map(
    ({ quad: [[x1, y1], , , [x2, y2]] }) => (Math.atan2(x1 - x2, y2 - y1) * 180) / Math.PI,
  );
}

describe('a highlight', () => {
  it('follows the baseline of leaning letters', async () => {
    assertClose(await anglesOf(`1 0 .3 1 72 700 cm ${mono(0, 0, 'ab')}`), [0]);
    assertClose(await anglesOf(`0 1 -1 .3 72 700 cm ${mono(0, 0, 'ab')}`), [90]);
  });
  it('is turned with a glyph of no width', async () =>
    assertClose(await anglesOf(turned(30, 72, 700, '\u0301', 'U')), [30]));
  it('has a piece for each direction', async () =>
    assertClose(await anglesOf(mono(72, 700, 'ab') + turned(20, 84, 700, 'c')), [0, 20]));
});

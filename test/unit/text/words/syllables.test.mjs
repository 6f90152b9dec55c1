import assert from 'node:assert/strict';
import { describe, it } from 'node:test';
import { indexPdfs, matching } from '../../../support/index.mjs';
import { makePdf, show } from '../../../support/pdf.mjs';
import { glyphFont } from '../../../support/fonts.mjs';
import { mono, reads } from '../cases.mjs';

/** The glyphs in the order of drawing, with `|` between them. One of only marks has no width. */
function drawn(glyphs, expected) {
  const texts = glyphs.split('|');
  const { font, objects, operand } = glyphFont(texts, (text) => (/^(\p{Mn}+|र्)$/u.test(text) ? 0 : 500));
  return [`BT /G 10 Tf 72 700 Td ${operand} Tj ET`, expected, { fonts: { G: font }, objects }];
}

describe('a syllable is spelled as it is typed', () => {
  reads({
    'with a vowel on the left': drawn('ि|क|त|ा|ब', 'किताब'),
    'of a cluster': drawn('ि|स्|थ|ि|त', 'स्थिति'),
    'with a nasal sign': drawn('ि|ह|ं|द|ी', 'हिंदी'),
    'with a vowel in two parts': drawn('ে|ক|া|ন', 'কোন'),
    'in Tamil, which joins no consonants': drawn('ெ|ச|ன|்|ை|ன', 'சென்னை'),
    'with an r on its end': drawn('क|ा|य|र्', 'कार्य'),
    'with a Thai vowel that is drawn as two': drawn('ท|ํ|า', 'ทำ'),
    'and stays so where the producer has seen to it': drawn('क|ि|त|ा|ब| |ग|त|ि', 'किताब गति'),
  });
});

it('Persian and Arabic letters find each other', async () => {
  const visual = (word) => show(72, 700, [...word].reverse().join(''));
  const index = await indexPdfs({ arabic: makePdf(visual('كيف')), persian: makePdf(visual('کیف')) });
  for (const query of ['كيف', 'کیف']) assert.deepEqual(matching(index, query), ['arabic', 'persian']);
});

it('words with a space after each letter are found', async () => {
  const index = await indexPdfs({ a: makePdf(mono(72, 700, 'F I N A L   R E P O R T:') + mono(72, 600, 'by A B C')) });
  for (const query of ['final', '"final report"', '"f i n"']) assert.deepEqual(matching(index, query), ['a'], query);
  assert.deepEqual(matching(index, 'abc OR finalreport'), []);
});

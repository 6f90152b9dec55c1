import assert from 'node:assert/strict';
import { it } from 'node:test';
import fc from 'fast-check';
import { boxAround, contains } from '../../../src/page/geometry';
import { glyphBox } from '../../../src/page/page';
import { TEXT_MODES, glyphsOf } from '../../../src/page/text-model';
import { extractText } from '../../../src/text/page-text';
import { piecesOf, placeText } from '../../../src/text/placement';
import { lines, show, textString, unicode } from '../../support/pdf.mjs';
import { assertClose, pageOf } from '../../support/read.mjs';
import { seeded } from '../../support/seeded.mjs';

const WORDS = [
  'word',
  'e\ufb03cient',
  'cafe\u0301',
  'inter-',
  'na\u200btion',
  'שלום',
  '\ufeb3\ufefc\ufee1',
  '(1,5)',
  '検知',
  '한글',
  'x²',
  ' ',
];
const piece = fc.record({
  words: fc.array(fc.constantFrom(...WORDS), { minLength: 1, maxLength: 4 }),
  x: fc.integer({ min: 25, max: 35 }).map((n) => n * 10),
  y: fc.integer({ min: 90, max: 110 }).map((n) => n * 4),
  size: fc.constantFrom(7, 10, 12),
  turn: fc.constantFrom('1 0 0 1', '1 0 0 1', '0 1 -1 0', '0.8 0.6 -0.6 0.8'),
  spacing: fc.constantFrom(0, 0, 2),
  copies: fc.constantFrom(1, 1, 2),
  replaced: fc.constantFrom(false, false, false, true),
});

function paint({ words, x, y, size, turn, spacing, copies, replaced }) {
  const text = `BT /U ${size} Tf ${spacing} Tc ${turn} ${x} ${y} Tm ${unicode(words.join(' '))} Tj ET `;
  return (replaced ? `/Span << /ActualText ${textString('replacement')} >> BDC ${text} EMC ` : text).repeat(copies);
}

const plain = (text) => text.normalize('NFKD').replace(/[()]/g, '|');

it('every character maps back to glyphs that spell it, and every glyph is used once', () =>
  fc.assert(
    fc.asyncProperty(
      fc.array(piece, { minLength: 1, maxLength: 8 }),
      fc.constantFrom(...TEXT_MODES),
      async (pieces, mode) => {
        const page = await pageOf(pieces.map(paint).join(''));
        const mapped = extractText(page, { mode });
        const placed = placeText(mapped);
        assert.equal(mapped.sources.length, mapped.text.length);
        mapped.sources.forEach((letter, at) => {
          const character = mapped.text[at];
          if (!letter) return assert.match(character, /\s/);
          const spelled = glyphsOf(letter)
            .map((glyph) => glyph.run.marks?.actualText.text ?? glyph.character.mapped)
            .join('');
          for (const part of plain(character))
            assert.ok(plain(spelled).includes(part), `${character} is not in ${spelled}`);
          const [left, bottom, right, top] = glyphBox(letter.glyph);
          const boxes = piecesOf(placed, at, at + 1).map(({ quad }) =>
            boxAround(quad).map((edge, i) => edge + (i < 2 ? -0.01 : 0.01)),
          );
          assert.ok(
            boxes.some((box) => contains(box, (left + right) / 2, (bottom + top) / 2)),
            'the highlight covers the glyph',
          );
        });
        const used = [...new Set(mapped.sources)].flatMap((letter) => (letter ? glyphsOf(letter) : []));
        assert.equal(new Set(used).size, used.length);
        const lost = page.glyphs.filter((glyph) => !used.includes(glyph) && !/^[ -]?$/.test(glyph.character.text));
        assert.deepEqual(
          lost.map(({ character }) => character.text),
          [],
        );
      },
    ),
    seeded(300),
  ));

async function highlight(content, word) {
  const mapped = extractText(await pageOf(content));
  const start = mapped.text.indexOf(word);
  return piecesOf(placeText(mapped), start, start + word.length).map(({ quad }) => boxAround(quad));
}

it('a highlight does not drift after ligatures', async () => {
  assertClose(await highlight(show(100, 500, '\ufb03\ufb03 word', 10), 'word'), [[115, 498, 135, 508]]);
});

it('a hyphenated word is highlighted on both of its lines', async () => {
  const content = lines('an inter-\nnational law', { x: 100, y: 500, size: 10, font: 'U' });
  assertClose(await highlight(content, 'international'), [
    [115, 498, 140, 508],
    [100, 486, 140, 496],
  ]);
});

it('ActualText is highlighted on the glyphs that it covers', async () => {
  const content = `${show(100, 500, 'see ', 10, 'U')} /Span << /ActualText (trademark) >> BDC ${show(120, 500, 'TM', 10, 'U')} EMC`;
  assertClose(await highlight(content, 'trade'), [[120, 498, 130, 508]]);
});

it('a highlight is in pieces where its glyphs are far apart, along the line or across it', async () => {
  for (const second of [show(200, 700, 'b'), show(72, 686, 'b')]) {
    const placed = placeText(extractText(await pageOf(show(72, 700, 'a') + second)));
    assert.equal(piecesOf(placed, 0, placed.text.length).length, 2);
  }
});

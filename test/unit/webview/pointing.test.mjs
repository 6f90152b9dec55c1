import assert from 'node:assert/strict';
import { describe, it } from 'node:test';
import { glyphOnNextLine, glyphsAt, isGlyphNext, nextPin } from '../../../media/models/glyph-pin';
import {
  nearestOffset,
  orderedEnds,
  rangeOnPage,
  selectionAround,
  wordsIn,
} from '../../../media/models/text-selection';

/** Sets lines of glyphs that are 10 points square, from x = 0. The first baseline is at y = 100, and the next 20 lower. */
function typeset(...lines) {
  const text = lines.join('\n') + '\n';
  const glyphs = lines.flatMap((line, row) =>
    [...line].map((_, column) => ({ offset: text.indexOf(line) + column, row, x: 10 * column, y: 100 - 20 * row })),
  );
  return {
    text,
    ranges: Uint32Array.from(glyphs.flatMap(({ offset, row }) => [offset, offset + 1, row])),
    quads: Float32Array.from(glyphs.flatMap(({ x, y }) => [x, y, x + 10, y, x + 10, y + 10, x, y + 10])),
    texts: glyphs.map(({ offset }) => text[offset]),
    origins: glyphs.flatMap(({ x, y }) => [x, y]),
    sizes: glyphs.map(() => 10),
  };
}

describe('the selection of text', () => {
  const page = typeset('one', 'two words');

  it('covers the pages between its ends, whichever way it was dragged', () => {
    const upward = { anchor: { page: 4, offset: 3 }, focus: { page: 2, offset: 8 } };
    assert.deepEqual(
      [1, 2, 3, 4, 5].map((number) => rangeOnPage(upward, number)),
      [null, [8, Infinity], [0, Infinity], [0, 3], null],
    );
    assert.equal(orderedEnds({ anchor: upward.anchor, focus: upward.anchor }), null);
  });

  it('takes the word or the line around a place', () => {
    const around = (unit) =>
      page.text.slice(...rangeOnPage(selectionAround(page.text, { page: 1, offset: 9 }, unit), 1));
    assert.deepEqual([around('word'), around('line')], ['words', 'two words']);
  });

  it('puts the caret at the nearer edge of a glyph, which is the other one in Hebrew', () => {
    assert.deepEqual([nearestOffset(page, [12, 105], 'nearer'), nearestOffset(page, [18, 105], 'nearer')], [1, 2]);
    assert.equal(nearestOffset(page, [18, 105], 'start'), 1);
    assert.equal(nearestOffset(typeset('א'), [2, 105], 'nearer'), 1);
  });

  it('keeps to the line of the pointer, though a glyph of the next is closer', () => {
    assert.equal(nearestOffset(page, [85, 105], 'nearer'), 3);
  });

  it("reads a link's words from the glyphs in its box", () => {
    assert.equal(wordsIn(page, [0, 80, 30, 110]), 'one two');
  });
});

describe("the inspector's pin", () => {
  const page = typeset('abc', 'def', 'ghi');

  it('reaches a glyph from nearby only when none is under the pointer', () => {
    assert.deepEqual(glyphsAt(page, [11, 105], 3), [1]);
    assert.deepEqual(glyphsAt(page, [11, 112], 3), [1, 0]);
    assert.deepEqual(glyphsAt(typeset(), [0, 0], 3), []);
  });

  it('goes through the glyphs at a point, then its paths and images, and round again', () => {
    const glyphs = [4, 9];
    const paints = [{ paint: 4 }, { paint: 0 }];
    let pin = { page: 2, glyph: 4 };
    const clicks = Array.from({ length: 5 }, () => {
      pin = nextPin(pin, 1, glyphs, isGlyphNext(pin, 1, glyphs) ? [] : paints);
      return pin.paint ? `paint ${pin.paint.paint}` : `glyph ${pin.glyph}`;
    });
    assert.deepEqual(clicks, ['glyph 4', 'glyph 9', 'paint 4', 'paint 0', 'glyph 4']);
    assert.equal(nextPin(pin, 1, [], []), null);
  });

  it('moves down the screen, which is along the line on a turned page', () => {
    const upright = [1, 0, 0, -1, 0, 800];
    const turned = [0, 1, 1, 0, 0, 0];
    assert.equal(page.texts[glyphOnNextLine(page, 1, 1, upright)], 'e');
    assert.equal(page.texts[glyphOnNextLine(page, 1, 1, turned)], 'c');
    assert.equal(glyphOnNextLine(page, 1, -1, upright), -1);
  });
});

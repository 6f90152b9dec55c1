import assert from 'node:assert/strict';
import { describe, it } from 'node:test';
import fc from 'fast-check';
import { inkIn, samplePages, trimmedBox, usualInk } from '../../../media/models/ink';
import { GAP, layOut, pageAfterTurn, pageAt, rowOf, shapeOf } from '../../../media/models/page-layout';
import { pageNamed } from '../../../media/models/page-names';
import {
  anchorInWindow,
  anchorRevealing,
  pageBeingRead,
  scrollFor,
  topOf,
  visibleArea,
} from '../../../media/models/viewport';
import { PIXELS_PER_POINT, clampZoom, scaleOf, zoomAfterStep } from '../../../media/models/zoom';
import { seeded } from '../../support/seeded.mjs';

const PORTRAIT = { width: 600, height: 800 };
const WINDOW = { width: 824, height: 624 };

const untrimmed = (size, rotation = 0) => shapeOf(size, [0, 0, size.width, size.height], rotation);
const pages = (count, size = PORTRAIT) => Array.from({ length: count }, () => untrimmed(size));
const laidOut = (shapes, options) =>
  layOut(shapes, {
    mode: 'continuous',
    singlePage: null,
    scale: 1,
    windowWidth: WINDOW.width,
    pixelRatio: 1,
    ...options,
  });
const viewportOf = (layout, top, left = 0) => ({ layout, scroll: { left, top }, windowSize: WINDOW });

describe('the layout of pages', () => {
  it('stacks pages in the middle of the window, with a gap around each', () => {
    const { frames, height } = laidOut(pages(2));
    assert.deepEqual(frames, [
      { left: 112, top: 12, ...PORTRAIT },
      { left: 112, top: 824, ...PORTRAIT },
    ]);
    assert.equal(height, 1636);
  });

  it('pairs pages from the first in spreads, and leaves the cover of a book alone on the right', () => {
    const rows = (mode) => [1, 2, 3, 4].map((page) => rowOf({ mode, pageCount: 4 }, page).join('+'));
    assert.deepEqual(rows('spreads'), ['1+2', '1+2', '3+4', '3+4']);
    assert.deepEqual(rows('book'), ['1', '2+3', '2+3', '4']);
    const { frames, width } = laidOut(pages(4), { mode: 'book' });
    assert.equal(frames[0].left, width / 2 + GAP / 2);
  });

  it('turns a whole spread at a time, and not past either end', () => {
    const book = { mode: 'book', pageCount: 5 };
    assert.deepEqual(
      [1, 2, 4].map((page) => pageAfterTurn(book, page, 1)),
      [2, 4, undefined],
    );
    assert.deepEqual(
      [1, 3, 5].map((page) => pageAfterTurn(book, page, -1)),
      [undefined, 1, 2],
    );
  });

  it('is as large as the one page that is shown alone', () => {
    const shapes = [untrimmed({ width: 3000, height: 3000 }), untrimmed(PORTRAIT)];
    const layout = laidOut(shapes, { mode: 'single', singlePage: 2 });
    assert.deepEqual([layout.width, layout.height, pageAt(layout, 0)], [WINDOW.width, 824, 2]);
  });

  it('turns the trimmed margins with the page', () => {
    assert.deepEqual(shapeOf(PORTRAIT, [50, 100, 580, 790], 90), {
      whole: { width: 800, height: 600 },
      shown: { left: 100, top: 50, width: 690, height: 530 },
    });
  });

  it('puts every page on device pixels, and finds each at its own middle', () => {
    const length = fc.integer({ min: 100, max: 2000 });
    const sizes = fc.array(fc.record({ width: length, height: length }), { minLength: 1, maxLength: 9 });
    const options = fc.record({
      mode: fc.constantFrom('continuous', 'spreads', 'book'),
      scale: fc.double({ min: 0.1, max: 5, noNaN: true }),
      pixelRatio: fc.constantFrom(1, 1.25, 2),
    });
    const property = fc.property(sizes, options, (all, chosen) => {
      const layout = laidOut(
        all.map((size) => untrimmed(size)),
        chosen,
      );
      layout.sheets.forEach((sheet, i) => {
        assert.equal(pageAt(layout, sheet.top + sheet.height / 2, sheet.left + sheet.width / 2), i + 1);
        for (const edge of Object.values(sheet)) {
          const devicePixels = edge * chosen.pixelRatio;
          assert.ok(Math.abs(devicePixels - Math.round(devicePixels)) < 1e-6);
        }
      });
    });
    fc.assert(property, seeded(200));
  });
});

describe('zoom', () => {
  const scale = (shapes, options) =>
    scaleOf(shapes, { fittedPage: 1, mode: 'continuous', isTrimmed: false, windowSize: WINDOW, ...options });

  it('fits the width, the page, or two pages of a spread', () => {
    assert.equal(scale(pages(2), { zoom: 'width' }), 800 / 600);
    assert.equal(scale(pages(2), { zoom: 'page' }), 600 / 800);
    assert.equal(scale(pages(2), { zoom: 'width', mode: 'spreads' }), 788 / 1200);
  });

  it('stops at 125% automatically, except for a slide', () => {
    const options = { zoom: 'auto', windowSize: { width: 2424, height: 900 } };
    assert.equal(scale(pages(1), options), 1.25 * PIXELS_PER_POINT);
    assert.equal(scale(pages(1, { width: 800, height: 600 }), options), 3);
  });

  it('fits the widest trimmed page, and not a cover that has no margins', () => {
    const shapes = [
      untrimmed(PORTRAIT),
      shapeOf(PORTRAIT, [200, 0, 400, 800], 0),
      shapeOf(PORTRAIT, [100, 0, 500, 800], 0),
    ];
    assert.equal(scale(shapes, { zoom: 'width', isTrimmed: true, fittedPage: 2 }), 2);
  });

  it('keeps a long document within what a browser can scroll', () => {
    assert.equal(scale(pages(10_000), { zoom: 16 }) * 800 * 10_000, 30_000_000);
  });

  it('skips a step that is nearly the present factor, and doubles or halves beyond the steps', () => {
    assert.deepEqual(
      [0.9, 0.995, 8].map((factor) => zoomAfterStep(factor, 1)),
      [1, 1.25, 16],
    );
    assert.deepEqual(
      [1.005, 0.25].map((factor) => zoomAfterStep(factor, -1)),
      [0.75, 0.125],
    );
    assert.deepEqual([0.001, 32, 'page'].map(clampZoom), [0.05, 16, 'page']);
  });
});

describe('the viewport', () => {
  const layout = laidOut(pages(5));

  it('counts the page a third of the way down as the one being read', () => {
    assert.deepEqual(
      [0, 600, 610].map((top) => pageBeingRead(viewportOf(layout, top))),
      [1, 1, 2],
    );
  });

  it('reaches the first and the last of pages that are shorter than the window', () => {
    const slips = laidOut(pages(20, { width: 600, height: 50 }));
    assert.equal(pageBeingRead(viewportOf(slips, 0)), 1);
    assert.equal(pageBeingRead(viewportOf(slips, slips.height - WINDOW.height)), 20);
  });

  it('keeps the point under the pointer through a zoom', () => {
    const anchor = anchorInWindow(viewportOf(layout, 924), 2, { windowX: 412, windowY: 100 });
    const zoomed = laidOut(pages(5), { scale: 2 });
    const { left, top } = scrollFor(anchor, zoomed, WINDOW.width);
    assert.deepEqual([left + 412 - zoomed.frames[1].left, top + 100 - zoomed.frames[1].top], [600, 400]);
  });

  it('has no anchor without pages, and no position for a page that is gone', () => {
    assert.equal(anchorInWindow(viewportOf(laidOut([]), 0), 0, { windowX: 'centre', windowY: 0 }), undefined);
    assert.equal(scrollFor(topOf(6), layout, WINDOW.width), undefined);
  });

  it('scrolls to a box only if it is out of view, under the find bar, or wanted at the top', () => {
    const scrollTop = (box, options) =>
      Math.round(scrollFor(anchorRevealing(viewportOf(layout, 824), 2, box, options), layout, WINDOW.width).top);
    assert.equal(scrollTop([0, 200, 50, 224]), 824);
    assert.equal(scrollTop([0, 700, 50, 724]), 824 + 700 - 200);
    assert.equal(scrollTop([0, 20, 50, 44]), 824 + 20 - 200);
    assert.equal(scrollTop([0, 200, 50, 224], { toTop: true }), 824 + 200 - GAP);
  });

  it('centres a box that is beside the window', () => {
    const wide = laidOut(pages(1), { scale: 4 });
    const { left } = scrollFor(anchorRevealing(viewportOf(wide, 0), 1, [1200, 100, 1224, 120]), wide, WINDOW.width);
    assert.equal(left + WINDOW.width / 2, wide.frames[0].left + 1212);
  });

  it('widens the visible part of a page to a grid, within the page', () => {
    assert.deepEqual(visibleArea(viewportOf(layout, 300), layout.frames[0]), {
      left: 0,
      top: 256,
      width: 600,
      height: 544,
    });
    assert.equal(visibleArea(viewportOf(layout, 300), layout.frames[3]), null);
  });
});

describe('trimmed margins', () => {
  it('finds ink on paper of any shade, and ignores faint specks', () => {
    const size = { width: 10, height: 10 };
    const pixels = new Uint8Array(400).fill(40);
    const paint = (x, y, level) => (pixels[4 * (10 * y + x) + 1] = level);
    paint(0, 0, 50);
    assert.equal(inkIn(pixels, size), null);
    paint(2, 3, 255);
    paint(6, 5, 0);
    assert.deepEqual(inkIn(pixels, size), [2, 3, 7, 6]);
  });

  it('samples pages of one parity that the document has', () => {
    assert.deepEqual(samplePages(80, 1), [11, 31, 51, 71]);
    assert.deepEqual([samplePages(1, 1), samplePages(1, 0)], [[1], []]);
  });

  it('is not misled by a cover or an empty page, and never cuts off ink', () => {
    const text = [100, 100, 500, 700];
    const usual = usualInk([[0, 0, 600, 800], text, null, text]);
    assert.deepEqual(trimmedBox(PORTRAIT, usual, null), [90, 90, 510, 710]);
    assert.deepEqual(trimmedBox(PORTRAIT, usual, [5, 300, 200, 400]), [0, 90, 510, 710]);
  });
});

it('reads a typed number as a place in the file, and anything else as a printed label', () => {
  const labels = ['I', 'i', 'ii', '1', '2'];
  const expected = {
    2: 2,
    '#2': 2,
    '(2)': 5,
    i: 2,
    I: 1,
    ' II ': 3,
    6: undefined,
    0: undefined,
    '': undefined,
    x: undefined,
  };
  for (const [typed, page] of Object.entries(expected)) assert.equal(pageNamed(typed, labels, 5), page, typed);
});

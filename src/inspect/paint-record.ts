/** The paths and images under the pointer. */
import { contains, grow, rounded, roundedBox, type Point } from '../page/geometry';
import type { Page } from '../page/page';
import type { Ink, PlacedImage, Shape } from '../page/shape';
import type { Fact, PaintRecord } from '../page/document/source-model';
import { PaintStack } from './paint-stack';

/**
 * The paths and images at a point, from the top down. A line counts as `reach` points wider on each side, so that a
 * hairline can be hit.
 */
export function paintsAt(
  page: Page,
  point: Point,
  reach: number,
  pixelsOf: (image: PlacedImage) => readonly [number, number],
): PaintRecord[] {
  const isHit = (paint: Shape | PlacedImage): boolean => {
    const width = ('path' in paint && paint.stroke?.width) || 0;
    if (!contains(grow(paint.box, reach + width / 2), ...point)) return false;
    const [left, bottom, right, top] = paint.box;
    const isThin = Math.min(right - left, top - bottom) < 2 * reach;
    const pen = { color: null, mixing: 'opaque', width: width + 2 * reach, roundEnds: true } as const;
    const widened = 'path' in paint && (paint.stroke || isThin) ? { ...paint, stroke: pen } : paint;
    return !new PaintStack({ ...page, shapes: [], images: [], overlays: [widened] }).coatsAt(point).next().done;
  };
  const hit = [...page.shapes, ...page.images, ...page.overlays].filter(isHit).sort((a, b) => b.order - a.order);
  return hit.map((paint) => {
    const box = roundedBox(paint.box);
    const facts: Fact[] = 'path' in paint ? factsOf(paint) : [['Pixels', pixelsOf(paint).join(' × ')]];
    return {
      paint: paint.order,
      kind: 'path' in paint ? 'path' : 'image',
      box,
      facts: [...facts, ['Box', box.join(', ')]],
    };
  });
}

function factsOf({ fill, stroke, evenOdd }: Shape): Fact[] {
  const inWords = ({ color, mixing }: Ink): string =>
    (color ?? 'a pattern or gradient') + (mixing === 'opaque' ? '' : `, ${mixing}`);
  return [
    ['Fill', fill ? inWords(fill) + (evenOdd ? ', even-odd' : '') : ''],
    ['Stroke', stroke ? `${inWords(stroke)}, ${rounded(stroke.width)} pt` : ''],
  ];
}

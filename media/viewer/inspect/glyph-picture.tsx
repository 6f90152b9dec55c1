import type { VNode } from 'preact';
import { useEffect } from 'preact/hooks';
import type { CodeUse } from '../../../src/inspect/survey';
import { tell } from '../../../src/protocol/rpc';
import { loadPage, pdf, renderPage } from '../document/document';
import { useHasBeenVisible } from '../panel/panel-parts';

/** The side of a glyph's picture in canvas pixels, which are half a CSS pixel each. */
const SIZE = 56;
/** A page is drawn with this many pixels, to cut its glyphs out of. */
const PAGE_PIXELS = 8_000_000;
/** The drawn page is kept this long after the last glyph was cut out of it. */
const KEEP_MS = 3000;

/** The pictures are cut out in turn, so that only one page is held at a time. */
let queue = Promise.resolve();
let drawn: { key: string; canvas: HTMLCanvasElement; scale: number } | undefined;
let release: number | undefined;

/** A glyph as the page shows it, which works for every kind of font, also for one that is substituted. */
export function GlyphPicture({ sample }: Pick<CodeUse, 'sample'>): VNode {
  const [ref, seen] = useHasBeenVisible<HTMLCanvasElement>();
  useEffect(() => {
    if (seen && sample.visible) tell((queue = queue.catch(() => undefined).then(() => cropGlyph(sample, ref))));
  }, [seen, sample]);
  return (
    <canvas
      ref={ref}
      class="glyph-picture"
      width={SIZE}
      height={SIZE}
      title={sample.visible ? undefined : 'It is never visible'}
    />
  );
}

async function cropGlyph(
  { page, box: [left, bottom, right, top] }: CodeUse['sample'],
  ref: { current: HTMLCanvasElement | null },
): Promise<void> {
  if (!ref.current) return;
  clearTimeout(release);
  const { canvas, scale } = await drawPage(page);
  // A glyph without an advance, such as an accent, has its ink beside its origin.
  const margin = right - left < 0.05 * (top - bottom) ? (top - bottom) / 2 : 0;
  const width = right - left + 2 * margin;
  const height = top - bottom;
  const fit = SIZE / Math.max(width, height);
  const from = [(left - margin) * scale, canvas.height - top * scale, width * scale, height * scale] as const;
  ref.current
    ?.getContext('2d')
    ?.drawImage(canvas, ...from, (SIZE - width * fit) / 2, (SIZE - height * fit) / 2, width * fit, height * fit);
  release = setTimeout(() => (drawn = undefined), KEEP_MS);
}

async function drawPage(number: number): Promise<NonNullable<typeof drawn>> {
  const key = `${pdf.value?.version} ${number}`;
  if (drawn?.key === key) return drawn;
  const page = await loadPage(number);
  const { width, height } = page.getViewport({ scale: 1 });
  const scale = Math.floor(Math.sqrt(PAGE_PIXELS / (width * height)) * height) / height;
  const canvas = Object.assign(document.createElement('canvas'), {
    width: width * scale,
    height: Math.round(height * scale),
  });
  await renderPage(page, { canvas, viewport: page.getViewport({ scale }), annotationMode: 0 }).promise;
  return (drawn = { key, canvas, scale });
}

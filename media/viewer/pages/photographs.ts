/** On dark pages a photograph would be a negative, so it is copied out and laid over them as it is. */
import { median, share } from '../../../src/page/statistics';

/** A picture is looked at in this many pixels across and down. */
const SAMPLE_SIZE = 48;
/** A scan or a chart turns dark with the page. At least this share of its pixels is paper. */
const MIN_PAPER_SHARE = 0.65;
/** Paper is at least this light, in levels of 255. */
const MIN_PAPER_LEVEL = 170;
/** A pixel is paper if it is within this many levels of the picture's median. */
const PAPER_TOLERANCE = 24;
/** An image of fewer pixels across or down is a bullet, a rule or a letter. */
const MIN_SIZE = 24;

/**
 * Copies the photographs out of a drawn page. `corners` come from pdf.js: three corners of each image, as shares of the
 * canvas.
 */
export function copyPhotographs(canvas: HTMLCanvasElement, corners: ArrayLike<number>): HTMLCanvasElement[] {
  const copies: HTMLCanvasElement[] = [];
  for (let at = 0; at < corners.length; at += 6) {
    const span = (axis: 0 | 1, length: number): [from: number, length: number] => {
      const [origin, a, b] = [0, 2, 4].map((corner) => corners[at + corner + axis] * length);
      const edges = [origin, a, b, a + b - origin];
      const from = Math.max(Math.ceil(Math.min(...edges)), 0);
      return [from, Math.min(Math.floor(Math.max(...edges)), length) - from];
    };
    const [left, width] = span(0, canvas.width);
    const [top, height] = span(1, canvas.height);
    const copy = (across: number, down: number): HTMLCanvasElement => {
      const target = Object.assign(document.createElement('canvas'), { width: across, height: down });
      const context = target.getContext('2d') as CanvasRenderingContext2D;
      // Smoothing would blend the letters of a scan into grey.
      context.imageSmoothingEnabled = false;
      context.drawImage(canvas, left, top, width, height, 0, 0, across, down);
      return target;
    };
    if (Math.min(width, height) < MIN_SIZE || isMostlyPaper(copy(SAMPLE_SIZE, SAMPLE_SIZE))) continue;
    const photograph = copy(width, height);
    const across = (pixels: number): string => `${(100 * pixels) / canvas.width}%`;
    const down = (pixels: number): string => `${(100 * pixels) / canvas.height}%`;
    photograph.className = 'photograph';
    Object.assign(photograph.style, { left: across(left), top: down(top), width: across(width), height: down(height) });
    copies.push(photograph);
  }
  return copies;
}

function isMostlyPaper(sample: HTMLCanvasElement): boolean {
  const data = sample.getContext('2d')?.getImageData(0, 0, sample.width, sample.height).data ?? [];
  const levels = Array.from({ length: data.length / 4 }, (_, i) =>
    Math.min(data[4 * i], data[4 * i + 1], data[4 * i + 2]),
  );
  const paper = median(levels);
  const isPaper = (level: number): boolean => Math.abs(level - paper) <= PAPER_TOLERANCE;
  return paper >= MIN_PAPER_LEVEL && share(levels, isPaper) >= MIN_PAPER_SHARE;
}

import type { Page } from '../page/page';
import type { PdfFile } from '../pdf/rendering/renderer-main';
import { loadBundle } from '../runtime/load-bundle';
import type { UnreadPart } from '../page/unread';
import type * as Engine from './engine-main';
import { pictureOfImages, pictureOfPage } from './picture';
import type { RecognizedPage } from './recognized-page';
import type { OcrSettings } from './settings';

/** Out of 100. A page that is read with less confidence may lie on its side or on its head. */
const MIN_CONFIDENCE = 55;
/** A picture with fewer words than this has no text that turning it would bring out. */
const MIN_WORDS = 5;

export async function recognizePage(
  file: PdfFile,
  page: Page,
  part: UnreadPart,
  settings: OcrSettings,
  onProgress: () => void,
): Promise<RecognizedPage> {
  const engine = loadBundle<typeof Engine>('ocr-engine');
  const attempt = async (turns: number): Promise<RecognizedPage & { confidence: number }> => {
    const picture = await (part === 'drawn' ? pictureOfPage(file, page, turns) : pictureOfImages(page, turns));
    const { lines, confidence } = await engine.recognize(picture, settings, onProgress);
    // The engine can read upright lines too, but gives them no usable baselines.
    const level = lines.filter(({ baseline: { x0, y0, x1, y1 } }) => Math.abs(y1 - y0) < x1 - x0);
    const words = lines.flatMap((line) => line.words).length;
    const trust =
      words < MIN_WORDS && turns === 0 && level.length === lines.length
        ? 100
        : (confidence * level.length) / lines.length || 0;
    return { pixelsToPage: picture.pixelsToPage, lines: level, confidence: trust };
  };
  let best = await attempt(0);
  // A figure stands as the text around it does, and a photograph reads badly whichever way it is turned.
  for (const turns of part === 'figure' ? [] : [1, 3, 2]) {
    if (best.confidence >= MIN_CONFIDENCE) break;
    const other = await attempt(turns);
    if (other.confidence > best.confidence) best = other;
  }
  return { pixelsToPage: best.pixelsToPage, lines: best.lines };
}

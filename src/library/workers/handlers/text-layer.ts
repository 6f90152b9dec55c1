import { textLayerOf } from '../../../ocr/text-layer';
import type { TextLayerOutcome } from '../../../page/document/text-layer';
import { isInvisible, type Page } from '../../../page/page';
import { pageFacts } from '../../../text/page-facts';
import type { RecognizedText } from '../../store/recognized-text';

/**
 * Gives the text layer of a page as the file has it, if the page has no text. A stamp or a page number on a scan does
 * not count as its text, but an earlier invisible layer does, however short it is.
 */
export async function readTextLayer(page: Page, recognized: RecognizedText | undefined): Promise<TextLayerOutcome> {
  const { unread, glyphs, damage } = pageFacts(page);
  if (!unread) return glyphs === 0 && damage !== null ? 'damaged' : 'not-needed';
  const hasLayer = page.glyphs.some(({ run }) => isInvisible(run));
  const isStampedScan = unread === 'scan' && !hasLayer;
  if (glyphs > 0 && !isStampedScan) return unread === 'drawn' && !hasLayer ? 'unreadable-text' : 'not-needed';
  if (!recognized) throw new Error('the PDF was opened without text recognition');
  return textLayerOf(page, await recognized.wordsForCopy(page, unread));
}

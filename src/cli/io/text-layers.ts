import { recognizeLayers, type RecognizedLayers } from '../../service/jobs/searchable';
import type { PdfSession } from '../../service/loupe';
import { showProgress, warn } from './output';

/** Recognizes the pages that have no text, with progress and warnings on stderr. */
export async function recognizeWithProgress(
  file: string,
  session: PdfSession,
  pages: readonly number[],
): Promise<RecognizedLayers> {
  const recognized = await recognizeLayers(session, pages, (done, total) =>
    showProgress(`Recognizing: ${done} of ${total}`),
  );
  showProgress('');
  for (const warning of recognized.warnings) warn(`${file}: ${warning}`);
  return recognized;
}

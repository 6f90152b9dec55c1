/** The entry point of a bundle of its own, so that tesseract.js is loaded only to recognize. */
import path from 'node:path';
import { OEM, PSM, createWorker, type Worker } from 'tesseract.js';
import type { Picture } from './picture';
import type { RecognizedLine } from './recognized-page';
import type { OcrSettings } from './settings';

let running: { key: string; worker: Promise<Worker> } | undefined;
let onProgress: (() => void) | undefined;

/**
 * Runs Tesseract on a picture. `confidence` is from 0 to 100. The engine's thread ends with the one that calls this.
 */
export async function recognize(
  { file, resolution }: Picture,
  settings: OcrSettings,
  progress: () => void,
): Promise<{ lines: RecognizedLine[]; confidence: number }> {
  const key = JSON.stringify([settings.languages, settings.dataFolder]);
  onProgress = progress;
  if (running?.key !== key) {
    void running?.worker.then((old) => old.terminate());
    running = { key, worker: start(settings) };
  }
  const worker = await running.worker;
  await worker.setParameters({
    tessedit_pageseg_mode: PSM.AUTO,
    user_defined_dpi: String(resolution),
    debug_file: '/dev/null',
  });
  const { data } = await worker.recognize(file, {}, { text: true, blocks: true });
  const lines = (data.blocks ?? []).flatMap(({ paragraphs }) => paragraphs.flatMap((paragraph) => paragraph.lines));
  return {
    confidence: data.confidence,
    lines: lines.map(({ baseline: { x0, y0, x1, y1 }, rowAttributes, words }) => ({
      baseline: { x0, y0, x1, y1 },
      height: rowAttributes.rowHeight,
      words: words.flatMap(({ text, bbox, confidence }) =>
        text.trim() ? { text: text.trim(), left: bbox.x0, right: bbox.x1, confidence: Math.round(confidence) } : [],
      ),
    })),
  };
}

function start({ languages, dataFolder }: OcrSettings): Promise<Worker> {
  return new Promise((resolve, reject) => {
    createWorker([...languages], OEM.LSTM_ONLY, {
      workerPath: path.join(__dirname, 'ocr-worker.js'),
      // tesseract.js looks in its cache first, which is how the user's folder comes before the packaged data.
      cachePath: dataFolder ?? undefined,
      cacheMethod: dataFolder ? 'readOnly' : 'none',
      langPath: path.join(__dirname, 'tessdata'),
      logger: () => onProgress?.(),
      // Without this, a failed start never settles.
      errorHandler: (error: unknown) =>
        reject(new Error(`the data of ${languages.join(', ')} cannot be loaded: ${String(error)}`)),
    }).then(resolve, reject);
  });
}

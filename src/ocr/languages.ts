import { existsSync, readFileSync } from 'node:fs';
import path from 'node:path';
import { Failure } from '../page/failure';
import { PACKAGED_LANGUAGE, type OcrSettings } from './settings';

/**
 * A language file begins with the count of its parts and an offset for each. This is the index of the neural network's
 * part.
 */
const LSTM_PART = 17;

/** Checks the language data before the engine starts, since the engine would only crash on bad data. */
export function checkLanguages({ languages, dataFolder }: OcrSettings): void {
  for (const language of languages) {
    const name = `${language}.traineddata`;
    const file = dataFolder && path.join(dataFolder, name);
    if (file && existsSync(file)) {
      if (!hasNetwork(readFileSync(file)))
        throw new Failure('usage', `${file} is not language data for Tesseract 4 or later`);
    } else if (language !== PACKAGED_LANGUAGE) {
      throw new Failure(
        'usage',
        dataFolder
          ? `there is no ${name} in ${dataFolder}`
          : `set pdfLoupe.ocr.dataFolder to a folder that holds ${name}`,
      );
    }
  }
}

function hasNetwork(data: Buffer): boolean {
  const parts = data.length >= 4 ? data.readUInt32LE(0) : 0;
  if (parts <= LSTM_PART || 4 + 8 * parts > data.length) return false;
  const offsets = Array.from({ length: parts }, (_, i) => data.readBigInt64LE(4 + 8 * i));
  return offsets[LSTM_PART] > 0 && offsets.every((offset) => offset < data.length);
}

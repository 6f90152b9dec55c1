/** Where the recognized text of a PDF is kept: in a folder that is named by the PDF's content. */
import { existsSync } from 'node:fs';
import { cp } from 'node:fs/promises';
import path from 'node:path';
import type { OcrSettings } from '../../ocr/settings';
import { digestOf } from './cache';

/** Recognition is slow, so its results outlive the index's own version. Raise this when they would differ. */
const VERSION = 1;

export function recognitionName(bytes: Uint8Array, { languages }: OcrSettings): string {
  return digestOf(`${VERSION} ${languages.join()}`, bytes);
}

export function recognizedFolderOf(bytes: Uint8Array, settings: OcrSettings): string {
  return path.join(settings.store ?? '', recognitionName(bytes, settings));
}

/** Gives a PDF the recognized text of another with the same pages. If the cache cannot be written, it goes without. */
export async function copyRecognizedText(from: Uint8Array, to: Uint8Array, settings: OcrSettings): Promise<void> {
  const source = recognizedFolderOf(from, settings);
  if (existsSync(source))
    await cp(source, recognizedFolderOf(to, settings), { recursive: true }).catch(() => undefined);
}

import { existsSync } from 'node:fs';
import { mkdir, readFile } from 'node:fs/promises';
import path from 'node:path';
import { crc32 } from 'node:zlib';
import { withMissingText } from '../../ocr/merge';
import { recognizePage } from '../../ocr/recognize';
import { withRecognizedText, type RecognizedPage } from '../../ocr/recognized-page';
import type { OcrSettings } from '../../ocr/settings';
import { Failure } from '../../page/failure';
import type { Page } from '../../page/page';
import type { PdfFile } from '../../pdf/rendering/renderer-main';
import { pageFacts } from '../../text/page-facts';
import { describeSystemError, writeAtomically } from '../platform/files';
import { digestOf } from './cache';

/** Recognition is slow, so its results outlive the index's own version. Raise this when they would differ. */
const VERSION = 1;

/** Of the folder that holds a PDF's recognized text. */
export function recognitionName(bytes: Uint8Array, { languages }: OcrSettings): string {
  return digestOf(`${VERSION} ${languages.join()}`, bytes);
}

/** The recognized text of one PDF, in a file for each page, which every worker that opens the PDF shares. */
export class RecognizedText {
  /** False for text that must not reach the disk. */
  keepsText = true;
  readonly #folder: string;

  /** Call it before the bytes are parsed, which alters them. */
  constructor(
    private readonly file: PdfFile,
    private readonly settings: OcrSettings,
    private readonly onProgress: () => void,
  ) {
    this.#folder = path.join(settings.store ?? '', recognitionName(file.bytes, settings));
  }

  /** The page with its recognized words, if it needs and has them. */
  async addTo(page: Page, recognize = this.settings.onRead): Promise<Page> {
    // Few files have any, and finding what a page lacks takes a pass over its glyphs.
    if (!recognize && !existsSync(this.#folder)) return page;
    const { unread } = pageFacts(page);
    if (!unread) return page;
    const add = unread === 'scan' ? withRecognizedText : withMissingText;
    const file = path.join(this.#folder, String(page.number));
    const [checksum, stored = ''] = (await readFile(file, 'utf8').catch(() => '')).split('\n');
    if (checksum === String(crc32(stored))) return add(page, JSON.parse(stored) as RecognizedPage);
    if (!recognize) return page;
    if (!this.keepsText && !this.settings.onRead)
      throw new Failure('locked', 'it has a password, and pdfLoupe.index.cacheProtectedText is off');

    const recognized = await recognizePage(this.file, page, unread, this.settings, this.onProgress);
    if (!this.keepsText) return add(page, recognized);
    const json = JSON.stringify(recognized);
    try {
      await mkdir(this.#folder, { recursive: true, mode: 0o700 });
      await writeAtomically(file, `${crc32(json)}\n${json}`);
    } catch (error) {
      if (!this.settings.onRead)
        throw new Failure('unreadable', `its text cannot be kept: ${describeSystemError(error)}`);
    }
    return add(page, recognized);
  }
}

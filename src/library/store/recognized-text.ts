import { existsSync } from 'node:fs';
import { mkdir, readFile } from 'node:fs/promises';
import path from 'node:path';
import { crc32 } from 'node:zlib';
import * as v from 'valibot';
import { withMissingText } from '../../ocr/merge';
import { recognizePage } from '../../ocr/recognize';
import { withRecognizedText, type RecognizedPage } from '../../ocr/recognized-page';
import type { OcrSettings } from '../../ocr/settings';
import { attempt, Failure } from '../../page/failure';
import type { Page } from '../../page/page';
import type { UnreadPart } from '../../page/unread';
import type { PdfFile } from '../../pdf/rendering/renderer-main';
import { pageFacts } from '../../text/page-facts';
import { describeSystemError, writeAtomically } from '../../platform/files';
import { recognizedFolderOf } from './recognized-folder';

/** The second line of a page's file, after its checksum. */
const storedPage: v.GenericSchema<unknown, RecognizedPage> = v.object({
  pixelsToPage: v.tuple([v.number(), v.number(), v.number(), v.number(), v.number(), v.number()]),
  lines: v.array(
    v.object({
      baseline: v.object({ x0: v.number(), y0: v.number(), x1: v.number(), y1: v.number() }),
      // JSON has null for a height that the engine could not measure. Such a line gives no glyphs.
      height: v.fallback(v.number(), 0),
      words: v.array(
        v.object({ text: v.string(), left: v.number(), right: v.number(), confidence: v.optional(v.number()) }),
      ),
    }),
  ),
});

/** The recognized text of one PDF, in a file for each page, which every worker that opens the PDF shares. */
export class RecognizedText {
  /** False for text that must not reach the disk. */
  keepsText = true;
  readonly #folder: string;

  /** Construct this before `file.bytes` are parsed: it hashes them, and parsing alters them. */
  constructor(
    private readonly file: PdfFile,
    private readonly settings: OcrSettings,
    private readonly onProgress: () => void,
  ) {
    this.#folder = recognizedFolderOf(file.bytes, settings);
  }

  /** The page with its recognized words, if it needs and has them. */
  async addTo(page: Page, recognize = this.settings.onRead): Promise<Page> {
    // Few files have recognized text, and finding what a page lacks takes a pass over its glyphs.
    if (!recognize && !existsSync(this.#folder)) return page;
    const { unread } = pageFacts(page);
    if (!unread) return page;
    const add = unread === 'scan' ? withRecognizedText : withMissingText;
    const known = await this.#stored(page);
    if (known) return add(page, known);
    if (!recognize) return page;
    if (!this.keepsText && !this.settings.onRead)
      throw new Failure('locked', 'it has a password, and pdfLoupe.index.cacheProtectedText is off');
    return add(page, await this.#recognize(page, unread, { mustKeep: !this.settings.onRead }));
  }

  /** Gives a page's words for a copy of the file. The copy holds them, so it is no fault if they cannot be stored. */
  async wordsForCopy(page: Page, unread: UnreadPart): Promise<RecognizedPage> {
    return (await this.#stored(page)) ?? this.#recognize(page, unread, { mustKeep: false });
  }

  async #stored(page: Page): Promise<RecognizedPage | undefined> {
    const [checksum, stored = ''] = (await readFile(this.#fileOf(page), 'utf8').catch(() => '')).split('\n');
    return checksum === String(crc32(stored)) ? attempt(() => v.parse(storedPage, JSON.parse(stored))) : undefined;
  }

  async #recognize(page: Page, unread: UnreadPart, { mustKeep }: { mustKeep: boolean }): Promise<RecognizedPage> {
    const recognized = await recognizePage(this.file, page, unread, this.settings, this.onProgress);
    if (!this.keepsText) return recognized;
    const json = JSON.stringify(recognized);
    try {
      await mkdir(this.#folder, { recursive: true, mode: 0o700 });
      await writeAtomically(this.#fileOf(page), `${crc32(json)}\n${json}`);
    } catch (error) {
      if (mustKeep) throw new Failure('unreadable', `its text cannot be kept: ${describeSystemError(error)}`);
    }
    return recognized;
  }

  #fileOf(page: Page): string {
    return path.join(this.#folder, String(page.number));
  }
}

import type { OcrSettings } from '../ocr/settings';
import type { SearchSettings } from '../search/index/settings';

/** The settings under `pdfLoupe.` that decide how files are read and searched. */
export interface LibrarySettings extends SearchSettings {
  readonly wordGap: number | null;
  readonly maxFileSizeMB: number;
  /** The longest that one page may take. */
  readonly timeoutSeconds: number;
  /** Whether the text of files that need a password is written to the cache. */
  readonly cacheProtected: boolean;
  /** What becomes of the files of a cloud drive that are not on this machine. */
  readonly onlineOnly: 'ask' | 'download' | 'skip';
  readonly ocr: OcrSettings;
  readonly include: readonly string[];
  readonly exclude: readonly string[];
}

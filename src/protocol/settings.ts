import type { OcrSettings } from '../ocr/settings';
import type { SearchSettings } from '../search/index/settings';

/** The settings under `pdfLoupe.` that decide how files are read and searched. */
export interface LibrarySettings extends SearchSettings {
  /** The share of a space's width from which a gap parts two words. Null leaves it to the layout analysis. */
  readonly wordGap: number | null;
  readonly maxFileSizeMB: number;
  /** The longest that reading one page may take. */
  readonly timeoutSeconds: number;
  /** Whether the text of files that need a password is written to the cache. */
  readonly cacheProtected: boolean;
  /** What becomes of the files of a cloud drive that are not on this machine. */
  readonly onlineOnly: 'ask' | 'download' | 'skip';
  readonly ocr: OcrSettings;
  /** Whether questions are answered by meaning too, and where the model lies if not in the usual place. */
  readonly meaning: { readonly enabled: boolean; readonly modelFolder: string | null };
  /** `include` and `exclude` are glob patterns that choose the PDFs to index. */
  readonly include: readonly string[];
  readonly exclude: readonly string[];
}

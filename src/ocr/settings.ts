export const PACKAGED_LANGUAGE = 'eng';

export interface OcrSettings {
  /** Whether indexing goes on to recognize the pages that need it. */
  readonly automatic: boolean;
  /** Tesseract's codes. */
  readonly languages: readonly string[];
  /** Holds a `CODE.traineddata` for each language that is not packaged. */
  readonly dataFolder: string | null;
  /** The folder that keeps what was recognized. Without one, nothing is. */
  readonly store: string | null;
  /** Whether merely reading a page recognizes it. */
  readonly onRead: boolean;
}

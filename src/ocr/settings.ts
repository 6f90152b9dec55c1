export const PACKAGED_LANGUAGE = 'eng';

export interface OcrSettings {
  /** Whether indexing goes on to recognize the pages that need it. */
  readonly automatic: boolean;
  /** The languages, by Tesseract's codes. */
  readonly languages: readonly string[];
  /** The folder with a `CODE.traineddata` for each language that is not packaged. */
  readonly dataFolder: string | null;
  /** The folder that keeps recognized text. Without one, pages are not recognized. */
  readonly store: string | null;
  /** Whether merely reading a page recognizes it. */
  readonly onRead: boolean;
}

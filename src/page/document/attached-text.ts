/** The text files that are attached to a PDF. */

const BYTES_PER_MB = 2 ** 20;
/** The index holds this much of one attachment, and of all the attachments of one PDF. */
export const MAX_INDEXED_BYTES = { each: 2 * BYTES_PER_MB, all: 8 * BYTES_PER_MB };
export const INDEXED_LIMIT_IN_WORDS = `${MAX_INDEXED_BYTES.each / BYTES_PER_MB} MB of each attachment and ${MAX_INDEXED_BYTES.all / BYTES_PER_MB} MB of all in one PDF`;
/** An editor is given no larger attachment. */
export const MAX_OPENED_MB = 32;
export const MAX_OPENED_BYTES = MAX_OPENED_MB * BYTES_PER_MB;

/** Each format is named by its usual file extension. */
export type TextFormat = 'xml' | 'json' | 'csv' | 'tsv' | 'txt';

export interface AttachedText {
  /** The attachment's name, made safe to show and to use as a file's name. */
  readonly name: string;
  readonly text: string;
}

/** What the index holds of a PDF's text attachments. */
export interface AttachedTexts {
  readonly texts: readonly AttachedText[];
  /** The reason why some of their text is missing, or null if none is. */
  readonly gap: string | null;
}

export const NO_ATTACHED_TEXTS: AttachedTexts = { texts: [], gap: null };

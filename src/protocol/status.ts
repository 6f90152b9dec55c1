export type ProblemStatus =
  'locked' | 'no-text' | 'partial' | 'damaged' | 'too-large' | 'timed-out' | 'unavailable' | 'online-only';

/** Why some or all of a file's text cannot be searched. */
export interface Problem {
  readonly status: ProblemStatus;
  readonly message: string;
}

export interface FileProblem extends Problem {
  readonly id: string;
  readonly path: string;
}

export interface IndexStatus {
  /** The number of PDFs that were found. */
  readonly files: number;
  /** The number of files still to be read. */
  readonly pending: number;
  /** How many of those can be searched meanwhile, as they were when they were last read. */
  readonly unchecked: number;
  /** The number of pages in the files that can be searched. */
  readonly pages: number;
  /** How many files were parsed, and not found in the cache, since the library was opened. */
  readonly parsed: number;
  readonly paused: boolean;
  readonly problems: readonly FileProblem[];
  /** The ids of the files that have form fields. */
  readonly forms: readonly string[];
  /** How many pages have recognized text, and how many wait for it. */
  readonly recognized: number;
  readonly unrecognized: number;
  /** The progress of OCR in pages. Null while none is running. */
  readonly recognizing: { readonly done: number; readonly total: number } | null;
  /** The pages that have their vectors for search by meaning. Null while none are being made. */
  readonly embedding: { readonly done: number; readonly total: number } | null;
  /** Why the index lives only in memory. */
  readonly cacheError: string | null;
  /** Changes whenever results may have. */
  readonly version: number;
}

/** What a change of a library's files did. A file that could not be opened is in none of the counts. */
export interface SyncReport {
  readonly indexed: number;
  readonly unchanged: number;
  readonly removed: number;
}

export interface RecognitionReport {
  readonly pages: number;
  readonly failures: readonly { readonly path: string; readonly message: string }[];
}

export const PROBLEM_LABELS: Readonly<Record<ProblemStatus, readonly [one: string, many: string]>> = {
  'no-text': ['has no text', 'have no text'],
  locked: ['is locked', 'are locked'],
  damaged: ['is damaged', 'are damaged'],
  partial: ['was read only in part', 'were read only in part'],
  'too-large': ['is too large', 'are too large'],
  'timed-out': ['took too long', 'took too long'],
  unavailable: ['cannot be read now', 'cannot be read now'],
  'online-only': ['is online-only', 'are online-only'],
};

/** Sums up the problems, as in "3 files have no text, 1 is locked"; empty if there are no problems. */
export function summarizeProblems(problems: readonly Problem[]): string {
  return Object.entries(PROBLEM_LABELS)
    .map(([status, labels]) => ({ labels, count: problems.filter((problem) => problem.status === status).length }))
    .filter(({ count }) => count > 0)
    .map(({ count, labels }, i) => `${i === 0 ? counted(count, 'file') : count} ${labels[count === 1 ? 0 : 1]}`)
    .join(', ');
}

export function counted(count: number, noun: string): string {
  return `${count.toLocaleString('en')} ${noun}${count === 1 ? '' : 's'}`;
}

/** Whether all the files that wait can be searched meanwhile, and are only being compared with the disk. */
export function isOnlyChecking({ pending, unchecked, paused }: IndexStatus): boolean {
  return pending > 0 && pending === unchecked && !paused;
}

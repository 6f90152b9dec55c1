/** Judges whether the answer to a question may be on pages that are only pictures, which no search has seen. */
import type { FileResult, PictureFile } from '../query/search-types';
import type { DocumentRow } from '../segments/segment';
import { termsInName } from './naming';
import { readQuestion } from './question';
import { Terms } from './terms';

/** A file with this share of such pages may hide an answer, however good the one in its text looks. */
const MOSTLY_PICTURES = 0.5;
const MAX_FILES = 3;

export interface Scan {
  readonly file: DocumentRow;
  /** The pages that wait for text recognition. */
  readonly pictures: readonly number[];
}

/** The likeliest first: the best result, a file that the question names, and for want of a likely answer any scan. */
export function filesWithPictures(text: string, results: readonly FileResult[], scans: readonly Scan[]): PictureFile[] {
  const question = readQuestion(text);
  const terms = new Terms(question, 'english', () => true);
  const best = results.at(0);
  const isAnswered = best?.answer?.isLikely === true;
  const isMostlyPictures = ({ file, pictures }: Scan): boolean => pictures.length >= MOSTLY_PICTURES * file.pages;
  const hasNamedPage = ({ pictures }: Scan): boolean => question.pages.some((page) => pictures.includes(Number(page)));
  const whole = scans.filter(isMostlyPictures);
  const likely = new Set([
    ...scans.filter(
      (scan) => scan.file.id === best?.id && (!isAnswered || isMostlyPictures(scan) || hasNamedPage(scan)),
    ),
    ...whole.filter(({ file }) => [...termsInName(file, terms)].some(({ word }) => /\p{L}{3}/u.test(word))),
    ...(isAnswered ? [] : whole),
  ]);
  return [...likely]
    .slice(0, MAX_FILES)
    .map(({ file: { id, path }, pictures }) => ({ id, path, pages: pictures.length }));
}

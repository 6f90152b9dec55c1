/** Follows what a question names in a document: "page 14", "Table 3", "Figure 2". */
import { ZONE_KINDS } from '../../page/structure-model';
import type { SearchDocument } from '../index/document';
import { sectionAt, type Postings } from '../postings/postings';
import { stretchAt } from './page-signals';
import type { Question, Reference } from './question';
import { findPhrase } from './term-places';
import type { Terms } from './terms';
import { NAMED_PAGE_SHARE } from './weights';

const POINTER = ZONE_KINDS.indexOf('pointer');
/** A page at the named place in the file counts this much beside the one on which that number is printed. */
const UNPRINTED_SHARE = 0.9;

export interface Referenced {
  readonly page: number;
  /** How sure it is that the answer is there, in multiples of the weight of all the question's words. */
  readonly share: number;
  /** The position of the caption or heading. */
  readonly position?: number;
}

export function followReferences(
  document: SearchDocument,
  body: Postings,
  question: Question,
  terms: Terms,
): Referenced[] {
  return [
    ...question.pages.flatMap((number) => pagesNumbered(document, number)),
    ...question.references.flatMap((reference) => titlesOf(body, reference, terms)),
  ];
}

function pagesNumbered({ content, file }: SearchDocument, number: string): Referenced[] {
  const printed = content.labels.indexOf(number) + 1;
  const counted = Number(number);
  return [
    ...(printed > 0 ? [{ page: printed, share: NAMED_PAGE_SHARE }] : []),
    ...(counted !== printed && counted >= 1 && counted <= file.pages
      ? [{ page: counted, share: UNPRINTED_SHARE * NAMED_PAGE_SHARE }]
      : []),
  ];
}

/** The captions and headings that begin with the reference. Where the text only mentions it, its words count as any others. */
function titlesOf(body: Postings, { kinds, number }: Reference, terms: Terms): Referenced[] {
  const opensTitle = (position: number): boolean => {
    const zone = stretchAt(body.zoneStarts, body.zoneEnds, position);
    if (zone >= 0 && body.zoneKinds[zone] === POINTER) return false;
    return body.zoneStarts[zone] === position || body.captionStarts.includes(position);
  };
  // A section's heading has its number without the word.
  const phrases = [
    ...kinds.map((kind) => [kind, number]),
    ...(number.includes('.') && kinds.includes('section') ? [[number]] : []),
  ];
  const positions = phrases.flatMap((phrase) => [...findPhrase(body, phrase, terms)]).filter(opensTitle);
  const byPage = new Map(positions.map((position) => [sectionAt(body, position) + 1, position]));
  return [...byPage].map(([page, position]) => ({ page, share: 1, position }));
}

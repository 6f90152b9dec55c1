import { sectionPath } from '../../page/structure-model';
import type { Content } from '../index/document';
import { BODY, type Schema } from '../index/schema';
import type { Hit, PageMark, Passage } from '../query/search-types';
import type { TextRange } from '../matching/page-reader';
import type { Snippet } from './snippet';
import { topOf } from './top';

/** The hits of one matching document: those in its pages in order, then those in its fields. */
export interface FileHits {
  readonly count: number;
  /** The number of hits in the pages' text. */
  readonly textCount: number;
  /** The fields that have hits, by the names that the settings give them. */
  readonly fields: string[];
  /** The page of each hit in the pages' text. */
  readonly pages: number[];
  /** The file's passages. Of two that score alike, the earlier is the better. */
  readonly candidates: readonly Candidate[];
  slice(from: number, to: number): Hit[];
  /** The stretches of a page's text to highlight. */
  marksOn(page: number): PageMark[];
}

/** A passage whose text has not been read yet. */
export interface Candidate {
  readonly score: number;
  read(): Hit;
}

/** How many repeats may be passed over in search of something new. Each costs the reading of a page. */
const MAX_REPEATS = 20;

/** The best passages. One that reads like an earlier one, as on a slide that is built up in steps, comes after the others. */
export function bestPassages(candidates: readonly Candidate[], limit: number): Passage[] {
  const fresh: Passage[] = [];
  const repeats: Passage[] = [];
  const seen = new Set<string>();
  for (const candidate of topOf(candidates, limit + MAX_REPEATS, (a, b) => b.score - a.score)) {
    if (fresh.length >= limit) break;
    const passage = { ...candidate.read(), score: candidate.score };
    const isRepeat = passage.snippet !== '' && seen.has(passage.snippet) && repeats.length < MAX_REPEATS;
    (isRepeat ? repeats : fresh).push(passage);
    seen.add(passage.snippet);
  }
  return [...fresh, ...repeats].slice(0, limit);
}

/** A hit in a page's text. `read` gives its snippet, and its range in that text. */
export function hitInText(
  { labels, sections, recognized }: Content,
  schema: Schema,
  { index, page }: { index: number; page: number },
  read: () => Snippet & { readonly range: TextRange },
): Hit {
  const ocr = recognized.includes(page) && ({ ocr: true } as const);
  const hit = { index, page, label: labels[page - 1], field: schema.nameOf(BODY), inText: true, ...ocr };
  if (!schema.isStored(BODY)) return { ...hit, snippet: '', marks: [] };
  const shown = read();
  return { ...hit, section: sectionPath(sections, { page, offset: shown.range[0] }), ...shown };
}

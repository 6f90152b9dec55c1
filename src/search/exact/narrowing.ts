/** Lets the index tell which pages can have some exact text, so that only those are read. */
import { foldedPlainText } from '../analysis/plain-text';
import type { Analyzer } from '../analysis/tokenizer';
import type { IndexedSegment } from '../index/document';
import { countUpTo, seek } from '../postings/postings';
import { mayHaveSigns, signBitsOf } from '../postings/sign-filter';

/** Letters or digits that lie inside one word of the index wherever the text has them. */
const RUN = /[a-z]{2,}|\d{2,}/g;
/** The most runs that are looked up in the index. More would rule out few more pages. */
const MAX_RUNS = 4;
const ESCAPE = /\\[pPx]\{[^}]*\}|\\x..|\\[pP].|\\\d+|\\./gs;
const CLASS = /\[\^?\]?(?:\[:\^?\w+:\]|[^\]])*\]/g;
const INNERMOST_GROUP = /\([^()]*\)/g;
const REPEATED = /.(?:[?*]|\{[^}]*\})/gs;
/** Stands for whatever a part of a regular expression may match. */
const UNKNOWN = '\u{fffd}';

const encoder = new TextEncoder();

/**
 * The text that every match of a regular expression contains: its literal characters, with `UNKNOWN` for all the rest.
 */
export function certainPartOf(regex: string): string {
  if (regex.includes('\\Q')) return '';
  let rest = regex.replace(ESCAPE, UNKNOWN).replace(CLASS, UNKNOWN);
  while (rest.search(INNERMOST_GROUP) >= 0) rest = rest.replace(INNERMOST_GROUP, UNKNOWN);
  return rest.includes('|') ? '' : rest.replace(REPEATED, UNKNOWN).replace(/[.+^$?*{}]/g, UNKNOWN);
}

/** For a segment, gives the pages of each of its documents, from 1, that may have the text. */
export function pageFilter(text: string, analyzer: Analyzer): (home: IndexedSegment) => (document: number) => number[] {
  const folded = foldedPlainText(text);
  const signs = signBitsOf(text);
  const runs = Array.from(folded.matchAll(RUN), ({ 0: run, index }) => ({
    bytes: encoder.encode(run),
    // The point of 3.14 is inside a word.
    beginsWord: analyzer === 'standard' && /[ -\-/:-@[-`{-~]/.test(folded.charAt(index - 1)),
  }));
  // The dictionary finds the beginning of a word at once, and must be scanned for anything else.
  const beginnings = runs.filter(({ beginsWord }) => beginsWord);
  const chosen = (beginnings.length > 0 ? beginnings : runs)
    .sort((a, b) => b.bytes.length - a.bytes.length)
    .slice(0, MAX_RUNS);
  return ({ segment }) => {
    const { all, dictionary } = segment.body;
    const { sectionStarts, documentStarts } = all;
    /** For each page of the segment: how many of the runs it has, counted in their order. */
    const having = new Uint8Array(sectionStarts.length);
    chosen.forEach(({ bytes, beginsWord }, run) => {
      for (const { positions } of all.read(beginsWord ? dictionary.findPrefix(bytes) : dictionary.findInside(bytes)))
        countRun(having, run, sectionStarts, positions);
    });
    return (document) => {
      const first = countUpTo(sectionStarts, documentStarts[document] - 1);
      const pages: number[] = [];
      for (let page = 1; page <= segment.rows[document].pages; page++)
        if (having[first + page - 1] === chosen.length) pages.push(page);
      if (pages.length === 0 || signs.length === 0) return pages;
      const filters = segment.signsOf(document);
      return pages.filter((page) => mayHaveSigns(filters, page, signs));
    };
  };
}

/** Counts a run for the pages that have one of its positions, and all the runs before it. */
function countRun(having: Uint8Array, run: number, pageStarts: Int32Array, positions: Int32Array): void {
  let nextPage = 0;
  for (let i = 0; i < positions.length; i++) {
    if (positions[i] < pageStarts[nextPage]) continue;
    nextPage = seek(pageStarts, nextPage, positions[i] + 1);
    if (having[nextPage - 1] === run) having[nextPage - 1]++;
  }
}

/** Lets the index tell which pages can have some exact text, so that only those are read. */
import { foldedPlainText } from '../analysis/plain-text';
import type { Analyzer } from '../analysis/tokenizer';
import type { Postings } from '../index/postings';
import { mayHaveSigns, signBitsOf } from '../index/sign-filter';

/** Letters or digits that lie inside one word of the index wherever the text has them. */
const RUN = /[a-z]{2,}|\d{2,}/g;
/** More runs rule out few more pages. */
const MAX_RUNS = 4;
const ESCAPE = /\\[pPx]\{[^}]*\}|\\x..|\\[pP].|\\\d+|\\./gs;
const CLASS = /\[\^?\]?(?:\[:\^?\w+:\]|[^\]])*\]/g;
const INNERMOST_GROUP = /\([^()]*\)/g;
const REPEATED = /.(?:[?*]|\{[^}]*\})/gs;
/** Stands for whatever a part of a regular expression may match. */
const UNKNOWN = '\u{fffd}';

const encoder = new TextEncoder();

/** What every match of a regular expression has: its plain characters, with `UNKNOWN` for all the rest. */
export function certainPartOf(regex: string): string {
  if (regex.includes('\\Q')) return '';
  let rest = regex.replace(ESCAPE, UNKNOWN).replace(CLASS, UNKNOWN);
  while (rest.search(INNERMOST_GROUP) >= 0) rest = rest.replace(INNERMOST_GROUP, UNKNOWN);
  return rest.includes('|') ? '' : rest.replace(REPEATED, UNKNOWN).replace(/[.+^$?*{}]/g, UNKNOWN);
}

/** Gives the pages of a document, from 1, that may have the text. */
export function pageFilter(text: string, analyzer: Analyzer): (body: Postings) => number[] {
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
  return (body) => {
    let pages = Array.from(body.sectionStarts.subarray(1), (_, i) => i + 1).filter((page) =>
      mayHaveSigns(body.signFilters, page, signs),
    );
    for (const { bytes, beginsWord } of chosen) {
      if (pages.length === 0) break;
      const having = new Set<number>();
      for (const entry of beginsWord ? body.findPrefix(bytes) : body.findInside(bytes))
        for (const position of body.positionsOf(entry)) having.add(body.sectionAt(position) + 1);
      pages = pages.filter((page) => having.has(page));
    }
    return pages;
  };
}

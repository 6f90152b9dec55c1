/** A document's words in the order in which they read on, whatever lines and pages they fell on. */
import { BROKEN_WORD, OPENS_LOWER_CASE } from '../../structure/blocks/patterns';
import { textIn, type Block } from '../../structure/blocks/block';
import type { LineSummary, PageSummary } from '../../structure/blocks/summary';
import type { DocumentStructure } from '../../structure/document';
import { joinParts, partsFrom } from '../../structure/output/paragraphs';
import type { Spelling } from '../../text/writing/spelling';

/**
 * The flows of a document. Each is compared by itself, since reflow moves them past each other. Furniture is not
 * compared.
 */
export const FLOWS = ['body', 'floats', 'footnotes', 'margin', 'furniture'] as const;
export type Flow = (typeof FLOWS)[number];

/** These scripts put no spaces between words, so each character counts as one. */
const UNSPACED_SCRIPTS = String.raw`\p{scx=Han}\p{scx=Hiragana}\p{scx=Katakana}\p{sc=Thai}\p{sc=Lao}\p{sc=Khmer}\p{sc=Myanmar}\uff01-\uff60`;
export const UNSPACED = new RegExp(`[${UNSPACED_SCRIPTS}]`, 'u');
const LEADER = /^[.·…_]{4,}$/;
const WORD = new RegExp(`[${UNSPACED_SCRIPTS}]\\p{M}*|[.·…_]{4,}|(?:(?![.·…_]{4})[^\\s${UNSPACED_SCRIPTS}])+`, 'gu');
/** In a table of contents or an index: a dot of a leader, and page numbers such as `12,`, `45–47`, `xiv` and `3-12`. */
const DOT = /^[.·…_]+$/;
const PAGE_NUMBERS = /^\.*(?:(?:[A-Z]-)?\d+|[ivxl]+)(?:[–-]\d+|ff?\.?)?,?$/;
/** Loose text of a figure is no wider than this, in ems. */
const MAX_LABEL_EM = 8;

/** A stretch of a page's text. */
export interface Span {
  readonly page: number;
  readonly from: number;
  readonly to: number;
}

export interface Word extends Span {
  readonly text: string;
  readonly flow: Flow;
  readonly block: Block;
  readonly line: LineSummary;
  /** Whether white space comes before it. */
  readonly isSpaced: boolean;
  readonly opensLine: boolean;
  readonly closesLine: boolean;
  /** The offset in `text` at which it goes on in the next line. */
  readonly brokenAt?: number;
  /** Its second half, where that is in another block. */
  readonly rest?: Span;
  /** Of the last word of an entry in the contents or an index: the page numbers that follow it. */
  readonly pointers?: readonly Word[];
}

export type Flows = Record<Flow, Word[]>;

export function readFlows({ pages }: DocumentStructure, spelling: Spelling): Flows {
  const flows: Flows = { body: [], floats: [], footnotes: [], margin: [], furniture: [] };
  const spellings = new Map<string, string>();
  const wordsOf = new Map(pages.flatMap(({ blocks }) => [...wordsByBlock(blocks, spellings)]));
  const repeated = repeatedTableHeads(pages);
  for (const block of wordsOf.keys()) {
    if (block.previous) continue;
    const flow = flows[flowOf(block)];
    for (const part of partsFrom(block)) {
      const words = withoutPageNumbers(part, wordsOf.get(part) ?? []);
      words.forEach((word, i) => {
        const last = flow.at(-1);
        if (repeated.has(word.line)) flows.furniture.push(word);
        else if (i === 0 && last && isBrokenBetween(last, word)) flow[flow.length - 1] = joined(last, word, spelling);
        else flow.push(word);
      });
    }
  }
  return flows;
}

export function textOfWords(words: readonly Pick<Word, 'text' | 'isSpaced'>[]): string {
  return words.map(({ text, isSpaced }, i) => (i > 0 && isSpaced ? ` ${text}` : text)).join('');
}

/** A word's place in its document: its page, plus the share of the page's height above its line. */
export function placeOf({ page, line, block }: Word): number {
  const share = line.angle === 0 ? 1 - (line.baseline + line.size) / block.page.height : 0;
  return page + Math.min(Math.max(share, 0), 0.999);
}

function flowOf(block: Block): Flow {
  const { role, kind, previous, next, end, start, first, text } = block;
  if (block.isFurniture) return 'furniture';
  if (role === 'footnote') return 'footnotes';
  if (role === 'margin') return 'margin';
  const isShort = end - start < MAX_LABEL_EM * first.size && !/[.!?:;,]$/.test(text);
  const isLabel = kind === 'paragraph' && !previous && !next && (isShort || first.angle !== block.page.lines[0].angle);
  return ['table', 'caption', 'contents', 'index'].includes(role) || isLabel ? 'floats' : 'body';
}

/** `spellings` has one string for each different word. A long document says the same few thousand a million times. */
function wordsByBlock(blocks: readonly Block[], spellings: Map<string, string>): Map<Block, Word[]> {
  const words = new Map(blocks.map((block) => [block, [] as Word[]]));
  const lines = blocks.flatMap((block) => block.lines.map((line) => ({ line, block, flow: flowOf(block) })));
  if (lines.length === 0) return words;
  lines.sort((a, b) => a.line.from - b.line.from);
  const { text: pageText, page } = blocks[0].page;
  let at = 0;
  const add = (text: string, from: number, to: number, isSpaced: boolean): void => {
    while (at + 1 < lines.length && lines[at + 1].line.from <= from) at++;
    const { line, block, flow } = lines[at];
    const next = lines.at(at + 1);
    const brokenAt = next && next.line.from < to ? next.line.from - from : undefined;
    if (brokenAt && next?.block !== block) {
      // The page's text has joined a broken word to what follows it, which may be a figure's label.
      add(
        text.slice(0, brokenAt).replace(/[-\u2010–]?$/, (dash) => dash || '-'),
        from,
        from + brokenAt,
        isSpaced,
      );
      return add(text.slice(brokenAt), from + brokenAt, to, true);
    }
    const opensLine = from === line.from;
    const closesLine = to >= line.to;
    words.get(block)?.push({ text, page, from, to, flow, block, line, isSpaced, opensLine, closesLine, brokenAt });
  };
  for (const { 0: found, index: from } of pageText.matchAll(WORD)) {
    const text = spellings.get(found) ?? found;
    spellings.set(text, text);
    if (!LEADER.test(text)) add(text, from, from + text.length, isSpacedAt(pageText, from, text));
  }
  return words;
}

/** Whether white space comes before a word. A line end before an ideograph does not count. */
function isSpacedAt(pageText: string, from: number, word: string): boolean {
  const before = from === 0 ? '\n' : pageText[from - 1];
  return before === '\n' ? !UNSPACED.test(word) : /\s/.test(before);
}

/** Moves the page numbers of a contents or index block into `pointers`, since they change whenever the text reflows. */
function withoutPageNumbers({ role }: Block, words: readonly Word[]): readonly Word[] {
  if (role !== 'contents' && role !== 'index') return words;
  const kept: Word[] = [];
  let isAtEnd = false;
  let pointers = [] as Word[];
  for (const word of words.toReversed()) {
    // A title may end in a number too, but an entry of the contents has only one page.
    const mayBePage: boolean = word.closesLine || (role === 'index' && isAtEnd);
    isAtEnd = mayBePage && word !== words[0] && PAGE_NUMBERS.test(word.text);
    if (isAtEnd) pointers.unshift(word);
    if (isAtEnd || DOT.test(word.text)) continue;
    kept.push(pointers.length > 0 ? { ...word, pointers, closesLine: true } : word);
    pointers = [];
  }
  return kept.reverse();
}

/** The rows with which a table opens again on a later page. */
function repeatedTableHeads(pages: DocumentStructure['pages']): Set<LineSummary> {
  const repeated = new Set<LineSummary>();
  let running: Block | undefined;
  for (const { blocks } of pages) {
    const inText = blocks.filter(({ isFurniture, role }) => !isFurniture && role !== 'footnote');
    const first = inText.at(0);
    const last = inText.at(-1);
    const head = first?.role === 'table' ? running : undefined;
    const isSame = (line: LineSummary, i: number, page: PageSummary): boolean =>
      head !== undefined && i < head.lines.length && textIn(head.page, head.lines[i]) === textIn(page, line);
    for (let i = 0; first && i < first.lines.length && isSame(first.lines[i], i, first.page); i++)
      repeated.add(first.lines[i]);
    running = last?.role !== 'table' ? undefined : last === first && head ? head : last;
  }
  return repeated;
}

function isBrokenBetween(last: Word, next: Word): boolean {
  return last.closesLine && !last.rest && BROKEN_WORD.test(last.text) && OPENS_LOWER_CASE.test(next.text);
}

function joined(head: Word, tail: Word, spelling: Spelling): Word {
  const text = joinParts([head.text, tail.text], spelling);
  return { ...head, text, brokenAt: text.length - tail.text.length, closesLine: tail.closesLine, rest: tail };
}

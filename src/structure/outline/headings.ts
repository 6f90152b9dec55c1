/** Headings by their look: short blocks that stand out from the body, and lead into text. */
import { greatest, groupBy, share, splitWhere } from '../../page/statistics';
import { cellsOf, overlap, textIn, type Block } from '../blocks/block';
import { compareSizes, type BodyStyle } from '../blocks/body-style';
import {
  BROKEN_WORD,
  BULLET,
  joinTitleLines,
  CHAPTER,
  ITEM,
  OPENS_LOWER_CASE,
  PART,
  SECTION_NUMBER,
  SENTENCE_END,
  titleKey,
} from '../blocks/patterns';
import { INDENT_EM, isStackedUnder } from '../blocks/segmentation';
import type { LineSummary } from '../blocks/summary';

const MAX_LINES = 3;
const MAX_LENGTH = 160;
/** In ems of the body: type from this size is a heading whatever follows it, and type under this size is none. */
const DISPLAY_SIZE_EM = 1.35;
const MIN_SIZE_EM = 0.85;
const MAX_TITLE_SPACE_EM = 1.5;
/** A smaller heading has text within this distance below it. */
const MAX_DROP_EM = 6;
/** Among this many blocks after a heading, one has a role or is longer than a label. */
const BLOCKS_AHEAD = 4;
const MAX_LABEL_LENGTH = 40;
/** The lines of one heading are at most this far apart. */
const MAX_LEADING_EM = 1.7;
/** Of the blocks that look alike, this share must pass as headings for any unnumbered one to be accepted. */
const MIN_CONSISTENCY = 0.4;
/** In points: sizes are compared in steps of this much, and in a scan of this much. */
const SIZE_STEP = 0.5;
const SCAN_SIZE_STEP = 3;
/** Four words or more, and a full stop. */
const SENTENCE = /\S+ \S+ \S+ .*\.\)?$/;
/** At most ten words, without a stop at the end. */
const BARE_TITLE = /^\p{Lu}\p{L}(?:\S* ){0,9}\S*[\p{L}\d]$/u;
/** Twelve words or more, and a colon: a sentence that introduces what follows. */
const LEAD_IN = /^(?:\S+ ){11}.*:$/;
/** "Item 1A." or "Note 3:", which a tab may part from its title. */
const HANGING_LABEL = /^\p{Lu}\p{L}+ \d{1,2}[A-Z]?[.:] /u;
/** A remark, such as "(in millions)". */
const IN_BRACKETS = /^\([^()]*\)$/;
/** It stands alone on its line if a displayed formula follows. */
const THEOREM_LABEL = /^(?:Theorem|Lemma|Corollary|Proposition|Definition) [\d.]+\.$/;
/** A word or two with a stop, and the start of a sentence. */
const RUN_IN_OPENING = /^(?:\S+ )?\p{L}{3,}[.:] \p{Lu}\S* \S+ \S/u;
const INDEX_GROUP = /^(\p{Lu}|Symbols|Numbers)$/u;

export interface Heading {
  /** The heading's blocks: "Chapter 3" and its title may be two. */
  readonly blocks: readonly Block[];
  readonly title: string;
  /** A key that is the same for headings that look the same. */
  readonly look: string;
  readonly size: number;
  /** 1 for "3" and "Chapter 3", 2 for "3.1", 0 for "Part I"; undefined if it has no number. */
  readonly depth: number | undefined;
  readonly reason: string;
  /** A run-in heading only opens its block. A letter of an index ranks below all other headings. */
  readonly form?: 'run-in' | 'index-letter';
}

/** Finds headings by their look. `blocks` are those of the body, in order. */
export function findHeadings(blocks: readonly Block[], body: BodyStyle): Heading[] {
  const entries = blocks.filter(({ kind }) => kind === 'contents');
  const listed = new Set(entries.map(({ text }) => titleKey(text.slice(0, text.lastIndexOf(' ')))));
  const indexPages = new Set(blocks.filter(({ kind }) => kind === 'index').map(({ page }) => page));
  const judged: { heading: Heading; passes: boolean }[] = [];
  for (let i = 0; i < blocks.length; i++) {
    const block = blocks[i];
    const special = (indexPages.has(block.page) ? indexLetter(block) : undefined) ?? runInHeading(block);
    if (special) judged.push({ heading: special, passes: true });
    const reason =
      block.verdict || special
        ? undefined
        : (prominenceOf(block, body, listed) ?? slantOf(block, blocks[i - 1], blocks.at(i + 1), body));
    if (!reason) continue;
    const parts = [block];
    while (blocks[i + 1] && continuesTitle(parts, blocks[i + 1], body)) parts.push(blocks[++i]);
    const heading = headingOf(parts, joinTitleLines(parts.map(({ text }) => text)), reason);
    const looksRight =
      isWordedAsTitle(heading, body) &&
      !runsOnIn(heading, blocks.at(i + 1)) &&
      leadsIntoText(heading, blocks.slice(i + 1, i + 1 + BLOCKS_AHEAD), body);
    judged.push({ heading, passes: looksRight || listed.has(titleKey(heading.title)) });
  }
  const byLook = groupBy(judged, ({ heading }) => heading.look);
  const consistent = new Set(
    [...byLook.values()].filter((alike) => share(alike, ({ passes }) => passes) >= MIN_CONSISTENCY).flat(),
  );
  return judged
    .filter((one) => one.passes && (consistent.has(one) || one.heading.depth !== undefined))
    .map(({ heading }) => heading);
}

function headingOf(blocks: readonly Block[], title: string, reason: string): Heading {
  const main = blocks[blocks.length - 1];
  return { blocks, title, look: lookOf(main), size: main.first.size, depth: depthOf(title), reason };
}

function indexLetter(block: Block): Heading | undefined {
  const isLetter = INDEX_GROUP.test(block.text) && (block.kind === 'index' || !block.verdict);
  return isLetter
    ? { ...headingOf([block], block.text, 'it heads a group of an index'), look: 'index', form: 'index-letter' }
    : undefined;
}

/**
 * A heading that opens its paragraph: "2.1. Bold words. And then the text." Without a number, bold words may be
 * anything.
 */
function runInHeading(block: Block): Heading | undefined {
  const { boldUpTo, to } = block.first;
  if (block.verdict || boldUpTo === undefined || boldUpTo >= to - 1) return undefined;
  const title = textIn(block.page, { from: block.from, to: boldUpTo });
  const isClosed = /[.:]$/.test(title) || block.page.text[boldUpTo] === '.';
  if (!isClosed || (depthOf(title) ?? 0) < 2) return undefined;
  return {
    ...headingOf([block], title.replace(/[.:]$/, ''), 'it is numbered and bold'),
    look: 'run-in',
    form: 'run-in',
  };
}

function lookOf({ first, text, page }: Block): string {
  const size = Math.round(first.size / (page.estimated ? SCAN_SIZE_STEP : SIZE_STEP));
  return [size, first.bold ?? first.opensBold, first.italic, isUpperCase(text)].join();
}

function isUpperCase(text: string): boolean {
  return /\p{Lu}{3}/u.test(text) && !/\p{Ll}/u.test(text);
}

function depthOf(text: string): number | undefined {
  if (PART.test(text)) return 0;
  return CHAPTER.test(text) || ITEM.test(text) ? 1 : SECTION_NUMBER.exec(text)?.[1].split('.').length;
}

/** What makes a block stand out, if it is short enough for a heading. `listed` has the titles in the contents. */
function prominenceOf(block: Block, body: BodyStyle, listed?: ReadonlySet<string>): string | undefined {
  const { first, lines, text, page } = block;
  if (lines.length > MAX_LINES || text.length > MAX_LENGTH || first.angle !== page.lines[0].angle) return undefined;
  if (compareSizes(page, first.size, body.size) > 0) return 'it is short, and larger than the body';
  if (first.size < MIN_SIZE_EM * body.size) return undefined;
  if (!body.bold && lines.every(({ bold }) => bold)) return 'it is short, and bold';
  if (!first.setOff || (first.monospaced && !body.monospaced)) return undefined;
  if (isUpperCase(text)) return 'it is short, and in capitals';
  if (first.font === body.font && first.color === body.color) return undefined;
  const isNumbered =
    depthOf(text) !== undefined &&
    /^[\p{Lu}\p{Lo}]\p{L}/u.test(text.replace(SECTION_NUMBER, '')) &&
    !SENTENCE.test(text);
  if (isNumbered) return 'it has a section number, and a font of its own';
  return listed?.size && listed.has(titleKey(text)) ? 'the table of contents lists it' : undefined;
}

/** The lowest headings of a filing are only in italics. So are many other lines, but no paragraph follows those. */
function slantOf(
  { first, lines, text, page }: Block,
  before: Block | undefined,
  next: Block | undefined,
  body: BodyStyle,
): string | undefined {
  // Right under a bold heading, a line is no more set off than that is.
  const isApart = first.setOff || before?.last.bold === true;
  const isPlainLine = lines.length === 1 && isApart && compareSizes(page, first.size, body.size) === 0;
  if (!isPlainLine || !first.italic || !next || !BARE_TITLE.test(text)) return undefined;
  const opensParagraph =
    !next.verdict &&
    !next.first.italic &&
    SENTENCE_END.test(next.text) &&
    next.text.length > MAX_LABEL_LENGTH &&
    Math.abs(next.start - first.start) < INDENT_EM.max * first.size;
  return opensParagraph ? 'it is a short line in italics over a paragraph' : undefined;
}

function continuesTitle(parts: readonly Block[], next: Block, body: BodyStyle): boolean {
  const above = parts[parts.length - 1];
  if (next.page !== above.page || next.verdict || !prominenceOf(next, body) || parts.length >= MAX_LINES) return false;
  if (ITEM.test(next.text)) return false;
  const isLabel =
    /^(\d{1,2}|[A-Z])$/.test(above.text) || [CHAPTER, PART].some((label) => above.text.replace(label, '') === '');
  if (isLabel) return !/^\d/.test(next.text);
  const drop = (above.last.baseline - next.first.baseline) / next.first.size;
  const isNextLine = drop > 0 && drop < MAX_LEADING_EM && overlap(above, next);
  if (isStackedUnder(next.page, above.last, next.first)) return false;
  // A line of small capitals may look smaller than the one before, which a broken word still ties it to.
  const looksAlike = lookOf(above) === lookOf(next) || BROKEN_WORD.test(above.text);
  return isNextLine && looksAlike && depthOf(next.text) === undefined;
}

function isWordedAsTitle({ title, blocks, depth, size }: Heading, body: BodyStyle): boolean {
  const words = title.replace(SECTION_NUMBER, '').replaceAll(' ', '');
  const letters = words.match(/[\p{L}\p{M}]/gu)?.length ?? 0;
  const isDisplayed = size >= DISPLAY_SIZE_EM * body.size;
  // The title of an invoice is a word and a long number.
  const isMostlyFigures = 2 * letters < words.length && !(isDisplayed && /^\p{Lu}\p{L}{3}/u.test(title));
  if (letters < 2 || isMostlyFigures || BULLET.test(title) || /[,;]$/.test(title)) return false;
  const cells = greatest(
    blocks.flatMap(({ lines }) => lines),
    (line) => (isDisplayed ? countFarParts(line) : (line.cells?.length ?? 1)),
  );
  if (depth !== undefined) return cells <= 3;
  if (LEAD_IN.test(title) || IN_BRACKETS.test(title) || THEOREM_LABEL.test(title)) return false;
  const isProse = OPENS_LOWER_CASE.test(title) || SENTENCE.test(title);
  return cells <= (HANGING_LABEL.test(title) ? 2 : 1) && !/[=@]/.test(title) && (isDisplayed || !isProse);
}

/** Whether a line only opens with a word in large type, and its sentence goes on in the next line. */
function runsOnIn({ title, blocks }: Heading, next: Block | undefined): boolean {
  const { page, last } = blocks[blocks.length - 1];
  const isNextLine = next?.page === page && last.baseline - next.first.baseline < MAX_LEADING_EM * last.size;
  return isNextLine && RUN_IN_OPENING.test(title) && OPENS_LOWER_CASE.test(next.text);
}

/** A title that is put together from the fields of a form has wide spaces, which part nothing. */
function countFarParts(line: LineSummary): number {
  return splitWhere(cellsOf(line), (a, b) => b.start - a.end > MAX_TITLE_SPACE_EM * line.size).length;
}

/** Whether running text follows a heading. A label in a figure is followed only by more labels. */
function leadsIntoText({ blocks, size, depth }: Heading, following: readonly Block[], body: BodyStyle): boolean {
  if (size >= DISPLAY_SIZE_EM * body.size || depth !== undefined || following.at(0)?.kind === 'contents') return true;
  const { page, last } = blocks[blocks.length - 1];
  const next = following.at(0);
  const isNear = next && (next.page !== page || last.baseline - next.first.baseline < MAX_DROP_EM * body.size);
  const isText = ({ verdict, text }: Block): boolean =>
    verdict !== undefined || text.length > MAX_LABEL_LENGTH || BULLET.test(text) || /[.。]$/.test(text);
  return isNear === true && following.some(isText);
}

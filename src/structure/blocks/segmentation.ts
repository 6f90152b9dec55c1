/** Groups a page's lines into blocks. White space has parted most of them already. */
import { greatest, splitWhere } from '../../page/statistics';
import { Block, textIn, type LineVerdicts } from './block';
import { compareSizes, type BodyStyle } from './body-style';
import { BULLET, ENUMERATOR, ITEM, OPENS_LOWER_CASE, RUN_IN_LIST, SECTION_NUMBER, SENTENCE_END } from './patterns';
import type { LineSummary, PageSummary } from './summary';

/** The indent of a paragraph's first line. */
export const INDENT_EM = { min: 0.6, max: 4.5 };
/** The width of a letter, and the raggedness of a margin. */
const LETTER_WIDTH_EM = 0.6;
const RAG_EM = 2;

/** A bullet or a tick box stands no further than this before its text. */
const MAX_MARKER_GAP_EM = 4;
/** The items of a list within a paragraph are at most so many characters apart. */
const RUN_IN_REACH = 400;
/** A line that is this far under a short heading is another, even if it is short too. */
const MIN_STACKED_LEADING_EM = 1.8;
const HANGING_LABEL = /^\*?\d{1,3}(?:\.\d{1,3})*\*?$/;
/** A bold line in another colour that is this far under the text is a label of its own, and no link. */
const MIN_BANNER_LEADING_EM = 1.7;
/** Paragraphs of one line stand this many times further apart than the lines of the body. */
const MIN_PARAGRAPH_SPACING = 1.3;
const MIN_DISPLAY_INDENT_EM = 1.8;
const NOTE_LABEL = /^(?:Sources?|Notes?|SOURCES?|NOTES?): /;
const CAPITALS = /^\p{Lu}{2}[\p{Lu} ]+$/u;

/** Two lines that white space does not part, and what is around them. */
interface Seam {
  readonly page: PageSummary;
  readonly body: BodyStyle;
  readonly above: LineSummary;
  readonly line: LineSummary;
  readonly below: LineSummary | undefined;
  readonly textAbove: string;
  readonly text: string;
  /** Whether the line above ends a sentence, and whether it ends with room to spare. */
  readonly finished: boolean;
  readonly endsEarly: boolean;
  /** Where the longest of the lines around them ends. */
  readonly margin: number;
}

export function splitBlocks(page: PageSummary, body: BodyStyle, verdicts: LineVerdicts): Block[] {
  const stretches = splitWhere(page.lines, (above, line) => {
    const verdict = verdicts.get(line);
    return (
      verdicts.get(above) !== verdict ||
      (!verdict && line.setOff && !shareElement(above, line) && !isMarkerOf(page, above, line))
    );
  });
  return stretches.flatMap((lines) => {
    const verdict = verdicts.get(lines[0]);
    const margin = greatest(lines, ({ end }) => end);
    const opensBlock = (above: LineSummary, line: LineSummary, i: number): boolean => {
      if (isMarkerOf(page, above, line)) return false;
      const textAbove = textIn(page, above);
      const text = textIn(page, line);
      const finished = SENTENCE_END.test(textAbove);
      const endsEarly = wouldFit(text, above, margin);
      return isBoundary({
        page,
        body,
        above,
        line,
        below: lines.at(i + 1),
        textAbove,
        text,
        finished,
        endsEarly,
        margin,
      });
    };
    const groups = verdict ? [lines] : splitWhere(lines, areSentences(page, lines, body) ? () => true : opensBlock);
    return groups.map((group) => Object.assign(new Block(page, group), { verdict }));
  });
}

/** Whether evenly spaced lines are paragraphs: each is a sentence, and they stand further apart than the body's lines. */
function areSentences(page: PageSummary, lines: readonly LineSummary[], body: BodyStyle): boolean {
  const isSpaced = (line: LineSummary, i: number): boolean =>
    i === 0 ||
    (lines[i - 1].baseline - line.baseline) / line.size >= (MIN_PARAGRAPH_SPACING * body.leading) / body.size;
  const isSentence = (text: string): boolean => SENTENCE_END.test(text) && !OPENS_LOWER_CASE.test(text);
  return lines.every((line, i) => !line.monospaced && isSpaced(line, i) && isSentence(textIn(page, line)));
}

function shareElement(above: LineSummary, line: LineSummary): boolean {
  return above.tag?.id !== undefined && above.tag.id === line.tag?.id && line.baseline < above.baseline;
}

/** Whether a line is only a bullet or a tick box, which stands beside the next one and not on its baseline. */
function isMarkerOf(page: PageSummary, marker: LineSummary, line: LineSummary): boolean {
  const gap = (line.start - marker.end) / line.size;
  const isBeside = gap > 0 && gap < MAX_MARKER_GAP_EM && Math.abs(line.baseline - marker.baseline) < line.size;
  return isBeside && marker.to - marker.from === 1 && BULLET.test(`${textIn(page, marker)}X`);
}

function isBoundary(seam: Seam): boolean {
  const { above, line, text, textAbove } = seam;
  const isCode = above.monospaced && line.monospaced;
  if (above.tag?.id !== undefined && line.tag?.id !== undefined && above.tag.id !== line.tag.id) return true;
  if (line.bulleted || changesStyle(seam) || bordersDisplay(seam)) return true;
  if (above.bold && line.bold) {
    const opensSection =
      ITEM.test(text) || (SECTION_NUMBER.test(text) && (seam.endsEarly || SECTION_NUMBER.test(textAbove)));
    const changesSlant = above.italic !== line.italic && !isCode && seam.endsEarly && !OPENS_LOWER_CASE.test(text);
    const opensBulleted = BULLET.test(text) && BULLET.test(textAbove);
    return (
      opensSection ||
      opensBulleted ||
      (areParagraphApart(seam) && !isCode) ||
      changesSlant ||
      isStackedUnder(seam.page, above, line)
    );
  }
  return !isCode && (opensItem(seam) || opensParagraph(seam) || opensWithRunInHeading(seam) || opensCredit(seam));
}

/** Whether one of two lines is a displayed formula. One within a paragraph begins where the other line does. */
function bordersDisplay({ above, line }: Seam): boolean {
  const shift = (line.start - above.start) / line.size;
  if (above.formula && (line.formula || above.cells)) return true;
  return (
    (line.formula === true && shift > MIN_DISPLAY_INDENT_EM) ||
    (above.formula === true && -shift > MIN_DISPLAY_INDENT_EM)
  );
}

/** Whether two lines stand as far apart as paragraphs do. Where several headings follow each other, no line is set off more than the next. */
function areParagraphApart({ above, line, text, body }: Seam): boolean {
  const leading = (above.baseline - line.baseline) / line.size;
  const least = Math.max(MIN_STACKED_LEADING_EM, (MIN_PARAGRAPH_SPACING * body.leading) / body.size);
  return leading >= least && !OPENS_LOWER_CASE.test(text);
}

/** Whether a line under a chart's note names its source, or is its publisher's name in capitals. */
function opensCredit({ above, line, text, textAbove, finished, endsEarly }: Seam): boolean {
  const isName = finished && line.font !== above.font && CAPITALS.test(text) && !CAPITALS.test(textAbove);
  return isName || ((finished || endsEarly) && NOTE_LABEL.test(text));
}

/** Whether a line after a whole sentence, or after a short line, opens with a bold label and its stop, such as "Remark:". */
function opensWithRunInHeading({ page, above, line, text, finished, endsEarly }: Seam): boolean {
  if (!(finished || endsEarly) || !line.opensBold || line.boldUpTo === undefined || OPENS_LOWER_CASE.test(text))
    return false;
  const label = line.boldParts?.at(0);
  const endsBold = above.boldParts?.at(-1)?.to === above.to;
  return label !== undefined && !endsBold && /\p{L}{2}\)?[.:] ?$/u.test(page.text.slice(label.from, label.to + 1));
}

/**
 * Whether a line is a heading of its own under a numbered one. Both begin at the margin, and the upper ends so early that
 * it cannot have wrapped.
 */
export function isStackedUnder(page: PageSummary, above: LineSummary, line: LineSummary): boolean {
  const text = textIn(page, line);
  const textAbove = textIn(page, above);
  const isFlush = Math.abs(line.start - above.start) < INDENT_EM.min * line.size;
  const mayBeWhole =
    (SECTION_NUMBER.test(textAbove) || ITEM.test(textAbove)) && !/[:,–—-]$| \p{Ll}{1,4}$/u.test(textAbove);
  const isSetOff = above.baseline - line.baseline >= MIN_STACKED_LEADING_EM * line.size;
  const margin = isSetOff ? Math.max(line.end, page.width / 2) : line.end;
  return isFlush && mayBeWhole && !OPENS_LOWER_CASE.test(text) && wouldFit(text, above, margin);
}

function changesStyle({ page, above, line, text, finished, endsEarly, margin }: Seam): boolean {
  const mayEnd = finished || endsEarly;
  const size = compareSizes(page, above.size, line.size);
  const opensLowerCase = OPENS_LOWER_CASE.test(text);
  const changesSize = size > 0 || (size < 0 && mayEnd);
  const continuesSentence = opensLowerCase && !above.bold;
  if (changesSize && !continuesSentence) return true;
  const isShort = line.end < margin - RAG_EM * line.size;
  const entersOrLeavesCode = above.monospaced !== line.monospaced;
  if (entersOrLeavesCode && (endsEarly || (finished && isShort))) return true;
  const endsBoldHeading = above.bold === true && !line.bold && (endsEarly || !line.opensBold);
  const isBanner = above.color !== line.color && above.baseline - line.baseline >= MIN_BANNER_LEADING_EM * line.size;
  const opensBoldHeading = !above.bold && line.bold === true && (mayEnd || isBanner);
  return (endsBoldHeading || opensBoldHeading) && !opensLowerCase;
}

/** Whether a line opens a list item. A dash or a number at its start may also be just the next word of a sentence. */
function opensItem({ page, above, line, text, textAbove, finished, endsEarly }: Seam): boolean {
  const isMarked = (words: string): boolean => BULLET.test(words) || ENUMERATOR.test(words);
  if (hasHangingNumber(page, line) || hasHangingLabel(page, line) || hasLetterBullet(page, line)) return true;
  if (!endsEarly && (RUN_IN_LIST.test(text) || continuesRunInList(page, line))) return false;
  const hangs = line.start < above.start - INDENT_EM.min * line.size;
  return isMarked(text) && (finished || endsEarly || hangs || isMarked(textAbove) || !/^[-–—(\w[]/.test(text));
}

/** Whether a line opens with "(2)" by chance: "(1)" stands shortly before it, in the middle of a line. */
function continuesRunInList(page: PageSummary, line: LineSummary): boolean {
  const number = /^\((\d)\) /.exec(textIn(page, line))?.[1];
  const before = page.text.slice(Math.max(line.from - RUN_IN_REACH, 0), line.from);
  return number !== undefined && before.includes(` (${Number(number) - 1}) `);
}

/** Whether a line opens with a number that has no dot and is set off from its text, by a gap or by its weight. */
export function hasHangingNumber(page: PageSummary, line: LineSummary): boolean {
  const { cells, from, boldParts } = line;
  if (cells?.length === 2 && /^\d{1,2}$/.test(textIn(page, cells[0]))) return /\p{L}/u.test(textIn(page, cells[1]));
  const opening = boldParts?.at(0);
  if (opening?.from !== from || !/^\d{1,2}$/.test(textIn(page, opening))) return false;
  return /^ \p{Lu}/u.test(page.text.slice(opening.to, opening.to + 2));
}

/** Whether a line opens with the "o" that Word uses as the bullet of a nested list. */
export function hasLetterBullet(page: PageSummary, { cells }: LineSummary): boolean {
  return cells !== undefined && textIn(page, cells[0]) === 'o';
}

/** Whether a number such as "10.2" stands before a line's words, as in a list of exhibits. */
function hasHangingLabel(page: PageSummary, { cells }: LineSummary): boolean {
  return cells?.length === 2 && HANGING_LABEL.test(textIn(page, cells[0])) && /^\p{Lu}/u.test(textIn(page, cells[1]));
}

function opensParagraph({ above, line, below, text, textAbove, finished, endsEarly }: Seam): boolean {
  if (line.rightToLeft) return finished && above.start > line.start + RAG_EM * line.size;
  const isIndentedFrom = ({ start }: LineSummary): boolean => {
    const indent = (line.start - start) / line.size;
    return indent > INDENT_EM.min && indent < INDENT_EM.max;
  };
  const isFirstLine = isIndentedFrom(above) && (below ? isIndentedFrom(below) : endsEarly);
  const hangsUnderMarker = BULLET.test(textAbove) || ENUMERATOR.test(textAbove);
  if (isFirstLine && (finished || endsEarly) && !hangsUnderMarker) return true;
  if (hangsUnderMarker && isIndentedFrom(above) && textAbove.endsWith(':') && !line.monospaced) return false;
  return endsEarly && !OPENS_LOWER_CASE.test(text) && (finished || above.font !== line.font);
}

/** Whether the first word of a text would have had room at the end of a line, which was then ended on purpose. */
export function wouldFit(text: string, line: LineSummary, margin: number): boolean {
  const word = /^[^\s\u2e80-\uffff]*/.exec(text)?.[0] ?? '';
  return margin - line.end > (word.length * LETTER_WIDTH_EM + RAG_EM) * line.size;
}

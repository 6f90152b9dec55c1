/** Footnotes: small type that opens with a mark, at the foot of a column. */
import { lowered } from '../../page/superscripts';
import { overlap, textIn, type LineVerdicts, type Verdict } from '../blocks/block';
import { compareSizes, type BodyStyle } from '../blocks/body-style';
import { CAPTION, OPENS_LOWER_CASE, SENTENCE_END } from '../blocks/patterns';
import type { LineSummary, PageSummary } from '../blocks/summary';

/** The rule above footnotes is at most this far above their first baseline, and begins this near to their start. */
const RULE_REACH_EM = 2.5;
/** A rule with a line no further above it than this, and no wider than it, is the bar of a fraction. */
const MAX_NUMERATOR_RISE_EM = 0.55;
const SAME_EXTENT_PT = 3;
/** The lines of footnotes are at most this far apart. */
const MAX_LEADING_EM = 2.6;
/** A mark that is printed on the baseline, or on a line of its own. */
const LEVEL_MARK = /^\(?(\d{1,3}|[*∗†‡§¶]{1,3})[.)]? ?(?!\d)/;
/** The notes under a table have letters. Each is a block of its own. */
export const LETTERED_NOTE = /^\([a-z]\) \p{Lu}/u;
/** A level mark follows a stop, after a word of at least so many letters. */
const NUMBER_AFTER_STOP = /[.,;][”’]?(\d+)\s/g;
const LETTERS_BEFORE_STOP = 3;

export function findFootnotes(page: PageSummary, body: BodyStyle, verdicts: LineVerdicts): void {
  const lines = page.lines.filter((line) => !verdicts.has(line));
  for (let first = 1; first < lines.length; first++) {
    const notes = notesFrom(page, lines, first, body);
    let verdict: Verdict = { kind: 'footnote', reason: 'it is small type under the rule for footnotes' };
    for (const line of notes) {
      if (opensFootnote(page, line))
        verdict = { kind: 'footnote', reason: 'it opens with a mark, at the foot of its column' };
      // A new verdict begins a new block.
      else if (LETTERED_NOTE.test(textIn(page, line))) verdict = { ...verdict };
      verdicts.set(line, verdict);
    }
    first += Math.max(notes.length - 1, 0);
  }
}

/** The lines of the footnotes that begin at one of a page's lines; none if none do. */
function notesFrom(page: PageSummary, lines: readonly LineSummary[], first: number, body: BodyStyle): LineSummary[] {
  const line = lines[first];
  const size = compareSizes(page, line.size, body.size);
  if (size > 0 || !(line.setOff || compareSizes(page, line.size, lines[first - 1].size) < 0)) return [];
  const marked = opensFootnote(page, line);
  const rule = ruleAbove(page, line);
  // Small type needs a mark or a rule above it. Type of the body's size needs both.
  const mayOpenNotes = size < 0 ? marked || rule : marked && rule;
  if (!mayOpenNotes) return [];

  let end = first + 1;
  const follows = (above: LineSummary, next: LineSummary): boolean => {
    const drop = (above.baseline - next.baseline) / next.size;
    // The notes of a figure may stand between it and its caption.
    const isCaption = next.opensBold === true && CAPTION.test(textIn(page, next));
    return (
      !isCaption &&
      next.angle === line.angle &&
      drop >= 0 &&
      drop < MAX_LEADING_EM &&
      compareSizes(page, next.size, body.size) <= size
    );
  };
  while (end < lines.length && follows(lines[end - 1], lines[end])) end++;
  const last = lines[end - 1];
  const below = lines.filter(
    (other) =>
      other.angle === line.angle &&
      other.baseline < last.baseline - last.size &&
      (overlap(other, line) || overlap(other, last)),
  );
  // A float may stand below the footnotes. A table's notes stand under a rule too, but that has its like above it.
  const isUnderOwnRule = marked && size < 0 && rule !== undefined && isFootnoteRule(page, rule);
  if (!isUnderOwnRule && below.some((other) => compareSizes(page, other.size, last.size) > 0)) return [];
  // Small type without a mark is either a footnote continued from the page before, or the inside of a table or a
  // figure.
  const text = textIn(page, line);
  const isEndOfSentence = OPENS_LOWER_CASE.test(text) && SENTENCE_END.test(text);
  const hasShortRule = rule && 2 * (rule.end - rule.start) < page.width && (rule.end < line.end || isEndOfSentence);
  const isListing = line.monospaced && last.monospaced;
  const goesOn = hasShortRule && below.length === 0 && !isListing && !line.cells && !CAPTION.test(text);
  return marked || goesOn ? lines.slice(first, end) : [];
}

/**
 * Whether a line opens a footnote. A number that is not raised counts only if a raised mark on the page refers to it.
 */
export function opensFootnote(page: PageSummary, line: LineSummary): boolean {
  const mark = noteMark(page, line);
  if (!mark || line.marks?.[0].from === line.from || /\D/.test(mark.text)) return mark !== undefined;
  // A font's own raised figures are of full size and on the baseline, so such a mark shows only by its place after a stop.
  const hangs = line.cells?.length === 2 && line.cells[0].to <= mark.to;
  if (hangs && hasMarkAfterStop(page.text.slice(0, line.from), mark.text)) return true;
  return page.lines.some(({ marks, from }) =>
    marks?.some((call) => call.from > from && lowered(textIn(page, call)) === mark.text),
  );
}

function hasMarkAfterStop(text: string, mark: string): boolean {
  for (const found of text.matchAll(NUMBER_AFTER_STOP)) {
    const before = text.slice(Math.max(found.index - LETTERS_BEFORE_STOP, 0), found.index);
    if (found[1] === mark && before.length === LETTERS_BEFORE_STOP && /^\p{L}+$/u.test(before)) return true;
  }
  return false;
}

/** The mark with which a footnote's first line begins, and the offset after it. */
export function noteMark(page: PageSummary, line: LineSummary): { text: string; to: number } | undefined {
  const raised = line.marks?.[0];
  if (raised?.from === line.from) return { text: lowered(textIn(page, raised)), to: raised.to };
  const isInBrackets = raised?.from === line.from + 1 && page.text[line.from] === '(' && page.text[raised.to] === ')';
  if (isInBrackets) return { text: lowered(textIn(page, raised)), to: raised.to + 1 };
  const level = LEVEL_MARK.exec(textIn(page, line));
  return level ? { text: level[1], to: line.from + level[0].length } : undefined;
}

/** Whether a rule is short, and no other on the page has its extent. */
function isFootnoteRule({ rules, width }: PageSummary, rule: PageSummary['rules'][number]): boolean {
  const isAlike = ({ start, end }: typeof rule): boolean =>
    Math.abs(start - rule.start) + Math.abs(end - rule.end) < SAME_EXTENT_PT;
  return 2 * (rule.end - rule.start) < width && rules.filter(isAlike).length === 1;
}

function ruleAbove(
  { rules, lines }: PageSummary,
  { baseline, start, size }: LineSummary,
): PageSummary['rules'][number] | undefined {
  const reach = RULE_REACH_EM * size;
  const carriesNumerator = (rule: PageSummary['rules'][number]): boolean =>
    lines.some((above) => {
      const rise = (above.baseline - rule.height) / above.size;
      return (
        rise > 0 &&
        rise < MAX_NUMERATOR_RISE_EM &&
        above.start > rule.start - above.size / 2 &&
        above.end < rule.end + above.size / 2
      );
    });
  return rules.find(
    (rule) =>
      rule.height > baseline + size / 2 &&
      rule.height < baseline + reach &&
      Math.abs(rule.start - start) < reach &&
      !carriesNumerator(rule),
  );
}

/** Text with the looks that carry meaning, as formats such as Markdown need it. */
import type { Letter, MappedText } from '../../page/text-model';

export interface Look {
  readonly bold?: boolean;
  readonly italic?: boolean;
  readonly strike?: boolean;
  readonly code?: boolean;
  readonly subscript?: boolean;
  /** The text is raised, but is not written in Unicode's raised forms. */
  readonly superscript?: boolean;
  /** The address that a link on the text leads to. It comes from the PDF, and has not been checked. */
  readonly url?: string;
  /** The text is Markdown already, as a footnote's call is. Never set this on text from a PDF. */
  readonly verbatim?: boolean;
}

/** A stretch of text with one look. */
export interface Run extends Look {
  readonly text: string;
}

/** How one letter is written. */
export interface LetterMarkup {
  readonly look: Look;
  readonly hasOverbar?: boolean;
  /** The letter is not written in its place: it is covered, or is part of a fraction that another letter carries. */
  readonly isOmitted?: boolean;
  /** The letter goes on with a formula after a fraction, whose gap may have been taken for the end of a block. */
  readonly continuesFormula?: boolean;
  /** What is written before and after the letter, such as the value of a form field. */
  readonly before?: readonly Run[];
  readonly after?: readonly Run[];
}

/** A text, and the markup of each of its UTF-16 units. White space has none. */
export interface MarkedText {
  readonly text: string;
  readonly marks: readonly (LetterMarkup | undefined)[];
}

const LOOK_KEYS = ['bold', 'italic', 'strike', 'code', 'subscript', 'superscript', 'url', 'verbatim'] as const;
const COMBINING_OVERLINE = '\u0305';

export function markText({ text, sources }: MappedText, markupOf: (letter: Letter) => LetterMarkup): MarkedText {
  const marks = sources.map((letter, at): LetterMarkup | undefined => {
    if (!letter) return undefined;
    const markup = markupOf(letter);
    // A ligature has several units, and what stands beside it is written once.
    const before = sources[at - 1] === letter ? undefined : markup.before;
    const after = sources[at + 1] === letter ? undefined : markup.after;
    return before === markup.before && after === markup.after ? markup : { ...markup, before, after };
  });
  return { text, marks };
}

/** The runs of a part of a text. White space has the looks that the letters on both its sides have. */
export function runsIn({ text, marks }: MarkedText, from = 0, to = text.length): Run[] {
  const runs: Run[] = [];
  let space = '';
  const write = (run: Run): void => {
    const last = runs.at(-1);
    if (last && space !== '') append(runs, { ...sharedLook(last, run), text: space });
    space = '';
    append(runs, run);
  };
  for (let at = from; at < to; at++) {
    const mark = marks[at];
    const end = endOfStretch({ text, marks }, at, to);
    if (end > at + 1) {
      write({ ...mark?.look, text: text.slice(at, end) });
      at = end - 1;
      continue;
    }
    mark?.before?.forEach(write);
    if (/\s/.test(text[at]) && !mark) space += text[at];
    else if (!mark?.isOmitted) write({ ...mark?.look, text: mark?.hasOverbar ? withOverline(text[at]) : text[at] });
    mark?.after?.forEach(write);
  }
  return space === '' ? runs : [...runs, { text: space }];
}

/** The end of the letters from `from` on that share one markup with nothing but a look, and of the spaces between them. */
function endOfStretch({ text, marks }: MarkedText, from: number, to: number): number {
  const mark = marks[from];
  if (!mark || mark.isOmitted || mark.hasOverbar || mark.before || mark.after || mark.look.subscript) return from;
  let end = from;
  for (let at = from; at < to && (marks[at] === mark || (!marks[at] && (text[at] === ' ' || text[at] === '\n'))); at++)
    if (marks[at]) end = at + 1;
  return end;
}

/** Only what stands beside the letters of a part of a text, for a part that is itself replaced, as a bullet is. */
export function insertionsIn({ marks }: MarkedText, from: number, to: number): Run[] {
  return marks.slice(from, to).flatMap((mark) => [...(mark?.before ?? []), ...(mark?.after ?? [])]);
}

/** A UTF-16 unit with a bar over it. The first half of a surrogate pair gets none, since its second half does. */
export function withOverline(unit: string): string {
  return /[\ud800-\udbff]/.test(unit) ? unit : unit + COMBINING_OVERLINE;
}

export function plainText(runs: readonly Run[]): string {
  return runs.map(({ text }) => text).join('');
}

/** The runs that make up a part of their joined text. */
export function sliceRuns(runs: readonly Run[], from: number, to = Infinity): Run[] {
  let end = 0;
  return runs.flatMap((run) => {
    const start = end;
    end += run.text.length;
    return end <= from || start >= to ? [] : { ...run, text: run.text.slice(Math.max(from - start, 0), to - start) };
  });
}

/** Joins the neighbours that have the same look. */
export function mergeRuns(runs: readonly Run[]): Run[] {
  const merged: Run[] = [];
  for (const run of runs) append(merged, run);
  return merged;
}

export function withoutEmphasis(runs: readonly Run[]): Run[] {
  return runs.map((run) => ({ ...run, bold: false, italic: false }));
}

function append(runs: Run[], run: Run): void {
  const last = runs.at(-1);
  if (last && LOOK_KEYS.every((key) => (last[key] || false) === (run[key] || false)))
    runs[runs.length - 1] = { ...last, text: last.text + run.text };
  else if (run.text !== '') runs.push(run);
}

export function sharedLook(a: Look, b: Look): Look {
  return {
    bold: a.bold && b.bold,
    italic: a.italic && b.italic,
    strike: a.strike && b.strike,
    code: a.code && b.code,
    subscript: a.subscript && b.subscript,
    superscript: a.superscript && b.superscript,
    url: a.url === b.url ? a.url : undefined,
  };
}

/** A page as rows of cells of words, which is how a person finds a label and its value. */
import { groupBy, splitWhere } from '../../page/statistics';
import type { Stretch } from '../../page/table-model';
import type { Extent, Frame, Letter, Segment } from '../../page/text-model';
import { groupRows } from '../../text/words/segments';
import { partOf } from '../capture';
import { isThousandsGap } from '../cut-words';
import { keyOf, looseKeyOf } from './spelling';

/** The lines of one label or value are at most this far apart. */
export const MAX_WRAP_LEADING_EM = 1.5;
/** Two cells are on one line if their baselines differ by less. */
const MAX_BASELINE_SHIFT_EM = 0.6;
/** Words are looked up by so many of their first characters. */
const LOOKUP_LENGTH = 2;
const DOTS = /^[.…·]$/;
/** So many dots in a row are a leader. */
const MIN_LEADER_DOTS = 3;

export interface Word extends Stretch {
  readonly letters: readonly Letter[];
  readonly text: string;
  readonly key: string;
  readonly looseKey: string;
  /** Whether no space is before it, as in `No:17`. */
  readonly isGlued: boolean;
  readonly cell: Cell;
  /** Its place among the words of its cell, and that of its first letter in the cell's segment. */
  readonly index: number;
  readonly offset: number;
}

/** Words with no wide gap, leader or blank to fill in between them. */
export interface Cell extends Readonly<Extent> {
  readonly words: readonly Word[];
  readonly row: Row;
  readonly segment: Segment;
}

export interface Row {
  readonly angle: number;
  /** From the left. */
  readonly cells: readonly Cell[];
  readonly above: Row | undefined;
  readonly below: Row | undefined;
}

type Unfinished<T> = { -readonly [Key in keyof T]: T[Key] };

export class PageWords {
  /** From the top of each frame. */
  readonly rows: readonly Row[];
  readonly all: readonly Word[];
  readonly #byOpening: ReadonlyMap<string, readonly Word[]>;
  readonly #byLetter = new Map<Letter, Word>();

  constructor(frames: readonly Frame[]) {
    this.rows = frames.flatMap(rowsOf);
    this.all = this.rows.flatMap(({ cells }) => cells.flatMap(({ words }) => words));
    this.#byOpening = groupBy(this.all, ({ looseKey }) => looseKey.slice(0, LOOKUP_LENGTH));
    for (const word of this.all) for (const letter of word.letters) this.#byLetter.set(letter, word);
  }

  /** The words with which a text of this loose key may begin. */
  openersOf(looseKey: string): Word[] {
    const openings = new Set([looseKey.slice(0, 1), looseKey.slice(0, LOOKUP_LENGTH)]);
    return looseKey === '' ? [] : [...openings].flatMap((opening) => this.#byOpening.get(opening) ?? []);
  }

  /** The words that have any of the letters. */
  wordsWith(letters: readonly Letter[]): Set<Word> {
    return new Set(letters.flatMap((letter) => this.#byLetter.get(letter) ?? []));
  }
}

export function textOf(words: readonly Word[]): string {
  return words.map(({ text, isGlued }, i) => (i > 0 && !isGlued ? ` ${text}` : text)).join('');
}

/** Orders words from the top, and those of one row from the left. */
export function byPlace(a: Word, b: Word): number {
  return a.cell.row === b.cell.row ? a.start - b.start : b.cell.baseline - a.cell.baseline;
}

export function hasDigit({ text }: { readonly text: string }): boolean {
  return /\d/.test(text);
}

/** Such as A1c, CO2 and Q4. */
export function isNameWithDigit({ text }: { readonly text: string }): boolean {
  return /^\p{L}+\d\d?\p{L}*:?$/u.test(text);
}

/** Whether a word ends as a label does. The `https:` of an address does not. */
export function endsInColon({ text, cell, index }: Word): boolean {
  return /[:：]$/.test(text) && cell.words.at(index + 1)?.text.startsWith('/') !== true;
}

/** Whether two words have the same font, size and colour. */
export function looksAlike({ letters: [a] }: Word, { letters: [b] }: Word): boolean {
  const isSameFont = a.glyph.run.font.name === b.glyph.run.font.name;
  return isSameFont && a.size.toFixed(1) === b.size.toFixed(1) && a.glyph.run.state.fill === b.glyph.run.state.fill;
}

/** The cells on one line with a cell, from the left, itself among them. Small type may stand a little higher than large. */
export function cellsOnLine({ row, baseline, size }: Cell): Cell[] {
  const isLevel = (cell: Cell): boolean =>
    Math.abs(cell.baseline - baseline) < MAX_BASELINE_SHIFT_EM * Math.max(cell.size, size);
  return [row.above, row, row.below]
    .flatMap((near) => near?.cells.filter(isLevel) ?? [])
    .sort((a, b) => a.start - b.start);
}

/** The cell of a nearby row that a cell may wrap into, or may have wrapped from. */
export function wrappedCell(cell: Cell, side: 'above' | 'below'): Cell | undefined {
  for (let row = cell.row[side]; row; row = row[side]) {
    if (Math.abs(row.cells[0].baseline - cell.baseline) > MAX_WRAP_LEADING_EM * cell.size) break;
    const found = row.cells.find(({ start, end }) => start < cell.end && cell.start < end);
    if (found) return found;
  }
  return undefined;
}

/** Words as the frames from which their text is laid out. They run in one direction. */
export function framesOfWords(words: readonly Word[]): Frame[] {
  const segments = splitWhere(words, (a, b) => a.cell !== b.cell).map((run) => {
    const last = run[run.length - 1];
    return partOf(last.cell.segment, run[0].offset, last.offset + last.letters.length);
  });
  return segments.length > 0 ? [{ angle: words[0].cell.row.angle, segments }] : [];
}

function rowsOf({ angle, segments }: Frame): Row[] {
  const rows: Unfinished<Row>[] = [];
  for (const line of groupRows(segments)) {
    const above = rows.at(-1);
    const row: Unfinished<Row> = { angle, cells: [], above, below: undefined };
    row.cells = line.flatMap((segment) => cellsOf(segment, row));
    if (row.cells.length === 0) continue;
    if (above) above.below = row;
    rows.push(row);
  }
  return rows;
}

function cellsOf(segment: Segment, row: Row): Cell[] {
  const { letters, baseline, size } = segment;
  const runs: number[][] = [];
  letters.forEach((_, at) => {
    if (isFiller(letters, at)) return;
    if (runs.at(-1)?.at(-1) === at - 1) runs[runs.length - 1].push(at);
    else runs.push([at]);
  });
  return runs.map((run) => {
    const words: Word[] = [];
    const cell = {
      start: letters[run[0]].start,
      end: letters[run[run.length - 1]].end,
      baseline,
      size,
      words,
      row,
      segment,
    };
    for (const places of splitWhere(run, (_, at) => beginsWord(letters, at))) {
      const [offset] = places;
      const part = letters.slice(offset, offset + places.length);
      const text = part.map((letter, i) => (i > 0 && letter.beginsWord ? ` ${letter.text}` : letter.text)).join('');
      const key = keyOf(text);
      words.push({
        start: part[0].start,
        end: part[part.length - 1].end,
        letters: part,
        text,
        key,
        looseKey: looseKeyOf(key),
        isGlued: words.length > 0 && !part[0].beginsWord,
        cell,
        index: words.length,
        offset,
      });
    }
    return cell;
  });
}

/** A leader, or a blank to fill in. */
function isFiller(letters: readonly Letter[], at: number): boolean {
  const textAt = (place: number): string => (place in letters ? letters[place].text : '');
  if (textAt(at) === '_') return textAt(at - 1) === '_' || textAt(at + 1) === '_';
  if (!DOTS.test(textAt(at))) return false;
  let from = at;
  let to = at + 1;
  while (at - from < MIN_LEADER_DOTS && DOTS.test(textAt(from - 1))) from--;
  while (to - at < MIN_LEADER_DOTS && DOTS.test(textAt(to))) to++;
  return to - from >= MIN_LEADER_DOTS;
}

/** A label may end with no space after it, and a sentence's punctuation is no part of the figure before it. */
function beginsWord(letters: readonly Letter[], at: number): boolean {
  const before = letters[at - 1];
  const letter = letters[at];
  if (letter.beginsWord) return !isThousandsGap(letters, at);
  if (before.kind === 'ideograph') return true;
  const followsLetter = at > 1 && letters[at - 2].kind !== 'symbol';
  const isTime = before.text === ':' && at > 1 && /\d\d/.test(letters[at - 2].text + letter.text);
  if (/^[:：#]$/.test(before.text)) return !isTime;
  if (before.text === '.') return followsLetter && /\d/.test(letter.text);
  const endsWord = letters.at(at + 1)?.beginsWord ?? true;
  return endsWord && (/^[,;]$/.test(letter.text) || (letter.text === '.' && /\d/.test(before.text)));
}

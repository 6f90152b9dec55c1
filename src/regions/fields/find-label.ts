/** The places on a page where a label's words stand. */
import { compareWording, keyOf, looseKeyOf, type Spelling } from './spelling';
import { endsInColon, wrappedCell, type PageWords, type Word } from './words';

export const RIGHT_TO_LEFT = /[\u0590-\u08ff]/;
/** The signs that may follow a label's last word, and still belong to it. */
const CLOSING_SIGN = /^[:：.)\]]+$/;

export interface LabelMatch {
  readonly words: readonly Word[];
  readonly spelling: Spelling;
}

/** A label's text, prepared for the search. */
export class LabelPattern {
  /** The loose key of each word. */
  readonly wording: readonly string[];
  readonly #keys: readonly string[];

  constructor(text: string) {
    const key = keyOf(text);
    this.wording = text
      .split(/\s+|(?<=[:#])/)
      .map((word) => looseKeyOf(keyOf(word)))
      .filter(Boolean);
    // A page's letters run from left to right, also where they are read from the right.
    this.#keys = RIGHT_TO_LEFT.test(text) ? [key, [...key].reverse().join('')] : [key];
  }

  /** The matches that are surely this label's words. */
  find(page: PageWords): LabelMatch[] {
    const looseKey = this.wording.join('');
    const openers = new Set([looseKey, ...this.#keys].flatMap((key) => page.openersOf(key)));
    // By itself, "No" may be an answer.
    const hasVariants = looseKey !== 'no';
    return [...openers].flatMap((first): LabelMatch | [] => {
      for (const key of this.#keys) {
        const words = spelling(first, key, 'key');
        if (words) return { words: withClosingSigns(words), spelling: 'exact' };
      }
      const words = hasVariants && spelling(first, looseKey, 'looseKey');
      return words ? { words: withClosingSigns(words), spelling: 'variant' } : [];
    });
  }

  /** The matches that differ in a word. Each opens a cell, and of those that open one cell the likeliest is given. */
  findNear(page: PageWords): LabelMatch[] {
    const { wording } = this;
    const matches: LabelMatch[] = [];
    for (const { cells } of page.rows) {
      for (const { words } of cells) {
        if (!this.#mayOpen(words)) continue;
        const run = wordsFrom(words[0], wording.length + 1);
        const readings = [0, 1, -1].flatMap((more) => {
          const part = run.slice(0, wording.length + more);
          const found =
            part.length === wording.length + more &&
            compareWording(
              wording,
              part.map(({ looseKey }) => looseKey),
            );
          return found ? { words: withClosingSigns(part), spelling: found } : [];
        });
        const fillsCell = ({ words: part }: LabelMatch): boolean =>
          endsCell(part[part.length - 1]) || endsInColon(part[part.length - 1]);
        matches.push(...[readings.find(fillsCell) ?? readings.at(-1) ?? []].flat());
      }
    }
    return matches;
  }

  /** Since only one word differs, the first two words of a near spelling show it. */
  #mayOpen(words: readonly Word[]): boolean {
    const [first, second] = this.wording;
    const { looseKey } = words[0];
    if (this.wording.length === 1) return Math.abs(looseKey.length - first.length) <= 1;
    return [looseKey, words.at(1)?.looseKey].some((key) => key === first || key === second);
  }
}

export function endsCell({ cell, index }: Word): boolean {
  return index === cell.words.length - 1;
}

/** The words from `first` on whose keys add up to `wanted`. They may go on along the line, or wrap. */
function spelling(first: Word, wanted: string, kind: 'key' | 'looseKey'): Word[] | undefined {
  if (!wanted.startsWith(first[kind])) return undefined;
  const rest = wanted.slice(first[kind].length);
  if (rest === '') return [first];
  for (const next of wordsAfter(first)) {
    const words = next.key === '' && next.cell.row !== first.cell.row ? undefined : spelling(next, rest, kind);
    if (words) return [first, ...words];
  }
  return undefined;
}

/** The words with which a label may go on. */
function wordsAfter(word: Word): Word[] {
  const { cell, index } = word;
  if (!endsCell(word)) return [cell.words[index + 1]];
  const beside = cell.row.cells.at(cell.row.cells.indexOf(cell) + 1);
  return [beside, wrappedCell(cell, 'below')].flatMap((next) => next?.words[0] ?? []);
}

/** So many words with letters or digits, of a cell and the lines that it wraps into. */
function wordsFrom(first: Word, count: number): Word[] {
  const words: Word[] = [];
  for (let cell: Word['cell'] | undefined = first.cell; cell && words.length < count; cell = wrappedCell(cell, 'below'))
    words.push(...cell.words.filter(({ key }) => key !== ''));
  return words.slice(0, count);
}

function withClosingSigns(words: readonly Word[]): Word[] {
  const whole = [...words];
  for (;;) {
    const last = whole[whole.length - 1];
    const next = wordsAfter(last).at(0);
    if (next?.cell.row !== last.cell.row || !CLOSING_SIGN.test(next.text)) return whole;
    whole.push(next);
  }
}

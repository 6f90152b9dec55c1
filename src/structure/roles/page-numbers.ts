/** The page numbers that are printed in running heads and feet. */
import { textIn } from '../blocks/block';
import { parseNumeral, romanNumeral } from '../blocks/patterns';
import type { Cell, PageSummary } from '../blocks/summary';

/** "7", "- 7 -", "Page 7 of 9", "7/9", "A-7", "第7页 共9页". */
const BARE_NUMBER =
  /^(?:(?:page|seite|página|pagina|p\.|第) ?)?[-–—－([ ]*((?:[A-Z]{1,2}|\d{1,2}) ?[-–] ?(?=\d))?(\d{1,5}|[ivxlc]{1,7})[-–—－)\] ]*(?:(?:of|von|de|di|sur|\/) ?\d+|[页頁](?:[ ,，/]*共 ?\d+ ?[页頁])?)?$/iu;
const NAMED_NUMBER = /\b(?:page|seite|página|pagina) (\d{1,5})\b/iu;

export interface PrintedNumber {
  /** What stands before the number, such as the "A-" of "A-7". */
  readonly prefix: string;
  readonly numerals: 'arabic' | 'roman' | 'ROMAN';
  /** The printed number less the page's place in the file. It stays the same through a run of pages. */
  readonly shift: number;
  /** Whether it has a cell of its row to itself, or is called a page. */
  readonly distinct: boolean;
}

/** The numbers in a row that might be the page's: those at either end of a cell. */
export function numbersIn(page: PageSummary, cells: readonly Cell[]): PrintedNumber[] {
  const read = (text: string, distinct: boolean, prefix = ''): PrintedNumber[] => {
    const value = parseNumeral(text);
    const numerals = /\d/.test(text) ? 'arabic' : text === text.toLowerCase() ? 'roman' : 'ROMAN';
    return Number.isNaN(value) ? [] : [{ prefix, numerals, shift: value - page.page, distinct }];
  };
  return cells.flatMap((cell) => {
    const text = textIn(page, cell);
    const bare = BARE_NUMBER.exec(text);
    if (bare) return read(bare[2], true, bare.at(1)?.replaceAll(' ', ''));
    const named = NAMED_NUMBER.exec(text);
    const ends = [text.slice(0, text.indexOf(' ')), text.slice(text.lastIndexOf(' ') + 1)];
    return named ? read(named[1], true) : ends.flatMap((word) => read(word, false));
  });
}

export function countTogether(a: PrintedNumber, b: PrintedNumber): boolean {
  return a.shift === b.shift && a.numerals === b.numerals && a.prefix === b.prefix;
}

/**
 * A label for each page. One without a printed number, such as the first of a chapter, takes it from the next page that
 * has one, else from the last, else from its place in the file.
 */
export function labelPages(pages: readonly number[], printed: ReadonlyMap<number, PrintedNumber>): string[] {
  const following: (PrintedNumber | undefined)[] = [];
  for (let i = pages.length - 1; i >= 0; i--) following[i] = printed.get(pages[i]) ?? following[i + 1];
  let last: PrintedNumber | undefined;
  return pages.map((page, i) => {
    last = printed.get(page) ?? last;
    const run = [following[i], last].find((number) => number && page + number.shift >= 1);
    if (!run) return String(page);
    const value = page + run.shift;
    const roman = run.numerals === 'arabic' ? undefined : romanNumeral(value);
    return run.prefix + ((run.numerals === 'ROMAN' ? roman?.toUpperCase() : roman) ?? value);
  });
}

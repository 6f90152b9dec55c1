import { SUPERSCRIPT, lowered } from '../../page/superscripts';
import { foldAccents } from './fold';

/** What may differ between a text and its plain form. */
const IRREGULAR = /\s{2,}|[^ -~]\p{M}*|[!-~]\p{M}+/gu;
/** The same for a text without combining marks. It is several times as fast. */
const IRREGULAR_WITHOUT_MARKS = /\s{2,}|[^ -~]/gu;
const MARK = /\p{M}/u;
const INVISIBLE = /[\u00ad\u200b\u2060\ufeff]/g;

/** A text as exact text and regular expressions see it: each stretch of white space is one space, and accents may be gone. */
export class PlainText {
  readonly text: string;
  /** From each of these offsets in `text` on, the original is further ahead by the shift at the same place. */
  readonly #offsets: number[] = [0];
  readonly #shifts: number[] = [0];

  constructor(original: string, keepAccents: boolean) {
    let shift = 0;
    const hasMarks = MARK.test(original);
    const oneLine = hasMarks ? original : original.replaceAll('\n', ' ');
    this.text = oneLine.replace(hasMarks ? IRREGULAR : IRREGULAR_WITHOUT_MARKS, (found: string, at: number) => {
      const plain = plainForm(found, keepAccents);
      if (plain.length !== found.length) {
        shift += found.length - plain.length;
        this.#offsets.push(at + found.length - shift);
        this.#shifts.push(shift);
      }
      return plain;
    });
  }

  originalOffset(offset: number): number {
    return offset + this.#shifts[this.#offsets.findLastIndex((from) => from <= offset)];
  }
}

/** The plain text without case and accents. What the index notes of a page and what a query asks of it must both be in this form. */
export function foldedPlainText(text: string): string {
  return new PlainText(text, false).text.toLowerCase();
}

function plainForm(found: string, keepAccents: boolean): string {
  if (/^[^\S\ufeff]/.test(found)) return ' ';
  if (SUPERSCRIPT.test(found)) return lowered(found);
  const visible = found.replace(INVISIBLE, '');
  const plain = keepAccents ? visible.normalize('NFC') : foldAccents(visible);
  // ™ and ½ do not become part of the word before them.
  return /^[\p{S}\p{No}]/u.test(found) && /[\p{L}\p{N}]/u.test(plain) ? found : plain;
}

import { wordText } from '../order/lines';
import { Hyphenation } from './hyphenation';
import { continuedLetters } from './spaced-words';
import type { HyphenGuess } from './spelling';
import type { Block, Letter, Line, MappedText } from '../../page/text-model';
import { greatest } from '../../page/statistics';

/** In ems of the larger letter: a digit raised this far beside a word is a footnote mark. */
const MIN_MARK_RISE_EM = 0.2;

/** A last line that lies this far below the one before it may be a running foot. */
const MIN_FOOT_DROP_EM = 1.9;

const FOOT_WORD = /^([ivx]+|page|www\..*|https?:.*)$/;

/** Builds text together with its map back to the letters. */
export class TextWriter {
  #text = '';
  readonly #sources: (Letter | null)[] = [];
  readonly #softBreaks: number[] = [];

  get length(): number {
    return this.#sources.length;
  }

  whitespace(text: string): void {
    this.#text += text;
    for (let i = 0; i < text.length; i++) this.#sources.push(null);
  }

  softBreak(): void {
    if (this.#softBreaks.at(-1) !== this.length) this.#softBreaks.push(this.length);
  }

  /**
   * Writes a line's words. `breakAfterFirst` puts the line break after the first word, which completes a word from the
   * line before.
   */
  line({ words }: Line, withoutLastLetter = false, breakAfterFirst = false): void {
    const continued = continuedLetters(words);
    for (let i = 0; i < words.length; i++) {
      const { letters } = words[i];
      const count = letters.length - Number(withoutLastLetter && i === words.length - 1);
      if (i > 0 && this.#sources.at(-1)?.text.at(-1) !== ' ' && letters[0].text[0] !== ' ') {
        this.whitespace(breakAfterFirst && i === 1 ? '\n' : ' ');
      }
      if (continued.includes(words[i])) this.softBreak();
      for (let j = 0; j < count; j++) {
        if (j > 0 && isScriptEdge(letters[j - 1], letters[j])) this.softBreak();
        this.#letter(letters[j]);
      }
    }
  }

  finish(): MappedText {
    return { text: this.#text, sources: this.#sources, softBreaks: this.#softBreaks };
  }

  #letter(letter: Letter): void {
    const text = letter.raised ?? printedText(letter);
    this.#text += text;
    for (let i = 0; i < text.length; i++) this.#sources.push(letter);
    if (letter.text === '\u00ad') this.softBreak();
  }
}

/** A soft hyphen with a width is printed as a hyphen, since some fonts map their ordinary hyphen to it. */
export function printedText({ text, start, end, glyph }: Letter): string {
  if (text === '\u00ad') return end > start && !glyph.run.marks?.actualText ? '-' : '';
  return text.length > 1 ? text.replaceAll('\u00ad', '') : text;
}

function isScriptEdge(a: Letter, b: Letter): boolean {
  if ((a.raised === null) !== (b.raised === null)) return true;
  if (a.size === b.size) return false;
  // A digit may be raised within a superscript, or in a scan's text layer.
  const small = a.size < b.size ? a : b;
  const large = small === a ? b : a;
  return small.baseline - large.baseline > MIN_MARK_RISE_EM * large.size && /\d/.test(small.text);
}

/** A line of text for each line, and an empty one between blocks. `reflow` rejoins the words that line ends broke. */
export function writeBlocks(
  blocks: readonly Block[],
  reflow: boolean,
): MappedText & { lineStarts: number[]; hyphenGuesses: HyphenGuess[] } {
  const writer = new TextWriter();
  const hyphenation = new Hyphenation(blocks);
  const lineStarts: number[] = [];
  let rejoined = false;
  blocks.forEach(({ lines }, b) => {
    const margin = greatest(lines, ({ end }) => end);
    lines.forEach((line, i) => {
      const adjacent = i + 1 < lines.length;
      const next = adjacent ? lines[i + 1] : blocks.at(b + 1)?.lines[0];
      const mayRunOn =
        next && line.aside === next.aside && line.aside !== 'ruby' && (adjacent || !isRunningFoot(blocks, b + 1));
      lineStarts.push(writer.length);
      const end = reflow && mayRunOn ? hyphenation.lineEnd(line, next, adjacent, margin) : 'break';
      writer.line(line, end === 'drop-hyphen', rejoined);
      rejoined = end === 'drop-hyphen' || end === 'keep-hyphen';
      if (end === 'break') writer.whitespace(reflow && next && !adjacent ? '\n\n' : '\n');
      else if (rejoined) writer.softBreak();
    });
  });
  return { ...writer.finish(), lineStarts, hyphenGuesses: hyphenation.guesses };
}

/** Whether a block is a lone last line that is placed or worded like a page's foot, and not like the rest of a paragraph. */
function isRunningFoot(blocks: readonly Block[], index: number): boolean {
  const { lines } = blocks[index];
  const above = blocks[index - 1].lines[blocks[index - 1].lines.length - 1];
  const [line] = lines;
  if (lines.length > 1 || above.baseline - line.baseline < MIN_FOOT_DROP_EM * line.size) return false;
  const isLast = blocks.slice(index + 1).every(({ lines: [later] }) => later.aside ?? later.angle !== line.angle);
  return isLast && (Math.abs(line.start - above.start) > line.size || FOOT_WORD.test(wordText(line.words[0])));
}

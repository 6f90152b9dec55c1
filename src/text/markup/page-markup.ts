/** Works out how each letter of a page is written: its look, its link, and what is left out or put beside it. */
import type { ShownValue } from '../../page/document/document-parts';
import { contains, type Box } from '../../page/geometry';
import { glyphBox, isInvisible, isMonospaced, type Glyph, type Page } from '../../page/page';
import { splitWhere } from '../../page/statistics';
import { SUPERSCRIPT } from '../../page/superscripts';
import { glyphsOf, type Frame, type Letter, type Segment } from '../../page/text-model';
import { barsOf } from '../formulas/bars';
import { isMathFont } from '../formulas/fonts';
import { isSingleTerm } from '../formulas/rows';
import { Styles } from '../styles';
import { printedText } from '../writing/writer';
import { placeValue, type ValuePlace } from './form-values';
import { findFractions, type Fraction } from './fractions';
import { lettersBeforePictures, PICTURE_MARK } from './inline-pictures';
import { findOverbars } from './overbars';
import { plainText, runsIn, type LetterMarkup, type Look, type Run } from './runs';

const SYMBOL_FONT = /symbol/i;
/** Longer raised text that begins a word is no superscript, but a line that is set a little higher than its bullet. */
const MAX_MARK_LENGTH = 4;
/** Signs that are always set high. */
const RAISED_ANYWAY = /^[′″*∗°∘†]$/;
const SPACE: Run = { text: ' ' };

/** What a page shows besides its own glyphs and rules. */
export interface PageExtras {
  readonly links: readonly { readonly box: Box; readonly url: string }[];
  readonly values: readonly ShownValue[];
  /** The glyphs that later paint hides. */
  readonly covered: ReadonlySet<Glyph>;
}

/** The styles of the document's ordinary text, which are therefore no emphasis. */
export interface PlainStyle {
  readonly bold: boolean;
  readonly monospaced: boolean;
}

export class PageMarkup {
  /** The values that have no text on the page to stand beside. */
  readonly looseValues: string[] = [];
  readonly #styles: Styles;
  readonly #overbars = new Set<Letter>();
  /** The raised letters that Unicode's raised forms cannot spell. */
  readonly #superscripts = new Set<Letter>();
  /** The letters that differ from others of their look. */
  readonly #special = new Map<Letter, Omit<LetterMarkup, 'look'>>();
  /** One object for each look, so that the markup of a long document stays small. */
  readonly #plain = new Map<string, LetterMarkup>();

  /** `labels` are the letters beside which a form's value may be written, in reading order. */
  constructor(
    page: Page,
    frames: readonly Frame[],
    labels: readonly Letter[],
    private readonly extras: PageExtras,
    private readonly plainStyle: PlainStyle,
  ) {
    this.#styles = new Styles(page, frames);
    for (const { angle, segments } of frames) {
      for (const letter of segments.flatMap(superscriptsWithoutForms)) this.#superscripts.add(letter);
      const bars = barsOf(page, angle);
      const fractions = findFractions(bars, segments);
      const others = bars.filter((bar) => !fractions.some((fraction) => fraction.bar === bar));
      for (const letter of findOverbars(others, segments)) this.#overbars.add(letter);
      for (const fraction of fractions) this.#moveIntoLine(fraction);
    }
    const written = labels.filter((letter) => !this.of(letter).isOmitted);
    for (const letter of lettersBeforePictures(page, written)) this.#insert({ letter, side: 'after' }, [PICTURE_MARK]);
    for (const value of extras.values) {
      const place = placeValue(value, written);
      if (place) this.#insert(place, [{ text: value.text }]);
      else this.looseValues.push(value.text);
    }
  }

  readonly of = (letter: Letter): LetterMarkup => {
    const look = this.#lookOf(letter);
    const isCovered = glyphsOf(letter).every((glyph) => this.extras.covered.has(glyph));
    const markup = { look, hasOverbar: this.#overbars.has(letter), isOmitted: isCovered };
    const special = this.#special.get(letter);
    if (special) return { ...markup, ...special };
    const { bold, italic, strike, code, subscript, superscript } = look;
    const flags = [bold, italic, strike, code, subscript, superscript, markup.hasOverbar, isCovered];
    const key =
      flags.reduce((bits, flag) => 2 * bits + Number(flag === true), 0) +
      (look.url === undefined ? '' : ` ${look.url}`);
    if (!this.#plain.has(key)) this.#plain.set(key, markup);
    return this.#plain.get(key) ?? markup;
  };

  #lookOf(letter: Letter): Look {
    const { glyph, raised } = letter;
    const { links, covered } = this.extras;
    const [left, bottom, right, top] = glyphBox(glyph);
    const url = links.find(({ box }) => contains(box, (left + right) / 2, (bottom + top) / 2))?.url;
    // The fonts and baselines of a scan's text layer mean nothing.
    if (isInvisible(glyph.run) || letter.formulaRole === 'notation') return { url };
    const { font } = glyph.run;
    const { bold, italic, strike, script } = this.#styles.of(glyph);
    // A letter that is painted twice looks bold only if both copies show.
    const hasCoveredCopy = letter.overprinted && glyphsOf(letter).some((copy) => covered.has(copy));
    return {
      url,
      bold: bold.length > Number(hasCoveredCopy) && !this.plainStyle.bold,
      // The letters of formulas are slanted, and that is no emphasis.
      italic: italic.length > 0 && !isMathFont(font) && !SYMBOL_FONT.test(font.name),
      strike: strike.length > 0,
      code: isMonospaced(font) && !this.plainStyle.monospaced && glyph.character.kind !== 'ideograph',
      subscript: script?.kind === 'sub' && raised === null,
      superscript: this.#superscripts.has(letter),
    };
  }

  /** Writes a fraction as `(a + b)/c` beside its neighbour, and leaves its letters out where they stand. */
  #moveIntoLine({ numerator, denominator, brackets, typedParts, neighbour, side, sequel }: Fraction): void {
    const runsOf = (letters: readonly Letter[]): Run[] => {
      const runs = letters.flatMap((letter, i) => {
        const text = letter.raised ?? printedText(letter);
        const markup = this.of(letter);
        // The bar of a small fraction runs through its line and strikes nothing, and its denominator is no subscript.
        const look = {
          ...markup.look,
          strike: false,
          superscript: markup.look.superscript && letter.baseline > letters[0].baseline,
          subscript: markup.look.subscript && letter.baseline < letters[0].baseline,
        };
        const own = runsIn({ text, marks: Array.from(text, () => ({ ...markup, look, before: [], after: [] })) });
        const space = i > 0 && letter.beginsWord ? [SPACE] : [];
        return [...space, ...(markup.before ?? []), ...own, ...(markup.after ?? [])];
      });
      return isSingleTerm(plainText(runs)) ? runs : [{ text: '(' }, ...runs, { text: ')' }];
    };
    const [opening, closing] = brackets?.signs ?? ['', ''];
    const runs = [{ text: opening }, ...runsOf(numerator), { text: '/' }, ...runsOf(denominator), { text: closing }];
    for (const letter of [...numerator, ...denominator, ...typedParts]) this.#special.set(letter, { isOmitted: true });
    this.#insert({ letter: neighbour, side }, [SPACE, ...runs, SPACE]);
    if (sequel) this.#special.set(sequel, { ...this.#special.get(sequel), continuesFormula: true });
  }

  #insert({ letter, side }: ValuePlace, runs: readonly Run[]): void {
    const special = this.#special.get(letter);
    const spaced = side === 'after' ? [SPACE, ...runs] : [...runs, SPACE];
    this.#special.set(letter, { ...special, [side]: [...(special?.[side] ?? []), ...spaced] });
  }
}

function superscriptsWithoutForms({ letters }: Segment): Letter[] {
  const isRaised = ({ raised, formulaRole }: Letter): boolean => raised !== null || formulaRole === 'super';
  const lacksForm = ({ raised, text }: Letter): boolean =>
    raised === null ? !RAISED_ANYWAY.test(text) : raised === text && /[\p{L}\d]/u.test(text) && !SUPERSCRIPT.test(text);
  if (!letters.some(isRaised)) return [];
  return splitWhere(letters, (a, b) => isRaised(a) !== isRaised(b))
    .filter((run) => isRaised(run[0]) && (!run[0].beginsWord || run.length <= MAX_MARK_LENGTH) && run.some(lacksForm))
    .flat();
}

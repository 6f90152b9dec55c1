import { rounded } from '../page/geometry';
import type { Glyph, Page, TextRun } from '../page/page';
import { findDecorations, type Decoration } from './decorations';
import { glyphsOf, type Frame, type Letter, type Segment } from '../page/text-model';
import { greatest, median } from '../page/statistics';

/** Text that leans this far is italic. */
const MIN_SKEW_DEGREES = 5;
/** How far above and below its line's baseline a superscript or subscript begins, in ems of the line. */
const MIN_RAISE_EM = 0.15;
const MIN_DROP_EM = 0.08;
/** A letter above this share of its line's largest is of full size. */
const FULL_SIZE_SHARE = 0.9;
/**
 * A full-size letter must be shifted this many times further to be a script: logos and brackets are nudged a little.
 */
const FULL_SIZE_SHIFT_RATIO = 1.5;

/** How a glyph looks. Each list holds the evidence, and is empty if the style does not apply. */
export interface Style {
  readonly bold: readonly string[];
  readonly italic: readonly string[];
  readonly underline: readonly string[];
  readonly strike: readonly string[];
  readonly script: { readonly kind: 'super' | 'sub'; readonly evidence: string } | null;
}

/** The styles of a page's glyphs, from their fonts and from the way they are drawn. */
export class Styles {
  readonly #letters = new Map<Glyph, Letter>();
  readonly #scripts = new Map<Letter, Style['script']>();
  readonly #decorations: ReadonlyMap<Glyph, Decoration>;

  constructor(page: Page, frames: readonly Frame[]) {
    this.#decorations = findDecorations(page, frames);
    for (const segment of frames.flatMap(({ segments }) => segments)) {
      for (const letter of segment.letters.filter(({ formulaRole }) => formulaRole !== 'notation'))
        for (const glyph of glyphsOf(letter)) this.#letters.set(glyph, letter);
      this.#findScripts(segment);
    }
  }

  /** The letter that a glyph is part of; undefined for a space or an empty mark. */
  letterOf(glyph: Glyph): Letter | undefined {
    return this.#letters.get(glyph);
  }

  of(glyph: Glyph): Style {
    const { run } = glyph;
    const letter = this.#letters.get(glyph);
    const decoration = this.#decorations.get(glyph);
    const skew = skewOf(run);
    // Render modes 2 and 6 fill and stroke. An outline in another colour is decoration, not weight.
    const stroked = run.state.renderMode % 4 === 2 && run.state.fill === run.state.stroke;
    return {
      bold: [
        ...run.font.boldEvidence,
        ...when(stroked, 'filled and stroked'),
        ...when(letter?.overprinted, 'painted more than once'),
      ],
      italic: [
        ...run.font.italicEvidence,
        ...when(Math.abs(skew) >= MIN_SKEW_DEGREES, `skewed by ${Math.round(skew)}°`),
      ],
      underline: decoration?.underline ?? [],
      strike: decoration?.strike ?? [],
      script: (letter && this.#scripts.get(letter)) ?? scriptByRise(run),
    };
  }

  #findScripts({ letters }: Segment): void {
    for (const letter of letters) {
      const kind = letter.formulaRole;
      if (kind === 'sub' || kind === 'super') this.#scripts.set(letter, { kind, evidence: 'its place in a formula' });
    }
    const unraised = letters.filter(({ glyph, formulaRole }) => formulaRole === null && !scriptByRise(glyph.run));
    const size = greatest(unraised, (letter) => letter.size);
    const baseline = median(
      unraised.filter((letter) => letter.size > FULL_SIZE_SHARE * size).map((letter) => letter.baseline),
    );
    for (const letter of unraised) {
      const shift = letter.baseline - baseline;
      const margin = letter.size < FULL_SIZE_SHARE * size ? size : FULL_SIZE_SHIFT_RATIO * size;
      if (shift < MIN_RAISE_EM * margin && shift > -MIN_DROP_EM * margin) continue;
      const evidence = `baseline ${rounded(Math.abs(shift))} pt ${shift > 0 ? 'above' : 'below'} its line's`;
      this.#scripts.set(letter, { kind: shift > 0 ? 'super' : 'sub', evidence });
    }
  }
}

function scriptByRise({ state: { rise }, nominalSize }: TextRun): Style['script'] {
  if (!(Math.abs(rise / nominalSize) >= MIN_DROP_EM)) return null;
  return { kind: rise / nominalSize > 0 ? 'super' : 'sub', evidence: `text rise ${rounded(rise)}` };
}

function skewOf({ alongX, alongY, upX, upY }: TextRun): number {
  return (Math.atan2(alongX * upX + alongY * upY, Math.abs(alongX * upY - alongY * upX)) * 180) / Math.PI;
}

function when(condition: boolean | undefined, evidence: string): string[] {
  return condition ? [evidence] : [];
}

/** A font's GSUB table read backward: from a ligature or a variant to the glyphs that it stands for. */

/** Text fonts have a few thousand rules, and the largest for Indic scripts some ten thousand. */
const MAX_STEPS = 200_000;
const SINGLE = 1;
const ALTERNATE = 3;
const LIGATURE = 4;
const EXTENSION = 7;
/** The features of Indic fonts for a consonant that follows a virama. Older fonts list the two the other way round. */
const SUBJOINING_FEATURES = ['blwf', 'pstf', 'pref'];

export interface Substitution {
  /** The glyphs that were replaced. */
  readonly glyphs: readonly number[];
  readonly subjoined: boolean;
}

/** What is used of fontkit's form of the table. It reads a `List`'s items on demand. */
export interface GsubTable {
  readonly featureList: readonly { tag: string; feature: { lookupListIndexes: readonly number[] } }[] | null;
  readonly lookupList: List<{ lookupType: number; subTables: readonly Subtable[] }> | null;
}

interface List<T> {
  readonly length: number;
  get(index: number): T | undefined;
}

interface Subtable {
  readonly coverage: {
    readonly glyphs?: readonly number[];
    readonly rangeRecords?: readonly { start: number; end: number }[];
  };
  readonly deltaGlyphID?: number;
  readonly substitute?: List<number>;
  readonly alternateSet?: List<readonly number[]>;
  readonly ligatureSets?: List<readonly { glyph: number; components: readonly number[] }[]>;
  readonly lookupType: number;
  readonly extension: Subtable;
}

/**
 * The substitutions of a GSUB table, by the glyph that results. The first rule for a glyph wins. A broken table gives
 * the rules before its fault.
 */
export function readSubstitutions(table: GsubTable | undefined): Map<number, Substitution> {
  const substitutions = new Map<number, Substitution>();
  let steps = 0;
  try {
    const subjoining = (table?.featureList ?? [])
      .filter(({ tag }) => SUBJOINING_FEATURES.includes(tag))
      .flatMap(({ feature }) => feature.lookupListIndexes);
    for (let i = 0; i < (table?.lookupList?.length ?? 0); i++) {
      const { lookupType = 0, subTables = [] } = table?.lookupList?.get(i) ?? {};
      const subjoined = subjoining.includes(i);
      for (const subtable of subTables) {
        for (const [result, glyphs] of rulesOf(lookupType, subtable)) {
          if (++steps > MAX_STEPS) return substitutions;
          if (!substitutions.has(result)) substitutions.set(result, { glyphs, subjoined });
        }
      }
    }
  } catch {
    // The rules so far are sound.
  }
  return substitutions;
}

function* rulesOf(type: number, subtable: Subtable): Generator<[result: number, glyphs: number[]]> {
  if (type === EXTENSION && subtable.lookupType !== EXTENSION) yield* rulesOf(subtable.lookupType, subtable.extension);
  if (type !== SINGLE && type !== ALTERNATE && type !== LIGATURE) return;
  const { deltaGlyphID = 0, substitute, alternateSet, ligatureSets } = subtable;
  const count = (substitute ?? alternateSet ?? ligatureSets)?.length ?? Infinity;
  let index = 0;
  for (const first of coveredGlyphs(subtable)) {
    if (index >= count) return;
    if (type === SINGLE) yield [substitute?.get(index) ?? (first + deltaGlyphID) & 0xffff, [first]];
    for (const alternate of alternateSet?.get(index) ?? []) yield [alternate, [first]];
    for (const { glyph, components } of ligatureSets?.get(index) ?? []) yield [glyph, [first, ...components]];
    index++;
  }
}

function* coveredGlyphs({ coverage }: Subtable): Generator<number> {
  yield* coverage.glyphs ?? [];
  for (const { start, end } of coverage.rangeRecords ?? []) for (let glyph = start; glyph <= end; glyph++) yield glyph;
}

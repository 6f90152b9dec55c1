import { rounded, roundedBox, type Box } from '../page/geometry';
import {
  glyphBox,
  isClipped,
  isInvisible,
  isOnPage,
  type Character,
  type Font,
  type FontDetails,
  type MappingSource,
  type Page,
} from '../page/page';
import type { Finding } from './finding-kinds';

/** What it takes to draw a page. */
export interface PageCost {
  readonly page: number;
  readonly glyphs: number;
  readonly images: number;
  /** Fills and strokes; a path that is both counts once. */
  readonly paths: number;
  readonly segments: number;
}

export interface CodeUse {
  readonly code: number;
  /** Null if the font maps the code to nothing. */
  readonly unicode: string | null;
  readonly mappedBy: MappingSource | null;
  /** The glyph's width, in thousandths of an em. */
  readonly width: number;
  count: number;
  /** One place where it is painted, a visible one if there is any. */
  sample: { readonly page: number; readonly box: Box; readonly visible: boolean };
}

export interface FontUse extends FontDetails {
  readonly name: string;
  sizes: number[];
  pages: number[];
  glyphCount: number;
  unmapped: number;
  codes: CodeUse[];
}

/** What a pass over some pages of a document found. */
export interface Survey {
  readonly costs: PageCost[];
  readonly fonts: FontUse[];
  readonly findings: Finding[];
}

export function surveyPage(page: Page, findings: Finding[]): Survey {
  const uses = new Map<Font, { sizes: Set<number>; codes: Map<Character, CodeUse> }>();
  for (const glyph of page.glyphs) {
    const { character, run } = glyph;
    let use = uses.get(run.font);
    if (!use) uses.set(run.font, (use = { sizes: new Set(), codes: new Map() }));
    use.sizes.add(Math.round(run.size * 100) / 100);
    let codeUse = use.codes.get(character);
    if (!codeUse?.sample.visible) {
      const sample = {
        page: page.number,
        box: roundedBox(glyphBox(glyph)),
        visible: !isInvisible(run) && isOnPage(page, glyph) && !isClipped(glyph),
      };
      const unicode = character.kind === 'unmapped' ? null : character.mapped;
      codeUse = {
        code: character.code,
        unicode,
        mappedBy: character.source,
        width: rounded(character.width * 1000),
        count: codeUse?.count ?? 0,
        sample,
      };
      use.codes.set(character, codeUse);
    }
    codeUse.count++;
  }
  const fonts = [...uses].map(([font, use]): FontUse => {
    const codes = [...use.codes.values()];
    const count = (some: CodeUse[]): number => some.reduce((sum, code) => sum + code.count, 0);
    const counts = { glyphCount: count(codes), unmapped: count(codes.filter(({ unicode }) => unicode === null)) };
    return { name: font.name, ...font.details, sizes: [...use.sizes], pages: [page.number], ...counts, codes };
  });
  const cost = {
    page: page.number,
    glyphs: page.glyphs.length,
    images: page.images.length,
    paths: page.pathCount,
    segments: page.segmentCount,
  };
  return { costs: [cost], fonts, findings };
}

export function emptySurvey(): Survey {
  return { costs: [], fonts: [], findings: [] };
}

/** Adds the survey of later pages to one of earlier pages. */
export function addSurvey(whole: Survey, part: Survey): void {
  whole.costs.push(...part.costs);
  whole.findings.push(...part.findings);
  const fonts = new Map(whole.fonts.map((font) => [font.id, font]));
  for (const font of part.fonts) {
    let known = fonts.get(font.id);
    if (!known) {
      fonts.set(font.id, (known = { ...font, sizes: [], pages: [], glyphCount: 0, unmapped: 0, codes: [] }));
      whole.fonts.push(known);
    }
    known.sizes = [...new Set([...known.sizes, ...font.sizes])].sort((a, b) => a - b);
    known.pages.push(...font.pages.filter((page) => page !== known.pages.at(-1)));
    known.glyphCount += font.glyphCount;
    known.unmapped += font.unmapped;
    const codes = new Map(known.codes.map((use) => [use.code, use]));
    for (const use of font.codes) {
      const old = codes.get(use.code);
      codes.set(use.code, old ? { ...(old.sample.visible ? old : use), count: old.count + use.count } : use);
    }
    known.codes = [...codes.values()].sort((a, b) => a.code - b.code);
  }
}

/** The findings of a whole document's survey. */
export function allFindings({ fonts, findings }: Survey): Finding[] {
  const missing = fonts.filter(({ embedded }) => !embedded);
  return [
    ...findings,
    ...missing.map(({ name, codes, glyphCount }): Finding => {
      const { page, box } = (codes.find(({ unicode }) => unicode?.trim() !== '') ?? codes[0]).sample;
      return { kind: 'not-embedded', page, box, detail: name, glyphs: glyphCount };
    }),
  ];
}

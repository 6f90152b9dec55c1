/** Citations and cross-references that the file has made no links of. */
import type { Box } from '../../page/geometry';
import type { Reference } from '../../page/structure-model';
import { boxOf, textIn, type Block } from '../blocks/block';
import type { DocumentStructure } from '../document';

const NUMBER = String.raw`[A-Z]?\.?\d+(?:[.-]\d+)*|[IVX]+\b`;
const WORDS: Readonly<Record<Exclude<Reference['kind'], 'citation'>, string>> = {
  figure: String.raw`fig(?:ure|\.)|abb(?:ildung|\.)`,
  table: String.raw`tab(?:le|elle|leau|\.)`,
  section: String.raw`sec(?:tion|\.)|chapter|abschnitt|kapitel|§`,
};
const CITATIONS = /\[[\w+]+(?:[,;–-]\s?[\w+]+)*\]/g;
/** The label that opens an entry of a bibliography. It has a digit, if only a year's: [12], [Knu84]. */
const ENTRY = /^\[([\w+]*\d\w*)\]/;

export interface PlacedReference extends Reference {
  readonly from: number;
  readonly to: number;
}

/** The reference that a character of a page's text is part of. */
export function referenceAt(text: string, offset: number): PlacedReference | undefined {
  const matchAt = (pattern: RegExp): RegExpExecArray | undefined =>
    [...text.matchAll(pattern)].find(({ index, 0: words }) => index <= offset && offset < index + words.length);
  const placed = (kind: Reference['kind'], label: string, { index, 0: words }: RegExpExecArray): PlacedReference => ({
    kind,
    label,
    from: index,
    to: index + words.length,
  });
  const cited = matchAt(CITATIONS) && matchAt(/[\w+]+/g);
  if (cited) return placed('citation', cited[0], cited);
  for (const kind of ['figure', 'table', 'section'] as const) {
    const match = matchAt(new RegExp(String.raw`(?<!\p{L})(?:${WORDS[kind]})\s?(${NUMBER})`, 'giu'));
    if (match) return placed(kind, match[1], match);
  }
  return undefined;
}

/** Where a reference on a page leads: an entry of the next bibliography, the nearest caption, or a heading. */
export function findReferenced(
  { pages, sections }: DocumentStructure,
  { kind, label }: Reference,
  from: number,
): { page: number; box: Box } | undefined {
  const blocks = pages.flatMap((page) => page.blocks);
  if (kind === 'citation') return findEntry(blocks, label, from);
  const numbered = new RegExp(String.raw`^(?:(?:${WORDS[kind]})\s?)${kind === 'section' ? '?' : ''}(${NUMBER})`, 'iu');
  const hasLabel = (text: string): boolean => numbered.exec(text)?.[1] === label;
  const role = kind === 'section' ? 'heading' : 'caption';
  const found = [
    ...blocks
      .filter((block) => block.role === role && hasLabel(block.text))
      .map(({ page: { page }, box }) => ({ page, box })),
    ...(kind === 'section'
      ? sections.filter(({ title }) => hasLabel(title)).map(({ page, box }) => ({ page, box }))
      : []),
  ];
  return found.sort((a, b) => Math.abs(a.page - from) - Math.abs(b.page - from)).at(0);
}

/**
 * Finds a citation's entry in a bibliography. A line of the body may begin with a citation too, but a bibliography has
 * several.
 */
function findEntry(blocks: readonly Block[], label: string, from: number): { page: number; box: Box } | undefined {
  const entries = blocks.flatMap(({ page, lines }) =>
    lines.flatMap((line) => {
      const name = ENTRY.exec(textIn(page, line))?.[1];
      return name && page.page >= from ? [{ name, page: page.page, line }] : [];
    }),
  );
  const named = entries.filter(({ name }) => name === label);
  const isInList = (entry: (typeof entries)[number]): boolean =>
    entries.some((other) => other !== entry && other.page === entry.page && other.line.start === entry.line.start);
  const entry = named.find(isInList) ?? named.at(-1);
  return entry && { page: entry.page, box: boxOf([entry.line]) };
}

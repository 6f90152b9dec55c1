import type { DocumentInfo } from '../../../page/document/document-info';
import type { Page } from '../../../page/page';
import { comparePlaces, type TextPlace } from '../../../page/structure-model';
import type { TextOptions } from '../../../page/text-model';
import type { PdfDocument } from '../../../pdf/document';
import { readInfo } from '../../../pdf/metadata/info';
import type { PageTables, StructureRequests, StructureScope } from '../../../protocol/pdf-worker';
import type { Handlers } from '../../../protocol/rpc';
import type { Block } from '../../../structure/blocks/block';
import type { PageSummary } from '../../../structure/blocks/summary';
import { readStructure, withoutTags, type DocumentStructure, type StructuredPage } from '../../../structure/document';
import { findFigures } from '../../../structure/figures/find-figures';
import { writeMarkdown, type MarkedPage } from '../../../structure/markdown/markdown';
import { endOfSection } from '../../../structure/outline/lookup';
import { adoptFurniture } from '../../../structure/output/layout';
import { explainBlocks } from '../../../structure/output/explanation';
import { GlyphRoles } from '../../../structure/output/glyph-roles';
import { readingBlocks } from '../../../structure/output/reading';
import { findReferenced } from '../../../structure/output/references';
import { copiedRanges, copiedText } from '../../../structure/output/selection';
import { tablesInBody, withSectionTitles } from '../../../structure/output/tables';
import { findTables } from '../../../tables/finding/find-tables';
import { mayGoOn } from '../../../tables/finding/remainder';
import { formatPage } from '../../../text/formats';
import { layoutLimits, needsRecognition, pageFacts, type PageFacts } from '../../../text/page-facts';
import { extractText, framesOf } from '../../../text/page-text';
import { styledPage } from '../../../text/styled-page';
import { Spelling } from '../../../text/writing/spelling';
import type { FormValues } from './form-values';
import { pageMarker } from './marked-pages';
import { analyzePage, type PageAnalysis } from './page-analysis';

type KnownPage = Omit<PageAnalysis, 'text'> & Pick<TextOptions, 'wordGap'>;

/** Keeps the summaries of the pages that it has read, and the latest pass over them. */
export function structureHandlers(
  pdf: PdfDocument,
  read: (page: number) => Promise<Page>,
  readWithShapes: (page: number) => Promise<Page>,
  values: FormValues,
): Handlers<StructureRequests> {
  const known = new Map<number, KnownPage>();
  let info: DocumentInfo | undefined;
  let latest: { key: string; structure: DocumentStructure; pages: PageSummary[]; spelling?: Spelling } | undefined;

  const summarize = async (number: number, wordGap: TextOptions['wordGap']): Promise<KnownPage> => {
    const before = known.get(number);
    // A scan may have been recognized since.
    if (before && before.wordGap === wordGap && !needsRecognition(before.facts)) return before;
    const { summary, facts, tableLimits } = analyzePage(await read(number), { wordGap });
    const entry = { summary, facts, tableLimits, wordGap };
    if (entry.summary.text !== before?.summary.text) latest = undefined;
    known.set(number, entry);
    return entry;
  };
  const structureOf = async (scope: StructureScope): Promise<DocumentStructure> => {
    const key = JSON.stringify(scope);
    if (latest?.key === key) return latest.structure;
    const pages: PageSummary[] = [];
    for (let number = scope.first; number <= scope.last; number++)
      pages.push((await summarize(number, scope.wordGap)).summary);
    info ??= await readInfo(pdf);
    const structure = scope.detect
      ? readStructure(pages.map(withoutTags), { ...info, bookmarks: [] })
      : readStructure(pages, info);
    latest = { key, structure, pages };
    return structure;
  };
  /** Of the latest pass. */
  const spelling = (): Spelling => (latest ? (latest.spelling ??= new Spelling(latest.pages)) : new Spelling());
  const pageOf = async (scope: StructureScope, number: number): Promise<StructuredPage> =>
    (await structureOf(scope)).pages[number - scope.first];
  const marked = async (scope: StructureScope, pages: readonly StructuredPage[]): Promise<MarkedPage[]> => {
    const { body } = await structureOf(scope);
    const mark = await pageMarker(pdf, readWithShapes, values, scope, body, spelling());
    const result: MarkedPage[] = [];
    for (const page of pages) result.push(await mark(page));
    return result;
  };

  return {
    async summarize(numbers, { wordGap }) {
      const facts: PageFacts[] = [];
      for (const number of numbers) facts.push((await summarize(number, wordGap)).facts);
      return facts;
    },
    sections: async (scope) => (await structureOf(scope)).sections,
    explainBlocks: async (scope, number) => explainBlocks(await structureOf(scope), number),
    readingBlocks: async (scope, number) => readingBlocks(await pageOf(scope, number)),
    findReferenced: async (scope, reference, number) => findReferenced(await structureOf(scope), reference, number),
    async structuredText(scope, number, options, format) {
      const { label, blocks } = await pageOf(scope, number);
      const page = await read(number);
      const inReadingOrder = extractText(page, { wordGap: scope.wordGap });
      const roles = new GlyphRoles(inReadingOrder, blocks);
      const isSame = !options.body && (options.mode ?? 'reading') === 'reading';
      const text = isSame ? inReadingOrder : extractText(options.body ? roles.withoutFurniture(page) : page, options);
      const output =
        format === 'text'
          ? `${spelling().corrected(text.text, text.hyphenGuesses)}\f`
          : formatPage({ ...styledPage(page, { ...text, blocks: roles.regroup(text) }), label }, format);
      return { output, facts: { ...pageFacts(page), limits: layoutLimits(page, inReadingOrder.frames) } };
    },
    async tables(scope, numbers, before) {
      const found: PageTables = { tables: [], unread: [], damaged: [], limited: [] };
      for (const number of numbers) {
        const { blocks } = await pageOf(scope, number);
        const { summary, facts, tableLimits } = await summarize(number, scope.wordGap);
        let { tables = [] } = summary;
        const last = found.tables.at(-1) ?? before;
        if (last?.page === number - 1 && mayGoOn(last, tables)) {
          const page = await read(number);
          tables = findTables(page, framesOf(page, scope), { before: last }).tables;
        }
        found.tables.push(...withSectionTitles(tablesInBody(tables, blocks), blocks));
        found.limited.push(...tableLimits.map((error) => ({ page: number, error })));
        if (needsRecognition(facts)) found.unread.push(number);
        if (facts.damage) found.damaged.push({ page: number, damage: facts.damage });
      }
      return found;
    },
    async figures(scope, number) {
      const { blocks } = await pageOf(scope, number);
      return findFigures(await readWithShapes(number), blocks).map(({ captionBlock, ...figure }) => figure);
    },
    async markdown(scope, numbers, { from, to, indexed, figureFolder } = {}) {
      const { pages } = await structureOf(scope);
      const wanted = numbers.map((number) => pages[number - scope.first]);
      if (indexed) adoptFurniture(wanted[0].blocks, indexed);
      // By its middle, since a place in the whole text is a little off in the visible text.
      const isAfter = (block: Block, place: TextPlace): boolean =>
        comparePlaces({ page: block.page.page, offset: (block.from + block.to) / 2 }, place) >= 0;
      const includes = (block: Block): boolean => (!from || isAfter(block, from)) && !(to && isAfter(block, to));
      return writeMarkdown(await marked(scope, wanted), spelling(), { includes, figureFolder });
    },
    async sectionMarkdown(scope, index, { figureFolder } = {}) {
      const { pages, sections } = await structureOf(scope);
      const from = sections[index];
      const to = endOfSection(sections, index) ?? { page: scope.last, offset: Infinity };
      return writeMarkdown(
        await marked(
          scope,
          pages.filter(({ page }) => page >= from.page && page <= to.page),
        ),
        spelling(),
        {
          figureFolder,
          includes: ({ page: { page }, from: offset }) =>
            comparePlaces({ page, offset }, from) >= 0 && comparePlaces({ page, offset }, to) < 0,
        },
      );
    },
    copiedText: async (scope, from, to) => copiedText(await structureOf(scope), spelling(), from, to),
    copiedRanges: async (scope, from, to) => copiedRanges(await structureOf(scope), from, to),
  };
}

/** Reads a page once more for Markdown, which needs what a summary lacks: looks, links, form values and covered text. */
import { coveredGlyphs } from '../../../inspect/covered';
import type { Page } from '../../../page/page';
import type { Table } from '../../../page/table-model';
import type { Letter, MappedText, TextOptions } from '../../../page/text-model';
import type { PdfDocument } from '../../../pdf/document';
import { readWebLinks } from '../../../pdf/objects/annotations';
import type { BodyStyle } from '../../../structure/blocks/body-style';
import type { StructuredPage } from '../../../structure/document';
import { findFigures } from '../../../structure/figures/find-figures';
import { isInMarkdown, type MarkedPage } from '../../../structure/markdown/markdown';
import { findTables } from '../../../tables/finding/find-tables';
import { markdownCell } from '../../../text/markdown/table';
import { PageMarkup } from '../../../text/markup/page-markup';
import { markText, runsIn } from '../../../text/markup/runs';
import { extractText } from '../../../text/page-text';
import type { Spelling } from '../../../text/writing/spelling';
import type { FormValues } from './form-values';

const UNSTYLED = { bold: false, monospaced: false };

/** Gives a function that adds the markup to a page of the pass. `read` must read a page with its shapes. */
export async function pageMarker(
  pdf: PdfDocument,
  read: (page: number) => Promise<Page>,
  values: FormValues,
  { wordGap }: TextOptions,
  body: BodyStyle | undefined,
  spelling: Spelling,
): Promise<(page: StructuredPage) => Promise<MarkedPage>> {
  const corePages = await pdf.corePages();
  const destinations = await pdf.destinations();
  return async (structured) => {
    const page = await read(structured.page);
    const text = extractText(page, { wordGap });
    const dict = corePages.get(page.number)?.pageDict;
    const extras = {
      links: dict ? readWebLinks(dict, page.userToPage, destinations) : [],
      values: await values.on(page.number),
      covered: coveredGlyphs(page),
    };
    const shown = structured.blocks.filter(isInMarkdown).flatMap(({ from, to }) => text.sources.slice(from, to));
    const labels = [...new Set(shown)].filter((letter): letter is Letter => letter !== null);
    const markup = new PageMarkup(page, text.frames, labels, extras, body ?? UNSTYLED);

    const plainTables = structured.blocks.flatMap(({ verdict }) => verdict?.table ?? []);
    const writeCell = (cell: MappedText): string => markdownCell(runsIn(markText(cell, markup.of)), spelling);
    const twins = plainTables.length > 0 ? findTables(page, text.frames, { writeCell }).tables : [];
    const tables = new Map<Table, Table>();
    structured.blocks.at(0)?.page.tables?.forEach((table, i) => twins[i] && tables.set(table, twins[i]));
    return {
      ...structured,
      marked: markText(text, markup.of),
      tables,
      looseValues: markup.looseValues,
      figures: findFigures(page, structured.blocks),
    };
  };
}

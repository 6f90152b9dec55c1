/**
 * Structure analysis of a whole document. Evidence counts in this order: tags, bookmarks, repetition over pages, type
 * and place.
 */
import type { DocumentInfo } from '../page/document/document-info';
import { messageOf } from '../page/failure';
import { MAX_PIECES_FOR_LAYOUT } from '../page/limits';
import type { Section } from '../page/structure-model';
import { Block, type LineVerdicts } from './blocks/block';
import { findBodyStyle, type BodyStyle } from './blocks/body-style';
import { splitBlocks } from './blocks/segmentation';
import type { PageSummary } from './blocks/summary';
import { linkParagraphs } from './flows/paragraphs';
import { findOutline } from './outline/outline';
import { findAlgorithms } from './roles/algorithms';
import { captionOrCode, judgeByTag, listItem } from './roles/block-roles';
import { findContents } from './roles/contents';
import { findFootnotes } from './roles/footnotes';
import { findOverprints } from './roles/overprints';
import { labelPages } from './roles/page-numbers';
import { findRunningHeads } from './roles/running-heads';
import { findTables } from './roles/table-rows';

export interface StructuredPage {
  readonly page: number;
  /** The page's number as it is printed. */
  readonly label: string;
  readonly blocks: readonly Block[];
}

export interface DocumentStructure {
  readonly pages: readonly StructuredPage[];
  readonly sections: readonly Section[];
  /** The style of the body text. Undefined if the analysis failed. */
  readonly body?: BodyStyle;
}

/** What a file states of its own structure. */
export type StatedStructure = Pick<DocumentInfo, 'pages' | 'bookmarks' | 'pageLabels'>;

/**
 * Finds the roles of blocks, and the outline. `pages` ascend, and may be only some of the document's. If the analysis
 * fails, all text is paragraphs.
 */
export function readStructure(pages: readonly PageSummary[], stated: StatedStructure): DocumentStructure {
  try {
    return analyze(pages, stated);
  } catch (error) {
    const verdict = { kind: 'paragraph', reason: `the structure could not be read: ${messageOf(error)}` } as const;
    const blocksOf = (page: PageSummary): Block[] =>
      page.lines.length > 0 ? [Object.assign(new Block(page, page.lines), { verdict })] : [];
    return {
      pages: pages.map((page) => ({ page: page.page, label: String(page.page), blocks: blocksOf(page) })),
      sections: [],
    };
  }
}

export function withoutTags(page: PageSummary): PageSummary {
  return { ...page, lines: page.lines.map((line) => ({ ...line, tag: undefined })) };
}

function analyze(pages: readonly PageSummary[], stated: StatedStructure): DocumentStructure {
  const body = findBodyStyle(pages);
  const verdicts: LineVerdicts = new Map();
  const hasLayout = ({ lines }: PageSummary): boolean => lines.length <= MAX_PIECES_FOR_LAYOUT;
  for (const page of pages.filter(hasLayout)) findOverprints(page, body, verdicts);
  const printed = findRunningHeads(pages, body, verdicts);
  const blocksByPage = pages.map((page) => {
    if (!hasLayout(page)) return [new Block(page, page.lines)];
    findContents(page, stated.pages, verdicts);
    findFootnotes(page, body, verdicts);
    findAlgorithms(page, verdicts);
    findTables(page, body, verdicts);
    return splitBlocks(page, body, verdicts);
  });

  const blocks = blocksByPage.flat();
  for (const block of blocks) {
    judgeByTag(block);
    block.verdict ??= captionOrCode(block, body);
  }
  const inBody = blocks.filter(({ isFurniture, kind }) => !isFurniture && kind !== 'footnote' && kind !== 'ruby');
  const outline = findOutline(pages, inBody, stated.bookmarks, body);
  for (const block of blocks) block.verdict ??= listItem(block);
  linkParagraphs(blocks);

  const numbers = pages.map(({ page }) => page);
  const inPrint = labelPages(numbers, printed);
  const labels = new Map(numbers.map((page, i) => [page, stated.pageLabels?.[page - 1] || inPrint[i]]));
  const labelOf = (page: number): string => labels.get(page) ?? String(page);
  return {
    pages: numbers.map((page, i) => ({ page, label: labelOf(page), blocks: blocksByPage[i] })),
    sections: outline.map((section) => ({ ...section, label: labelOf(section.page) })),
    body,
  };
}

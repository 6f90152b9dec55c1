/** The one analysis of a page. The index, the outline, Markdown and tables all start from it, so they agree on each line's role. */
import type { Page } from '../../../page/page';
import type { TextOptions } from '../../../page/text-model';
import { summarizePage, type PageSummary } from '../../../structure/blocks/summary';
import { findTables } from '../../../tables/finding/find-tables';
import { layoutLimits, pageFacts, type PageFacts } from '../../../text/page-facts';
import { extractText, type PageText } from '../../../text/page-text';

export interface PageAnalysis {
  readonly text: PageText;
  /** What the pass over the whole document needs of the page: its lines and its tables. */
  readonly summary: PageSummary;
  readonly facts: PageFacts;
  /** The limits in `facts` that may have caused a table to be missed. */
  readonly tableLimits: readonly string[];
}

export function analyzePage(page: Page, { wordGap }: TextOptions): PageAnalysis {
  const text = extractText(page, { wordGap });
  const found = findTables(page, text.frames);
  const limits = [...new Set([...(layoutLimits(page, text.frames) ?? []), ...found.limits])];
  return {
    text,
    summary: { ...summarizePage(page, text), tables: found.tables },
    facts: { ...pageFacts(page), limits: limits.length > 0 ? limits : undefined },
    tableLimits: found.limits,
  };
}

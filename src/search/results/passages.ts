/** Ranks the pages of a matching document. Each page with hits is one passage. */
import { BODY, BOOKMARK } from '../index/schema';
import type { SearchIndex } from '../index/search-index';
import { PageScores, noteMatch, type QueryPart, type Title } from '../passages/page-scores';
import type { Postings } from '../postings/postings';
import type { ClauseResult } from '../matching/clause-result';
import type { Match } from '../matching/evaluation';
import { fieldGroupsOf } from '../matching/field-group';

export interface RankedPage {
  readonly page: number;
  readonly score: number;
}

export class PageRanking {
  readonly parts: readonly QueryPart[];
  readonly scores: PageScores;

  constructor(
    private readonly match: Match,
    body: Postings,
    index: SearchIndex,
  ) {
    const { document, clauses } = match;
    this.parts = clauses.map((result) => {
      const { starts, ends } = result.matcher.bodySpans(document, body);
      return {
        starts,
        ends,
        weight: pageWeightOf(result, index),
        exactPages: result.matcher.exactPages(document, body),
      };
    });
    this.scores = new PageScores(body, this.parts, this.#bookmarks(), index.averagePageLength);
  }

  get best(): RankedPage | undefined {
    const { document, pages } = this.match;
    let best: RankedPage | undefined;
    for (let page = 1; page <= document.file.pages; page++) {
      const score = this.scores.scoreOf(page);
      if (score > (best?.score ?? 0) && (!pages || pages[page - 1] === 1)) best = { page, score };
    }
    return best;
  }

  #bookmarks(): Title[] {
    const { document, clauses } = this.match;
    const titles = new Map<number, Title>();
    clauses.forEach((result, part) => {
      if (!result.fieldCounts(document).has(BOOKMARK)) return;
      for (const group of fieldGroupsOf(document.home)) {
        const { starts, ends } = group.within(document, result.matcher.fieldSpans(group));
        starts.forEach((start, i) => {
          const value = group.valueAt(start);
          if (value?.field !== BOOKMARK || value.page === null) return;
          const title = titles.get(value.section) ?? {
            page: value.page,
            length: value.length,
            matched: 0,
            parts: new Set(),
          };
          titles.set(value.section, title);
          noteMatch(title, this.parts[part], ends[i] - start);
        });
      }
    });
    return [...titles.values()];
  }
}

/** A clause's rarity among all pages, times its boost and the weight of the field. */
export function pageWeightOf({ matcher, pageFrequency }: ClauseResult, index: SearchIndex, field = BODY): number {
  const rarity = Math.log(1 + (index.pageCount - pageFrequency + 0.5) / (pageFrequency + 0.5));
  return matcher.clause.boost * index.schema.weightOf(field) * rarity;
}

/** Ranks the pages of a matching document. Each page with hits is one passage. */
import { BODY, BOOKMARK } from '../index/schema';
import type { SearchIndex } from '../index/search-index';
import { PageScores, noteMatch, type QueryPart, type Title } from '../passages/page-scores';
import type { ClauseResult, Match } from './evaluation';

/** The number before a bookmark's title, which nobody types. */
const SECTION_NUMBER = /^(\d+|[A-Z](?=[.\s]))(\.\d+)*\.?\s/;

export interface RankedPage {
  readonly page: number;
  readonly score: number;
}

export class PageRanking {
  readonly parts: readonly QueryPart[];
  readonly scores: PageScores;

  constructor(
    private readonly match: Match,
    index: SearchIndex,
  ) {
    const { document, clauses } = match;
    this.parts = clauses.map((result) => ({
      ...result.matcher.bodySpans(document),
      weight: pageWeightOf(result, index),
      exactPages: result.matcher.exactPages(document),
    }));
    this.scores = new PageScores(document.content.body, this.parts, this.#bookmarks(), index.averagePageLength);
  }

  get best(): RankedPage | undefined {
    const { document, pages } = this.match;
    let best: RankedPage | undefined;
    for (let page = 1; page <= document.content.info.pages; page++) {
      const score = this.scores.scoreOf(page);
      if (score > (best?.score ?? 0) && (!pages || pages[page - 1] === 1)) best = { page, score };
    }
    return best;
  }

  #bookmarks(): Title[] {
    const { document, clauses } = this.match;
    const titles = new Map<object, Title>();
    clauses.forEach(({ matcher, matches }, part) => {
      if (!matches.get(document)?.counts.has(BOOKMARK)) return;
      for (const group of document.groups) {
        const { starts, ends } = matcher.fieldSpans(group);
        starts.forEach((start, i) => {
          const section = group.postings.sectionAt(start);
          const value = group.values[section];
          if (value.field !== BOOKMARK || value.page === null) return;
          const length = group.lengths[section] - Number(SECTION_NUMBER.test(value.text));
          const title = titles.get(value) ?? { page: value.page, length, matched: 0, parts: new Set() };
          titles.set(value, title);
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

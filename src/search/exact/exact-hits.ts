/** Searches the text of pages for exact text or a regular expression. */
import { greatest } from '../../page/statistics';
import type { Zone } from '../../page/structure-model';
import type { SearchDocument } from '../index/document';
import { BODY, type Schema } from '../index/schema';
import { ZONE_FACTORS } from '../passages/best-place';
import { PAGE_K1 } from '../passages/weights';
import type { Budget } from '../query/budget';
import type { Hit, PageMark, QueryOptions } from '../query/search-types';
import { hitInText, type Candidate, type FileHits } from '../results/file-hits';
import type { FoundFile } from '../results/found';
import type { TextRange } from '../matching/page-reader';
import { snippetOf } from '../results/snippet';
import { certainPartOf, pageFilter } from './narrowing';
import { Pattern } from './pattern';

/**
 * The matches on one page, as counts. Their places are found again when they are shown, since one letter can have
 * millions.
 */
interface PageMatches {
  readonly page: number;
  /** The index of its first hit among the document's. */
  readonly first: number;
  readonly count: number;
  /** The index of the most prominent match among the page's. */
  readonly best: number;
  readonly score: number;
}

export function findExactly(
  documents: readonly SearchDocument[],
  schema: Schema,
  options: QueryOptions,
  budget: Budget,
): FoundFile[] {
  const pattern = new Pattern(options);
  if (pattern.source.trim() === '' || !schema.isIndexed(BODY)) return [];
  const certain = options.syntax === 'regex' ? certainPartOf(pattern.source) : pattern.source;
  const pagesToRead = pageFilter(certain, schema.analyzerOf(BODY));
  const bySegment = new Map([...new Set(documents.map(({ home }) => home))].map((home) => [home, pagesToRead(home)]));
  return documents.flatMap((document) => {
    const found: PageMatches[] = [];
    let first = 0;
    for (const page of bySegment.get(document.home)?.(document.number) ?? []) {
      budget.check();
      const { text, zones } = document.content.text(page);
      const ranges = pattern.findIn(text);
      if (ranges.length > 0) found.push({ page, first, count: ranges.length, ...judge(ranges, zones) });
      first += ranges.length;
    }
    if (found.length === 0) return [];
    const score = greatest(found, (matches) => matches.score);
    const page = found.find((matches) => matches.score === score)?.page ?? 1;
    const hits = new ExactHits(document, schema, pattern, found, first);
    return { document, score, hits, explain: () => [{ kind: 'passage', signal: 'words', page, score }] };
  });
}

/** A page scores by its number of matches, as in BM25, times the worth of its most prominent one. */
function judge(ranges: readonly TextRange[], zones: readonly Zone[]): { best: number; score: number } {
  const factors = ranges.map(([start]) => {
    const zone = zones.find(([from, to]) => from <= start && start < to);
    return zone ? ZONE_FACTORS[zone[2]] : 1;
  });
  const factor = greatest(factors, (value) => value);
  return { best: factors.indexOf(factor), score: (factor * ranges.length) / (ranges.length + PAGE_K1) };
}

class ExactHits implements FileHits {
  constructor(
    private readonly document: SearchDocument,
    private readonly schema: Schema,
    private readonly pattern: Pattern,
    private readonly found: readonly PageMatches[],
    readonly count: number,
  ) {}

  get textCount(): number {
    return this.count;
  }

  get fields(): string[] {
    return [this.schema.nameOf(BODY)];
  }

  get pages(): number[] {
    return this.found.flatMap(({ page, count }) => Array<number>(count).fill(page));
  }

  get candidates(): Candidate[] {
    return this.found.map((matches) => ({
      score: matches.score,
      read: () => this.#hits(matches, matches.best, matches.best + 1)[0],
    }));
  }

  slice(from: number, to: number): Hit[] {
    return this.found
      .filter(({ first, count }) => first < to && first + count > from)
      .flatMap((matches) => this.#hits(matches, Math.max(0, from - matches.first), to - matches.first));
  }

  marksOn(page: number): PageMark[] {
    const matches = this.found.find((other) => other.page === page);
    const ranges = matches ? this.pattern.findIn(this.document.content.text(page).text) : [];
    return ranges.map(([start, end], i) => ({ hit: (matches?.first ?? 0) + i, start, end }));
  }

  /** `from` and `to` count among the page's matches. */
  #hits({ page, first }: PageMatches, from: number, to: number): Hit[] {
    const { content } = this.document;
    const { text } = content.text(page);
    const ranges = this.pattern.findIn(text);
    return ranges.slice(from, to).map((range, i) =>
      hitInText(content, this.schema, { index: first + from + i, page }, () => ({
        range,
        ...snippetOf(text, range, ranges),
      })),
    );
  }
}

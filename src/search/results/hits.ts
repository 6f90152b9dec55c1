import { total } from '../../page/statistics';
import { tokenize, type Tokens } from '../analysis/tokenizer';
import { countUpTo, seek, type Postings } from '../postings/postings';
import { BODY, BOOKMARK } from '../index/schema';
import type { SearchIndex } from '../index/search-index';
import { bestPlace } from '../passages/best-place';
import type { Hit, PageMark } from '../query/search-types';
import { bodyOf } from '../matching/clause-matches';
import type { Match } from '../matching/evaluation';
import { fieldGroupsOf, type FieldGroup, type IndexedValue } from '../matching/field-group';
import { hitInText, type Candidate, type FileHits } from './file-hits';
import { PageReader, type TextRange } from '../matching/page-reader';
import { PageRanking } from './passages';
import { snippetOf, withSource } from './snippet';
import { filterSpans, uniteSpans, type Spans } from '../matching/spans';

/** The positions on each side of a hit whose marks may show in its snippet. */
const SNIPPET_REACH = 100;

/** A hit in a field, as a passage, scores this share of the rarity of the query's words. A plain mention on a page scores more. */
const FIELD_PASSAGE_SHARE = 0.1;

/** A field's value with its words. `first` is its first position in its group. */
interface SplitValue extends Tokens {
  readonly group: FieldGroup;
  readonly first: number;
  readonly text: string;
  readonly name?: string;
}

/** The hits of a query of words. Overlapping matches of several clauses are one hit. Nothing is read before it is asked for. */
export class Hits implements FileHits {
  readonly #postings: Postings;
  readonly #reader: PageReader;
  #ranking: PageRanking | undefined;
  #candidates: Candidate[] | undefined;
  #body: Spans | undefined;
  #fields: [FieldGroup, Spans][] | undefined;
  /** The value that was read last. An attachment is long, and may have many hits in a row. */
  #lastValue: SplitValue | undefined;

  constructor(
    private readonly match: Match,
    private readonly index: SearchIndex,
  ) {
    this.#postings = bodyOf(match.document);
    this.#reader = new PageReader(match.document, this.#postings, index.schema.analyzerOf(BODY));
  }

  get count(): number {
    return this.#fieldSpans().reduce((count, [, { starts }]) => count + starts.length, this.textCount);
  }

  get textCount(): number {
    return this.#knownCount() ?? this.#bodySpans().starts.length;
  }

  get fields(): string[] {
    const { clauses, document } = this.match;
    const fields = new Set(
      clauses.flatMap((result) => [
        ...(result.bodyCount(document) > 0 ? [BODY] : []),
        ...result.fieldCounts(document).keys(),
      ]),
    );
    return [...new Set([...fields].map((field) => this.index.schema.nameOf(field)))];
  }

  get pages(): number[] {
    return Array.from(this.#bodySpans().starts, (start) => this.#reader.pageAt(start));
  }

  get ranking(): PageRanking {
    return (this.#ranking ??= new PageRanking(this.match, this.#postings, this.index));
  }

  get candidates(): Candidate[] {
    return (this.#candidates ??= this.#findCandidates());
  }

  slice(from: number, to: number): Hit[] {
    const hits: Hit[] = [];
    let index = this.textCount;
    for (let i = from; i < Math.min(to, index); i++) hits.push(this.#bodyHit(this.#bodySpans(), i));
    for (const [group, spans] of index < to ? this.#fieldSpans() : []) {
      for (let i = 0; i < spans.starts.length; i++, index++) {
        if (index >= from && index < to) hits.push({ index, ...this.#fieldHit(group, spans, i) });
      }
    }
    return hits;
  }

  marksOn(page: number): PageMark[] {
    const spans = this.#bodySpans();
    const { sectionStarts } = this.#postings;
    return positionsWithin(spans, sectionStarts[page - 1], sectionStarts[page]).map(([first, stop]) => {
      const [start, end] = this.#reader.rangeOn(page, first, stop);
      return { hit: countUpTo(spans.starts, first) - 1, start, end };
    });
  }

  /** Each page with hits, and each value of a field. A bookmark only stands in for a page that has no hit in its text. */
  #findCandidates(): Candidate[] {
    const { parts, scores } = this.ranking;
    const body = this.#postings;
    const spans = this.#bodySpans();
    const hitsBefore = (page: number): number => countUpTo(spans.starts, body.sectionStarts[page - 1] - 1);
    const hasHits = (page: number): boolean => hitsBefore(page + 1) > hitsBefore(page);
    const candidates: Candidate[] = [];
    for (let next = 0; next < spans.starts.length;) {
      const page = this.#reader.pageAt(spans.starts[next]);
      const from = next;
      const to = seek(spans.starts, from, body.sectionStarts[page]);
      candidates.push({
        score: scores.scoreOf(page),
        read: () => this.#bodyHit(spans, this.#bestHit(spans, page, from, to)),
      });
      next = to;
    }
    const fieldScore = FIELD_PASSAGE_SHARE * total(parts, ({ weight }) => weight);
    let next = spans.starts.length;
    for (const [group, found] of this.#fieldSpans()) {
      found.starts.forEach((start, i) => {
        const index = next++;
        const { field, page, start: first } = group.valueAt(start) as IndexedValue;
        const bookmarked = field === BOOKMARK ? page : null;
        const isLaterHitOfValue = found.starts[i - 1] >= first;
        if (isLaterHitOfValue || (bookmarked && hasHits(bookmarked))) return;
        const score = bookmarked ? scores.scoreOf(bookmarked) : fieldScore;
        candidates.push({ score, read: () => ({ index, ...this.#fieldHit(group, found, i) }) });
      });
    }
    return candidates;
  }

  /**
   * Chooses the hit that represents a page, among the hits from `from` to before `to`: the first that has the query's
   * signs (the `--` of `--force`), or else the one where the query's words are densest.
   */
  #bestHit({ starts, ends }: Spans, page: number, from: number, to: number): number {
    for (const { matcher } of this.match.clauses) {
      const signed = matcher.clause.signed?.pattern.exec(this.#reader.textOf(page));
      for (let i = from; signed && i < to; i++)
        if (this.#reader.rangeOn(page, starts[i], ends[i])[1] > signed.index) return i;
    }
    return from + bestPlace(this.#postings, this.ranking.parts, starts.subarray(from, to));
  }

  #bodyHit(spans: Spans, index: number): Hit {
    const start = spans.starts[index];
    const end = spans.ends[index];
    const page = this.#reader.pageAt(start);
    const { content } = this.match.document;
    return hitInText(content, this.index.schema, { index, page }, () => {
      const { sectionStarts } = this.#postings;
      const from = Math.max(sectionStarts[page - 1], start - SNIPPET_REACH);
      const near = positionsWithin(spans, from, Math.min(sectionStarts[page], end + SNIPPET_REACH));
      const marks = near.map((positions) => this.#reader.rangeOn(page, ...positions));
      const range = this.#reader.rangeOn(page, start, end);
      return { range, ...snippetOf(this.#reader.textOf(page), range, marks) };
    });
  }

  #fieldHit(group: FieldGroup, spans: Spans, i: number): Omit<Hit, 'index'> {
    const value = group.valueAt(spans.starts[i]) as IndexedValue;
    const { field, page, start: first } = value;
    const hit = { page, field: this.index.schema.nameOf(field), inText: false };
    if (!this.index.schema.isStored(field)) return { ...hit, snippet: '', marks: [] };
    const { text, name, starts, ends } = this.#split(group, value);
    const rangeOf = ([start, end]: TextRange): TextRange => [starts[start - first], ends[end - first - 1]];
    const from = Math.max(first, spans.starts[i] - SNIPPET_REACH);
    const marks = positionsWithin(spans, from, Math.min(first + starts.length, spans.ends[i] + SNIPPET_REACH));
    const snippet = snippetOf(text, rangeOf([spans.starts[i], spans.ends[i]]), marks.map(rangeOf));
    return name === undefined ? { ...hit, ...snippet } : { ...hit, attachment: name, ...withSource(name, snippet) };
  }

  #split(group: FieldGroup, value: IndexedValue): SplitValue {
    if (this.#lastValue?.group === group && this.#lastValue.first === value.start) return this.#lastValue;
    const { text, name } = group.read(value, this.index.schema);
    const tokens = tokenize({ text, softBreaks: [] }, group.analyzer);
    return (this.#lastValue = { group, first: value.start, text, name, ...tokens });
  }

  /**
   * The number of hits in the pages' text, if it is known without reading them: when at most one clause matches there.
   */
  #knownCount(): number | undefined {
    const { clauses, document, pages } = this.match;
    const counts = clauses.flatMap((result) => result.bodyCount(document) || []);
    return counts.length > 1 || pages ? undefined : (counts.at(0) ?? 0);
  }

  #bodySpans(): Spans {
    if (this.#body) return this.#body;
    const { clauses, document, pages } = this.match;
    const spans = uniteSpans(clauses.map(({ matcher }) => matcher.bodySpans(document, this.#postings)));
    return (this.#body = pages ? filterSpans(spans, (start) => pages[this.#reader.pageAt(start) - 1] === 1) : spans);
  }

  #fieldSpans(): [FieldGroup, Spans][] {
    const { clauses, document, pages } = this.match;
    return (this.#fields ??= fieldGroupsOf(document.home).map((group) => {
      const spans = uniteSpans(clauses.map(({ matcher }) => group.within(document, matcher.fieldSpans(group))));
      const isShown = (start: number): boolean => {
        const { page } = group.valueAt(start) as IndexedValue;
        return page === null || pages?.[page - 1] === 1;
      };
      return [group, pages ? filterSpans(spans, isShown) : spans];
    }));
  }
}

/** The marked stretches of positions that reach into `from` to `to`. */
function positionsWithin(spans: Spans, from: number, to: number): TextRange[] {
  const { starts, ends } = spans.words ?? spans;
  const found: TextRange[] = [];
  for (let i = countUpTo(ends, from); from < to && starts[i] < to; i++) found.push([starts[i], ends[i]]);
  return found;
}

import { sectionPath } from '../../page/structure-model';
import { tokenize } from '../analysis/tokenizer';
import type { FieldGroup } from '../index/document';
import { countUpTo } from '../index/postings';
import { BODY, type Schema } from '../index/schema';
import type { Hit, PageMark } from '../query/search-types';
import type { Match } from './evaluation';
import { PageReader, type TextRange } from './page-reader';
import { snippetOf } from './snippet';
import { filterSpans, uniteSpans, type Spans } from './spans';

/** The positions on each side of a hit whose marks may show in its snippet. */
const SNIPPET_REACH = 100;

/**
 * The hits of one matching document: those in its pages in order, then those in its fields. Overlapping matches of
 * several clauses are one hit. Nothing is read before it is asked for.
 */
export class Hits {
  readonly #reader: PageReader;
  #body: Spans | undefined;
  #fields: [FieldGroup, Spans][] | undefined;

  constructor(
    private readonly match: Match,
    private readonly schema: Schema,
  ) {
    this.#reader = new PageReader(match.document.content, schema.analyzerOf(BODY));
  }

  get count(): number {
    return this.#fieldSpans().reduce((count, [, { starts }]) => count + starts.length, this.#bodyCount());
  }

  /** The fields that have hits, by the names that the settings give them. */
  get fields(): string[] {
    const { clauses, document } = this.match;
    const fields = new Set(clauses.flatMap(({ matches }) => [...(matches.get(document)?.counts.keys() ?? [])]));
    return [...fields].map((field) => this.schema.nameOf(field));
  }

  /** The page of each hit in the pages' text. */
  get pages(): number[] {
    return Array.from(this.#bodySpans().starts, (start) => this.#reader.pageAt(start));
  }

  slice(from: number, to: number): Hit[] {
    const hits: Hit[] = [];
    let index = this.#bodyCount();
    if (from < Math.min(to, index)) {
      const spans = this.#bodySpans(to + SNIPPET_REACH);
      for (let i = from; i < Math.min(to, index); i++) hits.push(this.#bodyHit(spans, i));
    }
    for (const [group, spans] of index < to ? this.#fieldSpans() : []) {
      for (let i = 0; i < spans.starts.length; i++, index++) {
        if (index >= from && index < to) hits.push({ index, ...this.#fieldHit(group, spans, i) });
      }
    }
    return hits;
  }

  /** The stretches of a page's text to highlight. */
  marksOn(page: number): PageMark[] {
    const spans = this.#bodySpans();
    const { sectionStarts } = this.match.document.content.body;
    return positionsWithin(spans, sectionStarts[page - 1], sectionStarts[page]).map(([first, stop]) => {
      const [start, end] = this.#reader.rangeOn(page, first, stop);
      return { hit: countUpTo(spans.starts, first) - 1, start, end };
    });
  }

  #bodyHit(spans: Spans, index: number): Hit {
    const [start, end] = [spans.starts[index], spans.ends[index]];
    const page = this.#reader.pageAt(start);
    const ocr = this.match.document.content.recognized.includes(page) && ({ ocr: true } as const);
    const { labels, sections } = this.match.document.content;
    const hit = { index, page, label: labels[page - 1], field: this.schema.nameOf(BODY), inText: true, ...ocr };
    if (!this.schema.isStored(BODY)) return { ...hit, snippet: '', marks: [] };
    const { sectionStarts } = this.match.document.content.body;
    const from = Math.max(sectionStarts[page - 1], start - SNIPPET_REACH);
    const near = positionsWithin(spans, from, Math.min(sectionStarts[page], end + SNIPPET_REACH));
    const marks = near.map((positions) => this.#reader.rangeOn(page, ...positions));
    const range = this.#reader.rangeOn(page, start, end);
    return {
      ...hit,
      section: sectionPath(sections, { page, offset: range[0] }),
      ...snippetOf(this.#reader.textOf(page), range, marks),
    };
  }

  #fieldHit({ analyzer, values, postings }: FieldGroup, spans: Spans, i: number): Omit<Hit, 'index'> {
    const section = postings.sectionAt(spans.starts[i]);
    const { field, text, page } = values[section];
    const hit = { page, field: this.schema.nameOf(field), inText: false };
    if (!this.schema.isStored(field)) return { ...hit, snippet: '', marks: [] };
    const first = postings.sectionStarts[section];
    const { starts, ends } = tokenize({ text, softBreaks: [] }, analyzer);
    const rangeOf = ([start, end]: TextRange): TextRange => [starts[start - first], ends[end - first - 1]];
    const marks = positionsWithin(spans, first, first + starts.length).map(rangeOf);
    return { ...hit, ...snippetOf(text, rangeOf([spans.starts[i], spans.ends[i]]), marks) };
  }

  /** A single clause has counted its hits already. */
  #knownCount(): number | undefined {
    const { clauses, document, pages } = this.match;
    const counts = clauses.flatMap(({ matches }) => matches.get(document)?.counts.get(BODY) ?? []);
    return counts.length > 1 || pages ? undefined : (counts.at(0) ?? 0);
  }

  #bodyCount(): number {
    return this.#knownCount() ?? this.#bodySpans().starts.length;
  }

  #bodySpans(limit = Infinity): Spans {
    if (this.#body) return this.#body;
    const { clauses, document, pages } = this.match;
    const early = this.#knownCount() === undefined ? Infinity : limit;
    let spans = uniteSpans(clauses.map(({ matcher }) => matcher.bodySpans(document, early)));
    if (pages) spans = filterSpans(spans, (start) => pages[this.#reader.pageAt(start) - 1] === 1);
    if (early === Infinity) this.#body = spans;
    return spans;
  }

  #fieldSpans(): [FieldGroup, Spans][] {
    const { clauses, document, pages } = this.match;
    return (this.#fields ??= document.groups.map((group) => {
      const spans = uniteSpans(clauses.map(({ matcher }) => matcher.fieldSpans(group)));
      const isShown = (start: number): boolean => {
        const { page } = group.values[group.postings.sectionAt(start)];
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

import { attempt, Failure } from '../page/failure';
import { Schema, VALUE_FIELDS, WORD_FIELDS } from '../search/index/schema';
import type { SearchSettings } from '../search/index/settings';
import type { SearchRequest, SearchResult } from '../search/query/search-types';
import type { QueryProblem } from '../search/query/syntax';
import type { Circle } from '../search/query/values';
import { inSyntaxOfReading, readingsOfText } from '../search/readings';
import { gapsIn, PAGE_DATA, pagesOf, readIndexState, searchIn, type FileHit, type SearchAnswer } from './answers';
import { Refusal, type Connection } from './connection';
import { RemoteFacets } from './facets';
import { describeHit, FIRST_PAGES, type RemoteFile } from './passages';
import { refuseOwnAnalysis } from './stored-file';
import { onSomePage, translate, type Fields, type Translation } from './translate';
import { mappedName } from './value-queries';
import { Unsupported, type Dsl } from './word-queries';

/** The server's limit on the files that one request reaches. */
const RESULT_WINDOW = 10_000;
/** The files whose pages one request brings. */
const FILES_AT_ONCE = 100;
/** Of a file, so many more pages are ranked than are shown. */
const SPARE_PAGES = 8;
/** What a file's best page counts, beside the file as a whole. */
const BEST_PAGE_BOOST = 3;
const MAX_CUSTOM_FIELDS = 5000;
/** The share of a request's time after which the shards give what they have. */
const SHARD_TIME_SHARE = 0.7;

export interface RemoteResult extends SearchResult {
  readonly files: readonly RemoteFile[];
  readonly gaps: readonly string[];
  /** The first matches, in their order, if they were asked for. */
  readonly matches: readonly Match[];
}

/** Enough of a matching file to know it in another index, and to take it out of the counts. */
export interface Match {
  readonly id: string;
  readonly identities: readonly string[];
  /** By the names of the facets that were asked for. */
  readonly facets: Readonly<Record<string, readonly string[]>>;
}

class TooWide extends Unsupported {
  constructor() {
    super('so many words, or with so wide a wildcard inside a phrase');
  }
}

/** An index on OpenSearch that `publish` has filled. */
export class RemoteIndex implements Fields {
  readonly schema: Schema;

  static async open(connection: Connection, settings: SearchSettings): Promise<RemoteIndex> {
    refuseOwnAnalysis(settings);
    const { index, url } = connection.address;
    if (!(await readIndexState(connection)))
      throw new Failure('unreadable', `${url}: there is no such index; "pdf-loupe publish" makes it`);
    const aggs = { names: { terms: { field: 'fieldNames', size: MAX_CUSTOM_FIELDS } } };
    const { aggregations } = await searchIn(connection, index, { size: 0, aggs }, true);
    const present = aggregations.names?.buckets.map(({ key }) => key) ?? [];
    return new RemoteIndex(connection, settings, [...new Set([...WORD_FIELDS, ...VALUE_FIELDS, ...present])]);
  }

  private constructor(
    private readonly connection: Connection,
    settings: SearchSettings,
    readonly fields: string[],
  ) {
    this.schema = new Schema(settings);
  }

  /** At least `listed` of the matches are given in `matches`. A loose query is read as the first reading that finds something. */
  async search(request: SearchRequest, listed = 0): Promise<RemoteResult> {
    if (!request.loose || request.query.trim() === '') return this.#search(request, listed);
    let first: RemoteResult | undefined;
    for (const readAs of request.readAs ? [request.readAs] : readingsOfText(request.query)) {
      const found = await this.#search(inSyntaxOfReading({ ...request, readAs }), listed).catch((error: unknown) => {
        // Nobody asked for the wider readings, so one that cannot be run is no fault of the query.
        if (!(first && error instanceof Unsupported)) throw error;
      });
      if (!found) break;
      const result = { ...found, readAs };
      // A fault is expected in a query that is still being typed.
      if (result.total > 0 && (request.prefix || !result.problems.some(isError))) return result;
      first ??= result;
    }
    return first as RemoteResult;
  }

  /** One file of a search's results, with as many hits and passages as the request says. */
  async file(id: string, request: SearchRequest): Promise<RemoteFile> {
    const answer = await this.#translated(request, ({ pages }) =>
      this.#askPages([this.#documentId(id)], pages, request.hits ?? 3),
    );
    return describeHit(onlyHit(answer), request, this.schema.settings, this.connection.address.url);
  }

  async pageText(id: string, page: number): Promise<string> {
    const should = onSomePage({ term: { 'pages.number': page } }, { inner_hits: PAGE_DATA });
    const answer = await this.#ask({
      query: { bool: { filter: { ids: { values: [this.#documentId(id)] } }, should } },
    });
    return pagesOf(onlyHit(answer)).get(page)?.text ?? '';
  }

  #documentId(fileId: string): string {
    return fileId.slice(this.connection.address.url.length + 1);
  }

  /** With all its spellings, a pasted sentence has more clauses than a server takes. It is then asked as it was typed. */
  async #translated<T>(request: SearchRequest, ask: (translation: Translation) => Promise<T>): Promise<T> {
    return ask(translate(this, request, true)).catch((error: unknown) => {
      if (!(error instanceof TooWide && request.loose)) throw error;
      return ask(translate(this, request, false));
    });
  }

  #search(request: SearchRequest, listed: number): Promise<RemoteResult> {
    return this.#translated(request, (translation) => this.#run(request, translation, listed));
  }

  async #run(request: SearchRequest, translation: Translation, listed: number): Promise<RemoteResult> {
    const { filters = [], facets: names = [], offset = 0, limit = 20 } = request;
    if (request.explain) throw new Unsupported('--explain');
    const { pages, problems, circles } = translation;
    const files = request.query.trim() === '' && filters.length > 0 ? { match_all: {} } : translation.files;
    if (!files) return { total: 0, files: [], facets: {}, problems, gaps: [], matches: [] };

    const facets = new RemoteFacets(this, Date.now());
    const should = pages ? [onSomePage(pages.ranked, { boost: BEST_PAGE_BOOST })] : [];
    const query = {
      bool: { must: files, should, filter: filters.map((filter) => facets.filter(filter)) },
    };
    const ordered = {
      query,
      sort: sortOf(request, circles),
      track_scores: true,
      _source: false,
      ...(listed > 0 && { docvalue_fields: ['identities', ...facets.fieldsOf(names)] }),
    };
    const first = await this.#ask({
      ...ordered,
      size: Math.min(Math.max(offset + limit, listed), RESULT_WINDOW),
      track_total_hits: true,
      aggs: facets.aggregations(names, request.facetLimit ?? 10),
    });
    const answers = [first];
    const total = first.hits.total?.value ?? 0;
    const hits = [...first.hits.hits];
    while (
      hits.length < Math.min(offset + limit, total) &&
      answers[answers.length - 1].hits.hits.length === RESULT_WINDOW
    ) {
      answers.push(await this.#ask({ ...ordered, size: RESULT_WINDOW, search_after: hits[hits.length - 1].sort }));
      hits.push(...answers[answers.length - 1].hits.hits);
    }
    const shown = hits.slice(offset, offset + limit);
    const described = [] as RemoteFile[];
    const gaps = [...answers.flatMap(gapsIn), ...facets.gapsIn(names, first), ...this.#fieldGaps(request)];
    for (let from = 0; from < shown.length; from += FILES_AT_ONCE) {
      const some = shown.slice(from, from + FILES_AT_ONCE);
      const answer = await this.#askPages(
        some.map(({ _id }) => _id),
        pages,
        request.hits ?? 3,
      );
      const whole = new Map(answer.hits.hits.map((hit) => [hit._id, hit]));
      for (const { _id, _score } of some) {
        const hit = whole.get(_id);
        const file =
          hit &&
          attempt(() => describeHit({ ...hit, _score }, request, this.schema.settings, this.connection.address.url));
        if (file) described.push(file);
        else gaps.push('a file that matches has just been removed, or cannot be read');
      }
      gaps.push(...gapsIn(answer));
    }
    return {
      total,
      files: described,
      facets: facets.read(names, first),
      matches: (listed > 0 ? hits : []).map(({ _id, fields }) => ({
        id: `${this.connection.address.url}/${_id}`,
        identities: fields.identities ?? [],
        facets: facets.valuesOf(names, fields),
      })),
      problems,
      gaps: [...new Set(gaps)].map((gap) => `${this.connection.address.url}: ${gap}`),
    };
  }

  #fieldGaps({ query }: SearchRequest): string[] {
    return this.fields.length >= MAX_CUSTOM_FIELDS && query.includes(':')
      ? [`only its ${MAX_CUSTOM_FIELDS} commonest fields can be named in a query`]
      : [];
  }

  #askPages(ids: readonly string[], pages: Translation['pages'], wanted: number): Promise<SearchAnswer> {
    const lists = pages && [
      onSomePage(pages.ranked, { inner_hits: { ...PAGE_DATA, name: 'best', size: wanted + SPARE_PAGES } }),
      onSomePage(pages.withHits, {
        inner_hits: { ...PAGE_DATA, name: FIRST_PAGES, size: wanted, sort: ['pages.number'] },
      }),
    ];
    return this.#ask({
      query: { bool: { filter: { ids: { values: ids } }, should: lists ?? [] } },
      size: ids.length,
      stored_fields: ['head'],
    });
  }

  #ask(body: object): Promise<SearchAnswer> {
    const { address, options } = this.connection;
    const timeout = `${Math.ceil(SHARD_TIME_SHARE * options.timeoutMs)}ms`;
    return searchIn(this.connection, address.index, { ...body, timeout }, true).catch((error: unknown) => {
      const isTooWide = error instanceof Refusal && /maxClauseCount|too_many_\w*clauses/.test(error.message);
      throw isTooWide ? new TooWide() : error;
    });
  }
}

function onlyHit({ hits }: SearchAnswer): FileHit {
  const hit = hits.hits.at(0);
  if (!hit) throw new Failure('unreadable', 'the file is no longer in the remote index');
  return hit;
}

function isError({ severity }: QueryProblem): boolean {
  return severity === 'error';
}

/** The best, newest, largest or nearest first; files without the value last, in either direction. */
function sortOf({ sort = 'relevance', reverse }: SearchRequest, circles: readonly Circle[]): (Dsl | string)[] {
  const [down, up] = reverse ? ['asc', 'desc'] : ['desc', 'asc'];
  const ties = ['path', 'id'];
  if (sort === 'hits') throw new Unsupported('--sort hits');
  if (sort === 'relevance') return [{ _score: down }, ...ties];
  if (sort === 'name') return [{ sortName: up }, { path: up }, 'id'];
  if (sort !== 'distance') return [{ [mappedName(sort)]: { order: down, missing: '_last' } }, '_score', ...ties];
  if (circles.length === 0) throw new Failure('usage', 'sorting by distance needs a geo: term in the query');
  return [
    { _geo_distance: { location: circles.map(({ lat, lon }) => ({ lat, lon })), order: up, mode: 'min' } },
    '_score',
    ...ties,
  ];
}

import { attempt, Failure } from '../page/failure';
import { Schema, VALUE_FIELDS, WORD_FIELDS } from '../search/index/schema';
import type { SearchSettings } from '../search/index/settings';
import { sortValueOf } from '../search/local-retriever';
import { isAsTyped, isFinal, planQuery, type Fields, type QueryReading } from '../search/query/query-plan';
import type { FileResult, SearchRequest } from '../search/query/search-types';
import type { Circle } from '../search/query/values';
import type { SearchPlan } from '../search/retrieval/plan';
import { nothingFound, type Presented, type Retrieved, type Retriever } from '../search/retrieval/retriever';
import { gapsIn, PAGE_DATA, pagesOf, readIndexState, searchIn, type FileHit, type SearchAnswer } from './answers';
import { Refusal, type Connection } from './connection';
import { RemoteFacets } from './facets';
import { describeFetched, FIRST_PAGES, unpackFile, type FetchedFile } from './passages';
import { refuseOwnAnalysis } from './stored-file';
import { onSomePage, translate, type Translation } from './translate';
import { mappedName } from './value-queries';
import { Unsupported, type Dsl } from './word-queries';

/** The server's limit on the files that one request reaches. */
const RESULT_WINDOW = 10_000;
/** How many files have their pages fetched in one request. */
const FILES_AT_ONCE = 100;
/** How many pages of a file are fetched and ranked beyond those that are shown. */
const SPARE_PAGES = 8;
/** The weight of a file's best page in its score, where the file as a whole has weight 1. */
const BEST_PAGE_BOOST = 3;
const MAX_CUSTOM_FIELDS = 5000;
/** The share of a request's time after which the shards give what they have. */
const SHARD_TIME_SHARE = 0.7;
/** How many matches are listed in order to find the files that are also local, or in another remote index. */
const LISTED_MATCHES = 1000;
const UNREADABLE_FILE = 'a file that matches has just been removed, or cannot be read';

class TooWide extends Unsupported {
  constructor() {
    super('so many words, or with so wide a wildcard inside a phrase');
  }
}

/** An index on OpenSearch that `publish` has filled. */
export class RemoteIndex implements Fields, Retriever {
  /** Attachments are never published. */
  readonly hasAttachedText = false;

  static async open(connection: Connection, settings: SearchSettings): Promise<RemoteIndex> {
    refuseOwnAnalysis(settings);
    const { index, url } = connection.address;
    if (!(await readIndexState(connection)))
      throw new Failure('unreadable', `${url}: there is no such index; "pdf-loupe publish" makes it`);
    const aggs = { names: { terms: { field: 'fieldNames', size: MAX_CUSTOM_FIELDS } } };
    const { aggregations } = await searchIn(connection, index, { size: 0, aggs }, true);
    const present = aggregations.names?.buckets.map(({ key }) => key) ?? [];
    return new RemoteIndex(connection, new Schema(settings), [
      ...new Set([...WORD_FIELDS, ...VALUE_FIELDS, ...present]),
    ]);
  }

  private constructor(
    private readonly connection: Connection,
    readonly schema: Schema,
    readonly fields: string[],
  ) {}

  /** The pages of all the referenced files are fetched here. Fetching only those that are shown would tell the server which are local. */
  retrieve(plan: SearchPlan, signal?: AbortSignal): Promise<Retrieved> {
    return new RemoteIndex(this.connection.cancelledBy(signal), this.schema, this.fields).#retrieve(plan);
  }

  async #retrieve(plan: SearchPlan): Promise<Retrieved> {
    const answers: Retrieved[] = [];
    for (const reading of plan.query.readings) {
      const found = await this.#translated(reading, (translation) => this.#run(plan, reading, translation)).catch(
        (error: unknown) => {
          // Nobody asked for the wider readings, so one that cannot be run is no fault of the query.
          if (!(answers.length > 0 && error instanceof Unsupported)) throw error;
        },
      );
      if (!found) break;
      const answer = { ...found, readAs: reading.readAs };
      if (isFinal(reading, answer.total, answer.problems)) return answer;
      answers.push(answer);
    }
    return answers.find(isAsTyped) ?? answers[0];
  }

  /** One file of a search's results, with as many hits and passages as the request says. */
  async file(id: string, request: SearchRequest): Promise<FileResult> {
    const { hits = 3 } = request;
    const [reading] = planQuery(request).readings;
    const answer = await this.#translated(reading, ({ pages }) => this.#askPages([this.#documentId(id)], pages, hits));
    return describeFetched(this.#unpack(onlyHit(answer)), reading, hits);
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

  /**
   * Translates a reading and runs `ask` with it. If its other spellings make more clauses than the server takes, as
   * with a pasted sentence, it is tried again without them.
   */
  async #translated<T>(reading: QueryReading, ask: (translation: Translation) => Promise<T>): Promise<T> {
    return ask(translate(this, reading)).catch((error: unknown) => {
      if (!(error instanceof TooWide && reading.loose)) throw error;
      return ask(translate(this, reading, { spellings: false }));
    });
  }

  async #run(plan: SearchPlan, reading: QueryReading, translation: Translation): Promise<Retrieved> {
    if (plan.explain && !plan.isFused) throw new Unsupported('--explain');
    const { pages, problems, circles } = translation;
    const matching = plan.matchesAll ? { match_all: {} } : translation.files;
    if (!matching) return nothingFound({ problems, gaps: [] });

    const facets = new RemoteFacets(this, Date.now());
    const should = pages ? [onSomePage(pages.ranked, { boost: BEST_PAGE_BOOST })] : [];
    const query = { bool: { must: matching, should, filter: plan.filters.map((filter) => facets.filter(filter)) } };
    const answers = await this.#rank(plan, query, facets, circles);
    const [first] = answers;
    const hits = answers.flatMap((answer) => answer.hits.hits);
    const { files, gaps } = await this.#fetch(hits.slice(plan.offset, plan.offset + plan.limit), pages, plan.hits);
    const byId = new Map(files.map((file) => [file.id, file]));
    return {
      total: first.hits.total?.value ?? 0,
      references: files.map(({ id, head, index }) => ({
        id,
        path: head.file.path,
        sortValue: sortValueOf(index.documents[0], plan.sort, circles),
      })),
      matches: (plan.isFused ? hits : []).map(({ _id, fields }) => ({
        id: `${this.connection.address.url}/${_id}`,
        identities: fields.identities ?? [],
        facets: facets.valuesOf(plan.facets, fields),
      })),
      facets: facets.read(plan.facets, first),
      problems,
      gaps: this.#named([
        ...answers.flatMap(gapsIn),
        ...facets.gapsIn(plan.facets, first),
        ...this.#fieldGaps(reading),
        ...translation.gaps,
        ...gaps,
      ]),
      present: (references) => {
        const shown = references.flatMap(({ id }) => byId.get(id) ?? []);
        return Promise.resolve(this.#present(shown, reading, plan.hits));
      },
    };
  }

  /**
   * Fetches the ranked matches up to `offset + limit`, in as many requests as that takes. The first answer has the
   * counts.
   */
  async #rank(plan: SearchPlan, query: Dsl, facets: RemoteFacets, circles: readonly Circle[]): Promise<SearchAnswer[]> {
    const end = plan.offset + plan.limit;
    const ordered = {
      query,
      sort: sortOf(plan, circles),
      track_scores: true,
      _source: false,
      ...(plan.isFused && { docvalue_fields: ['identities', ...facets.fieldsOf(plan.facets)] }),
    };
    let last = await this.#ask({
      ...ordered,
      size: Math.min(Math.max(end, plan.isFused ? LISTED_MATCHES : 0), RESULT_WINDOW),
      track_total_hits: true,
      aggs: facets.aggregations(plan.facets, plan.facetLimit),
    });
    const answers = [last];
    const wanted = Math.min(end, last.hits.total?.value ?? 0);
    while (last.hits.hits.length === RESULT_WINDOW && answers.length * RESULT_WINDOW < wanted) {
      last = await this.#ask({ ...ordered, size: RESULT_WINDOW, search_after: last.hits.hits.at(-1)?.sort });
      answers.push(last);
    }
    return answers;
  }

  /** Fetches the files with their likeliest pages, enough for `wanted` hits of each. */
  async #fetch(
    hits: readonly FileHit[],
    pages: Translation['pages'],
    wanted: number,
  ): Promise<{ files: FetchedFile[]; gaps: string[] }> {
    const files: FetchedFile[] = [];
    const gaps: string[] = [];
    for (let from = 0; from < hits.length; from += FILES_AT_ONCE) {
      const batch = hits.slice(from, from + FILES_AT_ONCE);
      const ids = batch.map(({ _id }) => _id);
      const answer = await this.#askPages(ids, pages, wanted);
      const withPages = new Map(answer.hits.hits.map((hit) => [hit._id, hit]));
      for (const { _id, _score } of batch) {
        const hit = withPages.get(_id);
        const file = hit && attempt(() => this.#unpack({ ...hit, _score }));
        if (file) files.push(file);
        else gaps.push(UNREADABLE_FILE);
      }
      gaps.push(...gapsIn(answer));
    }
    return { files, gaps };
  }

  #unpack(hit: FileHit): FetchedFile {
    return unpackFile(hit, this.schema.settings, this.connection.address.url);
  }

  #present(fetched: readonly FetchedFile[], reading: QueryReading, wanted: number): Presented {
    const files = fetched.flatMap((file) => attempt(() => describeFetched(file, reading, wanted)) ?? []);
    return { files, gaps: this.#named(files.length < fetched.length ? [UNREADABLE_FILE] : []) };
  }

  #named(gaps: readonly string[]): string[] {
    return gaps.map((gap) => `${this.connection.address.url}: ${gap}`);
  }

  #fieldGaps({ query }: QueryReading): string[] {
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

/** The sort clause: the best, newest, largest or nearest first; files without the value last, in either direction. */
function sortOf({ sort, reverse }: SearchPlan, circles: readonly Circle[]): (Dsl | string)[] {
  const down = reverse ? 'asc' : 'desc';
  const up = reverse ? 'desc' : 'asc';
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

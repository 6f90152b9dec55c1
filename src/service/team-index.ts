/** The jobs on a team's index on OpenSearch, for a front end that ends when its job is done. */
import type { PublishReport, RemoteTarget } from '../protocol/remote';
import { parseAddress } from '../remote/address';
import { readIndexState } from '../remote/answers';
import { Connection } from '../remote/connection';
import { optionalIndex } from '../remote/optional-index';
import { planPublication, publish, PUBLISHING_PATIENCE, type Plan, type PublishedFolder } from '../remote/publish';
import { RemoteIndex } from '../remote/remote-index';
import { refuseOwnAnalysis } from '../remote/stored-file';
import type { SearchSettings } from '../search/index/settings';
import type { SearchRequest, SearchResult } from '../search/query/search-types';
import type { Retriever } from '../search/retrieval/retriever';
import { runSearch } from '../search/retrieval/run-search';

export { refuseRemovals, type Plan as PublicationPlan } from '../remote/publish';

/** How long to wait for an answer, and how often to ask. A search that met a node as it went down is made again, on the others. */
const PATIENCE = { search: { timeoutMs: 30_000, tries: 3 }, publish: PUBLISHING_PATIENCE };

export type TeamJob = keyof typeof PATIENCE;

export class TeamIndex {
  readonly #connection: Connection;
  /** The opened index. A failure is cached too, so that a list of queries waits only once for an index that is down. */
  #opened: Promise<RemoteIndex> | undefined;

  constructor(
    { url, timeoutMs, ...credentials }: Omit<RemoteTarget, 'timeoutMs'> & { readonly timeoutMs?: number },
    job: TeamJob,
    private readonly settings: SearchSettings,
  ) {
    const patience = { ...PATIENCE[job], ...(timeoutMs && { timeoutMs }) };
    this.#connection = Connection.open(parseAddress(url), { ...credentials, ...patience });
  }

  /** Fails if the index cannot be searched. */
  async checkSearchable(): Promise<void> {
    await this.#open();
  }

  async search(request: SearchRequest): Promise<SearchResult> {
    return runSearch(request, [await this.#open()]);
  }

  /** This index as a retriever to search beside a folder. If it fails, the search goes on without its files. */
  asOptional(): Retriever {
    return optionalIndex(this.#connection.address.url, () => this.#open());
  }

  /** Fails if nothing can be published to the index with these settings. */
  async checkPublishable(): Promise<void> {
    refuseOwnAnalysis(this.settings);
    await readIndexState(this.#connection);
  }

  /** What publishing would send and remove. It changes nothing. */
  plan(folder: PublishedFolder): Promise<Plan> {
    return planPublication(this.#connection, folder);
  }

  publish(folder: PublishedFolder, plan: Plan, options: Parameters<typeof publish>[3]): Promise<PublishReport> {
    return publish(this.#connection, folder, plan, options);
  }

  close(): Promise<void> {
    return this.#connection.close();
  }

  #open(): Promise<RemoteIndex> {
    return (this.#opened ??= RemoteIndex.open(this.#connection, this.settings));
  }
}

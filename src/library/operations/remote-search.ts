import type { RemoteTarget } from '../../protocol/remote';
import { parseAddress } from '../../remote/address';
import { Connection } from '../../remote/connection';
import { searchTogether } from '../../remote/merge';
import { RemoteIndex } from '../../remote/remote-index';
import type { SearchRequest, SearchResult } from '../../search/query/search-types';
import type { Library } from '../indexing/library';

/** An index is asked again for its fields after this time, since others publish to it. */
const FRESH_MS = 60_000;
/** A search that met a node as it went down is made once more. */
const TRIES = 2;

interface Opened {
  /** The target as JSON, to see that its credentials or limits have changed. */
  readonly key: string;
  readonly connection: Connection;
  index?: { readonly value: RemoteIndex; readonly at: number };
}

/** Searches a library together with remote indexes, whose connections it keeps open. */
export class RemoteSearch {
  readonly #opened = new Map<string, Opened>();

  constructor(private readonly library: Library) {}

  search(request: SearchRequest, targets: readonly RemoteTarget[]): Promise<SearchResult> {
    const { library } = this;
    const remotes = targets.map((target) => ({ url: target.url, open: () => this.indexAt(target) }));
    return searchTogether(library.index, library.withRepair.bind(library), remotes, request);
  }

  async indexAt(target: RemoteTarget): Promise<RemoteIndex> {
    const key = JSON.stringify(target);
    let opened = this.#opened.get(target.url);
    if (opened?.key !== key) {
      void opened?.connection.close().catch(() => undefined);
      opened = { key, connection: Connection.open(parseAddress(target.url), { ...target, tries: TRIES }) };
      this.#opened.set(target.url, opened);
    }
    if (!opened.index || Date.now() - opened.index.at > FRESH_MS) {
      const value = await RemoteIndex.open(opened.connection, this.library.index.schema.settings);
      opened.index = { value, at: Date.now() };
    }
    return opened.index.value;
  }
}

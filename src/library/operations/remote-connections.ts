import type { RemoteTarget } from '../../protocol/remote';
import { parseAddress } from '../../remote/address';
import { Connection } from '../../remote/connection';
import { optionalIndex } from '../../remote/optional-index';
import { RemoteIndex } from '../../remote/remote-index';
import type { SearchSettings } from '../../search/index/settings';
import type { Retriever } from '../../search/retrieval/retriever';

/** An index is asked again for its fields after this time, since others publish to it. */
const FRESH_MS = 60_000;
/** How many times a request is made. The second try is for a node that went down during the first. */
const TRIES = 2;

interface Opened {
  /** The target as JSON, to see that its credentials or limits have changed. */
  readonly key: string;
  readonly connection: Connection;
  index?: { readonly value: RemoteIndex; readonly at: number };
}

/** The remote indexes that are searched beside a library. Their connections are kept open. */
export class RemoteConnections {
  readonly #opened = new Map<string, Opened>();

  constructor(private readonly settings: SearchSettings) {}

  retrieverOf(target: RemoteTarget): Retriever {
    return optionalIndex(target.url, () => this.indexAt(target));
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
      const value = await RemoteIndex.open(opened.connection, this.settings);
      opened.index = { value, at: Date.now() };
    }
    return opened.index.value;
  }
}

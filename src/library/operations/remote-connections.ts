import type { RemoteTarget } from '../../protocol/remote';
import { parseAddress } from '../../remote/address';
import { Connection } from '../../remote/connection';
import { optionalIndex } from '../../remote/optional-index';
import { RemoteIndex } from '../../remote/remote-index';
import type { SearchSettings } from '../../search/index/settings';
import type { Retriever } from '../../search/retrieval/retriever';

/** An index is asked again for its fields after this time, since others publish to it. */
const FRESH_MS = 60_000;
/** How many times a request is made. The later tries are for a node that went down during the first. */
const TRIES = { batch: 3, interactive: 2 };

interface Opened {
  /** The target and the settings as JSON, to see that either has changed. */
  readonly key: string;
  readonly connection: Connection;
  index?: { readonly value: Promise<RemoteIndex>; readonly at: number };
}

/** The remote indexes that are searched. Their connections are kept open. */
export class RemoteConnections {
  readonly #opened = new Map<string, Opened>();

  /** A batch opens each index once and keeps a failure too, so that a list of queries waits only once for one that is down. */
  constructor(private readonly isBatch: boolean) {}

  retrieverOf(target: RemoteTarget, settings: SearchSettings): Retriever {
    return optionalIndex(target.url, () => this.indexAt(target, settings));
  }

  async indexAt(target: RemoteTarget, settings: SearchSettings): Promise<RemoteIndex> {
    const opened = this.connect(target, settings);
    if (opened.index && (this.isBatch || Date.now() - opened.index.at <= FRESH_MS)) return opened.index.value;
    const value = RemoteIndex.open(opened.connection, settings);
    if (!this.isBatch) await value;
    opened.index = { value, at: Date.now() };
    return value;
  }

  /** Sends nothing yet. Throws if the address is wrong, or the credentials may not be sent to it. */
  connect(target: RemoteTarget, settings: SearchSettings): Opened {
    const key = JSON.stringify([target, settings]);
    const known = this.#opened.get(target.url);
    if (known?.key === key) return known;
    void known?.connection.close().catch(() => undefined);
    const tries = this.isBatch ? TRIES.batch : TRIES.interactive;
    const opened = { key, connection: Connection.open(parseAddress(target.url), { ...target, tries }) };
    this.#opened.set(target.url, opened);
    return opened;
  }
}

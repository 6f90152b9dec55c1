import * as v from 'valibot';
import {
  isPassing,
  NOT_FOUND,
  pause,
  reasonOf,
  Refusal,
  serverError,
  TOO_LARGE,
  TOO_MANY_REQUESTS,
  type Connection,
} from './connection';

/** A tenth of the server's usual limit. A request that is refused for its size halves it. */
const BATCH_BYTES = 10 * 2 ** 20;

const outcome = v.object({ status: v.number(), error: v.optional(serverError) });
const bulkAnswer = v.object({ items: v.array(v.record(v.string(), outcome)) });

interface Action {
  readonly path: string;
  readonly isRemoval: boolean;
  readonly lines: string;
}

/** Sends files through the Bulk API. Each has its own id, so sending one twice does no harm. */
export class BulkWriter {
  written = 0;
  removed = 0;
  readonly failed: { path: string; message: string }[] = [];
  #waiting: Action[] = [];
  #waitingBytes = 0;
  #batchBytes = BATCH_BYTES;

  /** With `isAlias`, a write to a name that has gone meanwhile fails, and makes no index without a mapping. */
  constructor(
    private readonly connection: Connection,
    private readonly index: string,
    private readonly isAlias: boolean,
  ) {}

  /** Without a document, the file is removed. */
  async add(id: string, path: string, document?: object): Promise<void> {
    const action = JSON.stringify({ [document ? 'index' : 'delete']: { _id: id } });
    const lines = document ? `${action}\n${JSON.stringify(document)}\n` : `${action}\n`;
    const bytes = Buffer.byteLength(lines);
    if (this.#waitingBytes + bytes > this.#batchBytes) await this.flush();
    this.#waiting.push({ path, isRemoval: !document, lines });
    this.#waitingBytes += bytes;
  }

  async flush(): Promise<void> {
    const actions = this.#waiting;
    [this.#waiting, this.#waitingBytes] = [[], 0];
    for (let [left, tried] = [actions, 1]; left.length > 0; tried++) {
      left = await this.#send(left, tried >= this.connection.options.tries);
      if (left.length > 0) await pause(tried);
    }
  }

  /** Gives the actions that are to be tried again. */
  async #send(actions: readonly Action[], isLastTry: boolean): Promise<Action[]> {
    const bulkBody = actions.map(({ lines }) => lines).join('');
    const request = {
      method: 'POST',
      path: `/${this.index}/_bulk`,
      querystring: { require_alias: this.isAlias },
      bulkBody,
    } as const;
    let items: v.InferOutput<typeof bulkAnswer>['items'];
    try {
      ({ items } = await this.connection.ask(request, bulkAnswer, actions.length > 1 ? [TOO_MANY_REQUESTS] : []));
    } catch (error) {
      const isTooMuch =
        error instanceof Refusal &&
        (error.status === TOO_LARGE || (error.status === TOO_MANY_REQUESTS && actions.length > 1));
      if (!isTooMuch) throw error;
      if (actions.length === 1) {
        this.failed.push({ path: actions[0].path, message: "it is larger than the server's http.max_content_length" });
        return [];
      }
      this.#batchBytes = Math.min(this.#batchBytes, bulkBody.length / 2);
      const half = actions.length >> 1;
      return [
        ...(await this.#send(actions.slice(0, half), isLastTry)),
        ...(await this.#send(actions.slice(half), isLastTry)),
      ];
    }
    return actions.filter(({ path, isRemoval }, i) => {
      const { status, error } = Object.values(items.at(i) ?? {}).at(0) ?? {
        status: NOT_FOUND,
        error: { type: '', reason: 'no answer came for it' },
      };
      if (!error) this[isRemoval ? 'removed' : 'written']++;
      else if (isPassing(status) && !isLastTry) return true;
      else this.failed.push({ path, message: reasonOf(error) });
      return false;
    });
  }
}

import * as v from 'valibot';
import { Failure } from '../page/failure';
import { total } from '../page/statistics';
import {
  isPassing,
  isWriteBlock,
  NOT_FOUND,
  reasonOf,
  Refusal,
  serverError,
  TOO_LARGE,
  TOO_MANY_REQUESTS,
  type Connection,
} from './connection';

/** The largest bulk request: a tenth of the server's default `http.max_content_length`. */
const BATCH_BYTES = 10 * 2 ** 20;

const outcome = v.object({ status: v.number(), error: v.optional(serverError) });
const bulkAnswer = v.object({ items: v.array(v.record(v.string(), outcome)) });

interface Action {
  readonly path: string;
  readonly isRemoval: boolean;
  readonly lines: string;
  readonly bytes: number;
  /** How many times the server has been too busy to take this action. */
  refusals: number;
}

/** Sends files through the Bulk API. Each has its own id, so sending one twice does no harm. */
export class BulkWriter {
  written = 0;
  removed = 0;
  readonly failed: { path: string; message: string }[] = [];
  #waiting: Action[] = [];
  #waitingBytes = 0;
  /**
   * The size limit of the next request. It halves when the server is busy, and doubles when it has taken a whole
   * request.
   */
  #batchBytes = BATCH_BYTES;
  /** Half of the smallest request that the server has refused for its size. */
  #maxBytes = BATCH_BYTES;

  /**
   * Set `isAlias` if `index` names an alias. If the alias is deleted meanwhile, writes then fail instead of creating an
   * index that has no mapping.
   */
  constructor(
    private readonly connection: Connection,
    private readonly index: string,
    private readonly isAlias: boolean,
  ) {}

  /** Queues a file's document for writing or, if no document is given, queues the file's removal. */
  async add(id: string, path: string, document?: object): Promise<void> {
    const action = JSON.stringify({ [document ? 'index' : 'delete']: { _id: id } });
    const lines = document ? `${action}\n${JSON.stringify(document)}\n` : `${action}\n`;
    const bytes = Buffer.byteLength(lines);
    this.#waiting.push({ path, isRemoval: !document, lines, bytes, refusals: 0 });
    this.#waitingBytes += bytes;
    while (this.#waitingBytes > this.#batchBytes) await this.#sendBatch();
  }

  async flush(): Promise<void> {
    while (this.#waiting.length > 0) await this.#sendBatch();
  }

  async #sendBatch(): Promise<void> {
    let bytes = 0;
    const end = this.#waiting.findIndex((action) => (bytes += action.bytes) > this.#batchBytes);
    const batch = this.#waiting.splice(0, end < 0 ? Infinity : Math.max(end, 1));
    const toRetry = await this.#send(batch);
    this.#waiting = [...toRetry, ...this.#waiting];
    this.#waitingBytes += sizeOf(toRetry) - sizeOf(batch);
    if (toRetry.length === 0) this.#batchBytes = Math.min(2 * this.#batchBytes, this.#maxBytes);
  }

  /** Sends one bulk request, and returns the actions that must be retried. */
  async #send(actions: readonly Action[]): Promise<readonly Action[]> {
    const request = {
      method: 'POST',
      path: `/${this.index}/_bulk`,
      querystring: { require_alias: this.isAlias },
      bulkBody: actions.map(({ lines }) => lines).join(''),
    } as const;
    let items: v.InferOutput<typeof bulkAnswer>['items'];
    try {
      ({ items } = await this.connection.ask(request, bulkAnswer, [TOO_MANY_REQUESTS]));
    } catch (error) {
      if (!(error instanceof Refusal)) throw error;
      if (isWriteBlock(error.status, error.type)) throw this.#blocked(error.reason);
      if (error.status === TOO_LARGE) return this.#afterTooLarge(actions);
      if (error.status !== TOO_MANY_REQUESTS || this.#isLastTry(actions[0])) throw error;
      this.#batchBytes = sizeOf(actions) / 2;
      return this.#afterPause(actions);
    }
    const toRetry = actions.filter((action, i) => {
      const { status, error } = Object.values(items.at(i) ?? {}).at(0) ?? {
        status: NOT_FOUND,
        error: { type: '', reason: 'no answer came for it' },
      };
      if (!error) this[action.isRemoval ? 'removed' : 'written']++;
      else if (isWriteBlock(status, error.type)) throw this.#blocked(reasonOf(error));
      else if (isPassing(status) && !this.#isLastTry(action)) return true;
      else this.failed.push({ path: action.path, message: reasonOf(error) });
      return false;
    });
    return toRetry.length > 0 ? this.#afterPause(toRetry) : [];
  }

  #afterTooLarge(actions: readonly Action[]): readonly Action[] {
    if (actions.length === 1) {
      this.failed.push({ path: actions[0].path, message: "it is larger than the server's http.max_content_length" });
      return [];
    }
    this.#batchBytes = this.#maxBytes = sizeOf(actions) / 2;
    return actions;
  }

  async #afterPause(actions: readonly Action[]): Promise<readonly Action[]> {
    for (const action of actions) action.refusals++;
    await this.connection.pause(actions[0].refusals);
    return actions;
  }

  #isLastTry({ refusals }: Action): boolean {
    return refusals + 1 >= this.connection.options.tries;
  }

  #blocked(reason: string): Failure {
    const cause = /flood-stage|disk usage/.test(reason) ? "the server's disk is full, so " : '';
    return new Failure('unreadable', `${this.connection.address.url}: ${cause}the index takes no writes (${reason})`);
  }
}

function sizeOf(actions: readonly Action[]): number {
  return total(actions, ({ bytes }) => bytes);
}

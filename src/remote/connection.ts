import { setTimeout } from 'node:timers/promises';
import type { Client } from '@opensearch-project/opensearch';
import * as v from 'valibot';
import { Failure, messageOf } from '../page/failure';
import { NEEDS_CREDENTIALS, type RemoteTarget } from '../protocol/remote';
import { throwIfCancelled } from '../protocol/rpc';
import { loadBundle } from '../runtime/load-bundle';
import type { RemoteAddress } from './address';
import type * as ClientBundle from './network/client-main';
import { proxyFor } from './network/proxy';

export const NOT_FOUND = 404;
export const TOO_LARGE = 413;
export const TOO_MANY_REQUESTS = 429;
const UNAUTHORIZED = 401;
const FORBIDDEN = 403;
const PROXY_UNAUTHORIZED = 407;
const FIRST_SERVER_ERROR = 500;
const FIRST_PAUSE_MS = 250;
const MAX_PAUSE_MS = 8000;
const MAX_REASON_LENGTH = 300;
/** The error messages which mean that a node went away during a request. */
const LOST_CONNECTION = /ECONNRESET|EPIPE|socket hang up|aborted/i;
/** OpenSSL's words for a certificate that no known authority has signed. */
const UNKNOWN_AUTHORITY = /self.signed certificate|unable to (get local issuer|verify the first) certificate/;

export interface ConnectionOptions extends Omit<RemoteTarget, 'url'> {
  /** How often a request is made while the cluster is busy or has lost a node. */
  readonly tries: number;
}

const cause = v.object({ type: v.optional(v.string(), ''), reason: v.nullish(v.string(), '') });
export const serverError = v.object({
  ...cause.entries,
  root_cause: v.optional(v.array(cause)),
  caused_by: v.optional(cause),
});

/** The server has answered, and said no. */
export class Refusal extends Failure {
  constructor(
    readonly status: number,
    readonly type: string,
    readonly reason: string,
    message: string,
  ) {
    super('unreadable', message);
  }
}

export interface Request {
  readonly method: 'GET' | 'POST' | 'PUT' | 'DELETE';
  readonly path: string;
  readonly querystring?: Record<string, string | number | boolean>;
  readonly body?: object;
  readonly bulkBody?: string;
}

/** One cluster. What it answers is checked against a schema, as any untrusted input is. */
export class Connection {
  static open(address: RemoteAddress, options: ConnectionOptions): Connection {
    if ((options.auth || options.aws) && !address.isPrivate)
      throw new Failure('usage', `credentials are sent only over https, and not to ${address.node}`);
    const proxy = proxyFor(new URL(address.node), options.proxy);
    const { createClient } = loadBundle<typeof ClientBundle>('opensearch-client');
    return new Connection(address, createClient(address.node, options, proxy), options, proxy);
  }

  private constructor(
    readonly address: RemoteAddress,
    private readonly client: Client,
    readonly options: ConnectionOptions,
    private readonly proxy: URL | undefined,
    private readonly signal?: AbortSignal,
  ) {}

  /** The same connection for one job. Once the signal is aborted, the request under way is dropped and no more are sent. */
  cancelledBy(signal: AbortSignal | undefined): Connection {
    return new Connection(this.address, this.client, this.options, this.proxy, signal);
  }

  /**
   * Sends a request, and retries it after temporary failures. HTTP statuses in `handled` are not retried: the caller
   * deals with them.
   */
  async ask<Schema extends v.GenericSchema>(
    request: Request,
    schema: Schema,
    handled: readonly number[] = [],
  ): Promise<v.InferOutput<Schema>> {
    for (let tried = 1; ; tried++) {
      try {
        const answer = v.safeParse(schema, await this.#send(request));
        if (answer.success) return answer.output;
        throw new Failure('unreadable', `${this.address.url}: the answer is not one of OpenSearch's`);
      } catch (error) {
        throwIfCancelled(this.signal);
        const failure = error instanceof Failure ? error : this.#describe(error);
        if (!isWorthRetrying(failure, handled) || tried >= this.options.tries) throw failure;
        await this.pause(tried);
      }
    }
  }

  /** Waits before the next try, and the longer the more tries there have been. */
  pause(tried: number): Promise<void> {
    const { signal } = this;
    const ms = Math.min(FIRST_PAUSE_MS * 2 ** (tried - 1), MAX_PAUSE_MS);
    return setTimeout(ms, undefined, { signal }).catch(() => throwIfCancelled(signal));
  }

  close(): Promise<void> {
    return this.client.close();
  }

  async #send(request: Request): Promise<unknown> {
    throwIfCancelled(this.signal);
    const sent = this.client.transport.request(request);
    // `abort` returns the request, whose rejection Node would take for an error of the listener.
    const drop = (): void => void sent.abort();
    this.signal?.addEventListener('abort', drop);
    try {
      return ((await sent) as { body: unknown }).body;
    } finally {
      this.signal?.removeEventListener('abort', drop);
    }
  }

  #describe(error: unknown): Failure {
    const url = this.address.url;
    const route = this.proxy ? ` through the proxy ${this.proxy.host}` : '';
    if (!v.is(v.object({ statusCode: v.number(), body: v.unknown() }), error)) {
      if (error instanceof Error && error.name === 'TimeoutError')
        return new Failure('timed-out', `${url}: no answer came${route} within ${this.options.timeoutMs / 1000} s`);
      const reason = UNKNOWN_AUTHORITY.test(messageOf(error))
        ? 'its certificate is from an unknown authority; name that in pdfLoupe.remote.certificateAuthority, or with --ca'
        : `it cannot be reached${route} (${messageOf(error)})`;
      return new Failure('unreadable', `${url}: ${reason}`);
    }
    const { statusCode: status, body } = error;
    const openSearchError = v.safeParse(v.object({ error: serverError }), body);
    // AWS may refuse a request before it reaches OpenSearch, and has its own error format.
    const awsError = v.safeParse(v.union([v.object({ message: v.string() }), v.object({ Message: v.string() })]), body);
    const reason = openSearchError.success
      ? reasonOf(openSearchError.output.error)
      : awsError.success
        ? Object.values(awsError.output)[0].split('\n')[0].slice(0, MAX_REASON_LENGTH)
        : status === PROXY_UNAUTHORIZED
          ? 'the proxy needs valid credentials, as in http://user:password@proxy:3128'
          : `HTTP status ${status}${route}`;
    const advice =
      status === UNAUTHORIZED ? NEEDS_CREDENTIALS : status === FORBIDDEN ? `that is not allowed (${reason})` : reason;
    return new Refusal(
      status,
      openSearchError.success ? openSearchError.output.error.type : '',
      reason,
      `${url}: ${advice}`,
    );
  }
}

function isWorthRetrying(failure: Failure, handledStatuses: readonly number[]): boolean {
  if (!(failure instanceof Refusal)) return LOST_CONNECTION.test(failure.message);
  const { status, type } = failure;
  return isPassing(status) && !isWriteBlock(status, type) && !handledStatuses.includes(status);
}

export function reasonOf(error: v.InferOutput<typeof serverError>): string {
  const { type, reason } = error.root_cause?.at(0) ?? error.caused_by ?? error;
  return (reason || type).slice(0, MAX_REASON_LENGTH);
}

/** Whether the same request may succeed later. */
export function isPassing(status: number): boolean {
  return status === TOO_MANY_REQUESTS || status >= FIRST_SERVER_ERROR;
}

/**
 * Whether the index is blocked for writes, by an administrator or because the disk is full. A full disk has the HTTP
 * status of a busy server, but retrying does not help.
 */
export function isWriteBlock(status: number, type: string): boolean {
  return type === 'cluster_block_exception' && status < FIRST_SERVER_ERROR;
}

import { Failure, messageOf, stackOf, type FailureKind } from '../page/failure';

/** One side of a worker's or a webview's message channel. */
export interface Port {
  post(message: unknown): void;
  listen(receive: (message: unknown) => void): void;
}

/** How the caller of a long job stops it, hears how far it is, and says how soon it is needed. */
export interface JobOptions {
  readonly signal?: AbortSignal;
  readonly onProgress?: (done: number, total: number) => void;
  /** A PDF worker serves its urgent requests before the others that wait. It interrupts none. */
  readonly priority?: 'urgent' | 'normal';
}

/** The `this` of a request's handler: the other end of the caller's `JobOptions`. */
export interface RequestContext extends Required<Omit<JobOptions, 'priority'>> {
  readonly id: number;
}

/** The caller's side of an interface of requests: the same methods, each returning a promise. */
export type Remote<Requests> = {
  readonly [K in keyof Requests]: Requests[K] extends (...args: infer A) => infer R
    ? (...args: A) => Promise<R>
    : never;
};
/** The answering side of an interface of requests: a function for each method. */
export type Handlers<Requests, This = unknown> = {
  readonly [K in keyof Requests]: Requests[K] extends (...args: infer A) => infer R
    ? (this: This, ...args: A) => R | Promise<R>
    : never;
};

interface RequestMessage {
  readonly type: 'request';
  readonly id: number;
  readonly method: string;
  readonly args: unknown[];
}

/** What goes over a port. Every message carries the id of the request that it is about. */
export type Message =
  | RequestMessage
  | { readonly type: 'cancel'; readonly id: number }
  | { readonly type: 'progress'; readonly id: number; readonly done: number; readonly total: number }
  | { readonly type: 'result'; readonly id: number; readonly value: unknown }
  | {
      readonly type: 'error';
      readonly id: number;
      readonly message: string;
      readonly kind?: FailureKind;
      readonly stack?: string;
    };

interface SentRequest extends Pick<JobOptions, 'onProgress'> {
  resolve(value: unknown): void;
  reject(error: Error): void;
}

export function throwIfCancelled(signal: AbortSignal | undefined): void {
  if (signal?.aborted) throw cancellation();
}

function cancellation(): Failure {
  return new Failure('cancelled', 'the work was cancelled');
}

/** Typed requests in both directions over a port. Every request settles, even if the other side goes away. */
export class Channel<Outgoing, Incoming> {
  readonly remote = this.remoteWith({});
  readonly #sent = new Map<number, SentRequest>();
  readonly #running = new Map<number, AbortController>();
  // Ids start at random, so that a reloaded webview does not mistake a late reply from before the reload for its own.
  #nextId = Math.floor(Math.random() * 2 ** 40);
  #closed: Error | undefined;

  /** `check` vets the arguments of a request from a side that is not trusted, and throws if they are wrong. */
  constructor(
    private readonly port: Port,
    private readonly handlers: Handlers<Incoming, RequestContext>,
    private readonly check?: (method: keyof Incoming, args: unknown[]) => unknown[],
  ) {
    port.listen((message) => {
      if (typeof message === 'object' && message !== null) this.#receive(message as Message);
    });
  }

  /** The other side, for requests that can be cancelled and that report progress. A cancelled request is rejected at once. */
  remoteWith(job: JobOptions): Remote<Outgoing> {
    // Without the exception for `then`, `await` would take the proxy for a promise.
    return new Proxy({} as Remote<Outgoing>, {
      get: (_, method: string) =>
        method === 'then' ? undefined : (...args: unknown[]) => this.#send(method, args, job),
    });
  }

  /** Rejects the requests that are waiting and all later ones, and cancels those that are being handled. */
  close(reason: Error = new Failure('cancelled', 'the other side was closed')): void {
    this.#closed ??= reason;
    this.abandon(reason);
    for (const running of this.#running.values()) running.abort();
  }

  /** Rejects the requests that are waiting for an answer. */
  abandon(reason: Error): void {
    for (const request of this.#sent.values()) request.reject(reason);
    this.#sent.clear();
  }

  #send(method: string, args: unknown[], { signal, onProgress }: JobOptions): Promise<unknown> {
    const id = this.#nextId++;
    const answer = new Promise((resolve, reject) => {
      if (this.#closed) throw this.#closed;
      throwIfCancelled(signal);
      this.#sent.set(id, { resolve, reject, onProgress });
      this.#post({ type: 'request', id, method, args });
    });
    if (!signal) return answer;
    const cancel = (): void => {
      this.#post({ type: 'cancel', id });
      this.#takeSent(id)?.reject(cancellation());
    };
    signal.addEventListener('abort', cancel);
    return answer.finally(() => signal.removeEventListener('abort', cancel));
  }

  #takeSent(id: number): SentRequest | undefined {
    const request = this.#sent.get(id);
    this.#sent.delete(id);
    return request;
  }

  #post(message: Message): void {
    if (!this.#closed) this.port.post(message);
  }

  #receive(message: Message): void {
    switch (message.type) {
      case 'request':
        return void this.#handle(message);
      case 'cancel':
        return this.#running.get(message.id)?.abort();
      case 'progress':
        return this.#sent.get(message.id)?.onProgress?.(message.done, message.total);
      case 'result':
        return this.#takeSent(message.id)?.resolve(message.value);
      case 'error': {
        const { kind, stack } = message;
        const error = kind ? new Failure(kind, message.message) : new Error(message.message);
        return this.#takeSent(message.id)?.reject(stack ? Object.assign(error, { stack }) : error);
      }
    }
  }

  async #handle({ id, method: name, args }: RequestMessage): Promise<void> {
    const running = new AbortController();
    this.#running.set(id, running);
    const context: RequestContext = {
      id,
      signal: running.signal,
      onProgress: (done, total) => this.#post({ type: 'progress', id, done, total }),
    };
    try {
      if (!Object.hasOwn(this.handlers, name)) throw new Error(`unknown request "${name}"`);
      const method = name as keyof Incoming;
      const handler = this.handlers[method] as (...args: unknown[]) => unknown;
      this.#post({ type: 'result', id, value: await handler.apply(context, this.check?.(method, args) ?? args) });
    } catch (error) {
      const kind = error instanceof Failure ? error.kind : undefined;
      this.#post({ type: 'error', id, message: messageOf(error), kind, stack: stackOf(error) });
    } finally {
      this.#running.delete(id);
    }
  }
}

/** Ignores the outcome of a request that only tells the other side something, and may find it gone. */
export function tell(request: Promise<unknown>): void {
  request.catch(() => undefined);
}

import { Failure, messageOf, stackOf, type FailureKind } from '../page/failure';

/** One side of a worker's or a webview's message channel. */
export interface Port {
  post(message: unknown): void;
  listen(receive: (message: unknown) => void): void;
}

/** An interface of requests names each one's parameters and result; these are its two ends. */
export type Remote<Requests> = {
  readonly [K in keyof Requests]: Requests[K] extends (...args: infer A) => infer R
    ? (...args: A) => Promise<R>
    : never;
};
export type Handlers<Requests> = {
  readonly [K in keyof Requests]: Requests[K] extends (...args: infer A) => infer R
    ? (...args: A) => R | Promise<R>
    : never;
};

type Message =
  | { readonly type: 'request'; readonly id: number; readonly method: string; readonly args: unknown[] }
  | { readonly type: 'result'; readonly id: number; readonly value: unknown }
  | {
      readonly type: 'error';
      readonly id: number;
      readonly message: string;
      readonly kind?: FailureKind;
      readonly stack?: string;
    };

/** Typed requests in both directions over a port. Every request settles, even if the other side goes away. */
export class Channel<Outgoing, Incoming> {
  readonly remote: Remote<Outgoing>;
  readonly #pending = new Map<number, { resolve(value: unknown): void; reject(error: Error): void }>();
  // A webview that is reloaded must not take a late reply to its former self for its own.
  #nextId = Math.floor(Math.random() * 2 ** 40);
  #closed: Error | undefined;

  /** `check` vets the arguments of a request from a side that is not trusted, and throws if they are wrong. */
  constructor(
    private readonly port: Port,
    private readonly handlers: Handlers<Incoming>,
    private readonly check?: (method: keyof Incoming, args: unknown[]) => unknown[],
  ) {
    port.listen((message) => {
      if (typeof message === 'object' && message !== null) void this.#receive(message as Message);
    });
    this.remote = new Proxy({} as Remote<Outgoing>, {
      get: (_, method: string) => (method === 'then' ? undefined : (...args: unknown[]) => this.#send(method, args)),
    });
  }

  /** Rejects what is pending, and all that is asked later. */
  close(reason: Error = new Failure('cancelled', 'the other side was closed')): void {
    this.#closed ??= reason;
    this.abandon(reason);
  }

  /** Rejects what is pending. */
  abandon(reason: Error): void {
    for (const request of this.#pending.values()) request.reject(reason);
    this.#pending.clear();
  }

  #send(method: string, args: unknown[]): Promise<unknown> {
    return new Promise((resolve, reject) => {
      if (this.#closed) throw this.#closed;
      const id = this.#nextId++;
      this.#pending.set(id, { resolve, reject });
      this.#post({ type: 'request', id, method, args });
    });
  }

  #post(message: Message): void {
    if (!this.#closed) this.port.post(message);
  }

  async #receive(message: Message): Promise<void> {
    const { id } = message;
    if (message.type !== 'request') {
      const request = this.#pending.get(id);
      this.#pending.delete(id);
      if (message.type === 'result') request?.resolve(message.value);
      else if (message.kind) request?.reject(new Failure(message.kind, message.message));
      else request?.reject(Object.assign(new Error(message.message), message.stack && { stack: message.stack }));
      return;
    }
    try {
      if (!Object.hasOwn(this.handlers, message.method)) throw new Error(`unknown request "${message.method}"`);
      const method = message.method as keyof Incoming;
      const handler = this.handlers[method] as (...args: unknown[]) => unknown;
      this.#post({ type: 'result', id, value: await handler(...(this.check?.(method, message.args) ?? message.args)) });
    } catch (error) {
      const kind = error instanceof Failure ? error.kind : undefined;
      this.#post({ type: 'error', id, message: messageOf(error), kind, stack: stackOf(error) });
    }
  }
}

/** For a request that only tells the other side something, and may find it gone. */
export function tell(request: Promise<unknown>): void {
  request.catch(() => undefined);
}

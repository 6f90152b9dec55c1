import { Channel, type Handlers, type Port, type Remote } from '../../src/protocol/rpc';

interface WebviewApi {
  postMessage(message: unknown): void;
  /** What outlives a reload of the window. */
  getState(): unknown;
  setState(state: unknown): void;
}

declare function acquireVsCodeApi(): WebviewApi;

let api: WebviewApi | undefined;

/** VS Code hands its API to a webview only once. */
export function webviewApi(): WebviewApi {
  return (api ??= acquireVsCodeApi());
}

interface HostChannel<Outgoing, Incoming> {
  readonly host: Remote<Outgoing>;
  /** Starts to receive the extension's requests and replies. Call it before the first request to `host`. */
  readonly listenToHost: (handlers: Handlers<Incoming>) => void;
}

/** A channel to the extension, which touches nothing until it is used. */
export function hostChannel<Outgoing, Incoming>(): HostChannel<Outgoing, Incoming> {
  const handlers = {} as Handlers<Incoming>;
  let deliver: (message: unknown) => void;
  const port: Port = {
    post: (message) => webviewApi().postMessage(message),
    listen: (receive) => (deliver = receive),
  };
  return {
    host: new Channel<Outgoing, Incoming>(port, handlers).remote,
    listenToHost(given) {
      Object.assign(handlers, given);
      window.addEventListener('message', (event) => event.origin === location.origin && deliver(event.data));
    },
  };
}

import { Channel, type Handlers, type Remote } from '../../src/protocol/rpc';

interface WebviewApi {
  postMessage(message: unknown): void;
  /** What outlives a reload of the window. */
  getState(): unknown;
  setState(state: unknown): void;
}

declare function acquireVsCodeApi(): WebviewApi;

export const webviewApi = acquireVsCodeApi();

/** Connects to the extension. `handlers` may be filled in afterward, before the first request is made. */
export function connectHost<Outgoing, Incoming>(handlers: Handlers<Incoming>): Remote<Outgoing> {
  return new Channel<Outgoing, Incoming>(
    {
      post: (message) => webviewApi.postMessage(message),
      listen: (receive) =>
        window.addEventListener('message', (event) => event.origin === location.origin && receive(event.data)),
    },
    handlers,
  ).remote;
}

import { tell } from '../../src/protocol/rpc';

/**
 * A webview's copy of a state that the host keeps. The webview shows its own changes at once. A state that the host sent
 * before it had them would take them back, so it is dropped, and asked for again when they have arrived.
 */
export class Mirror<State> {
  #unanswered = 0;
  #isBehind = false;

  constructor(
    private readonly show: (state: State) => void,
    private readonly fetch: () => Promise<State>,
  ) {}

  receive(state: State): void {
    if (this.#unanswered > 0) this.#isBehind = true;
    else this.show(state);
  }

  async refresh(): Promise<void> {
    this.receive(await this.fetch());
  }

  /** `request` tells the host of a change that is shown already. */
  send(request: Promise<unknown>): void {
    this.#unanswered++;
    const answered = request.catch(() => (this.#isBehind = true));
    void answered.then(() => {
      if (--this.#unanswered > 0 || !this.#isBehind) return;
      this.#isBehind = false;
      tell(this.refresh());
    });
  }
}

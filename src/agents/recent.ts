/** A map that drops the entries that were used longest ago. */
export class Recent<Value> {
  readonly #entries = new Map<string, Value>();

  constructor(
    private readonly maxSize: number,
    private readonly onDrop?: (value: Value) => void,
  ) {}

  get(key: string): Value | undefined {
    const value = this.#entries.get(key);
    if (value === undefined) return undefined;
    this.#entries.delete(key);
    this.#entries.set(key, value);
    return value;
  }

  set(key: string, value: Value): Value {
    this.delete(key);
    this.#entries.set(key, value);
    for (const oldest of this.#entries.keys()) {
      if (this.#entries.size <= this.maxSize) break;
      this.delete(oldest);
    }
    return value;
  }

  delete(key: string): void {
    const value = this.#entries.get(key);
    if (this.#entries.delete(key)) this.onDrop?.(value as Value);
  }

  /** Drops the oldest entry for as long as the rest are too much. */
  dropWhile(isTooMuch: (values: readonly Value[]) => boolean): void {
    for (const oldest of this.#entries.keys()) {
      if (!isTooMuch([...this.#entries.values()])) break;
      this.delete(oldest);
    }
  }
}

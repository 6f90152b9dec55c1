import * as v from 'valibot';
import type * as vscode from 'vscode';
import { renamed, type Rename } from '../../state/renames';

const recordsSchema = v.fallback(v.record(v.string(), v.unknown()), {});

/** A value for each file, by its URI, under one key of VS Code's state. Past `limit` files, the oldest value goes. */
export class FileRecords<T> {
  constructor(
    private readonly state: vscode.Memento,
    private readonly key: string,
    private readonly schema: v.GenericSchema<unknown, T>,
    private readonly limit: number,
  ) {}

  get(id: string): T | undefined {
    return this.#parse(this.#stored()[id]);
  }

  /** All valid records, the oldest first. */
  entries(): [id: string, value: T][] {
    return Object.entries(this.#stored()).flatMap(([id, stored]) => {
      const value = this.#parse(stored);
      return value === undefined ? [] : [[id, value] as [string, T]];
    });
  }

  /** Stores a file's value, or removes it if `value` is undefined. */
  async set(id: string, value: T | undefined): Promise<void> {
    const others = Object.entries(this.#stored()).filter(([other]) => other !== id);
    const all = value === undefined ? others : [...others, [id, v.parse(this.schema, value)] as const];
    await this.state.update(this.key, Object.fromEntries(all.slice(-this.limit)));
  }

  /**
   * Moves the values of renamed files to their new names. A moved value replaces that of a file which had the name
   * before.
   */
  async follow(renames: readonly Rename[]): Promise<void> {
    const stored = Object.entries(this.#stored());
    const staying = stored.filter(([id]) => renamed(id, renames) === undefined);
    if (staying.length === stored.length) return;
    const moved = stored.flatMap(([id, value]) => {
      const next = renamed(id, renames);
      return next === undefined ? [] : [[next, value] as const];
    });
    await this.state.update(this.key, Object.fromEntries([...staying, ...moved]));
  }

  #stored(): Record<string, unknown> {
    return v.parse(recordsSchema, this.state.get(this.key));
  }

  #parse(stored: unknown): T | undefined {
    const result = v.safeParse(this.schema, stored);
    return result.success ? result.output : undefined;
  }
}

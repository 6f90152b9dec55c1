import type { RegionRow } from '../../protocol/pdf-worker';
import { namesOf, type Template } from '../../regions/region';
import type { Table } from '../../regions/table';
import { toCsv } from './csv';

export interface NamedRow {
  readonly page: number;
  readonly values: Readonly<Record<string, string>>;
  readonly tables?: Readonly<Record<string, Table['rows']>>;
}

/** The forms in which a template's rows leave the product. */
export class RegionOutput {
  readonly heading: readonly string[];
  readonly #names: readonly string[];
  readonly #keys: readonly { open: string; empty: string }[];

  constructor({ regions }: Template) {
    this.#names = namesOf(regions);
    this.#keys = this.#names.map((name) => `${JSON.stringify(name)}:`).map((open) => ({ open, empty: `${open}""` }));
    this.heading = ['file', 'page', ...this.#names];
  }

  /** A region that does not cover a page has no value in its row. */
  named({ page, values, tables }: RegionRow): NamedRow {
    return { page, values: this.#byName(values), ...(tables && { tables: this.#byName(tables) }) };
  }

  /** The JSON of `named` and the path. An object with hundreds of keys takes longer to make than its text. */
  jsonLine(path: string, { page, values, tables }: RegionRow): string {
    const named = `"values":${this.#members(values)}${tables ? `,"tables":${this.#members(tables)}` : ''}`;
    return `{"file":${JSON.stringify(path)},"page":${page},${named}}`;
  }

  csvHeading(forExcel: boolean): string {
    return toCsv([this.heading], { forExcel });
  }

  csvLine(path: string, { page, values }: RegionRow): string {
    return toCsv([[path, page, ...values]], { forExcel: false });
  }

  #members(list: readonly unknown[]): string {
    const members: string[] = [];
    list.forEach((value, i) => {
      if (value !== null) members.push(value === '' ? this.#keys[i].empty : this.#keys[i].open + JSON.stringify(value));
    });
    return `{${members.join()}}`;
  }

  #byName<T>(list: readonly (T | null)[]): Record<string, T> {
    const entries: [string, T][] = [];
    list.forEach((value, i) => value !== null && entries.push([this.#names[i], value]));
    return Object.fromEntries(entries);
  }
}

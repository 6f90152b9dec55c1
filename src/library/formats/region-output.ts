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

  constructor({ regions }: Template) {
    this.#names = namesOf(regions);
    this.heading = ['file', 'page', ...this.#names];
  }

  /** A region that does not cover a page has no value in its row. */
  named({ page, values, tables }: RegionRow): NamedRow {
    return { page, values: this.#byName(values), ...(tables && { tables: this.#byName(tables) }) };
  }

  csvHeading(forExcel: boolean): string {
    return toCsv([this.heading], { forExcel });
  }

  csvLine(path: string, { page, values }: RegionRow): string {
    return toCsv([[path, page, ...values]], { forExcel: false });
  }

  #byName<T>(list: readonly (T | null)[]): Record<string, T> {
    return Object.fromEntries(list.flatMap((value, i) => (value === null ? [] : [[this.#names[i], value]])));
  }
}

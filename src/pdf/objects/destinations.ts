import { attempt } from '../../page/failure';
import type { Destination } from '../../page/document/document-parts';
import { rounded, transformPoint } from '../../page/geometry';
import { Dict, Name, Ref, stringToPDFString, type Catalog, type CorePage } from '../pdfjs/core';
import { dictAt, entry, nameAt, textAt } from './entries';
import { pageTransform } from './page-transform';

/** Says where links and bookmarks lead. */
export class Destinations {
  readonly #numbers = new Map<string, number>();

  constructor(
    private readonly catalog: Catalog,
    private readonly pages: ReadonlyMap<number, CorePage>,
  ) {
    for (const [number, { ref }] of pages) if (ref) this.#numbers.set(ref.toString(), number);
  }

  /** Where a link annotation or an outline item leads. */
  of(dict: Dict): Destination {
    const action = dictAt(dict, 'A');
    const kind = nameAt(action, 'S');
    const file = textAt(action, 'F') ?? textAt(dictAt(action, 'F'), 'UF') ?? textAt(dictAt(action, 'F'), 'F');
    const url = (kind === 'URI' ? textAt(action, 'URI') : file) ?? null;
    return { ...this.#resolve(kind === 'GoTo' ? entry(action, 'D') : entry(dict, 'Dest')), url };
  }

  #resolve(destination: unknown): Omit<Destination, 'url'> {
    const name = destination instanceof Name ? destination.name : destination;
    const target =
      typeof name === 'string' ? attempt(() => this.catalog.destinations.get(stringToPDFString(name))) : destination;
    const [where, fit, ...numbers] = Array.isArray(target) ? (target as unknown[]) : [];
    const number =
      where instanceof Ref ? this.#numbers.get(where.toString()) : typeof where === 'number' ? where + 1 : undefined;
    const page = number === undefined ? undefined : this.pages.get(number);
    if (!page || number === undefined) return { page: null, point: null };
    const kind = fit instanceof Name ? fit.name : '';
    const [left, top] =
      kind === 'XYZ'
        ? numbers
        : kind === 'FitR'
          ? [numbers[0], numbers[3]]
          : /^FitB?H$/.test(kind)
            ? [null, numbers[0]]
            : [];
    if (typeof top !== 'number') return { page: number, point: null };
    const [x, y] = transformPoint(
      pageTransform(page),
      typeof left === 'number' ? left : page.view[0],
      Math.min(top, page.view[3]),
    );
    return { page: number, point: [rounded(x), rounded(y)] };
  }
}

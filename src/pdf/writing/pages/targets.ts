import { PdfArray, PdfDict, PdfName, PdfNumber, PdfString, type PdfObject, type PdfRef } from '@libpdf/core';
import { flatTree, setOrDelete, type ObjectGraph, type TreeEntry } from './object-graph';

/** Says whether links, bookmarks and named destinations lead to a page of the copy. */
export class Targets {
  readonly #inTree: readonly TreeEntry[];
  readonly #inCatalog: readonly TreeEntry[];
  readonly #named: ReadonlyMap<string | undefined, PdfObject>;

  /** `pages` are all the pages of the original, and `kept` those of the copy. */
  constructor(
    private readonly graph: ObjectGraph,
    private readonly pages: readonly PdfRef[],
    private readonly kept: ReadonlySet<PdfDict>,
  ) {
    const catalog = graph.pdf.getCatalog();
    this.#inTree = graph.treeEntries(graph.dictAt(graph.dictAt(catalog, 'Names'), 'Dests'), 'Names');
    this.#inCatalog = [...(graph.dictAt(catalog, 'Dests') ?? [])];
    this.#named = new Map([...this.#inCatalog, ...this.#inTree].map(([key, value]) => [nameOf(key), value]));
  }

  /** Whether a link or a bookmark leads to a kept page. Undefined if it leads to no page of this file. */
  isKept(linkOrBookmark: PdfDict): boolean | undefined {
    const { graph } = this;
    const action = graph.dictAt(linkOrBookmark, 'A');
    const destination =
      graph.at(action, 'S') === PdfName.of('GoTo') ? graph.at(action, 'D') : graph.at(linkOrBookmark, 'Dest');
    if (!destination) return undefined;
    const name = nameOf(destination);
    return this.#leadsToKept(name === undefined ? destination : this.#named.get(name));
  }

  /** Drops the names of places on other pages. */
  pruneNames(catalog: PdfDict, names: PdfDict): void {
    const [inTree, inCatalog] = [this.#inTree, this.#inCatalog].map((entries) =>
      entries.filter(([, destination]) => this.#leadsToKept(destination)),
    );
    setOrDelete(names, 'Dests', inTree.length > 0 && this.graph.pdf.register(flatTree(inTree, 'Names')));
    const dests = new PdfDict(inCatalog.map(([key, value]) => [key as PdfName, value]));
    setOrDelete(catalog, 'Dests', dests.size > 0 && this.graph.pdf.register(dests));
  }

  #leadsToKept(destination: PdfObject | undefined): boolean {
    const { graph } = this;
    const wrapper = graph.dict(destination);
    // A destination in the tag tree would bring its element along.
    wrapper?.delete('SD');
    const array = wrapper ? graph.at(wrapper, 'D') : graph.resolve(destination);
    if (!(array instanceof PdfArray)) return false;
    const first = array.at(0);
    const numbered = first instanceof PdfNumber ? this.pages.at(first.value) : undefined;
    if (numbered) array.set(0, numbered);
    const page = graph.dict(array.at(0));
    return page !== undefined && this.kept.has(page);
  }
}

function nameOf(object: PdfObject): string | undefined {
  return object instanceof PdfName ? object.value : object instanceof PdfString ? object.asString() : undefined;
}

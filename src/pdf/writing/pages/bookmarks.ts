import { PdfDict, PdfName, PdfNumber, type PdfRef } from '@libpdf/core';
import { setOrDelete, type ObjectGraph } from './object-graph';
import type { Targets } from './targets';

/** Deeper bookmarks are left out, so that no stack overflows on them. */
const MAX_DEPTH = 256;
/** Title, target, colour and style. */
const ITEM_KEYS = ['Title', 'Dest', 'A', 'C', 'F'];

interface Item {
  readonly dict: PdfDict;
  readonly children: readonly Item[];
}

/** Keeps the bookmarks that lead to kept pages. The children of any other take its place. */
export function pruneBookmarks(graph: ObjectGraph, targets: Targets): void {
  const items = readBookmarks(graph, graph.pdf.getCatalog(), (bookmark) => targets.isKept(bookmark));
  writeBookmarks(graph, items);
}

/** Reads the bookmarks of a catalog that are to be kept. `isKept` gives undefined for one that leads to no page. */
export function readBookmarks(
  graph: ObjectGraph,
  catalog: PdfDict,
  isKept: (bookmark: PdfDict) => boolean | undefined,
): Item[] {
  const seen = new Set<PdfDict>();
  const childrenOf = (parent: PdfDict | undefined, depth: number): Item[] => {
    const items: Item[][] = [];
    if (depth >= MAX_DEPTH && parent?.has('First'))
      graph.warnings.add(`bookmarks more than ${MAX_DEPTH} deep are left out`);
    let dict = depth < MAX_DEPTH ? graph.dictAt(parent, 'First') : undefined;
    for (; dict && !seen.has(dict); dict = graph.dictAt(dict, 'Next')) {
      seen.add(dict);
      graph.discard(dict);
      const children = childrenOf(dict, depth + 1);
      // A bookmark without a page only groups others, and is kept if any of them is.
      items.push((isKept(dict) ?? children.length > 0) ? [{ dict, children }] : children);
    }
    return items.flat();
  };
  return childrenOf(graph.dictAt(catalog, 'Outlines'), 0);
}

/** Makes copies of these the bookmarks of the file. */
export function writeBookmarks(graph: ObjectGraph, items: readonly Item[]): void {
  const catalog = graph.pdf.getCatalog();
  const root = PdfDict.of({ Type: PdfName.of('Outlines') });
  setOrDelete(catalog, 'Outlines', items.length > 0 && writeLevel(graph, root, items, true));
}

function writeLevel(graph: ObjectGraph, parent: PdfDict, items: readonly Item[], isOpen: boolean): PdfRef {
  const parentRef = graph.pdf.register(parent);
  const copies = items.map(({ dict }) => new PdfDict([...dict].filter(([key]) => ITEM_KEYS.includes(key.value))));
  const refs = items.map(({ dict, children }, i) => writeLevel(graph, copies[i], children, countOf(dict) > 0));
  copies.forEach((copy, i) => {
    copy.set('Parent', parentRef);
    setOrDelete(copy, 'Prev', i > 0 && refs[i - 1]);
    setOrDelete(copy, 'Next', refs.at(i + 1));
  });
  if (items.length === 0) return parentRef;
  const shown = copies.reduce((sum, copy) => sum + 1 + Math.max(countOf(copy), 0), 0);
  parent.set('First', refs[0]);
  parent.set('Last', refs[refs.length - 1]);
  parent.set('Count', PdfNumber.of(isOpen ? shown : -shown));
  return parentRef;
}

/** A bookmark's /Count: the number of its descendants that show, negated if it is closed. */
function countOf(item: PdfDict): number {
  return item.getNumber('Count')?.value ?? 0;
}

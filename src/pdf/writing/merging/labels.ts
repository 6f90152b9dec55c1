import { PdfDict, PdfName, PdfNumber } from '@libpdf/core';
import { flatTree, type ObjectGraph, type TreeEntry } from '../pages/object-graph';
import type { Part } from './part';

/** Gives page labels under which each page keeps its own. If no input has labels, the pages are simply counted. */
export function joinLabels(graph: ObjectGraph, parts: readonly Part[]): PdfDict | undefined {
  if (!parts.some(({ catalog }) => catalog.has('PageLabels'))) return undefined;
  const entries: TreeEntry[] = [];
  let pagesBefore = 0;
  for (const { catalog, pages } of parts) {
    const ranges = graph
      .treeEntries(graph.dictAt(catalog, 'PageLabels'), 'Nums')
      .flatMap(([key, style]) => (key instanceof PdfNumber ? [{ first: key.value, style }] : []))
      .filter(({ first }) => first >= 0 && first < pages.length);
    if (ranges.at(0)?.first !== 0) ranges.unshift({ first: 0, style: PdfDict.of({ S: PdfName.of('D') }) });
    for (const { first, style } of ranges) entries.push([PdfNumber.of(pagesBefore + first), style]);
    pagesBefore += pages.length;
  }
  return flatTree(entries, 'Nums');
}

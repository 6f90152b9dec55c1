import { PdfDict, PdfName, PdfNumber } from '@libpdf/core';
import { flatTree, type ObjectGraph, type TreeEntry } from './object-graph';

/**
 * Rewrites the page labels so that each kept page keeps its own. `kept` are the pages in the copy's order, counted from
 * 0.
 */
export function renumberLabels(graph: ObjectGraph, kept: readonly number[]): void {
  const catalog = graph.pdf.getCatalog();
  const ranges = graph
    .treeEntries(graph.dictAt(catalog, 'PageLabels'), 'Nums')
    .flatMap(([key, value]) => (key instanceof PdfNumber ? [{ first: key.value, style: graph.dict(value) }] : []));
  catalog.delete('PageLabels');
  if (ranges.length === 0) return;
  const entries = kept.flatMap((page, i): TreeEntry[] => {
    const { first, style } = ranges.findLast((range) => range.first <= page) ?? { first: 0 };
    if (kept[i - 1] === page - 1 && page > first) return [];
    const start = graph.at(style, 'St');
    const label = new PdfDict(style ?? [['S', PdfName.of('D')]]);
    label.set('St', PdfNumber.of((start instanceof PdfNumber ? start.value : 1) + page - first));
    return [[PdfNumber.of(i), label]];
  });
  catalog.set('PageLabels', flatTree(entries, 'Nums'));
}

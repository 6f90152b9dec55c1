import { PdfArray, PdfDict, PdfName, type PdfObject } from '@libpdf/core';
import { setOrDelete, type ObjectGraph } from '../pages/object-graph';
import type { Part } from './part';

/** These lists of a configuration name only their own input's layers, so they can stand one after another. */
const LIST_KEYS = ['Order', 'RBGroups', 'Locked', 'AS'];

/** Gives the optional content of all inputs, in which each layer is shown or hidden as it was. */
export function joinLayers(graph: ObjectGraph, parts: readonly Part[]): PdfDict | undefined {
  const all = parts.flatMap(({ name, catalog }) => {
    const properties = graph.dictAt(catalog, 'OCProperties');
    if (graph.itemsAt(properties, 'Configs').length > 0)
      graph.warnings.add(`the layers of ${name} keep only their default configuration`);
    return properties ?? [];
  });
  if (all.length === 0) return undefined;
  const joined = PdfDict.of({ OFF: new PdfArray(all.flatMap((properties) => hiddenLayers(graph, properties))) });
  for (const key of LIST_KEYS) {
    const items = all.flatMap((properties) => graph.itemsAt(graph.dictAt(properties, 'D'), key));
    setOrDelete(joined, key, items.length > 0 && new PdfArray(items));
  }
  return PdfDict.of({ OCGs: new PdfArray(all.flatMap((properties) => graph.itemsAt(properties, 'OCGs'))), D: joined });
}

function hiddenLayers(graph: ObjectGraph, properties: PdfDict): PdfObject[] {
  const configuration = graph.dictAt(properties, 'D');
  if (graph.at(configuration, 'BaseState') !== PdfName.of('OFF')) return graph.itemsAt(configuration, 'OFF');
  const shown = new Set(graph.itemsAt(configuration, 'ON').map((layer) => graph.dict(layer)));
  return graph.itemsAt(properties, 'OCGs').filter((layer) => !shown.has(graph.dict(layer)));
}

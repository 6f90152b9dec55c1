import { PdfArray, PdfName, PdfNumber, type PdfDict, type PdfObject, type PdfString } from '@libpdf/core';
import type { ObjectGraph, TreeEntry } from '../pages/object-graph';
import type { Part } from './part';
import { joinNameTrees, textOf } from './unique-names';

/** Gives the tree of all named destinations, and makes each link and bookmark lead where it did in its own input. */
export function joinDestinations(graph: ObjectGraph, parts: readonly Part[]): PdfDict | undefined {
  const entriesOfParts = parts.map(({ catalog }): TreeEntry[] => [
    ...graph.treeEntries(graph.dictAt(graph.dictAt(catalog, 'Names'), 'Dests'), 'Names'),
    ...(graph.dictAt(catalog, 'Dests') ?? []),
  ]);
  const { tree, keys } = joinNameTrees(entriesOfParts);
  const takenNames = new Set(keys.flatMap((newKeys) => [...newKeys.values()].map((key) => key.asString())));
  parts.forEach((part, index) => {
    for (const [, destination] of entriesOfParts[index]) pinToPage(graph, part, destination);
    for (const dict of part.dicts) redirect(graph, part, dict, keys[index], takenNames);
  });
  return tree;
}

function redirect(
  graph: ObjectGraph,
  part: Part,
  holder: PdfDict,
  newKeys: ReadonlyMap<string, PdfString>,
  takenNames: ReadonlySet<string>,
): void {
  const isAction = graph.at(holder, 'S') === PdfName.of('GoTo');
  const key = isAction ? 'D' : 'Dest';
  const name = textOf(graph.at(holder, key));
  if (name === undefined) return pinToPage(graph, part, holder.get(key));
  const newKey = newKeys.get(name);
  if (newKey) holder.set(key, newKey);
  // A name that leads nowhere in its own input must not come to lead into another.
  else if (takenNames.has(name)) holder.delete(key);
}

/** Some producers give a page by its index, which would count from the start of the merged file. */
function pinToPage(graph: ObjectGraph, { pages }: Part, destination: PdfObject | undefined): void {
  const array = graph.at(graph.dict(destination), 'D') ?? graph.resolve(destination);
  if (!(array instanceof PdfArray)) return;
  const index = array.at(0);
  const page = index instanceof PdfNumber ? pages.at(index.value) : undefined;
  if (page) array.set(0, page.ref);
}

/** The files that objects name in their `/AF` entry (ISO 32000-2, 14.13). They need not be in the name tree. */
import type { PdfDocument } from '../document';
import { dictAt, dictsAt, entry, idAt } from '../objects/entries';
import { BaseStream, type Dict } from '../pdfjs/core';

/** A file specification, and the page that it belongs to if it belongs to one. */
export type PlacedSpec = readonly [spec: Dict | undefined, page: number | null];

/** The associated files of the catalog, the pages, their annotations, XObjects and marked content, and the tags. */
export async function associatedFiles(pdf: PdfDocument): Promise<PlacedSpec[]> {
  const specs: PlacedSpec[] = dictsAt(pdf.root, 'AF').map((spec) => [spec, null]);
  const seen = new Set<Dict | string>();
  for (const [page, { pageDict }] of await pdf.corePages()) {
    const owners = [pageDict, ...dictsAt(pageDict, 'Annots')];
    for (const spec of owners.flatMap((owner) => dictsAt(owner, 'AF'))) specs.push([spec, page]);
    for (const spec of inResources(resourcesOf(pageDict), seen)) specs.push([spec, page]);
  }
  // A set visits what is added during the loop, and each node once.
  const tags = new Set([dictAt(pdf.root, 'StructTreeRoot')]);
  for (const tag of tags) {
    for (const spec of dictsAt(tag, 'AF')) specs.push([spec, null]);
    for (const kid of dictsAt(tag, 'K')) tags.add(kid);
  }
  return specs;
}

/** A page may inherit its resources from a node above it. */
function resourcesOf(pageDict: Dict): Dict | undefined {
  const nodes = new Set<Dict | undefined>([pageDict]);
  for (const node of nodes) {
    if (node?.has('Resources')) return dictAt(node, 'Resources');
    nodes.add(dictAt(node, 'Parent'));
  }
  return undefined;
}

/** `seen` has the resources and the ids of the XObjects that earlier calls have visited, since pages share them. */
function* inResources(first: Dict | undefined, seen: Set<Dict | string>): Generator<Dict> {
  const pending = [first];
  for (const resources of pending) {
    if (!resources || seen.has(resources)) continue;
    seen.add(resources);
    const properties = dictAt(resources, 'Properties');
    // A property list is an array of file specifications, or a dictionary that has them under MCAF.
    for (const name of properties?.getKeys() ?? [])
      for (const item of dictsAt(properties, name)) yield* item.has('EF') ? [item] : dictsAt(item, 'MCAF');
    const xObjects = dictAt(resources, 'XObject');
    for (const name of xObjects?.getKeys() ?? []) {
      const id = idAt(xObjects, name);
      if (id === undefined || seen.has(id)) continue;
      seen.add(id);
      const xObject = entry(xObjects, name);
      if (!(xObject instanceof BaseStream)) continue;
      yield* dictsAt(xObject.dict, 'AF');
      pending.push(dictAt(xObject.dict, 'Resources'));
    }
  }
}

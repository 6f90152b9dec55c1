import { PdfArray, PdfBool, PdfDict, PdfName, PdfNumber, type PdfObject, type PdfString } from '@libpdf/core';
import { flatTree, setOrDelete, type ObjectGraph, type TreeEntry } from '../pages/object-graph';
import type { Part } from './part';
import { joinNameTrees, textOf } from './unique-names';

/** Pages, annotations and XObjects find their tags in the parent tree by the numbers in these entries. */
const PARENT_KEYS = ['StructParents', 'StructParent'];

/** Gives the merged file one tag tree, with the elements of the inputs one after another. */
export function joinTags(graph: ObjectGraph, parts: readonly Part[]): void {
  const roots = parts.map(({ catalog }) => graph.dictAt(catalog, 'StructTreeRoot'));
  if (!roots.some(Boolean)) return;
  const joined = PdfDict.of({ Type: PdfName.of('StructTreeRoot') });
  const joinedRef = graph.pdf.register(joined);
  // A tagged file has one element at its top, so each input's document becomes a part of that.
  const document = PdfDict.of({ Type: PdfName.of('StructElem'), S: PdfName.of('Document'), P: joinedRef });
  const documentRef = graph.pdf.register(document);
  const ids = joinNameTrees(roots.map((root) => graph.treeEntries(graph.dictAt(root, 'IDTree'), 'Names')));
  parts.forEach((part, index) => {
    if (!roots[index]) graph.warnings.add(`${part.name} has no tags, so only a part of the file is tagged`);
    renameIds(graph, part, ids.keys[index]);
    for (const element of graph.itemsAt(roots[index], 'K').flatMap((item) => graph.dict(item) ?? [])) {
      element.set('P', documentRef);
      if (graph.at(element, 'S') === PdfName.of('Document')) element.set('S', PdfName.of('Part'));
      setOrDelete(element, 'Lang', element.get('Lang') ?? part.catalog.get('Lang'));
    }
  });
  joined.set('K', documentRef);
  document.set('K', new PdfArray(roots.flatMap((root) => graph.itemsAt(root, 'K'))));
  setOrDelete(joined, 'IDTree', ids.tree && graph.pdf.register(ids.tree));
  const namespaces = roots.flatMap((root) => graph.itemsAt(root, 'Namespaces'));
  setOrDelete(joined, 'Namespaces', namespaces.length > 0 && new PdfArray(namespaces));
  for (const key of ['RoleMap', 'ClassMap']) joined.set(key, joinMaps(graph, parts, key));
  joinParentTrees(graph, parts, joined);
  const catalog = graph.pdf.getCatalog();
  catalog.set('StructTreeRoot', joinedRef);
  catalog.set('MarkInfo', PdfDict.of({ Marked: PdfBool.of(roots.every(Boolean)) }));
}

function joinParentTrees(graph: ObjectGraph, parts: readonly Part[], joined: PdfDict): void {
  const entries: TreeEntry[] = [];
  for (const { catalog, dicts } of parts) {
    const tree = graph.dictAt(graph.dictAt(catalog, 'StructTreeRoot'), 'ParentTree');
    const newKeys = new Map<number, PdfNumber>();
    for (const [key, value] of graph.treeEntries(tree, 'Nums')) {
      if (!(key instanceof PdfNumber)) continue;
      const newKey = PdfNumber.of(entries.length);
      newKeys.set(key.value, newKey);
      entries.push([newKey, value]);
    }
    for (const dict of dicts) {
      for (const key of PARENT_KEYS) {
        const number = graph.at(dict, key);
        if (number instanceof PdfNumber) setOrDelete(dict, key, newKeys.get(number.value));
      }
    }
  }
  joined.set('ParentTree', graph.pdf.register(flatTree(entries, 'Nums')));
  joined.set('ParentTreeNextKey', PdfNumber.of(entries.length));
}

/** An element has its id in /ID, and a table's cell lists the ids of its heads in /Headers. */
function renameIds(graph: ObjectGraph, { dicts }: Part, newIds: ReadonlyMap<string, PdfString>): void {
  if (newIds.size === 0) return;
  const renamed = (id: PdfObject): PdfObject => newIds.get(textOf(graph.resolve(id)) ?? '') ?? id;
  for (const dict of dicts) {
    const id = dict.get('ID');
    if (id && dict.has('S')) dict.set('ID', renamed(id));
    if (dict.has('Headers')) dict.set('Headers', new PdfArray(graph.itemsAt(dict, 'Headers').map(renamed)));
  }
}

/** Joins the inputs' maps of roles or classes. The first input that defines a name decides what it means. */
function joinMaps(graph: ObjectGraph, parts: readonly Part[], key: string): PdfDict {
  const joined = new PdfDict();
  for (const part of parts) {
    for (const [name, value] of graph.dictAt(graph.dictAt(part.catalog, 'StructTreeRoot'), key) ?? []) {
      const earlier = graph.at(joined, name.value);
      if (!earlier) joined.set(name, value);
      else if (textOf(earlier) !== textOf(graph.resolve(value)))
        graph.warnings.add(`the tag ${name.value} of ${part.name} takes the role that it has in an earlier file`);
    }
  }
  return joined;
}

import { PdfArray, PdfNull, PdfNumber, type PdfDict, type PdfObject } from '@libpdf/core';
import { flatTree, setOrDelete, type ObjectGraph, type TreeEntry } from './object-graph';

/** Deeper elements are left out, so that no stack overflows on them. */
const MAX_DEPTH = 512;
/** What an element says of all its content, and so of the part on another page too. */
const SUMMARY_KEYS = ['ActualText', 'Alt', 'E', 'T', 'AF'];

/**
 * How much of an element's content is in the copy. `empty` is for one that has none on any page, such as an empty cell.
 */
type Share = 'whole' | 'part' | 'none' | 'empty';

/** Keeps the elements of the tag tree that have content in the copy. `kept` are its pages, annotations and resources. */
export function pruneTags(graph: ObjectGraph, kept: ReadonlySet<PdfDict>): void {
  const catalog = graph.pdf.getCatalog();
  const root = graph.dictAt(catalog, 'StructTreeRoot');
  const isKept = (dict: PdfDict | undefined): boolean => dict !== undefined && kept.has(dict);
  const elements = new Set<PdfDict | undefined>();
  const seen = new Set<PdfDict>();

  const shareOf = (kid: PdfObject, inherited: PdfDict | undefined, depth: number): Share => {
    const dict = graph.dict(kid);
    const page = graph.dictAt(dict, 'Pg') ?? inherited;
    if (dict && !dict.has('MCID') && !dict.has('Obj')) return pruneElement(dict, page, depth + 1);
    const holder = graph.dictAt(dict, 'Obj') ?? graph.dictAt(dict, 'Stm');
    return isKept(holder ?? page) && isKept(page ?? holder) ? 'whole' : 'none';
  };
  const pruneElement = (element: PdfDict, page: PdfDict | undefined, depth: number): Share => {
    if (seen.has(element)) return 'none';
    seen.add(element);
    if (depth >= MAX_DEPTH) graph.warnings.add(`tags more than ${MAX_DEPTH} deep are left out`);
    const kids = depth < MAX_DEPTH ? graph.itemsAt(element, 'K') : [];
    const shares = kids.map((kid) => shareOf(kid, page, depth));
    const filled = shares.filter((share) => share !== 'empty');
    const hasOwnPage = element.has('Pg');
    const isBlank = filled.length === 0 && !hasOwnPage && !SUMMARY_KEYS.some((key) => element.has(key));
    if (!isBlank && (filled.length > 0 ? filled.every((share) => share === 'none') : !isKept(page))) {
      graph.discard(element);
      return 'none';
    }
    elements.add(element);
    if (isBlank) return 'empty';
    if (!isKept(page)) element.delete('Pg');
    if (filled.every((share) => share === 'whole')) return 'whole';
    element.set('K', new PdfArray(kids.filter((_, i) => shares[i] !== 'none')));
    for (const key of SUMMARY_KEYS) element.delete(key);
    return 'part';
  };
  if (!root || pruneElement(root, undefined, 0) === 'none') {
    for (const key of ['StructTreeRoot', 'MarkInfo']) catalog.delete(key);
    return;
  }

  const keys = new Set(
    [...kept].flatMap((dict) => ['StructParents', 'StructParent'].map((key) => numberOf(graph.at(dict, key)))),
  );
  const orNull = (item: PdfObject): PdfObject => (elements.has(graph.dict(item)) ? item : PdfNull.instance);
  const parents = graph
    .treeEntries(graph.dictAt(root, 'ParentTree'), 'Nums')
    .filter(([key]) => keys.has(numberOf(key)))
    .map(([key, value]): TreeEntry => {
      const list = graph.resolve(value);
      return [key, list instanceof PdfArray ? new PdfArray([...list].map(orNull)) : orNull(value)];
    });
  root.set('ParentTree', graph.pdf.register(flatTree(parents, 'Nums')));
  const ids = graph
    .treeEntries(graph.dictAt(root, 'IDTree'), 'Names')
    .filter(([, value]) => elements.has(graph.dict(value)));
  setOrDelete(root, 'IDTree', ids.length > 0 && graph.pdf.register(flatTree(ids, 'Names')));
}

function numberOf(object: PdfObject | undefined): number | undefined {
  return object instanceof PdfNumber ? object.value : undefined;
}

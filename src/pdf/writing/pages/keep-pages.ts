/** A copy of some pages holds what they use, and nothing of the others. */
import { PdfArray, PdfDict, PdfName, PdfStream, type PDF } from '@libpdf/core';
import { arrangePages } from './arrange';
import { pruneBookmarks } from './bookmarks';
import { pruneFields } from './fields';
import { renumberLabels } from './labels';
import { INHERITED_KEYS, ObjectGraph, setOrDelete } from './object-graph';
import { ResourcePruner } from './resources';
import { pruneTags } from './tags';
import { Targets } from './targets';

/** The parts of the catalog that are pruned here, or that say nothing of any page. The rest may hold anything. */
const CATALOG_KEYS = [
  'Type',
  'Version',
  'Extensions',
  'Pages',
  'PageLabels',
  'Names',
  'Dests',
  'ViewerPreferences',
  'PageLayout',
  'PageMode',
  'Outlines',
  'URI',
  'AcroForm',
  'Metadata',
  'StructTreeRoot',
  'MarkInfo',
  'Lang',
  'OutputIntents',
  'OCProperties',
];
/** Layout programs put pictures of the first pages into the metadata. */
const XMP_THUMBNAILS = /<(\w+:(?:Thumbnails|PageInfo))\b[^>]*>[^]*?<\/\1>/g;

/** Removes all other pages, puts these in their order, and gives warnings. Working in place keeps the layers, the metadata and the encryption. */
export function keepPages(pdf: PDF, numbers: readonly number[]): string[] {
  const graph = new ObjectGraph(pdf);
  const all = pdf.getPages();
  const indexes = numbers.map((number) => number - 1);
  const pages = new Set(indexes.map((index) => all[index].dict));
  const targets = new Targets(
    graph,
    all.map(({ ref }) => ref),
    pages,
  );
  const annotationsOn = (page: PdfDict): PdfDict[] =>
    graph.itemsAt(page, 'Annots').flatMap((item) => graph.dict(item) ?? []);
  const allAnnotations = all.flatMap(({ dict }) => annotationsOn(dict));

  takeInherited(graph, pages);
  const resources = new ResourcePruner(graph);
  for (const page of pages) {
    removeDeadLinks(graph, page, targets);
    page.delete('B');
    resources.prunePage(page, annotationsOn(page));
  }
  const annotations = new Set([...pages].flatMap(annotationsOn));
  for (const annotation of allAnnotations) if (!annotations.has(annotation)) graph.discard(annotation);

  pruneBookmarks(graph, targets);
  renumberLabels(graph, indexes);
  const catalog = pdf.getCatalog();
  if (graph.dictAt(catalog, 'AcroForm')?.has('XFA'))
    graph.warnings.add('its XFA form is left out, since that cannot be cut into pages');
  if (graph.itemsAt(catalog, 'Threads').length > 0)
    graph.warnings.add('its article threads are left out, so its text may be read in another order');
  pruneFields(graph, annotations);
  pruneTags(graph, new Set([...pages, ...annotations, ...resources.used]));
  const warnings = pruneCatalog(graph, targets);
  for (let index = all.length - 1; index >= 0; index--) {
    if (indexes.includes(index)) continue;
    pdf.removePage(index);
    if (!pages.has(all[index].dict)) graph.discard(all[index].dict);
  }
  graph.emptyDiscarded();
  if (indexes.some((index, i) => index <= indexes[i - 1]))
    warnings.push(
      ...arrangePages(
        graph,
        indexes.map((index) => all[index]),
      ),
    );
  if (resources.keptUnread)
    warnings.push('some content cannot be decoded, so the copy may hold pictures or text of other pages');
  return [...warnings, ...graph.warnings];
}

function takeInherited(graph: ObjectGraph, pages: ReadonlySet<PdfDict>): void {
  for (const page of pages) {
    for (const key of INHERITED_KEYS) setOrDelete(page, key, graph.inherited(page, key));
  }
  for (const page of pages) for (const node of graph.lineage(page).slice(1)) node.delete('Resources');
  graph.dictAt(graph.pdf.getCatalog(), 'Pages')?.delete('Resources');
}

function removeDeadLinks(graph: ObjectGraph, page: PdfDict, targets: Targets): void {
  const items = graph.itemsAt(page, 'Annots').filter((item) => {
    const annotation = graph.dict(item);
    if (!annotation || targets.isKept(annotation) !== false) return annotation !== undefined;
    // A button stays, and does nothing.
    for (const key of ['A', 'Dest']) annotation.delete(key);
    return graph.at(annotation, 'Subtype') !== PdfName.of('Link');
  });
  setOrDelete(page, 'Annots', items.length > 0 && new PdfArray(items));
}

function pruneCatalog(graph: ObjectGraph, targets: Targets): string[] {
  const catalog = graph.pdf.getCatalog();
  const oldNames = graph.dictAt(catalog, 'Names');
  const hasAttachments =
    graph.treeEntries(graph.dictAt(oldNames, 'EmbeddedFiles'), 'Names').length > 0 ||
    graph.itemsAt(catalog, 'AF').length > 0;
  const names = new PdfDict();
  targets.pruneNames(catalog, names);
  // A form's fields may call the document's scripts.
  if (catalog.has('AcroForm')) setOrDelete(names, 'JavaScript', oldNames?.get('JavaScript'));
  setOrDelete(catalog, 'Names', names.size > 0 && names);
  for (const key of [...catalog.keys()]) if (!CATALOG_KEYS.includes(key.value)) catalog.delete(key);

  const metadata = graph.dictAt(catalog, 'Metadata');
  try {
    const packet = metadata instanceof PdfStream ? Buffer.from(metadata.getDecodedData()).toString('latin1') : '';
    const without = packet.replace(XMP_THUMBNAILS, '');
    const entries = { Type: PdfName.of('Metadata'), Subtype: PdfName.of('XML') };
    if (without !== packet) catalog.set('Metadata', graph.pdf.createStream(entries, Buffer.from(without, 'latin1')));
  } catch {
    catalog.delete('Metadata');
  }
  return hasAttachments ? ['the files attached to the whole document are left out'] : [];
}

/** A merged file holds all the pages of its inputs, and a catalog that is put together from theirs. */
import { PdfArray, PdfDict, PdfName, type PDF } from '@libpdf/core';
import { arrangePages } from '../pages/arrange';
import { readBookmarks, writeBookmarks } from '../pages/bookmarks';
import { INHERITED_KEYS, ObjectGraph, setOrDelete } from '../pages/object-graph';
import { joinDestinations } from './destinations';
import { joinForms } from './forms';
import { joinLabels } from './labels';
import { joinLayers } from './layers';
import { adopt, type Part } from './part';
import { joinTags } from './tags';
import { joinNameTrees } from './unique-names';

/** The first input decides these entries, since a file has only one of each. */
const KEYS_OF_FIRST = ['ViewerPreferences', 'PageLayout', 'PageMode', 'Lang', 'URI', 'OutputIntents', 'Extensions'];
/** These lists, of article threads and of associated files, are put one after another. */
const LIST_KEYS = ['Threads', 'AF'];
const NAME_TREES = ['EmbeddedFiles', 'JavaScript'];
/** A warning names each of these entries that an input has, since the merged file has none. */
const LOST_KEYS = { Collection: 'the portfolio layout', AA: 'what runs on saving or printing' };

export interface LoadedInput {
  readonly name: string;
  readonly pdf: PDF;
}

/** Turns `target`, which is one of the inputs, into the merged file, and gives warnings. It keeps its encryption. */
export function joinFiles(target: LoadedInput, inputs: readonly LoadedInput[], onProgress: () => void): string[] {
  const { pdf } = target;
  const versions = inputs.map((input) => input.pdf.version).sort();
  const own = adopt(pdf, pdf, target.name);
  const parts = inputs.map((input) => {
    onProgress();
    return input === target ? own : adopt(pdf, input.pdf, input.name);
  });
  const graph = new ObjectGraph(pdf);
  const catalog = pdf.getCatalog();
  catalog.set('Type', PdfName.of('Catalog'));
  catalog.set('Version', PdfName.of(versions[versions.length - 1]));
  for (const key of KEYS_OF_FIRST) setOrDelete(catalog, key, parts[0].catalog.get(key));
  for (const key of LIST_KEYS) {
    const items = parts.flatMap((part) => graph.itemsAt(part.catalog, key));
    setOrDelete(catalog, key, items.length > 0 && pdf.register(new PdfArray(items)));
  }
  for (const [key, what] of Object.entries(LOST_KEYS))
    for (const part of parts) if (part.catalog.has(key)) graph.warnings.add(`${what} of ${part.name} is left out`);

  const joined = {
    Names: joinNames(graph, parts),
    AcroForm: joinForms(graph, parts),
    OCProperties: joinLayers(graph, parts),
    PageLabels: joinLabels(graph, parts),
  };
  for (const [key, dict] of Object.entries(joined)) setOrDelete(catalog, key, dict && pdf.register(dict));
  // Bookmarks are copied, so their destinations must have been renamed by now.
  const bookmarks = parts.flatMap((part) => readBookmarks(graph, part.catalog, () => true));
  writeBookmarks(graph, bookmarks);
  joinTags(graph, parts);
  return [...joinPages(graph, parts), ...graph.warnings];
}

function joinNames(graph: ObjectGraph, parts: readonly Part[]): PdfDict | undefined {
  const names = new PdfDict();
  const destinations = joinDestinations(graph, parts);
  setOrDelete(names, 'Dests', destinations && graph.pdf.register(destinations));
  for (const key of NAME_TREES) {
    const roots = parts.map(({ catalog }) => graph.dictAt(graph.dictAt(catalog, 'Names'), key));
    const { tree } = joinNameTrees(roots.map((root) => graph.treeEntries(root, 'Names')));
    setOrDelete(names, key, tree && graph.pdf.register(tree));
  }
  return names.size > 0 ? names : undefined;
}

function joinPages(graph: ObjectGraph, parts: readonly Part[]): string[] {
  const pages = parts.flatMap((part) => part.pages);
  for (const { dict } of pages) for (const key of INHERITED_KEYS) setOrDelete(dict, key, graph.inherited(dict, key));
  graph.pdf.getCatalog().set('Pages', graph.pdf.register(PdfDict.of({ Type: PdfName.of('Pages') })));
  return arrangePages(graph, pages);
}

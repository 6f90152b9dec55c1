/** The object tree, and what can be done with an object. */
import * as vscode from 'vscode';
import { pageChunks } from '../../../service/jobs/survey';
import { Failure } from '../../../page/failure';
import { TRAILER, type ObjectNode } from '../../../page/document/source-model';
import { registerCommand, sentence } from '../../host/commands';
import { choosePdf } from '../../workspace/pdf-files';
import { askText } from '../../host/prompts';
import { sourceUri, parseSourceUri } from '../../host/source-uris';
import type { Viewers } from '../viewer/viewers';
import { showPart } from './editors';
import { locationOf } from './languages';
import type { OpenFiles } from './open-files';
import { PdfTree, type Row, type TreeContent } from './pdf-tree';

const ICONS: Readonly<Record<ObjectNode['kind'], string>> = {
  page: 'file',
  font: 'text-size',
  image: 'file-media',
  stream: 'file-binary',
  dictionary: 'symbol-object',
  array: 'symbol-array',
  value: 'symbol-constant',
  broken: 'error',
};

/** What a row of the tree and a lens above an object's text give their commands. */
interface ObjectItem {
  readonly file: vscode.Uri;
  readonly node: ObjectNode;
}

export function registerObjects(context: vscode.ExtensionContext, files: OpenFiles, viewers: Viewers): void {
  const tree = new PdfTree('pdfLoupe.objects', viewers, files, (file) => readTree(files, file));
  context.subscriptions.push(tree);
  const onObject = (name: string, run: (item: ObjectItem) => Promise<unknown>): void =>
    registerCommand(context, `objects.${name}`, (item) => isObjectItem(item) && run(item));
  const pageOf = async ({ file, node }: ObjectItem): Promise<number> => {
    const page = (await (await files.objects(file)).ask.overview()).pages.indexOf(node.object) + 1;
    if (page === 0) throw new Failure('usage', `the page tree does not have object ${node.object}`);
    return page;
  };

  registerCommand(context, 'showObjects', async (target) => {
    const file = await choosePdf(target);
    await viewers.inViewOrOpen(file, { preserveFocus: true });
    await tree.show(file);
  });
  registerCommand(context, 'objects.hide', () => tree.hide());
  registerCommand(context, 'goToObject', async (target, number) => {
    if (target instanceof vscode.Uri && typeof number === 'number')
      return showPart(viewers, target, { kind: 'object', number });
    const shown = vscode.window.activeTextEditor?.document.uri;
    const file = (shown && parseSourceUri(shown)?.file) ?? viewers.inView?.document.uri ?? (await choosePdf(target));
    const validateInput = (text: string): string | undefined =>
      /^\s*\d+(\s+\d+(\s+R)?)?\s*$/.test(text) ? undefined : 'Give a number.';
    const typed = await askText({
      title: 'Go to Object',
      prompt: "The object's number, or 0 for the trailer",
      validateInput,
    });
    await showPart(viewers, file, { kind: 'object', number: parseInt(typed, 10) });
  });
  onObject('open', async ({ file, node }) => {
    const { range } = locationOf(file, await (await files.objects(file)).ask.placeOf(node));
    await showPart(viewers, file, { kind: 'object', number: node.object }, { selection: range, preserveFocus: true });
  });
  onObject('findReferences', async ({ file, node }) => {
    const part = { kind: 'object', number: node.object } as const;
    const start = new vscode.Position(0, 0);
    await showPart(viewers, file, part, { selection: new vscode.Range(start, start) });
    const place = [sourceUri(file, part), start];
    const references = await vscode.commands.executeCommand('vscode.executeReferenceProvider', ...place);
    await vscode.commands.executeCommand('editor.action.peekLocations', ...place, references, 'peek');
  });
  onObject('openDecoded', ({ file, node }) =>
    showPart(viewers, file, { kind: 'stream', number: node.object, form: 'decoded' }),
  );
  onObject('openRaw', ({ file, node }) =>
    showPart(viewers, file, { kind: 'stream', number: node.object, form: 'raw' }),
  );
  onObject('showOperators', async (item) =>
    showPart(viewers, item.file, { kind: 'operators', page: await pageOf(item) }),
  );
  onObject('show', async (item) => {
    const { file, node } = item;
    const { generation } = await (await files.objects(file)).ask.describeObject(node.object);
    // Fonts and images are known by pdf.js's form of a reference, such as `12R`.
    const id = `${node.object}R${generation || ''}`;
    if (node.kind === 'page') await viewers.open(file, { page: await pageOf(item) });
    else if (node.kind === 'font') await viewers.open(file, { panel: 'fonts', font: id });
    else await showImage(files, viewers, file, id);
  });
}

function isObjectItem(item: unknown): item is ObjectItem {
  return (
    typeof item === 'object' && item !== null && 'node' in item && 'file' in item && item.file instanceof vscode.Uri
  );
}

async function showImage(files: OpenFiles, viewers: Viewers, file: vscode.Uri, id: string): Promise<void> {
  const session = await files.pages(file);
  for (const pages of pageChunks(session)) {
    const image = (await session.ask.images(pages)).find(({ key }) => key.split(/,|#\w+/).includes(id));
    if (image)
      return void (await viewers.open(file, { panel: 'images', page: image.page, box: image.box, image: image.key }));
  }
  throw new Failure('usage', 'no page paints this image by itself; it may be a mask, or part of a pattern');
}

async function readTree(files: OpenFiles, file: vscode.Uri): Promise<TreeContent> {
  /**
   * Makes the row for a node. `above` lists the objects of the row's ancestors: a reference back to one is not
   * expandable.
   */
  const rowOf = (node: ObjectNode, above: readonly number[], label = node.key): Row & ObjectItem => {
    const isObject = node.path.length === 0 && node.object !== TRAILER;
    const isCycle = isObject && above.includes(node.object);
    const reference = isObject && label !== String(node.object) ? `→ ${node.object}` : '';
    const read = async (from: number, to: number): Promise<Row[]> =>
      (await (await files.objects(file)).ask.childNodes(node, from, to)).map((child, i) => ({
        ...rowOf(child, [...above, node.object]),
        key: String(from + i),
      }));
    const item = {
      description: [reference, isCycle ? '(above)' : '', node.summary].filter(Boolean).join(' '),
      iconPath: new vscode.ThemeIcon(isCycle ? 'arrow-up' : ICONS[node.kind]),
      contextValue: isObject ? `object ${node.kind}` : undefined,
      command: { command: 'pdfLoupe.objects.open', title: 'Open', arguments: [{ file, node }] },
    };
    return { key: label, label, item, file, node, children: { count: isCycle ? 0 : node.childCount, read } };
  };
  const { objectCount, pages, problems } = await (await files.objects(file)).ask.overview();
  const nodesOf = async (numbers: readonly number[]): Promise<ObjectNode[]> =>
    (await files.objects(file)).ask.objectNodes(numbers);
  const list = (label: string, count: number, read: (from: number, to: number) => Promise<Row[]>): Row => ({
    key: label,
    label,
    item: { description: String(count), iconPath: new vscode.ThemeIcon('list-flat') },
    children: { count, read },
  });
  const [trailer] = await nodesOf([TRAILER]);
  const rows = [
    { ...rowOf(trailer, [], 'Trailer'), isOpen: true },
    list('Pages', pages.length, async (from, to) =>
      (await nodesOf(pages.slice(from, to))).map((node, i) => rowOf(node, [], `Page ${from + i + 1}`)),
    ),
    list('All Objects', objectCount, async (from, to) =>
      (await nodesOf(await (await files.objects(file)).ask.objectNumbers(from, to))).map((node) => rowOf(node, [])),
    ),
  ];
  return { rows, message: problems.map(sentence).join(' ') || undefined };
}

/** The tag tree, and its links with the page. */
import * as v from 'valibot';
import * as vscode from 'vscode';
import { pageChunks } from '../../../service/jobs/survey';
import type { TagNode } from '../../../page/document/source-model';
import { counted } from '../../../protocol/status';
import { registerCommand } from '../../host/commands';
import { choosePdf } from '../../workspace/pdf-files';
import { paintedPlace } from '../inspect/requests';
import type { Viewers } from '../viewer/viewers';
import { showPart } from './editors';
import type { OpenFiles } from './open-files';
import { lightUp } from './operators';
import { PdfTree, type Row, type TreeContent } from './pdf-tree';

/** The indexes of the tree's two top rows. */
const TAGS = 0;
const UNTAGGED = 1;
const NEEDS_ALT = ['Figure', 'Formula'];
const ICONS: readonly (readonly [RegExp, string])[] = [
  [/^(H\d*|Title)$/, 'bold'],
  [/^(P|Span|LBody|Lbl|Caption|Note)$/, 'symbol-text'],
  [/^(L|LI|TOCI?)$/, 'list-unordered'],
  [/^T(able|[RDH]|Head|Body|Foot)$/, 'table'],
  [/^(Figure|Formula)$/, 'file-media'],
  [/^Link$/, 'link'],
];
const tagItem = v.object({
  file: v.custom<vscode.Uri>((file) => file instanceof vscode.Uri),
  id: v.optional(v.number()),
  object: v.nullish(v.number()),
  untaggedPage: v.optional(v.number()),
});

export function registerTags(context: vscode.ExtensionContext, files: OpenFiles, viewers: Viewers): void {
  const tree = new PdfTree('pdfLoupe.tags', viewers, files, (file) => readTree(files, file));
  context.subscriptions.push(tree);
  const reveal = async (file: vscode.Uri, place: unknown): Promise<void> => {
    if (!v.is(paintedPlace, place) || !place.painted) return;
    const tag = await (await files.pages(file)).ask.tagOf(place.page, place.painted);
    if (tag && tag.kind !== 'artifact')
      await tree.reveal(tag.kind === 'tagged' ? [TAGS, ...tag.path.map(({ index }) => index)] : [UNTAGGED]);
  };
  registerCommand(context, 'showTags', async (target, place) => {
    const file = await choosePdf(target);
    const viewer = await viewers.inViewOrOpen(file, { preserveFocus: true });
    await (await viewer.ready).reveal({ panel: 'glyphs', overlay: 'tags' });
    await tree.show(file);
    await reveal(file, place);
  });
  registerCommand(
    context,
    'tags.follow',
    (file, place) => file instanceof vscode.Uri && tree.view.visible && reveal(file, place),
  );
  registerCommand(context, 'tags.hide', () => tree.hide());
  registerCommand(context, 'tags.light', async (item) => {
    if (!v.is(tagItem, item)) return;
    const { ask } = await files.pages(item.file);
    const areas =
      item.id === undefined
        ? [(await ask.areaOfUntagged(item.untaggedPage ?? 1)) ?? []].flat()
        : await ask.areasOfTag(item.id);
    await viewers.inViewOrOpen(item.file, { preserveFocus: true });
    await lightUp(viewers, item.file, areas);
  });
  registerCommand(context, 'tags.openObject', async (item) => {
    if (v.is(tagItem, item) && item.object) await showPart(viewers, item.file, { kind: 'object', number: item.object });
  });
}

async function readTree(files: OpenFiles, file: vscode.Uri): Promise<TreeContent> {
  const count = await (await files.pages(file)).ask.tagCount();
  if (count === null) return { rows: [], message: 'It has no tags, so all its content is untagged.' };
  const light = (item: object): vscode.Command => ({
    command: 'pdfLoupe.tags.light',
    title: 'Show',
    arguments: [{ file, ...item }],
  });
  const childrenOf = (id: number, total: number): Row['children'] => ({
    count: total,
    read: async (from, to) => (await (await files.pages(file)).ask.tagChildren(id, from, to)).map(rowOf),
  });
  const rowOf = ({
    id,
    type,
    role,
    alt,
    facts,
    excerpt,
    page,
    object,
    childCount,
  }: TagNode): Row & v.InferOutput<typeof tagItem> => {
    const lacksAlt = NEEDS_ALT.includes(role) && !facts.some(([name]) => name === 'Alt' || name === 'ActualText');
    const icon = lacksAlt ? 'warning' : (ICONS.find(([roles]) => roles.test(role))?.[1] ?? 'tag');
    const item = {
      description: [alt && `Alt: ${alt}`, lacksAlt && 'no alt text', excerpt].filter(Boolean).join(' · '),
      tooltip: [...facts, ...(page ? [['Page', page]] : [])]
        .map((fact) => fact.join(': '))
        .concat(excerpt)
        .join('\n')
        .trim(),
      iconPath: new vscode.ThemeIcon(icon),
      contextValue: object === null ? undefined : 'element',
      command: light({ id }),
    };
    const label = role === type ? type : `${type} (${role})`;
    return {
      key: String(id),
      label,
      item,
      file,
      object,
      isOpen: role === 'Document' && count === 1,
      children: childrenOf(id, childCount),
    };
  };
  const readUntagged = async (): Promise<Row[]> => {
    const rows: Row[] = [];
    for (const pages of pageChunks(await files.pages(file))) {
      for (const { page, operators, excerpt } of await (await files.pages(file)).ask.untagged(pages)) {
        const item = {
          description: excerpt || counted(operators, 'drawing'),
          iconPath: new vscode.ThemeIcon('warning'),
          command: light({ untaggedPage: page }),
        };
        rows.push({ key: String(page), label: `Page ${page}`, item });
      }
    }
    return rows.length > 0
      ? rows
      : [
          {
            key: 'none',
            label: 'None: all is tagged, or is an artifact',
            item: { iconPath: new vscode.ThemeIcon('pass') },
          },
        ];
  };
  return {
    rows: [
      { key: 'tags', label: 'Structure Tree', isOpen: true, children: childrenOf(0, count) },
      { key: 'untagged', label: 'Untagged Content', children: { count: 1, read: readUntagged } },
    ],
  };
}

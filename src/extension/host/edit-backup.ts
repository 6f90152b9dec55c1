/** What hot exit keeps of a PDF's unsaved edits. */
import { createHash } from 'node:crypto';
import * as v from 'valibot';
import * as vscode from 'vscode';
import { MARK_KINDS, netEdits, type Edit } from '../../page/edits';
import { readFile } from './file-system';
import { saveFile } from './saving';

const coordinate = v.pipe(v.number(), v.finite());
const point = v.tuple([coordinate, coordinate]);
const color = v.pipe(v.string(), v.regex(/^#[\da-f]{6}$/));
const place = { page: v.pipe(v.number(), v.integer(), v.minValue(1)), id: v.string() };

export const editSchema: v.GenericSchema<unknown, Edit> = v.variant('type', [
  v.object({
    type: v.literal('add'),
    mark: v.object({
      ...place,
      kind: v.picklist(MARK_KINDS),
      quads: v.pipe(v.array(v.tuple([point, point, point, point])), v.minLength(1)),
      color,
      contents: v.string(),
      author: v.string(),
      date: v.pipe(v.string(), v.isoTimestamp()),
    }),
  }),
  v.object({ type: v.literal('change'), ...place, contents: v.optional(v.string()), color: v.optional(color) }),
  v.object({ type: v.literal('remove'), ...place }),
  v.object({
    type: v.literal('fill'),
    field: v.string(),
    widget: v.string(),
    value: v.union([v.string(), v.array(v.string()), v.literal(false)]),
  }),
]);

const backupSchema = v.object({
  version: v.literal(1),
  /** Of the file on disk. */
  digest: v.string(),
  /** The file began this long, and has since had the `saved` edits appended. */
  originalSize: v.number(),
  saved: v.array(editSchema),
  edits: v.array(editSchema),
});
export type EditBackup = Readonly<Omit<v.InferOutput<typeof backupSchema>, 'saved' | 'edits'>> &
  Readonly<Record<'saved' | 'edits', readonly Edit[]>>;

export function digestOf(bytes: Uint8Array): string {
  return createHash('sha256').update(bytes).digest('hex');
}

export async function writeBackup(uri: vscode.Uri, backup: EditBackup): Promise<vscode.CustomDocumentBackup> {
  await vscode.workspace.fs.createDirectory(vscode.Uri.joinPath(uri, '..'));
  await saveFile(uri, JSON.stringify(backup));
  return { id: uri.toString(), delete: () => void vscode.workspace.fs.delete(uri).then(undefined, () => undefined) };
}

export async function readBackup(id: string): Promise<EditBackup> {
  return v.parse(backupSchema, JSON.parse(Buffer.from(await readFile(vscode.Uri.parse(id))).toString()));
}

/** What still has a meaning in another version of the file, whose objects have other numbers. */
export function carriedOver({ edits }: EditBackup, pageCount: number): Edit[] {
  const { added, entries } = netEdits(edits);
  return [
    ...added.map((mark): Edit => ({ type: 'add', mark: { ...mark, page: Math.min(mark.page, pageCount) } })),
    ...entries.map((entry): Edit => ({ ...entry, type: 'fill' })),
  ];
}

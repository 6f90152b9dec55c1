/** The read-only files that show a PDF's inside. Each has its PDF and its part in the query, and a path only for its tab. */
import * as v from 'valibot';
import * as vscode from 'vscode';
import { attempt } from '../../page/failure';
import { TRAILER } from '../../page/document/source-model';
import { STREAM_FORMS } from '../../protocol/source';
import { stemOf } from './file-names';
import { count } from './webview';

export const SOURCE_SCHEME = 'pdf-loupe-source';

const partSchema = v.variant('kind', [
  v.object({ kind: v.literal('operators'), page: count }),
  v.object({ kind: v.literal('object'), number: count }),
  v.object({ kind: v.literal('stream'), number: count, form: v.picklist(STREAM_FORMS) }),
  v.object({ kind: v.literal('revision'), number: count }),
]);
const querySchema = v.object({ file: v.string(), part: partSchema });

export type SourcePart = v.InferOutput<typeof partSchema>;

export function sourceUri(file: vscode.Uri, part: SourcePart): vscode.Uri {
  const query = JSON.stringify({ file: file.toString(), part: v.parse(partSchema, part) });
  return vscode.Uri.from({ scheme: SOURCE_SCHEME, path: `/${stemOf(file)} ${endOfName(part)}`, query });
}

export function parseSourceUri(uri: vscode.Uri): { file: vscode.Uri; part: SourcePart } | undefined {
  if (uri.scheme !== SOURCE_SCHEME) return undefined;
  return attempt(() => {
    const { file, part } = v.parse(querySchema, JSON.parse(uri.query));
    return { file: vscode.Uri.parse(file, true), part };
  });
}

/** The file of which a URI is an earlier version or a part. */
export function originalOf(uri: vscode.Uri): vscode.Uri {
  const file = parseSourceUri(uri)?.file;
  return file ? originalOf(file) : uri.scheme === 'git' ? uri.with({ scheme: 'file', query: '' }) : uri;
}

function endOfName(part: SourcePart): string {
  switch (part.kind) {
    case 'operators':
      return `page ${part.page}.pdfops`;
    case 'object':
      return part.number === TRAILER ? 'trailer.pdfobj' : `object ${part.number}.pdfobj`;
    case 'stream':
      return `stream ${part.number}.${part.form}`;
    case 'revision':
      return `(revision ${part.number}).pdf`;
  }
}

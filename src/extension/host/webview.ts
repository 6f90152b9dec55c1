import { randomBytes } from 'node:crypto';
import * as v from 'valibot';
import * as vscode from 'vscode';
import { Channel, type Handlers } from '../../protocol/rpc';
import { READINGS, SYNTAXES } from '../../search/query/search-types';

/** A schema for the arguments of each request. A webview shows untrusted text, so nothing from it is taken on trust. */
export type ArgumentSchemas<Requests> = {
  readonly [K in keyof Requests]: Requests[K] extends (...args: infer A) => unknown
    ? v.GenericSchema<unknown, A>
    : never;
};

const edge = v.pipe(v.number(), v.finite());
export const box = v.tuple([edge, edge, edge, edge]);
export const count = v.pipe(v.number(), v.integer(), v.minValue(0));
export const queryOptions = v.object({
  query: v.string(),
  syntax: v.optional(v.picklist(SYNTAXES)),
  wholeWords: v.optional(v.boolean()),
  loose: v.optional(v.boolean()),
  mayAsk: v.optional(v.boolean()),
  readAs: v.optional(v.picklist(READINGS)),
  matchCase: v.optional(v.boolean()),
  prefix: v.optional(v.boolean()),
  scope: v.optional(v.picklist(['file', 'page'])),
});

/** Loads one of the bundles of `dist/media` into a webview, and connects to it. */
export function connectWebview<Outgoing, Incoming>(
  context: vscode.ExtensionContext,
  webview: vscode.Webview,
  bundle: string,
  schemas: ArgumentSchemas<Incoming>,
  handlers: Handlers<Incoming>,
): Channel<Outgoing, Incoming> {
  const dist = vscode.Uri.joinPath(context.extensionUri, 'dist');
  const url = (path: string): string => webview.asWebviewUri(vscode.Uri.joinPath(dist, path)).toString();
  const nonce = randomBytes(16).toString('base64');
  const { cspSource } = webview;
  // Only the viewer runs pdf.js, which needs WebAssembly, a worker, its data files and images.
  const policy = [
    "default-src 'none'",
    `script-src 'nonce-${nonce}'${bundle === 'viewer' ? " 'wasm-unsafe-eval'" : ''}`,
    `style-src ${cspSource}`,
    `font-src ${cspSource}`,
    ...(bundle === 'viewer' ? ['worker-src blob:', `connect-src ${cspSource}`, 'img-src blob: data:'] : []),
  ];
  webview.options = {
    enableScripts: true,
    localResourceRoots: ['media', 'pdfjs'].map((name) => vscode.Uri.joinPath(dist, name)),
  };
  webview.html = `<!DOCTYPE html>
<html lang="en">
<head>
<meta charset="utf-8">
<title>PDF Loupe</title>
<meta http-equiv="Content-Security-Policy" content="${policy.join('; ')}">
<meta name="viewport" content="width=device-width, initial-scale=1">
<link rel="stylesheet" href="${url(`media/${bundle}.css`)}">
</head>
<body data-pdfjs="${url('pdfjs')}" data-vscode-context='{"preventDefaultContextMenuItems":true}'>
<script type="module" nonce="${nonce}" src="${url(`media/${bundle}.js`)}"></script>
</body>
</html>`;
  return new Channel<Outgoing, Incoming>(
    {
      post: (message) => void webview.postMessage(message),
      listen: (receive) => void webview.onDidReceiveMessage(receive),
    },
    handlers,
    (method, args) => v.parse(schemas[method] as v.GenericSchema<unknown, unknown[]>, args),
  );
}

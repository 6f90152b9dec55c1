// The import rules of `npm run lint`. They hold for imports of types too.

/** Imports point down this list, so there is no circle between folders. A folder's subfolders are entries of their own. */
const FOLDERS = [
  'extension',
  'extension/features/batch',
  'extension/features/search',
  'extension/features/viewer',
  'extension/features/regions',
  'extension/features/inspect',
  'extension/features/parts',
  'extension/features/text',
  'extension/features/links',
  'extension/features/tools',
  'extension/features/indexing',
  'extension/host',
  'cli',
  'cli/commands',
  'cli/io',
  'library',
  'library/operations',
  'library/indexing',
  'library/workers',
  'library/workers/handlers',
  'library/store',
  'library/formats',
  'library/platform',
  'protocol',
  'inspect',
  'regions',
  'search',
  'search/results',
  'search/query',
  'search/index',
  'search/analysis',
  'structure/output',
  'structure',
  'structure/flows',
  'structure/outline',
  'structure/roles',
  'structure/blocks',
  'text',
  'text/writing',
  'text/order',
  'text/words',
  'ocr',
  'pdf/writing',
  'pdf/metadata',
  'pdf',
  'pdf/content',
  'pdf/fonts',
  'pdf/images',
  'pdf/objects',
  'pdf/pdfjs',
  'page',
];

/** These do no I/O, so a webview can use them too. */
const PURE = '^src/(inspect|regions|search|structure|text|page)/';

const filesIn = (folders) => `^src/(${folders.join('|')})/[^/]+$`;
const forbid = (name, from, to) => ({ name, severity: 'error', from, to });

module.exports = {
  forbidden: [
    forbid('no-circle', {}, { circular: true }),
    forbid('folder-is-listed', { path: '^src/', pathNot: filesIn(FOLDERS) }, {}),
    forbid('imported-folder-is-listed', {}, { path: '^src/', pathNot: filesIn(FOLDERS) }),
    ...FOLDERS.slice(1).map((folder, i) =>
      forbid('imports-point-down', { path: filesIn([folder]) }, { path: filesIn(FOLDERS.slice(0, i + 1)) }),
    ),
    forbid('no-io-in-core', { path: PURE }, { dependencyTypes: ['core'] }),
    forbid('no-parser-in-core', { path: PURE }, { path: '^src/(pdf|ocr)/' }),
    forbid(
      'protocol-imports-types',
      { path: '^src/protocol/' },
      { path: '^src/(?!protocol|page)', dependencyTypesNot: ['type-only'] },
    ),
    forbid('pdfs-are-parsed-in-workers', { path: '^src/(cli|extension)/' }, { path: '^src/pdf/' }),
    forbid('extension-is-not-cli', { path: '^src/extension/' }, { path: '^src/cli/' }),
    forbid('only-extension-knows-vscode', { pathNot: '^src/extension/' }, { path: '(^|/)vscode(/|$)' }),
    forbid('only-pdfjs-folder-knows-internals', { pathNot: '^src/pdf/pdfjs/' }, { path: '^pdfjs-core$' }),
    forbid('only-pdf-knows-pdf-libraries', { path: '^src/(?!pdf/)' }, { path: 'node_modules/(pdfjs-dist|@libpdf)/' }),
    forbid('webview-has-no-node', { path: '^media/' }, { dependencyTypes: ['core'] }),
    forbid('webview-asks-the-host', { path: '^media/' }, { path: '^src/(pdf|ocr|library|cli|extension)/' }),
  ],
  options: { tsPreCompilationDeps: true, doNotFollow: { path: 'node_modules' } },
};

// The import rules of media/, which `.dependency-cruiser.js` loads. They hold for imports of types too.

/** Imports point down this list, so there is no circle between folders. A folder's subfolders are entries of their own. */
const FOLDERS = [
  'search',
  'table',
  'viewer',
  'viewer/pages',
  'viewer/parts',
  'viewer/check',
  'viewer/compare',
  'viewer/inspect',
  'viewer/regions',
  'viewer/panel',
  'viewer/annotations',
  'viewer/text',
  'viewer/layout',
  'viewer/document',
  'common',
  'models',
];

const filesIn = (folders) => `^media/(${folders.join('|')})/[^/]+$`;
const forbid = (name, from, to) => ({ name, severity: 'error', from, to });

const webviewRules = [
  forbid('webview-folder-is-listed', { path: '^media/', pathNot: filesIn(FOLDERS) }, {}),
  forbid('imported-webview-folder-is-listed', {}, { path: '^media/', pathNot: filesIn(FOLDERS) }),
  ...FOLDERS.slice(1).map((folder, i) =>
    forbid('webview-imports-point-down', { path: filesIn([folder]) }, { path: filesIn(FOLDERS.slice(0, i + 1)) }),
  ),
  forbid(
    'webviews-share-only-common-and-models',
    { path: '^media/([^/]+)/' },
    { path: '^media/', pathNot: '^media/($1|common|models)/' },
  ),
  forbid('models-draw-nothing', { path: '^media/models/' }, { path: '(^|/)(@?preact|pdfjs-dist)(/|$)' }),
];

module.exports = { webviewRules };

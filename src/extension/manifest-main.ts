/** The `contributes` of package.json, which build/manifest.js writes. Nothing here may import `vscode`. */
import { attachmentsContributions } from './features/attachments/contributions';
import { batchContributions } from './features/batch/contributions';
import { checkContributions } from './features/check/contributions';
import { compareContributions } from './features/compare/contributions';
import { indexingContributions } from './features/indexing/contributions';
import { inspectContributions } from './features/inspect/contributions';
import { meaningContributions } from './features/meaning/contributions';
import { outlineContributions } from './features/outline/contributions';
import { partsContributions } from './features/parts/contributions';
import { regionsContributions } from './features/regions/contributions';
import { remoteContributions } from './features/remote/contributions';
import { searchContributions } from './features/search/contributions';
import { sourceContributions } from './features/source/contributions';
import { textContributions } from './features/text/contributions';
import { toolsContributions } from './features/tools/contributions';
import { viewerContributions } from './features/viewer/contributions';
import type { Contributions } from './manifest/contributions';
import { ON_PDF_FILE } from './manifest/when';

const PRODUCT = 'PDF Loupe';
const EXPLORER_SUBMENU = 'pdfLoupe.explorer';

/** What each feature contributes. The features' views appear in the sidebar in this order. */
const FEATURES: readonly Contributions[] = [
  searchContributions,
  indexingContributions,
  meaningContributions,
  remoteContributions,
  viewerContributions,
  outlineContributions,
  textContributions,
  regionsContributions,
  batchContributions,
  attachmentsContributions,
  partsContributions,
  inspectContributions,
  checkContributions,
  sourceContributions,
  compareContributions,
  toolsContributions,
];

export function contributes(): object {
  const commands = FEATURES.flatMap((feature) => Object.entries(feature.commands ?? {})).map(([name, declaration]) => ({
    command: `pdfLoupe.${name}`,
    ...declaration,
  }));
  const menus: Record<string, object[]> = {
    commandPalette: commands.flatMap(({ command, inPalette }) =>
      inPalette === undefined ? [] : { command, when: String(inPalette) },
    ),
    'explorer/context': [
      { submenu: EXPLORER_SUBMENU, when: `${ON_PDF_FILE} && !explorerResourceIsFolder`, group: '4_search@50' },
    ],
  };
  for (const { command, menus: places = [] } of commands)
    for (const { menu, when, group } of places) (menus[menu] ??= []).push({ command, when, group });
  const settings = FEATURES.flatMap((feature) => Object.entries(feature.settings ?? {}));
  return {
    commands: commands.map(({ command, title, shortTitle, icon }) => ({
      command,
      title,
      shortTitle,
      category: PRODUCT,
      icon,
    })),
    submenus: [{ id: EXPLORER_SUBMENU, label: PRODUCT }],
    menus,
    keybindings: commands.flatMap(({ command, keys = [] }) => keys.map((key) => ({ command, ...key }))),
    viewsContainers: { activitybar: [{ id: 'pdfLoupe', title: PRODUCT, icon: 'media/icons/activity.svg' }] },
    views: { pdfLoupe: FEATURES.flatMap(({ views = [] }) => views) },
    configuration: {
      title: PRODUCT,
      properties: Object.fromEntries(settings.map(([key, schema]) => [`pdfLoupe.${key}`, schema])),
    },
    ...Object.fromEntries(FEATURES.flatMap(({ other = {} }) => Object.entries(other))),
  };
}

import type { Contributions } from '../../manifest/contributions';
import { VIEWER_IS_ACTIVE, VIEWER_OR_SIDEBAR_HAS_KEYS } from '../../manifest/when';

export const outlineContributions: Contributions = {
  commands: {
    showBookmarks: {
      title: 'Show Outline (Bookmarks, Contents)',
      shortTitle: 'Show Outline',
      inPalette: VIEWER_IS_ACTIVE,
    },
    'viewer.goToSection': {
      title: 'Go to Section',
      inPalette: VIEWER_IS_ACTIVE,
      keys: [{ key: 'ctrl+shift+o', mac: 'shift+cmd+o', when: VIEWER_OR_SIDEBAR_HAS_KEYS }],
    },
    'outline.filter': {
      title: 'Filter Outline',
      icon: '$(filter)',
      inPalette: 'pdfLoupe.viewer.isOpen',
      menus: [{ menu: 'view/title', group: 'navigation@1', when: 'view == pdfLoupe.outline' }],
    },
    'outline.clearFilter': {
      title: 'Clear Outline Filter',
      icon: '$(clear-all)',
      inPalette: 'pdfLoupe.outline.isFiltered',
      menus: [
        { menu: 'view/title', group: 'navigation@2', when: 'view == pdfLoupe.outline && pdfLoupe.outline.isFiltered' },
      ],
    },
  },
  views: [
    { id: 'pdfLoupe.outline', name: 'Outline', icon: '$(list-tree)', when: 'pdfLoupe.viewer.isOpen', initialSize: 1 },
  ],
};

import type { Contributions } from '../../manifest/contributions';
import { COMPARISON_HAS_KEYS, IN_MORE_MENU, ON_PDF_FILE } from '../../manifest/when';

export const compareContributions: Contributions = {
  commands: {
    showRevisions: {
      title: 'Show Revisions',
      menus: [{ menu: 'webview/context', group: '4_compare@2', when: IN_MORE_MENU }],
    },
    compare: {
      title: 'Compare PDFs',
      menus: [
        { menu: 'explorer/context', group: '3_compare@40', when: `${ON_PDF_FILE} && listDoubleSelection` },
        { menu: 'webview/context', group: '4_compare@1', when: IN_MORE_MENU },
      ],
    },
    compareWithHead: {
      title: 'Compare with HEAD',
      menus: [
        {
          menu: 'explorer/context',
          group: '3_compare@41',
          when: `${ON_PDF_FILE} && !listMultiSelection && gitOpenRepositoryCount > 0`,
        },
      ],
    },
    'viewer.nextChange': {
      title: 'Go to Next Change in PDF',
      inPalette: 'pdfLoupe.viewer.isComparing',
      keys: [
        { key: 'f7', when: COMPARISON_HAS_KEYS },
        { key: 'alt+f5', when: COMPARISON_HAS_KEYS },
      ],
    },
    'viewer.previousChange': {
      title: 'Go to Previous Change in PDF',
      inPalette: 'pdfLoupe.viewer.isComparing',
      keys: [
        { key: 'shift+f7', when: COMPARISON_HAS_KEYS },
        { key: 'shift+alt+f5', when: COMPARISON_HAS_KEYS },
      ],
    },
  },
};

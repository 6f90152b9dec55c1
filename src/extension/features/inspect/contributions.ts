import type { Contributions } from '../../manifest/contributions';
import { ON_PAGE, VIEWER_IS_ACTIVE } from '../../manifest/when';

export const inspectContributions: Contributions = {
  commands: {
    inspect: { title: 'Inspect Glyphs and Fonts', menus: [{ menu: 'pdfLoupe.explorer', group: '3_inspect@1' }] },
    showFonts: { title: 'Show Fonts', inPalette: VIEWER_IS_ACTIVE },
    diagnose: { title: 'Diagnose' },
    showPageCost: { title: 'Show Page Cost', inPalette: VIEWER_IS_ACTIVE },
    'viewer.goToOperator': {
      title: 'Go to Operator',
      inPalette: `${VIEWER_IS_ACTIVE} || pdfLoupe.viewer.isComparing`,
      menus: [{ menu: 'webview/context', group: '3_inspect@1', when: ON_PAGE }],
    },
  },
};

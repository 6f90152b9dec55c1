import type { Contributions } from '../../manifest/contributions';
import { VIEWER_HAS_KEYS, VIEWER_IS_ACTIVE } from '../../manifest/when';

export const regionsContributions: Contributions = {
  commands: {
    editRegions: {
      title: 'Edit Regions (Draw Fields and Tables)',
      shortTitle: 'Edit Regions',
      menus: [{ menu: 'pdfLoupe.explorer', group: '2_extract@3' }],
    },
    'viewer.saveRegions': {
      title: 'Save Regions',
      inPalette: `${VIEWER_IS_ACTIVE} && pdfLoupe.viewer.editsRegions`,
      keys: [
        {
          key: 'ctrl+s',
          mac: 'cmd+s',
          when: `${VIEWER_HAS_KEYS} && (pdfLoupe.viewer.editsRegions || pdfLoupe.regions.unsaved)`,
        },
      ],
    },
  },
  other: {
    jsonValidation: [{ fileMatch: '*.regions.json', url: './media/schemas/regions.schema.json' }],
  },
};

import type { Contributions } from '../../manifest/contributions';
import { IN_MORE_MENU, VIEWER_IS_ACTIVE } from '../../manifest/when';

export const partsContributions: Contributions = {
  commands: {
    showProperties: { title: 'Show Properties', inPalette: VIEWER_IS_ACTIVE },
    showAnnotations: { title: 'Show Annotations (Comments)', inPalette: VIEWER_IS_ACTIVE },
    showImages: { title: 'Show Images', inPalette: VIEWER_IS_ACTIVE },
    fillForm: {
      title: 'Fill Form',
      inPalette: 'pdfLoupe.viewer.hasForm || pdfLoupe.hasForms && activeCustomEditorId != pdfLoupe.viewer',
      menus: [{ menu: 'pdfLoupe.explorer', group: '0_needed@2', when: 'resourcePath in pdfLoupe.formFiles' }],
    },
    saveImages: { title: 'Save All Images', inPalette: VIEWER_IS_ACTIVE },
    saveMarkedCopy: { title: 'Save Marked Copy', inPalette: VIEWER_IS_ACTIVE },
    savePages: {
      title: 'Save Pages',
      inPalette: VIEWER_IS_ACTIVE,
      menus: [{ menu: 'webview/context', group: '3_file@4', when: IN_MORE_MENU }],
    },
    saveSearchableCopy: {
      title: 'Save Searchable Copy',
      menus: [{ menu: 'webview/context', group: '3_file@5', when: IN_MORE_MENU }],
    },
    mergePdfs: {
      title: 'Merge PDFs',
      menus: [{ menu: 'pdfLoupe.explorer', group: '2_save@2', when: 'listMultiSelection' }],
    },
  },
};

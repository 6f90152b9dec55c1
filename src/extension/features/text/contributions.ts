import type { Contributions } from '../../manifest/contributions';
import { IN_MORE_MENU } from '../../manifest/when';

export const textContributions: Contributions = {
  commands: {
    extractText: { title: 'Extract Text', menus: [{ menu: 'pdfLoupe.explorer', group: '2_extract@1' }] },
    openAsMarkdown: {
      title: 'Open as Markdown',
      menus: [
        { menu: 'pdfLoupe.explorer', group: '1_read@2' },
        { menu: 'webview/context', group: '3_file@3', when: IN_MORE_MENU },
      ],
    },
  },
  settings: {
    'text.wordGap': {
      type: ['number', 'null'],
      default: null,
      exclusiveMinimum: 0,
      markdownDescription:
        "The share of a space's width from which a gap parts two words, such as `0.5`. With `null`, each line is judged by its own spacing. A change reads all PDFs again.",
    },
  },
};

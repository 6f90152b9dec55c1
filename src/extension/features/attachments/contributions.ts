import type { Contributions } from '../../manifest/contributions';

export const attachmentsContributions: Contributions = {
  commands: {
    saveAttachments: {
      title: 'Save Attachments',
      menus: [
        { menu: 'explorer/context', group: '4_search@53', when: 'explorerResourceIsFolder' },
        { menu: 'pdfLoupe.explorer', group: '2_extract@6', when: 'listMultiSelection' },
      ],
    },
  },
};

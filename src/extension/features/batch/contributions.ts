import type { Contributions } from '../../manifest/contributions';
import { HAS_RESULTS, IN_SEARCH_VIEW } from '../../manifest/when';

export const batchContributions: Contributions = {
  commands: {
    extractRegions: {
      title: 'Extract Regions',
      menus: [
        {
          menu: 'explorer/context',
          group: '4_search@51',
          when: 'explorerResourceIsFolder || resourceFilename =~ /\\.(regions|tabula-template)\\.json$/',
        },
        { menu: 'pdfLoupe.explorer', group: '2_extract@4' },
      ],
    },
    extractRegionsFromResults: {
      title: 'Extract Regions from Search Results',
      inPalette: HAS_RESULTS,
      menus: [{ menu: 'view/title', group: '1_results@3', when: `${IN_SEARCH_VIEW} && ${HAS_RESULTS}` }],
    },
    extractTables: {
      title: 'Extract Tables',
      menus: [
        { menu: 'explorer/context', group: '4_search@52', when: 'explorerResourceIsFolder' },
        { menu: 'pdfLoupe.explorer', group: '2_extract@2' },
      ],
    },
    extractTablesFromResults: {
      title: 'Extract Tables from Search Results',
      inPalette: HAS_RESULTS,
      menus: [{ menu: 'view/title', group: '1_results@4', when: `${IN_SEARCH_VIEW} && ${HAS_RESULTS}` }],
    },
  },
};

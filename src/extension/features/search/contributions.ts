import { ANALYZERS } from '../../../search/analysis/tokenizer';
import { LANGUAGES } from '../../../search/analysis/languages';
import type { Contributions } from '../../manifest/contributions';
import { HAS_RESULTS, IN_SEARCH_VIEW, ON_RESULT, VIEWER_IS_ACTIVE } from '../../manifest/when';

export const searchContributions: Contributions = {
  commands: {
    search: { title: 'Search PDFs', icon: '$(search)' },
    goToAnything: {
      title: 'Go to Anything in PDFs',
      menus: [{ menu: 'view/title', group: '1_results@0', when: IN_SEARCH_VIEW }],
    },
    searchSelection: {
      title: 'Search PDFs for Selection',
      inPalette: 'editorIsOpen && editorHasSelection',
      menus: [{ menu: 'editor/context', group: 'navigation@99', when: 'editorHasSelection' }],
    },
    searchInFolder: {
      title: 'Search PDFs in Folder',
      inPalette: false,
      menus: [{ menu: 'explorer/context', group: '4_search@50', when: 'explorerResourceIsFolder' }],
    },
    searchInFile: { title: 'Search in This PDF', menus: [{ menu: 'pdfLoupe.explorer', group: '1_read@1' }] },
    clearSearch: {
      title: 'Clear Search',
      icon: '$(clear-all)',
      inPalette: HAS_RESULTS,
      menus: [{ menu: 'view/title', group: 'navigation@1', when: IN_SEARCH_VIEW }],
    },
    collapseResults: {
      title: 'Collapse or Expand All Results',
      icon: '$(collapse-all)',
      inPalette: HAS_RESULTS,
      menus: [{ menu: 'view/title', group: 'navigation@2', when: IN_SEARCH_VIEW }],
    },
    searchHelp: {
      title: 'Show Query Syntax',
      icon: '$(question)',
      menus: [{ menu: 'view/title', group: 'navigation@3', when: IN_SEARCH_VIEW }],
    },
    nextHit: {
      title: 'Go to Next Hit',
      inPalette: HAS_RESULTS,
      keys: [
        {
          key: 'f4',
          when: `${HAS_RESULTS} && (pdfLoupe.searchFocused || focusedView == pdfLoupe.searchView || ${VIEWER_IS_ACTIVE} && !sideBarFocus)`,
        },
      ],
    },
    previousHit: {
      title: 'Go to Previous Hit',
      inPalette: HAS_RESULTS,
      keys: [
        {
          key: 'shift+f4',
          when: `${HAS_RESULTS} && (pdfLoupe.searchFocused || focusedView == pdfLoupe.searchView || ${VIEWER_IS_ACTIVE} && !sideBarFocus)`,
        },
      ],
    },
    explainScore: {
      title: 'Explain Score',
      inPalette: HAS_RESULTS,
      menus: [{ menu: 'webview/context', group: '1@1', when: ON_RESULT }],
    },
    revealResult: {
      title: 'Reveal in Explorer View',
      inPalette: false,
      menus: [{ menu: 'webview/context', group: '1@2', when: ON_RESULT }],
    },
    copyResult: {
      title: 'Copy',
      inPalette: false,
      menus: [{ menu: 'webview/context', group: '2@1', when: ON_RESULT }],
    },
    copyAllResults: {
      title: 'Copy All',
      inPalette: false,
      menus: [{ menu: 'webview/context', group: '2@2', when: ON_RESULT }],
    },
    dismissResult: {
      title: 'Dismiss',
      inPalette: false,
      menus: [{ menu: 'webview/context', group: '0@1', when: ON_RESULT }],
    },
    openResults: {
      title: 'Open Results in Editor',
      icon: '$(go-to-file)',
      inPalette: HAS_RESULTS,
      menus: [{ menu: 'view/title', group: '1_results@1', when: `${IN_SEARCH_VIEW} && ${HAS_RESULTS}` }],
    },
    exportResults: {
      title: 'Export Results as CSV',
      inPalette: HAS_RESULTS,
      menus: [{ menu: 'view/title', group: '1_results@2', when: `${IN_SEARCH_VIEW} && ${HAS_RESULTS}` }],
    },
    getStarted: { title: 'Get Started' },
  },
  settings: {
    'search.analyzer': {
      type: 'string',
      default: 'standard',
      enum: ANALYZERS,
      enumDescriptions: [
        'Words are runs of letters and digits. Chinese, Japanese and Korean are indexed as pairs of characters.',
        'A word is whatever stands between spaces, punctuation included.',
        'Each line of a page, and each value of a field, is one term.',
      ],
      description: 'How text and queries are split into words. A change re-indexes the stored text.',
    },
    'search.stemming': {
      type: 'string',
      default: 'none',
      enum: ['none', ...LANGUAGES],
      markdownDescription: 'The language whose Snowball stemmer lets `connect` find "connected" and "connections".',
    },
    'search.stopWords': {
      default: 'none',
      anyOf: [
        {
          type: 'string',
          enum: [
            'none',
            'arabic',
            'armenian',
            'basque',
            'catalan',
            'czech',
            'danish',
            'dutch',
            'english',
            'finnish',
            'french',
            'german',
            'hungarian',
            'irish',
            'italian',
            'norwegian',
            'portuguese',
            'romanian',
            'russian',
            'slovene',
            'spanish',
            'swedish',
            'turkish',
          ],
        },
        { type: 'array', items: { type: 'string' } },
      ],
      description: 'Words that queries ignore: the commonest words of a language, or a list of your own.',
    },
    'search.allMetadata': {
      type: 'boolean',
      default: true,
      description: 'Make a field of every custom Info key and XMP property, besides the standard ones.',
    },
    'search.fields': {
      type: 'object',
      default: {},
      markdownDescription:
        'Options for each field, by its own name. For example: `{ "author": { "name": "authored_by", "weight": 4 } }`.',
      additionalProperties: {
        type: 'object',
        additionalProperties: false,
        properties: {
          name: { type: 'string', description: 'The name of the field in queries, results and exports.' },
          indexed: { type: 'boolean', default: true, description: 'Whether it can be searched.' },
          stored: { type: 'boolean', default: true, description: 'Whether results and exports show its value.' },
          split: {
            type: 'boolean',
            default: true,
            description: 'Whether it is split into words. If not, only its whole value matches.',
          },
          default: {
            type: 'boolean',
            default: true,
            description: 'Whether words without a field are looked for in it.',
          },
          weight: {
            type: 'number',
            minimum: 0,
            description: 'How much a hit in it counts in ranking. Page text has 1.',
          },
        },
      },
    },
  },
  views: [
    { id: 'pdfLoupe.searchView', name: 'Search', type: 'webview', icon: 'media/icons/activity.svg', initialSize: 2 },
  ],
  other: {
    walkthroughs: [
      {
        id: 'start',
        title: 'Get Started with PDF Loupe',
        description: 'Search, extract from and inspect the PDFs in a workspace.',
        steps: [
          {
            id: 'search',
            title: 'Search inside your PDFs',
            description:
              'Open a folder, and its PDFs are indexed by themselves. Type words, a "phrase", or a field, as in title:report. A click on a hit opens its page.\n[Search PDFs](command:pdfLoupe.search)',
            media: { image: 'docs/images/start-search.png', altText: 'The search view with ranked passages' },
            completionEvents: ['onCommand:pdfLoupe.search'],
          },
          {
            id: 'regions',
            title: 'Extract fields from many files',
            description:
              'Draw rectangles on one PDF and name them. Extract Regions then makes a table of a whole folder, to save as CSV.\n[Edit Regions](command:pdfLoupe.editRegions)',
            media: { image: 'docs/images/start-regions.png', altText: 'An invoice with three named rectangles' },
            completionEvents: ['onCommand:pdfLoupe.editRegions'],
          },
          {
            id: 'inspect',
            title: 'See why text comes out wrong',
            description:
              'Click a glyph to see its font, its Unicode and the gap before it. Diagnosis lists missing fonts, garbage and failed redactions.\n[Inspect Glyphs and Fonts](command:pdfLoupe.inspect)',
            media: { image: 'docs/images/start-inspect.png', altText: 'A pinned glyph and its record' },
            completionEvents: ['onCommand:pdfLoupe.inspect'],
          },
          {
            id: 'parts',
            title: 'Read, highlight and fill',
            description:
              "Select text to highlight it, or click a form's fields, and save as in any editor. The outline is in the sidebar; properties, annotations and images are in the side panel.\n[Open PDF](command:pdfLoupe.open)",
            media: { image: 'docs/images/start-marks.png', altText: 'A highlight with its comment' },
            completionEvents: ['onCommand:pdfLoupe.open'],
          },
        ],
      },
    ],
  },
};

import type { Contributions } from '../../manifest/contributions';
import { IN_SEARCH_VIEW } from '../../manifest/when';

export const indexingContributions: Contributions = {
  commands: {
    rebuildIndex: {
      title: 'Rebuild Index',
      icon: '$(refresh)',
      menus: [{ menu: 'view/title', group: '2_index@2', when: IN_SEARCH_VIEW }],
    },
    showIndexStatus: {
      title: 'Show Index Status',
      icon: '$(info)',
      menus: [{ menu: 'view/title', group: '2_index@1', when: IN_SEARCH_VIEW }],
    },
    pauseIndexing: { title: 'Pause Indexing', inPalette: '!pdfLoupe.paused' },
    resumeIndexing: { title: 'Resume Indexing', inPalette: 'pdfLoupe.paused' },
    recognizeText: { title: 'Recognize Text (OCR)', menus: [{ menu: 'pdfLoupe.explorer', group: '2_extract@5' }] },
    stopRecognizing: { title: 'Stop Recognizing Text (OCR)', inPalette: 'pdfLoupe.recognizing' },
    exportIndex: {
      title: 'Export for OpenSearch or Elasticsearch',
      menus: [{ menu: 'view/title', group: '2_index@5', when: IN_SEARCH_VIEW }],
    },
    showLog: { title: 'Show Log' },
    addFolder: {
      title: 'Search Another Folder Too',
      menus: [{ menu: 'view/title', group: '2_index@3', when: IN_SEARCH_VIEW }],
    },
    removeFolder: {
      title: 'Stop Searching a Folder',
      menus: [{ menu: 'view/title', group: '2_index@4', when: IN_SEARCH_VIEW }],
    },
  },
  settings: {
    'index.include': {
      type: 'array',
      items: { type: 'string' },
      default: [],
      scope: 'resource',
      markdownDescription:
        'Glob patterns, relative to the workspace folder, of the PDFs to index. With none, all PDFs are indexed.',
    },
    'index.exclude': {
      type: 'array',
      items: { type: 'string' },
      default: [],
      scope: 'resource',
      markdownDescription:
        'Glob patterns of PDFs and folders to leave out, besides those in `#files.exclude#` and `#search.exclude#`.',
    },
    'index.maxFileSizeMB': {
      type: 'number',
      default: 512,
      exclusiveMinimum: 0,
      description: 'A larger PDF is not opened, and is listed as too large.',
    },
    'index.timeoutSeconds': {
      type: 'number',
      default: 60,
      exclusiveMinimum: 0,
      description:
        'The longest that reading one page may take. A PDF that takes longer is listed, and is not tried again until it changes.',
    },
    'index.cacheProtectedText': {
      type: 'boolean',
      default: false,
      scope: 'application',
      description:
        'Write the text of unlocked, password-protected PDFs to the index cache, unencrypted. They then stay searchable without their passwords. A change reads all PDFs again.',
    },
    'index.extraFolders': {
      type: 'array',
      items: { type: 'string' },
      default: [],
      scope: 'machine-overridable',
      markdownDescription:
        'Folders outside the workspace whose PDFs are searched together with it. A path may begin with `~`, or be relative to the first workspace folder.',
    },
    'index.onlineOnlyFiles': {
      type: 'string',
      enum: ['ask', 'download', 'skip'],
      enumDescriptions: ['Leave them out, and ask.', 'Download and index them.', 'Leave them out.'],
      default: 'ask',
      scope: 'machine',
      description:
        'What to do with the online-only PDFs of OneDrive, iCloud or Dropbox, which must be downloaded to be indexed.',
    },
    'ocr.automatic': {
      type: 'boolean',
      default: false,
      description: 'Recognize the text of scanned pages in the background, once indexing is done.',
    },
    'ocr.languages': {
      type: 'array',
      items: { type: 'string', pattern: '^\\w+$' },
      minItems: 1,
      default: ['eng'],
      markdownDescription:
        "The languages of the scans, by Tesseract's codes. English (`eng`) is included; others need `#pdfLoupe.ocr.dataFolder#`. A change reads all PDFs again.",
    },
    'ocr.dataFolder': {
      type: 'string',
      default: '',
      scope: 'machine-overridable',
      markdownDescription: "A folder of Tesseract's language files, such as `deu.traineddata`. Nothing is downloaded.",
    },
  },
};

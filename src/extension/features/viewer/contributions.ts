import type { Contributions } from '../../manifest/contributions';
import {
  COMPARISON_HAS_KEYS,
  IN_MORE_MENU,
  ON_PAGE,
  ON_SELECTION,
  VIEWER_HAS_KEYS,
  VIEWER_IS_ACTIVE,
  VIEWER_OR_SIDEBAR_HAS_KEYS,
} from '../../manifest/when';

export const viewerContributions: Contributions = {
  commands: {
    open: { title: 'Open PDF' },
    unlock: {
      title: 'Unlock',
      inPalette: 'pdfLoupe.viewer.isLocked || pdfLoupe.hasLockedFiles && activeCustomEditorId != pdfLoupe.viewer',
      menus: [{ menu: 'pdfLoupe.explorer', group: '0_needed@1', when: 'resourcePath in pdfLoupe.lockedFiles' }],
    },
    forgetPassword: {
      title: 'Forget Password',
      inPalette: 'pdfLoupe.viewer.hasPassword || activeCustomEditorId != pdfLoupe.viewer',
    },
    'viewer.find': {
      title: 'Find in PDF',
      inPalette: VIEWER_IS_ACTIVE,
      keys: [
        { key: 'ctrl+f', mac: 'cmd+f', when: VIEWER_HAS_KEYS },
        { key: 'ctrl+f', mac: 'cmd+f', when: COMPARISON_HAS_KEYS },
      ],
    },
    'viewer.findNext': {
      title: 'Find Next in PDF',
      inPalette: VIEWER_IS_ACTIVE,
      keys: [{ key: 'f3', mac: 'cmd+g', when: VIEWER_HAS_KEYS }],
    },
    'viewer.findPrevious': {
      title: 'Find Previous in PDF',
      inPalette: VIEWER_IS_ACTIVE,
      keys: [{ key: 'shift+f3', mac: 'shift+cmd+g', when: VIEWER_HAS_KEYS }],
    },
    'viewer.goToPage': {
      title: 'Go to Page',
      inPalette: VIEWER_IS_ACTIVE,
      keys: [{ key: 'ctrl+g', when: VIEWER_OR_SIDEBAR_HAS_KEYS }],
    },
    'viewer.zoomIn': { title: 'Zoom In', inPalette: VIEWER_IS_ACTIVE },
    'viewer.zoomOut': { title: 'Zoom Out', inPalette: VIEWER_IS_ACTIVE },
    'viewer.rotate': {
      title: 'Rotate Clockwise',
      inPalette: VIEWER_IS_ACTIVE,
      menus: [{ menu: 'webview/context', group: '1_view@5', when: IN_MORE_MENU }],
    },
    'viewer.copy': {
      title: 'Copy',
      inPalette: false,
      menus: [{ menu: 'webview/context', group: '1@1', when: ON_SELECTION }],
    },
    'viewer.copyPageLink': {
      title: 'Copy Link to Page',
      inPalette: VIEWER_IS_ACTIVE,
      menus: [{ menu: 'webview/context', group: '2@1', when: ON_PAGE }],
    },
    'viewer.copySelectionLink': {
      title: 'Copy Link to Selection',
      inPalette: VIEWER_IS_ACTIVE,
      menus: [{ menu: 'webview/context', group: '2@0', when: ON_SELECTION }],
    },
    'viewer.copyPicture': {
      title: 'Copy as Picture',
      inPalette: VIEWER_IS_ACTIVE,
      menus: [{ menu: 'webview/context', group: '2@2', when: ON_PAGE }],
    },
    'viewer.savePicture': {
      title: 'Save as Picture',
      inPalette: VIEWER_IS_ACTIVE,
      menus: [{ menu: 'webview/context', group: '2@3', when: ON_PAGE }],
    },
    'viewer.goBack': {
      title: 'Go Back in PDF',
      inPalette: VIEWER_IS_ACTIVE,
      menus: [{ menu: 'webview/context', group: '0@1', when: `${ON_PAGE} && pdfLoupe.viewer.canGoBack` }],
      keys: [
        {
          key: 'alt+left',
          linux: 'ctrl+alt+-',
          mac: 'ctrl+-',
          when: `${VIEWER_OR_SIDEBAR_HAS_KEYS} && pdfLoupe.viewer.canGoBack`,
        },
        { key: 'browserback', linux: 'alt+left', when: `${VIEWER_OR_SIDEBAR_HAS_KEYS} && pdfLoupe.viewer.canGoBack` },
      ],
    },
    'viewer.goForward': {
      title: 'Go Forward in PDF',
      inPalette: VIEWER_IS_ACTIVE,
      menus: [{ menu: 'webview/context', group: '0@2', when: `${ON_PAGE} && pdfLoupe.viewer.canGoForward` }],
      keys: [
        {
          key: 'alt+right',
          linux: 'ctrl+shift+-',
          mac: 'ctrl+shift+-',
          when: `${VIEWER_OR_SIDEBAR_HAS_KEYS} && pdfLoupe.viewer.canGoForward`,
        },
        {
          key: 'browserforward',
          linux: 'alt+right',
          when: `${VIEWER_OR_SIDEBAR_HAS_KEYS} && pdfLoupe.viewer.canGoForward`,
        },
      ],
    },
    'viewer.fitWidth': {
      title: 'Zoom to Fit Width',
      inPalette: VIEWER_IS_ACTIVE,
      menus: [{ menu: 'webview/context', group: '2_zoom@1', when: IN_MORE_MENU }],
    },
    'viewer.fitPage': {
      title: 'Zoom to Fit Page',
      inPalette: VIEWER_IS_ACTIVE,
      menus: [{ menu: 'webview/context', group: '2_zoom@2', when: IN_MORE_MENU }],
    },
    'viewer.chooseLayout': {
      title: 'Page Layout (Single, Spreads, Continuous)',
      inPalette: VIEWER_IS_ACTIVE,
      menus: [{ menu: 'webview/context', group: '1_view@1', when: IN_MORE_MENU }],
    },
    'viewer.toggleDarkPages': {
      title: 'Toggle Dark Pages',
      inPalette: VIEWER_IS_ACTIVE,
      menus: [{ menu: 'webview/context', group: '1_view@3', when: IN_MORE_MENU }],
    },
    'viewer.toggleTrim': {
      title: 'Toggle Trimmed Margins',
      inPalette: VIEWER_IS_ACTIVE,
      menus: [{ menu: 'webview/context', group: '1_view@2', when: IN_MORE_MENU }],
    },
    'viewer.toggleThumbnails': {
      title: 'Toggle Thumbnails',
      inPalette: VIEWER_IS_ACTIVE,
      menus: [{ menu: 'webview/context', group: '1_view@4', when: IN_MORE_MENU }],
    },
    'viewer.highlight': {
      title: 'Highlight Selection',
      inPalette: VIEWER_IS_ACTIVE,
      menus: [{ menu: 'webview/context', group: '1_mark@1', when: ON_SELECTION }],
    },
    'viewer.addNote': {
      title: 'Add Note',
      inPalette: VIEWER_IS_ACTIVE,
      menus: [
        { menu: 'webview/context', group: '1_mark@2', when: ON_PAGE },
        { menu: 'webview/context', group: '3_file@1', when: IN_MORE_MENU },
      ],
    },
    'viewer.searchSelection': {
      title: 'Search All PDFs',
      inPalette: VIEWER_IS_ACTIVE,
      menus: [{ menu: 'webview/context', group: '1@2', when: ON_SELECTION }],
    },
    openInDefaultApp: {
      title: 'Open in Default App (to Print)',
      inPalette: VIEWER_IS_ACTIVE,
      menus: [{ menu: 'webview/context', group: '3_file@2', when: IN_MORE_MENU }],
    },
  },
  settings: {
    'viewer.darkPages': {
      type: 'string',
      default: 'off',
      enum: ['off', 'on', 'auto'],
      enumDescriptions: ['Pages keep their colours.', 'Pages are light on dark.', 'Pages are dark in a dark theme.'],
      description: 'Whether the viewer shows pages light on dark. Photographs keep their colours.',
    },
    'viewer.zoom': {
      default: 'auto',
      anyOf: [
        { type: 'string', enum: ['auto', 'width', 'page'] },
        { type: 'number', minimum: 5, maximum: 1600 },
      ],
      markdownDescription:
        'The zoom of a PDF that is opened for the first time: `auto` (the width, up to 125% unless the page is a slide), `width`, `page`, or a percentage such as `150`.',
    },
    'viewer.layout': {
      type: 'string',
      default: 'continuous',
      enum: ['continuous', 'single', 'spreads', 'book'],
      enumDescriptions: [
        'One page below the other.',
        'One page at a time.',
        'Two pages side by side.',
        'Spreads, with the cover by itself.',
      ],
      description: 'How pages are laid out, unless another layout has been chosen for the file.',
    },
    'viewer.trimMargins': {
      type: 'boolean',
      default: false,
      description: 'Cut off the empty margins of pages, unless it has been chosen otherwise for the file.',
    },
    'viewer.author': {
      type: 'string',
      default: '',
      description: 'The name that your highlights and notes carry. With none, they carry no name.',
    },
  },
  other: {
    customEditors: [
      {
        viewType: 'pdfLoupe.viewer',
        displayName: 'PDF Loupe',
        selector: [{ filenamePattern: '*.pdf' }],
        priority: { textEditor: 'default', diffEditor: 'default' },
      },
    ],
  },
};

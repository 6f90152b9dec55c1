import type { Contributions } from '../../manifest/contributions';
import { IN_MORE_MENU, IN_OPERATOR_LISTING } from '../../manifest/when';

export const sourceContributions: Contributions = {
  commands: {
    showOperators: { title: 'Show Operators (Content Stream)', shortTitle: 'Show Operators' },
    drawUpToHere: {
      title: 'Draw up to Here',
      icon: '$(debug-step-into)',
      inPalette: 'pdfLoupe.showsOperators || resourceExtname == .pdfops',
      menus: [
        { menu: 'editor/context', group: 'navigation@0', when: IN_OPERATOR_LISTING },
        { menu: 'editor/title', group: 'navigation@1', when: IN_OPERATOR_LISTING },
      ],
      keys: [{ key: 'ctrl+enter', mac: 'cmd+enter', when: `editorTextFocus && ${IN_OPERATOR_LISTING}` }],
    },
    showObjects: {
      title: 'Show Objects',
      menus: [{ menu: 'webview/context', group: '4_compare@3', when: IN_MORE_MENU }],
    },
    goToObject: {
      title: 'Go to Object',
      icon: '$(go-to-file)',
      inPalette: 'pdfLoupe.viewer.isOpen || resourceScheme == pdf-loupe-source',
      menus: [{ menu: 'view/title', group: 'navigation@1', when: 'view == pdfLoupe.objects' }],
    },
    showTags: { title: 'Show Tags' },
    'objects.hide': {
      title: 'Hide Objects',
      icon: '$(close)',
      inPalette: false,
      menus: [{ menu: 'view/title', group: 'navigation@9', when: 'view == pdfLoupe.objects' }],
    },
    'objects.findReferences': {
      title: 'Find References',
      inPalette: false,
      menus: [
        { menu: 'view/item/context', group: '3_find@1', when: 'view == pdfLoupe.objects && viewItem =~ /object/' },
      ],
    },
    'objects.openDecoded': {
      title: 'Open Decoded Stream',
      inPalette: false,
      menus: [
        {
          menu: 'view/item/context',
          group: '2_stream@1',
          when: 'view == pdfLoupe.objects && viewItem =~ /stream|image/',
        },
      ],
    },
    'objects.openRaw': {
      title: 'Open Raw Stream',
      inPalette: false,
      menus: [
        {
          menu: 'view/item/context',
          group: '2_stream@2',
          when: 'view == pdfLoupe.objects && viewItem =~ /stream|image/',
        },
      ],
    },
    'objects.showOperators': {
      title: 'Show Operators',
      icon: '$(code)',
      inPalette: false,
      menus: [
        { menu: 'view/item/context', group: 'inline@2', when: 'view == pdfLoupe.objects && viewItem =~ /page/' },
        { menu: 'view/item/context', group: '1_show@2', when: 'view == pdfLoupe.objects && viewItem =~ /page/' },
      ],
    },
    'objects.show': {
      title: 'Show in Viewer',
      icon: '$(eye)',
      inPalette: false,
      menus: [
        {
          menu: 'view/item/context',
          group: 'inline@1',
          when: 'view == pdfLoupe.objects && viewItem =~ /page|font|image/',
        },
        {
          menu: 'view/item/context',
          group: '1_show@1',
          when: 'view == pdfLoupe.objects && viewItem =~ /page|font|image/',
        },
      ],
    },
    'tags.hide': {
      title: 'Hide Tags',
      icon: '$(close)',
      inPalette: false,
      menus: [{ menu: 'view/title', group: 'navigation@9', when: 'view == pdfLoupe.tags' }],
    },
    'tags.openObject': {
      title: 'Open Object',
      inPalette: false,
      menus: [{ menu: 'view/item/context', group: '1@1', when: 'view == pdfLoupe.tags && viewItem == element' }],
    },
  },
  views: [
    {
      id: 'pdfLoupe.objects',
      name: 'Objects',
      icon: '$(symbol-object)',
      when: 'pdfLoupe.objects.isShown',
      initialSize: 4,
    },
    { id: 'pdfLoupe.tags', name: 'Tags', icon: '$(tag)', when: 'pdfLoupe.tags.isShown', initialSize: 4 },
  ],
  other: {
    languages: [
      {
        id: 'pdf-operators',
        aliases: ['PDF Operators'],
        extensions: ['.pdfops'],
        configuration: './media/syntaxes/language-configuration.json',
      },
      {
        id: 'pdf-object',
        aliases: ['PDF Object'],
        extensions: ['.pdfobj'],
        configuration: './media/syntaxes/language-configuration.json',
      },
    ],
    grammars: [
      {
        language: 'pdf-operators',
        scopeName: 'source.pdf-operators',
        path: './media/syntaxes/pdf-operators.tmLanguage.json',
      },
      { language: 'pdf-object', scopeName: 'source.pdf-object', path: './media/syntaxes/pdf-object.tmLanguage.json' },
    ],
    configurationDefaults: {
      '[pdf-operators][pdf-object]': {
        'editor.colorDecorators': false,
        'editor.unicodeHighlight.ambiguousCharacters': false,
        'editor.bracketPairColorization.enabled': false,
      },
    },
  },
};

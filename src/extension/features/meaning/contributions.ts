import type { Contributions } from '../../manifest/contributions';
import { IN_SEARCH_VIEW } from '../../manifest/when';

export const meaningContributions: Contributions = {
  commands: {
    searchByMeaning: {
      title: 'Turn On Search by Meaning',
      menus: [
        { menu: 'view/title', group: '2_index@6', when: `${IN_SEARCH_VIEW} && !config.pdfLoupe.meaning.enabled` },
      ],
    },
  },
  settings: {
    'meaning.enabled': {
      type: 'boolean',
      default: false,
      markdownDescription:
        'Answer questions by meaning too, with a small model that runs on this machine. [Turn On Search by Meaning](command:pdfLoupe.searchByMeaning) downloads it after asking. Pages are then prepared in the background.',
    },
    'meaning.modelFolder': {
      type: 'string',
      default: '',
      scope: 'machine-overridable',
      markdownDescription:
        "The folder of the model, with its `model_quantized.onnx` and `tokenizer.json`. By default it is `PDF_LOUPE_MODEL_DIR`, or one in the user's cache folder.",
    },
  },
};

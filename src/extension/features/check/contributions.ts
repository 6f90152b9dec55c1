import type { Contributions } from '../../manifest/contributions';

export const checkContributions: Contributions = {
  commands: {
    check: { title: 'Check Before Sending' },
    showSignatures: { title: 'Show Signatures' },
    showSize: { title: 'Show File Size' },
  },
  settings: {
    'check.onOpen': {
      type: 'boolean',
      default: true,
      scope: 'resource',
      markdownDescription: 'Check a PDF when it is opened or rebuilt, and list the findings in the Problems panel.',
    },
    'check.profile': {
      type: 'string',
      enum: ['default', 'accessibility'],
      enumDescriptions: [
        'What anyone wants to know before sending a file.',
        'The rules of PDF/UA-1 that a machine can try.',
      ],
      default: 'default',
      scope: 'resource',
      markdownDescription: 'The rules that are tried, unless a `pdf-loupe.check.json` names a profile.',
    },
    'check.trustedRoots': {
      type: 'array',
      items: { type: 'string' },
      default: [],
      scope: 'machine',
      markdownDescription:
        'PEM files with the root certificates whose signers you trust. A workspace cannot set this. Revocation is never checked.',
    },
  },
};

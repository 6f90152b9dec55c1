/** The few requirements of PDF/A (ISO 19005) that are tried on a file that claims it. They are far from all. */
import { FONT_RULES } from './fonts';
import { rulesOn, type Rule } from './rule';
import { PDF_A, valueOf } from './xmp';

export const ARCHIVAL_RULES: readonly Rule[] = [
  ...FONT_RULES.filter(({ id }) => id === 'font-embedding'),
  ...rulesOn('document', [
    {
      id: 'pdfa-encryption',
      problem: 'The file is encrypted',
      fix: 'Save it without a password.',
      test: ({ encryption }) => encryption !== undefined,
    },
    {
      id: 'pdfa-file-id',
      problem: 'The trailer has no /ID',
      fix: 'Export the file as PDF/A again.',
      test: ({ hasId }) => !hasId,
    },
    {
      id: 'pdfa-tags',
      problem: 'The file claims level A, and has no tags',
      fix: 'Export with tags, or claim level B.',
      test: (document) =>
        valueOf(document, PDF_A, 'conformance') === 'A' && !(document.hasTagTree && document.isMarked),
    },
  ]),
  ...rulesOn('action', [
    {
      id: 'pdfa-action',
      problem: 'The file starts a program, or has a script and is not PDF/A-4',
      fix: 'Remove the action.',
      test: ({ type }, document) => type === 'Launch' || valueOf(document, PDF_A, 'part') !== '4',
    },
  ]),
  ...rulesOn('attachment', [
    {
      id: 'pdfa-attachment',
      problem: 'The file claims PDF/A-1, and has an attachment',
      fix: 'Remove the attachment, or export as PDF/A-3.',
      test: (_, document) => valueOf(document, PDF_A, 'part') === '1',
    },
  ]),
];

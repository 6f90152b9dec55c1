/** What anyone wants to know before a file is sent. Only what no sound file has is an error. */
import { remarksOn, type Finding } from '../../inspect/finding-kinds';
import { describeChanges, wasChangedLater, type Signature } from '../../page/document/signature-model';
import { rulesOn, type Rule, type Verdict } from './rule';

const DELETE_TEXT = 'Delete the text in the source, or use a redaction tool that removes it.';

/** Makes the test for one kind of the findings of `diagnose`. */
function isOfKind(kind: Finding['kind']): (finding: Finding) => Verdict {
  return (finding) => finding.kind === kind && ([finding.detail, ...remarksOn(finding)].join('; ') || true);
}

/** A sound file may have had its signature cleared so that it could be edited. It then no longer passes for signed. */
function hasOtherPages({ laterChanges }: Signature): boolean {
  const kinds = new Set(laterChanges.map(({ kind }) => kind));
  return !kinds.has('removal') && (kinds.has('content') || kinds.has('pages'));
}

export const SENDING_RULES: readonly Rule[] = [
  ...rulesOn('diagnosis', [
    {
      id: 'text-under-black-box',
      problem: 'Text under a black box is still in the file',
      fix: DELETE_TEXT,
      test: (finding) => finding.blackBox && isOfKind('covered')(finding),
    },
    {
      id: 'covered-text',
      severity: 'warning',
      problem: 'Text is covered, or has the colour of its ground',
      fix: DELETE_TEXT,
      test: (finding) => !finding.blackBox && isOfKind('covered')(finding),
    },
    {
      id: 'clipped-text',
      severity: 'warning',
      problem: 'Text is clipped away, and is still in the file',
      fix: DELETE_TEXT,
      test: isOfKind('clipped'),
    },
    {
      id: 'earlier-revision',
      severity: 'warning',
      problem: 'Text that a later save took out is still in the file',
      fix: 'Write the file anew, as Save As does.',
      test: isOfKind('earlier-revision'),
    },
    {
      id: 'damaged-page',
      problem: 'A page could not be read in full',
      fix: 'Export the file again.',
      test: isOfKind('damaged'),
    },
    {
      id: 'limit-reached',
      severity: 'warning',
      problem: 'A limit was reached, so findings may be missing',
      fix: 'Look at the page yourself.',
      test: isOfKind('limit'),
    },
    {
      id: 'unmapped-glyphs',
      severity: 'warning',
      problem: 'Text cannot be searched or copied, since its font maps it to no characters',
      fix: 'Export with a /ToUnicode map for the font.',
      test: isOfKind('unmapped'),
    },
    {
      id: 'font-not-embedded',
      severity: 'warning',
      problem: 'A font is not embedded, so readers may show another',
      fix: 'Export with all fonts embedded.',
      test: isOfKind('not-embedded'),
    },
    {
      id: 'image-only-page',
      severity: 'note',
      problem: 'A page is only an image',
      fix: 'If it shows text, make a searchable copy.',
      test: isOfKind('image-only'),
    },
    {
      id: 'invisible-text',
      severity: 'note',
      problem: 'A page has invisible text',
      fix: 'Remove it, unless it is the text layer of a scan.',
      test: isOfKind('invisible'),
    },
    {
      id: 'off-page-text',
      severity: 'warning',
      problem: 'Text lies outside the page',
      fix: 'Move it onto the page, or delete it.',
      test: isOfKind('off-page'),
    },
    {
      id: 'overprinted-text',
      severity: 'note',
      problem: 'Text is painted more than once',
      fix: 'Use a bold font, since some programs copy such text twice.',
      test: isOfKind('overprinted'),
    },
  ]),
  ...rulesOn('strayPage', [
    {
      id: 'deleted-page',
      severity: 'warning',
      problem: 'A page that was deleted is still in the file',
      fix: 'Export the file again without that page.',
      test: ({ object }) => `object ${object}`,
    },
  ]),
  ...rulesOn('jump', [
    {
      id: 'dead-link',
      severity: 'warning',
      problem: 'A link or a bookmark leads to no page',
      fix: 'Restore its target, or remove it.',
      test: ({ hasTarget, isBookmark }) => !hasTarget && (isBookmark ? 'a bookmark' : 'a link'),
    },
  ]),
  ...rulesOn('action', [
    {
      id: 'script',
      severity: 'warning',
      problem: 'The file has a script, or starts a program',
      fix: 'Remove the action unless a form needs it, since mail filters may refuse the file.',
      test: ({ type }) => type,
    },
  ]),
  ...rulesOn('attachment', [
    {
      id: 'attachment',
      severity: 'note',
      problem: 'A file is attached',
      fix: 'Remove it unless it is meant to be sent.',
      test: ({ name, unicodeName }) => unicodeName || name || true,
    },
  ]),
  ...rulesOn('signature', [
    {
      id: 'broken-signature',
      problem: 'A signature is broken',
      fix: 'Get the file as it was signed, or have it signed again.',
      test: ({ intact, field, problem }) => intact === false && `${field}: ${problem}`,
    },
    {
      id: 'pages-changed-after-signing',
      problem: 'The pages are not those that were signed',
      fix: 'Extract the signed version with the revisions command, or have the file signed again.',
      test: (signature) => hasOtherPages(signature) && `${signature.field}: ${describeChanges(signature)}`,
    },
    {
      id: 'changed-after-signing',
      severity: 'warning',
      problem: 'The file was changed after it was signed',
      fix: 'Make sure that the signer has allowed these changes.',
      test: (signature) =>
        wasChangedLater(signature) && !hasOtherPages(signature) && `${signature.field}: ${describeChanges(signature)}`,
    },
    {
      id: 'unchecked-signature',
      severity: 'warning',
      problem: 'A signature could not be checked',
      fix: 'Verify it with another program.',
      test: ({ intact, field, problem }) => intact === null && `${field}: ${problem}`,
    },
  ]),
  ...rulesOn('claim', [
    {
      id: 'false-claim',
      problem: 'The file breaks a standard that it claims to follow',
      fix: 'Mend what the rules name, or remove the claim from the metadata.',
      test: ({ standard, tried, broken }) =>
        broken.length > 0 && `${standard}, by ${broken.join(', ')}, of the ${tried.length} rules that were tried`,
    },
    {
      id: 'unproven-claim',
      severity: 'note',
      problem: 'The file claims a standard, which this check cannot confirm',
      fix: 'Use a full validator if you need proof.',
      test: ({ standard, tried, broken }) =>
        broken.length === 0 && `${standard}, and ${tried.length} of its rules were tried`,
    },
  ]),
];

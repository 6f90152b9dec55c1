/** Which rules each profile has, and the standards that a file may claim. */
import type { DocumentSubject } from '../page/document/subjects';
import type { Profile } from './profile-names';
import { ARCHIVAL_RULES } from './rules/archival';
import { CONTENT_RULES } from './rules/content';
import { DOCUMENT_RULES } from './rules/document';
import { FONT_RULES } from './rules/fonts';
import type { Rule } from './rules/rule';
import { SENDING_RULES } from './rules/sending';
import { TAG_RULES } from './rules/tags';
import { PDF_A, PDF_UA, valueOf } from './rules/xmp';

export const PROFILES: Readonly<Record<Profile, readonly Rule[]>> = {
  default: SENDING_RULES,
  accessibility: [...DOCUMENT_RULES, ...CONTENT_RULES, ...TAG_RULES, ...FONT_RULES],
};

export const RULES: ReadonlyMap<string, Rule> = new Map(
  [...PROFILES.default, ...PROFILES.accessibility].map((rule) => [rule.id, rule]),
);

/** The rules of PDF/UA-1 that hold in PDF/UA-2 as well, and that a file breaks plainly. */
const COMMON_TO_UA_PARTS = ['no-tags', 'not-marked', 'no-title', 'title-not-shown', 'font-embedding'];

export interface Claim {
  readonly standard: string;
  readonly rules: readonly Rule[];
}

export function claimsOf(document: DocumentSubject): Claim[] {
  const partOf = (namespace: string): string | undefined => valueOf(document, namespace, 'part')?.match(/^\d$/)?.[0];
  const archival = partOf(PDF_A);
  const accessible = partOf(PDF_UA);
  const accessibleRules = PROFILES.accessibility.filter(({ id, clause }) =>
    accessible === '1' ? clause !== null : COMMON_TO_UA_PARTS.includes(id),
  );
  return [
    ...(archival ? [{ standard: `PDF/A-${archival}`, rules: ARCHIVAL_RULES }] : []),
    ...(accessible ? [{ standard: `PDF/UA-${accessible}`, rules: accessibleRules }] : []),
  ];
}

import { auditFile } from '../../src/library/workers/handlers/audit';

/** The findings of a profile's rules, without those that come from `diagnose`. */
export const audit = (pdf, profile = 'accessibility') =>
  auditFile(new Uint8Array(pdf), undefined, { profile, diagnosis: [] }, () => {});

/** The ids of the rules that some findings break, sorted, in one string. */
export const idsOf = (findings) => [...new Set(findings.map(({ rule }) => rule))].sort().join(' ');

export const rulesOf = async (pdf, profile) => idsOf(await audit(pdf, profile));

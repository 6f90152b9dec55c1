import type { Place } from '../page/document/subjects';
import { SEVERITIES, type Severity } from './rules/rule';

export { SEVERITIES, type Severity };

export interface CheckFinding extends Place {
  readonly rule: string;
  readonly severity: Severity;
  /** The clause of ISO 14289-1. */
  readonly clause: string | null;
  /** It may quote the file, hidden text included. */
  readonly message: string;
  readonly fix: string;
  /** Set on the finding that stands for the further ones of its rule on its page: how many those are. */
  readonly count?: number;
  /** Set on a finding about a claim: the rules that were tried. */
  readonly tried?: readonly string[];
}

export function isAtLeast(severity: Severity, least: Severity): boolean {
  return SEVERITIES.indexOf(severity) <= SEVERITIES.indexOf(least);
}

/** The gravest first, and then by page. */
export function inOrder(findings: readonly CheckFinding[]): CheckFinding[] {
  const rank = ({ severity }: CheckFinding): number => SEVERITIES.indexOf(severity);
  return findings.toSorted((a, b) => rank(a) - rank(b) || (a.page ?? 0) - (b.page ?? 0));
}

export function countOf(findings: readonly CheckFinding[]): number {
  return findings.reduce((sum, { count = 1 }) => sum + count, 0);
}

/** Such as "2 errors, 1 note". */
export function summarize(findings: readonly CheckFinding[]): string {
  const parts = SEVERITIES.flatMap((severity) => {
    const count = countOf(findings.filter((finding) => finding.severity === severity));
    return count === 0 ? [] : `${count} ${severity}${count === 1 ? '' : 's'}`;
  });
  return parts.join(', ') || 'no findings';
}

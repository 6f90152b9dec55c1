/** A rule is data: what is wrong, how to mend it, and a small test of one kind of thing. */
import type { Finding } from '../../inspect/finding-kinds';
import type { Signature } from '../../page/document/signature-model';
import type { DocumentSubject, Place, Subjects } from '../../page/document/subjects';

/** The gravest first. */
export const SEVERITIES = ['error', 'warning', 'note'] as const;
export type Severity = (typeof SEVERITIES)[number];

export interface CheckedSubjects extends Subjects {
  /** A finding of `diagnose`. */
  diagnosis: Place & Finding;
  signature: Signature;
  /** A standard that the file says that it follows, with the ids of the rules that were tried and of the broken ones. */
  claim: Place & { readonly standard: string; readonly tried: readonly string[]; readonly broken: readonly string[] };
}

/**
 * What a test gives: nothing or false if the rule is kept. A text adds a detail to the message, and a place says where
 * the fault is, if that is not the subject's own place.
 */
export type Verdict = undefined | boolean | string | { readonly at: Place; readonly detail?: string };

export interface RuleText {
  readonly id: string;
  readonly severity: Severity;
  /** The clause of ISO 14289-1. */
  readonly clause: string | null;
  /** What is wrong, as a sentence without its full stop. */
  readonly problem: string;
  readonly fix: string;
}

export interface Rule extends RuleText {
  readonly on: keyof CheckedSubjects;
  readonly test: (subject: never, document: DocumentSubject) => Verdict;
}

interface Entry<Subject> extends Omit<RuleText, 'severity' | 'clause'> {
  readonly severity?: Severity;
  readonly clause?: string;
  readonly test: (subject: Subject, document: DocumentSubject) => Verdict;
}

/** The rules about one kind of thing. Each is an error unless it says otherwise. */
export function rulesOn<Kind extends keyof CheckedSubjects>(
  on: Kind,
  entries: readonly Entry<CheckedSubjects[Kind]>[],
): Rule[] {
  return entries.map((entry) => ({ severity: 'error', clause: null, ...entry, on }));
}

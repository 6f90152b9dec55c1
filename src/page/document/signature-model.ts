/** What is known of a digital signature. `null` always means that a question was not checked. */
import type { Place } from './subjects';

export interface Signature extends Place {
  readonly field: string;
  /** The name in the signer's certificate. It means nothing unless `trusted` is true. */
  readonly signer: string | null;
  /** In ISO 8601, as the signer states it. */
  readonly time: string | null;
  readonly isTimestamp: boolean;
  /** Whether the signed bytes are still those that were signed. It says nothing of the bytes after them. */
  readonly intact: boolean | null;
  /** Why `intact` is not true. */
  readonly problem: string | null;
  readonly coversWholeFile: boolean;
  readonly laterChanges: readonly LaterChange[];
  /** Whether the certificate leads to one of the roots that the user has named, and is valid today. */
  readonly trusted: boolean | null;
  /** Why `trusted` is not true. */
  readonly trustProblem: string | null;
  /** The names in the certificates, from the signer's up. */
  readonly chain: readonly string[];
  /** Nothing is fetched, so this is never known. */
  readonly revoked: null;
}

export const CHANGE_NAMES = {
  removal: 'the removal of this signature',
  content: 'page content',
  pages: 'the list of pages',
  other: 'other parts of the file',
  annotations: 'annotations',
  form: 'form fields',
  metadata: 'metadata',
  signatures: 'signatures',
  'validation-data': 'validation data',
} as const;

/** One kind of thing that was changed after a signature. */
export interface LaterChange {
  readonly kind: keyof typeof CHANGE_NAMES;
  readonly pages: readonly number[];
}

const MAX_PAGES_NAMED = 10;
/** Signing programs also write their name and the date into the metadata. */
const PARTS_OF_SIGNING: readonly LaterChange['kind'][] = ['signatures', 'validation-data', 'metadata'];

/** Whether anything but further signatures and their validation data was added after a signature. */
export function wasChangedLater({ laterChanges }: Signature): boolean {
  const isOnlyMetadata = laterChanges.length === 1 && laterChanges[0].kind === 'metadata';
  return isOnlyMetadata || laterChanges.some(({ kind }) => !PARTS_OF_SIGNING.includes(kind));
}

export function describeChanges({ laterChanges }: Signature): string {
  const pagesIn = (pages: readonly number[]): string =>
    ` (p. ${pages.slice(0, MAX_PAGES_NAMED).join(', ')}${pages.length > MAX_PAGES_NAMED ? ', …' : ''})`;
  return laterChanges
    .map(({ kind, pages }) => CHANGE_NAMES[kind] + (pages.length > 0 ? pagesIn(pages) : ''))
    .join(', ');
}

export function describeIntegrity(signature: Signature): string {
  const { intact, problem, coversWholeFile } = signature;
  if (intact !== true) return `${intact === null ? 'Not checked' : 'Broken'}: ${problem}.`;
  if (coversWholeFile) return 'Intact, and it covers the whole file.';
  return `Intact for an earlier version of the file. Changed since: ${describeChanges(signature)}.`;
}

export function describeTrust({ trusted, trustProblem, chain }: Signature): string {
  if (trusted) return `Trusted, through ${chain.at(-1)}. Revocation was not checked.`;
  return `${trusted === null ? 'Trust was not checked' : 'Not trusted'}: ${trustProblem}.`;
}

/** Verifies the signatures of a file (ISO 32000-1, 12.8). */
import type { Signature } from '../../page/document/signature-model';
import { attempt } from '../../page/failure';
import { loadBundle } from '../../runtime/load-bundle';
import { objectOf } from '../audit/places';
import { parseDate } from '../objects/dates';
import { nameAt, textAt } from '../objects/entries';
import { ObjectFile } from '../source/object-file';
import { revisionEnds } from '../source/revisions';
import type * as Cms from './cms-main';
import { signedFields, type SignedField } from './fields';
import { laterChanges } from './later-changes';

const BINDINGS = new Map<string | undefined, Cms.Binding>([
  ['adbe.pkcs7.detached', 'detached'],
  ['ETSI.CAdES.detached', 'detached'],
  ['adbe.pkcs7.sha1', 'sha1'],
  ['ETSI.RFC3161', 'timestamp'],
]);

const RANGE_KEY = '/ByteRange';

/** `roots` are the certificates that the user trusts, in DER. The earliest signature comes first. */
export async function verifySignatures(
  bytes: Uint8Array,
  password: string | undefined,
  roots: readonly Uint8Array[],
  onProgress: () => void,
): Promise<Signature[]> {
  const file = ObjectFile.open(bytes, password);
  const signatures: Signature[] = [];
  const present = signedFields(file);
  const removed = removedFields(bytes, password, present, onProgress);
  for (const field of [...present, ...removed].sort((a, b) => endOf(a) - endOf(b))) {
    onProgress();
    const isLatest = endOf(field) === bytes.length;
    const version = isLatest ? file : attempt(() => ObjectFile.open(bytes.subarray(0, endOf(field)), password));
    // A later save can rewrite the signature's dictionary, so the signed one is what counts.
    const original = version && signedFields(version).find((other) => isSameSignature(other, field));
    const { value } = original ?? field;
    const { trust, hasTrailingData, ...verdict } = await verify(bytes, field, original, file, roots);
    const isRemoved = removed.includes(field);
    if (isRemoved && verdict.intact === false) continue;
    const later = verdict.intact !== false && version && !isLatest ? laterChanges(version, file) : [];
    signatures.push({
      field: field.name,
      signer: verdict.signer ?? null,
      time: verdict.time ?? parseDate(textAt(value, 'M')),
      isTimestamp: nameAt(value, 'SubFilter') === 'ETSI.RFC3161',
      intact: hasTrailingData && verdict.intact ? false : verdict.intact,
      problem: verdict.problem ?? (hasTrailingData ? 'unsigned data was put beside the signature' : null),
      coversWholeFile: isLatest && !hasTrailingData && encodedSignature(bytes, field) !== undefined,
      laterChanges: isRemoved ? [{ kind: 'removal', pages: [] }, ...later] : later,
      ...((!hasTrailingData && trust) || {
        trusted: null,
        trustProblem: 'the signature is not known to be intact',
        chain: [],
      }),
      revoked: null,
      page: isRemoved ? null : field.page,
      box: null,
      object: isRemoved ? null : (objectOf(field.value) ?? objectOf(field.widget)),
    });
  }
  return signatures;
}

/** The signatures that an earlier revision has, and the latest has not. */
function removedFields(
  bytes: Uint8Array,
  password: string | undefined,
  present: readonly SignedField[],
  onProgress: () => void,
): SignedField[] {
  const buffer = Buffer.from(bytes.buffer, bytes.byteOffset, bytes.length);
  if (!buffer.includes(RANGE_KEY)) return [];
  const removed: SignedField[] = [];
  const ends = revisionEnds(bytes);
  ends.slice(0, -1).forEach((end, i) => {
    // A signature is never compressed, so a save without this key has added none.
    if (!buffer.subarray(i === 0 ? 0 : ends[i - 1], end).includes(RANGE_KEY)) return;
    onProgress();
    const fields = attempt(() => signedFields(ObjectFile.open(bytes.subarray(0, end), password))) ?? [];
    // A signature of which only the range or the value was overwritten is still there, and is broken.
    const isKnown = (field: SignedField): boolean =>
      [...present, ...removed].some((other) => other.contents === field.contents || endOf(other) === endOf(field));
    removed.push(...fields.filter((field) => !isKnown(field)));
  });
  return removed;
}

async function verify(
  bytes: Uint8Array,
  field: SignedField,
  original: SignedField | undefined,
  { xref }: ObjectFile,
  roots: readonly Uint8Array[],
): Promise<Cms.CmsVerdict> {
  const encoded = encodedSignature(bytes, field);
  // pdf.js decrypts every string, although a signature's is never encrypted.
  const isOwn = encoded && (xref.encrypt || encoded.toString('latin1') === field.contents);
  if (!isOwn)
    return { intact: false, problem: 'its byte range does not fit the file, as when a signed file is written anew' };
  if (!original) return { intact: false, problem: 'it is not in the version of the file that it signs' };
  const format = nameAt(original.value, 'SubFilter');
  const binding = BINDINGS.get(format);
  if (!binding) return { intact: null, problem: `its format ${format ?? 'without a name'} is not supported` };
  const [, gapStart, gapEnd] = field.range;
  const signed = Buffer.concat([bytes.subarray(0, gapStart), bytes.subarray(gapEnd, endOf(field))]);
  return loadBundle<typeof Cms>('cms-verifier').verifyCms(encoded, signed, binding, roots);
}

function endOf({ range: [, , start = 0, length = 0] }: SignedField): number {
  return start + length;
}

function isSameSignature(a: SignedField, b: SignedField): boolean {
  return a.range.join() === b.range.join() && a.contents === b.contents;
}

/** What the gap in the byte range holds, if the range begins with the file and leaves out one hexadecimal string. */
function encodedSignature(bytes: Uint8Array, field: SignedField): Buffer | undefined {
  const { range } = field;
  const [start, gapStart, gapEnd] = range;
  const isSound = range.length === 4 && range.every((number) => Number.isInteger(number) && number >= 0);
  if (!isSound || start !== 0 || gapStart >= gapEnd || endOf(field) > bytes.length) return undefined;
  const gap = Buffer.from(bytes.subarray(gapStart, gapEnd)).toString('latin1');
  const digits = gap.slice(1, -1).replace(/\s/g, '');
  const isHexString = gap.startsWith('<') && gap.endsWith('>') && !/[^\da-f]/i.test(digits);
  return isHexString ? Buffer.from(digits.length % 2 === 0 ? digits : `${digits}0`, 'hex') : undefined;
}

/** The entry point of a bundle of its own, so that PKI.js is loaded only for a file that is signed. */
import { createHash, webcrypto } from 'node:crypto';
import { BitString, fromBER, OctetString, Sequence } from 'asn1js';
import * as pki from 'pkijs';
import { attempt } from '../../page/failure';
import { judgeChain, nameIn, type Trust } from './chain';

/** The digests by their object identifiers, under WebCrypto's names. MD5 is left out, since it proves nothing. */
const DIGESTS = new Map([
  ['1.3.14.3.2.26', 'SHA-1'],
  ['2.16.840.1.101.3.4.2.1', 'SHA-256'],
  ['2.16.840.1.101.3.4.2.2', 'SHA-384'],
  ['2.16.840.1.101.3.4.2.3', 'SHA-512'],
]);
/** RSA with PKCS #1 or PSS padding, and ECDSA. */
const RSA_OR_ECDSA = /^1\.2\.840\.(113549\.1\.1\.(1|5|10|11|12|13)|10045\.(2\.1|4\.1|4\.3\.[234]))$/;
const ED25519 = '1.3.101.112';
const ATTRIBUTES = {
  messageDigest: '1.2.840.113549.1.9.4',
  signingTime: '1.2.840.113549.1.9.5',
  signingCertificate: '1.2.840.113549.1.9.16.2.12',
  signingCertificateV2: '1.2.840.113549.1.9.16.2.47',
};
const ALTERED = 'the signed bytes were altered';

/** How a CMS structure is tied to the file: directly, by a SHA-1 digest inside it, or by a time stamp's imprint. */
export type Binding = 'detached' | 'sha1' | 'timestamp';

interface Integrity {
  readonly intact: boolean | null;
  readonly problem: string | null;
}

export interface CmsVerdict extends Integrity {
  readonly signer?: string;
  readonly time?: string;
  readonly trust?: Trust;
  /** Whether anything but zeros follows the structure. */
  readonly hasTrailingData?: boolean;
}

const broken = (problem: string): Integrity => ({ intact: false, problem });
const unchecked = (what: string): Integrity => ({ intact: null, problem: `its ${what} is not supported` });

/** `signed` is the signed bytes of the file, and `roots` are certificates in DER. */
export async function verifyCms(
  encoded: Uint8Array,
  signed: Uint8Array,
  binding: Binding,
  roots: readonly Uint8Array[],
): Promise<CmsVerdict> {
  const parsed = attempt(() => {
    const { result, offset } = fromBER(new Uint8Array(encoded));
    return { data: new pki.SignedData({ schema: new pki.ContentInfo({ schema: result }).content }), offset };
  });
  if (parsed?.data.signerInfos.length !== 1) return broken('it cannot be read as the signature of one signer');
  const { data, offset } = parsed;
  const [info] = data.signerInfos;
  const certificates = (data.certificates ?? []).filter((certificate) => certificate instanceof pki.Certificate);
  const certificate = certificates.find((candidate) => isNamedBy(info, candidate));
  const inner = attempt(() => new Uint8Array(data.encapContentInfo.eContent?.getValue() ?? new ArrayBuffer(0)));
  const content = binding === 'detached' ? signed : (inner ?? new Uint8Array());
  const stamp = binding === 'timestamp' ? attempt(() => pki.TSTInfo.fromBER(new Uint8Array(content))) : undefined;
  const integrity =
    checkBinding(binding, content, stamp, signed) ??
    checkDigest(info, content) ??
    (await checkSigner(info, certificate, content));
  const stated = attributeOf(info, ATTRIBUTES.signingTime) as { toDate(): Date } | undefined;
  return {
    ...integrity,
    signer: certificate && nameIn(certificate),
    time: attempt(() => (stamp?.genTime ?? stated?.toDate())?.toISOString().replace(/\.\d+/, '')),
    trust: integrity.intact && certificate ? await judgeChain(certificate, certificates, roots) : undefined,
    hasTrailingData: encoded.subarray(offset).some((byte) => byte !== 0),
  };
}

function isNamedBy({ sid }: pki.SignerInfo, { issuer, serialNumber, extensions = [] }: pki.Certificate): boolean {
  if (sid instanceof pki.IssuerAndSerialNumber)
    return sid.issuer.isEqual(issuer) && sid.serialNumber.isEqual(serialNumber);
  const keyId: unknown = extensions.find(({ extnID }) => extnID === pki.id_SubjectKeyIdentifier)?.parsedValue;
  const wanted = (sid as OctetString).valueBlock.valueHexView as Uint8Array | undefined;
  return (
    keyId instanceof OctetString && wanted !== undefined && Buffer.from(wanted).equals(keyId.valueBlock.valueHexView)
  );
}

function attributeOf({ signedAttrs }: pki.SignerInfo, type: string): unknown {
  return signedAttrs?.attributes.find((attribute) => attribute.type === type)?.values[0];
}

function hasDigest(bytes: Uint8Array, algorithm: string, expected: unknown): boolean {
  const digest = createHash(algorithm.replace('-', '')).update(bytes).digest();
  return expected instanceof OctetString && digest.equals(expected.valueBlock.valueHexView);
}

/** This and the next check give nothing if they pass. */
function checkBinding(
  binding: Binding,
  content: Uint8Array,
  stamp: pki.TSTInfo | undefined,
  signed: Uint8Array,
): Integrity | undefined {
  if (binding === 'detached') return undefined;
  if (binding === 'sha1')
    return createHash('sha1').update(signed).digest().equals(content) ? undefined : broken(ALTERED);
  if (!stamp) return broken('its time stamp cannot be read');
  const { hashAlgorithm, hashedMessage } = stamp.messageImprint;
  const algorithm = DIGESTS.get(hashAlgorithm.algorithmId);
  if (!algorithm) return unchecked(`digest ${hashAlgorithm.algorithmId}`);
  return hasDigest(signed, algorithm, hashedMessage) ? undefined : broken(ALTERED);
}

function checkDigest(info: pki.SignerInfo, content: Uint8Array): Integrity | undefined {
  const algorithm = DIGESTS.get(info.digestAlgorithm.algorithmId);
  if (!algorithm) return unchecked(`digest ${info.digestAlgorithm.algorithmId}`);
  // Without signed attributes, the signature is made over the content itself.
  const fits = !info.signedAttrs || hasDigest(content, algorithm, attributeOf(info, ATTRIBUTES.messageDigest));
  return fits ? undefined : broken(ALTERED);
}

async function checkSigner(
  info: pki.SignerInfo,
  certificate: pki.Certificate | undefined,
  content: Uint8Array,
): Promise<Integrity> {
  if (!certificate) return { intact: null, problem: "it does not hold its signer's certificate" };
  const { algorithmId } = info.signatureAlgorithm;
  const signed = new Uint8Array(info.signedAttrs ? new Uint8Array(info.signedAttrs.encodedValue) : content);
  const key = certificate.subjectPublicKeyInfo;
  const verify = async (): Promise<boolean | undefined> => {
    if (algorithmId === ED25519) {
      const imported = await webcrypto.subtle.importKey('spki', key.toSchema().toBER(), 'Ed25519', false, ['verify']);
      return webcrypto.subtle.verify('Ed25519', imported, info.signature.valueBlock.valueHexView, signed);
    }
    if (!RSA_OR_ECDSA.test(algorithmId)) return undefined;
    const signature = new BitString({ valueHex: info.signature.valueBlock.valueHexView });
    const digest = DIGESTS.get(info.digestAlgorithm.algorithmId);
    return pki.getCrypto(true).verifyWithPublicKey(signed, signature, key, info.signatureAlgorithm, digest);
  };
  const isValid = await verify().catch(() => undefined);
  if (isValid === undefined) return unchecked(`key or algorithm ${algorithmId}`);
  if (!isValid) return broken("the signature does not fit the signer's key");
  return isSwapped(info, certificate)
    ? broken("the signer's certificate was altered")
    : { intact: true, problem: null };
}

/** Whether the signed attributes hold the digest of another certificate (RFC 5035). */
function isSwapped(info: pki.SignerInfo, certificate: pki.Certificate): boolean {
  const itemsOf = (value: unknown): unknown[] => (value instanceof Sequence ? value.valueBlock.value : []);
  const newer = attributeOf(info, ATTRIBUTES.signingCertificateV2);
  const [list] = itemsOf(newer ?? attributeOf(info, ATTRIBUTES.signingCertificate));
  const [first, second] = itemsOf(itemsOf(list)[0]);
  if (!first) return false;
  const namesAlgorithm = first instanceof Sequence;
  const byDefault = newer ? 'SHA-256' : 'SHA-1';
  const algorithm = namesAlgorithm
    ? attempt(() => DIGESTS.get(new pki.AlgorithmIdentifier({ schema: first }).algorithmId))
    : byDefault;
  const encoded = new Uint8Array(certificate.toSchema().toBER());
  return algorithm !== undefined && !hasDigest(encoded, algorithm, namesAlgorithm ? second : first);
}

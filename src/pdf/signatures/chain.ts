/** Whether a signer's certificate leads to a root that the user has named. Nothing is fetched. */
import { BitString } from 'asn1js';
import * as pki from 'pkijs';
import type { Signature } from '../../page/document/signature-model';
import { attempt } from '../../page/failure';

const COMMON_NAME = '2.5.4.3';
const ORGANIZATION = '2.5.4.10';
/** The key usages digitalSignature and nonRepudiation, in the first byte of their bit string. */
const SIGNING_USAGES = 0xc0;
/** Certificates that certify each other would make the search for a path endless. */
const MAX_ISSUER_SEARCHES = 64;

export type Trust = Pick<Signature, 'trusted' | 'trustProblem' | 'chain'>;

export function nameIn({ subject }: pki.Certificate): string | undefined {
  const named = (type: string): string | undefined =>
    subject.typesAndValues.find((part) => part.type === type)?.value.valueBlock.value;
  const name: unknown = named(COMMON_NAME) ?? named(ORGANIZATION);
  return typeof name === 'string' ? name : undefined;
}

/** Validity is judged today, since the time of signing is only the signer's word. */
export async function judgeChain(
  signer: pki.Certificate,
  enclosed: readonly pki.Certificate[],
  roots: readonly Uint8Array[],
): Promise<Trust> {
  const stated = statedChain(signer, enclosed);
  const answer = (trusted: boolean | null, trustProblem: string | null, path = stated): Trust => ({
    trusted,
    trustProblem,
    chain: path.map((certificate) => nameIn(certificate) ?? 'a certificate without a name'),
  });
  if (roots.length === 0) return answer(null, 'no root certificate is named');
  const now = new Date();
  if (now < signer.notBefore.value || now > signer.notAfter.value)
    return answer(false, "the signer's certificate is not valid today");
  if (!maySign(signer)) return answer(false, "the signer's certificate is not for signing");

  const trustedCerts = roots.flatMap((root) => attempt(() => pki.Certificate.fromBER(new Uint8Array(root))) ?? []);
  if (trustedCerts.some((root) => isSame(root, signer))) return answer(true, null, [signer]);
  let searches = 0;
  const engine = new pki.CertificateChainValidationEngine({
    trustedCerts,
    // The engine looks for the path of the last certificate.
    certs: [...enclosed.filter((certificate) => !isSame(certificate, signer)), signer],
    checkDate: now,
    findIssuer: (certificate, self, crypto) =>
      ++searches > MAX_ISSUER_SEARCHES ? Promise.resolve([]) : self.defaultFindIssuer(certificate, self, crypto),
  });
  const { result, resultMessage, certificatePath: path = [] } = await engine.verify();
  const isWhole =
    path.length > 1 && isSame(path[0], signer) && trustedCerts.some((root) => isSame(root, path[path.length - 1]));
  if (result && isWhole)
    return isTooLong(path) ? answer(false, 'the chain is longer than an issuer allows') : answer(true, null, path);
  const unknown = stated.find(({ signatureAlgorithm }) => !pki.getCrypto(true).getHashAlgorithm(signatureAlgorithm));
  if (unknown)
    return answer(null, `a certificate's algorithm ${unknown.signatureAlgorithm.algorithmId} is not supported`);
  return answer(
    false,
    `no valid chain leads to a named root${resultMessage ? ` (${resultMessage.replace(/\.$/, '')})` : ''}`,
  );
}

function isSame(a: pki.Certificate, b: pki.Certificate): boolean {
  return Buffer.from(a.tbsView).equals(b.tbsView);
}

function extensionOf({ extensions }: pki.Certificate, id: string): unknown {
  return extensions?.find(({ extnID }) => extnID === id)?.parsedValue;
}

function maySign(certificate: pki.Certificate): boolean {
  const usages = extensionOf(certificate, pki.id_KeyUsage);
  return !(usages instanceof BitString) || (usages.valueBlock.valueHexView[0] & SIGNING_USAGES) !== 0;
}

/** Whether an issuer has more issuers below it than its basic constraints allow. PKI.js does not look at that. */
function isTooLong([, ...issuers]: readonly pki.Certificate[]): boolean {
  return issuers.some((issuer, below) => {
    const constraints = extensionOf(issuer, pki.id_BasicConstraints);
    const limit = constraints instanceof pki.BasicConstraints ? constraints.pathLenConstraint : undefined;
    return typeof limit === 'number' && below > limit;
  });
}

/** The certificates from the signer's up, by their names alone. */
function statedChain(signer: pki.Certificate, enclosed: readonly pki.Certificate[]): pki.Certificate[] {
  // A set visits what is added during the loop, and each certificate once.
  const chain = new Set([signer]);
  for (const link of chain) chain.add(enclosed.find(({ subject }) => subject.isEqual(link.issuer)) ?? link);
  return [...chain];
}

import { X509Certificate } from 'node:crypto';
import { attempt, Failure } from '../page/failure';

const PEM_CERTIFICATE = /-----BEGIN CERTIFICATE-----[^-]+-----END CERTIFICATE-----/g;

/** The certificates of a PEM file, in DER. Throws a `usage` failure if it has none, or one that cannot be read. */
export function parseCertificates(pem: string): Uint8Array[] {
  const blocks = pem.match(PEM_CERTIFICATE) ?? [];
  const certificates = blocks.flatMap((block) => attempt(() => [new Uint8Array(new X509Certificate(block).raw)]) ?? []);
  if (blocks.length === 0) throw new Failure('usage', 'it holds no certificate in PEM format');
  if (certificates.length < blocks.length) throw new Failure('usage', 'a certificate in it cannot be read');
  return certificates;
}

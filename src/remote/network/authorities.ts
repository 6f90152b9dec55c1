/**
 * The certificate authorities that are trusted. Passing any to Node replaces its built-in list, so that list is
 * included too.
 */
import { readdirSync, readFileSync } from 'node:fs';
import path from 'node:path';
import tls from 'node:tls';
import { attempt } from '../../page/failure';
import type { RemoteTarget } from '../../protocol/remote';

/** Where Debian, Red Hat, SUSE and Alpine keep all that the system trusts. */
const SYSTEM_BUNDLES = [
  '/etc/ssl/certs/ca-certificates.crt',
  '/etc/pki/tls/certs/ca-bundle.crt',
  '/etc/ssl/ca-bundle.pem',
  '/etc/ssl/cert.pem',
];

/** The certificates of all trusted authorities, in PEM. */
export function trustedAuthorities({
  authority,
  ignoresSystemAuthorities,
}: Pick<RemoteTarget, 'authority' | 'ignoresSystemAuthorities'>): string[] {
  const system = ignoresSystemAuthorities ? [] : systemAuthorities();
  return [
    ...new Set([
      ...tls.rootCertificates,
      ...read(process.env.NODE_EXTRA_CA_CERTS),
      ...system,
      ...(authority ? [authority] : []),
    ]),
  ];
}

function systemAuthorities(): string[] {
  const { SSL_CERT_FILE: file, SSL_CERT_DIR: folders = '' } = process.env;
  const inFolders = folders
    .split(path.delimiter)
    .flatMap((folder) => attempt(() => readdirSync(folder).map((name) => path.join(folder, name))) ?? []);
  // From 22.15, Node reads the stores of Windows and macOS.
  const stored = attempt(() => (tls as { getCACertificates?(kind: 'system'): string[] }).getCACertificates?.('system'));
  return [...[file, ...inFolders, ...SYSTEM_BUNDLES].flatMap(read), ...(stored ?? [])];
}

function read(file: string | undefined): string[] {
  const text = (file && attempt(() => readFileSync(file, 'utf8'))) || '';
  return text.match(/-----BEGIN CERTIFICATE-----[^-]+-----END CERTIFICATE-----/g) ?? [];
}

import { readFile } from 'node:fs/promises';
import { homedir } from 'node:os';
import * as v from 'valibot';
import { decodeTextFile } from '../formats/text-file';
import { Failure } from '../page/failure';
import { parseCertificates } from '../platform/certificates';
import { describeSystemError, resolveSettingPath } from '../platform/files';

/**
 * The certificates, in DER, of the files that the setting `pdfLoupe.check.trustedRoots` names. A relative path starts at
 * the user's home folder: starting at the workspace, it would let a workspace bring its own root.
 */
export async function readTrustedRoots(setting: unknown, warn: (message: string) => void): Promise<Uint8Array[]> {
  const roots: Uint8Array[] = [];
  for (const file of v.is(v.array(v.string()), setting) ? setting : []) {
    try {
      roots.push(...parseCertificates(decodeTextFile(await readFile(resolveSettingPath(homedir(), file)))));
    } catch (error) {
      const reason = error instanceof Failure ? error.message : describeSystemError(error);
      warn(`${file} in pdfLoupe.check.trustedRoots is left out: ${reason}.`);
    }
  }
  return roots;
}

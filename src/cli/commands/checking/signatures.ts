import type { Command } from 'commander';
import { describeIntegrity, describeTrust, type Signature } from '../../../page/document/signature-model';
import { parseCertificates } from '../../../platform/certificates';
import { withObjects } from '../../io/open';
import { addCommand, collect, readInputFile, type CommonOptions } from '../../io/options';
import { printJson, printLines } from '../../io/output';

export function addSignaturesCommand(program: Command): void {
  addCommand(program, 'signatures <file>', 'verify the digital signatures, without the network')
    .option('--trust <pem>', 'a file of root certificates to trust; it can be repeated', collect)
    .option('--json', 'print JSON')
    .action((file: string, options: CommonOptions & { readonly trust?: readonly string[] }) => {
      const roots = (options.trust ?? []).flatMap((pem) => readInputFile(pem, parseCertificates));
      return withObjects(file, options, async (session) => {
        const signatures = await session.signatures(roots);
        if (options.json) return printJson(signatures);
        return printLines(signatures.length > 0 ? signatures.flatMap(linesOf) : ['The file is not signed.']);
      });
    });
}

function linesOf(signature: Signature): string[] {
  const { field, signer, time, isTimestamp, trusted } = signature;
  return [
    `${field}: ${isTimestamp ? 'time stamp' : 'signature'} of ${signer ?? 'an unknown signer'}${time ? `, dated ${time}` : ''}`,
    `  ${describeIntegrity(signature)}`,
    `  ${describeTrust(signature)}${trusted ? '' : ' Revocation was not checked.'}`,
  ];
}

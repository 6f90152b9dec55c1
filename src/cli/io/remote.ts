import type { Command } from 'commander';
import type { RemoteTarget } from '../../protocol/remote';
import { parseAddress } from '../../remote/address';
import { awsSigning } from '../../remote/network/aws-credentials';
import { readInputFile, wholeNumber } from './options';

export interface RemoteOptions {
  readonly remote?: string;
  readonly ca?: string;
  readonly awsRegion?: string;
  readonly timeout?: number;
}

export function addRemoteOptions(command: Command): Command {
  return command
    .option('--ca <file>', "a company's certificate authority to trust for --remote, in PEM")
    .option(
      '--aws-region <region>',
      "sign the requests to --remote for Amazon's OpenSearch, with the keys in AWS_ACCESS_KEY_ID and AWS_SECRET_ACCESS_KEY",
    )
    .option('--timeout <seconds>', 'how long to wait for an answer from --remote', wholeNumber);
}

/**
 * The index that `--remote` names. Credentials come from the environment, since the flags of a process can be read by
 * others.
 */
export function remoteTarget(
  { remote: url, ca, timeout, awsRegion }: RemoteOptions & { readonly remote: string },
  defaultTimeoutMs: number,
): RemoteTarget {
  return {
    url: parseAddress(url).url,
    auth: process.env.PDF_LOUPE_REMOTE_AUTH?.trim() || undefined,
    aws: awsRegion === undefined ? undefined : awsSigning(awsRegion, undefined, process.env),
    authority: ca === undefined ? undefined : readInputFile(ca, (text) => text),
    timeoutMs: timeout ? 1000 * timeout : defaultTimeoutMs,
  };
}

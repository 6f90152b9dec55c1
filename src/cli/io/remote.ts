import type { Command } from 'commander';
import { parseAddress } from '../../remote/address';
import { Connection, type ConnectionOptions } from '../../remote/connection';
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

/** Credentials come from the environment, since the flags of a process can be read by others. */
export async function withConnection<T>(
  url: string,
  { ca, timeout, awsRegion }: RemoteOptions,
  defaults: Pick<ConnectionOptions, 'timeoutMs' | 'tries'>,
  work: (connection: Connection) => Promise<T>,
): Promise<T> {
  const connection = Connection.open(parseAddress(url), {
    auth: process.env.PDF_LOUPE_REMOTE_AUTH?.trim() || undefined,
    aws: awsRegion === undefined ? undefined : awsSigning(awsRegion, undefined, process.env),
    authority: ca === undefined ? undefined : readInputFile(ca, (text) => text),
    tries: defaults.tries,
    timeoutMs: timeout ? 1000 * timeout : defaults.timeoutMs,
  });
  return work(connection).finally(() => connection.close());
}

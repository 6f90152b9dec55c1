import type { Command } from 'commander';
import { awsSigning } from '../../remote/network/aws-credentials';
import { TeamIndex, type TeamJob } from '../../service/team-index';
import type { LibraryCommandOptions } from './open';
import { readInputFile, settingsFor, wholeNumber } from './options';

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
 * Runs a command on the index that `--remote` names. Credentials come from the environment, since the flags of a
 * process can be read by others.
 */
export async function withTeamIndex<T>(
  job: TeamJob,
  folder: string | undefined,
  options: RemoteOptions & LibraryCommandOptions & { readonly remote: string },
  work: (team: TeamIndex) => Promise<T>,
): Promise<T> {
  const { remote: url, ca, timeout, awsRegion } = options;
  const target = {
    url,
    auth: process.env.PDF_LOUPE_REMOTE_AUTH?.trim() || undefined,
    aws: awsRegion === undefined ? undefined : awsSigning(awsRegion, undefined, process.env),
    authority: ca === undefined ? undefined : readInputFile(ca, (text) => text),
    timeoutMs: timeout ? 1000 * timeout : undefined,
  };
  const team = new TeamIndex(target, job, settingsFor(options, folder));
  return work(team).finally(() => team.close());
}

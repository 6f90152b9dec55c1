import type { Command } from 'commander';
import { publishedName } from '../../platform/folder';
import { Failure } from '../../page/failure';
import type { PublishReport, RemovalLimits } from '../../protocol/remote';
import { counted } from '../../protocol/status';
import { refuseRemovals, type PublicationPlan } from '../../service/team-index';
import { withLibrary, type LibraryCommandOptions } from '../io/open';
import { addLibraryCommand, wholeNumber } from '../io/options';
import { printJson, printLines, showProgress, warn } from '../io/output';
import { addRemoteOptions, withTeamIndex, type RemoteOptions } from '../io/remote';
import { refuseOutputEarly } from '../io/writer';

interface PublishOptions extends LibraryCommandOptions, RemoteOptions, RemovalLimits {
  readonly dryRun?: boolean;
  readonly remote: string;
  readonly name?: string;
  readonly shards?: number;
  readonly includeLocked?: boolean;
}

export function addPublishCommand(program: Command): void {
  addRemoteOptions(addLibraryCommand(program, 'publish <dir>', 'bring an OpenSearch index in line with a folder'))
    .requiredOption('--remote <url>', 'the index, as https://host:9200/name')
    .option(
      '--name <name>',
      "what tells this folder from the index's others (default: this machine and the folder's path)",
    )
    .option('--shards <n>', 'make the index with this many shards, or rebuild it so', wholeNumber)
    .option('--include-locked', 'also send the text of the PDFs that --password opens')
    .option('--dry-run', 'list what would be sent and removed, and change nothing')
    .option('--max-removals <n>', 'change nothing if more files than this would be removed', wholeNumber)
    .option('--allow-removals', 'go on even if the index would be left with nothing of the folder')
    .option('--json', 'print JSON')
    .action((folder: string, options: PublishOptions) =>
      withTeamIndex('publish', folder, options, async (team) => {
        // Usage errors are reported first, since indexing the folder may take long.
        if (options.shards === 0) throw new Failure('usage', 'an index needs at least one shard');
        await team.checkPublishable();
        await withLibrary(folder, { ...options, withoutLocked: !options.includeLocked }, async (library) => {
          for (const { path, message, status: kind } of library.leftOut)
            warn(
              `${path} is left out: ${message}${kind === 'locked' && !options.includeLocked ? '; --include-locked with --password would send its text' : ''}`,
            );
          const source = library.toPublish(options.name ?? publishedName(folder), options);
          const plan = await team.plan(source);
          if (options.dryRun) await printPlan(plan, options);
          refuseRemovals(plan, options);
          if (options.dryRun) return;
          if (plan.additions.length + plan.removals.length > 0 || options.shards) refuseOutputEarly();
          const onFile = (done: number): void => showProgress(`Publishing: ${done} of ${library.size}`);
          const report = await team.publish(source, plan, { shards: options.shards, onFile });
          showProgress('');
          await printReport(report, options);
        });
      }),
    );
}

function printPlan({ additions, removals, unchanged, kept }: PublicationPlan, { json }: PublishOptions): Promise<void> {
  const published = additions.length;
  const removed = removals.length;
  const toPublish = additions.map(({ file }) => file.path).sort();
  const toRemove = removals.map(({ path }) => path);
  if (json) return printJson({ dryRun: true, published, unchanged, removed, toPublish, toRemove, kept });
  return printLines([
    ...toPublish.map((path) => `publish ${path}`),
    ...toRemove.map((path) => `remove  ${path}`),
    ...kept.map((path) => `keep    ${path}`),
    `${published} would be published, ${unchanged} unchanged, ${removed} would be removed`,
  ]);
}

function printReport({ failed, kept, ...counts }: PublishReport, { json }: PublishOptions): Promise<void> {
  for (const { path, message } of failed) warn(`${path} was refused: ${message}`);
  if (failed.length > 0) process.exitCode = 1;
  if (kept.length > 0) warn(`the index keeps what it has of ${counted(kept.length, 'file')} that could not be read`);
  if (json) return printJson({ ...counts, ...(kept.length > 0 && { kept }), ...(failed.length > 0 && { failed }) });
  return printLines([`${counts.published} published, ${counts.unchanged} unchanged, ${counts.removed} removed`]);
}

import type { Command } from 'commander';
import { publishedName, realPath } from '../../platform/folder';
import { Failure } from '../../page/failure';
import {
  PUBLISHING_TIMEOUT_MS,
  type PublicationPlan,
  type PublishReport,
  type RemoteTarget,
  type RemovalLimits,
} from '../../protocol/remote';
import { counted } from '../../protocol/status';
import type { IndexHandle } from '../../service/loupe';
import { withFolder, withIndex, type LibraryCommandOptions } from '../io/library';
import { addLibraryCommand, wholeNumber } from '../io/options';
import { printJson, printLines, showProgress, warn } from '../io/output';
import { addRemoteOptions, remoteTarget, type RemoteOptions } from '../io/remote';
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
      withIndex(folder, options, async (index, settings) => {
        // Usage errors are reported first, since indexing the folder may take long.
        const target = remoteTarget(options, PUBLISHING_TIMEOUT_MS);
        if (options.shards === 0) throw new Failure('usage', 'an index needs at least one shard');
        await index.ask.checkRemote(target, settings, 'publish');
        await withFolder(
          index,
          settings,
          folder,
          { ...options, withoutLocked: !options.includeLocked },
          ({ leftOut }) => {
            for (const { path, message, status: kind } of leftOut)
              warn(
                `${path} is left out: ${message}${kind === 'locked' && !options.includeLocked ? '; --include-locked with --password would send its text' : ''}`,
              );
            return publishFolder(index, target, folder, options);
          },
        );
      }),
    );
}

async function publishFolder(
  index: IndexHandle,
  target: RemoteTarget,
  folder: string,
  options: PublishOptions,
): Promise<void> {
  const { name = publishedName(folder), includeLocked = false, shards } = options;
  const publication = { name, folder: { root: realPath(folder) }, includeLocked, shards };
  const plan = await index.ask.planPublication(target, publication);
  if (options.dryRun) await printPlan(plan, options);
  refuseRemovals(plan, options);
  if (options.dryRun) return;
  if (plan.additions.length + plan.removals.length > 0 || shards) refuseOutputEarly();
  const onProgress = (done: number, total: number): void => showProgress(`Publishing: ${done} of ${total}`);
  const report = await index.publish(target, { ...publication, maxRemovals: plan.removals.length }, { onProgress });
  showProgress('');
  await printReport(report, options);
}

/**
 * Throws if the plan removes more files than the limits allow. A drive that is not mounted looks like a folder whose
 * files have all been deleted.
 */
function refuseRemovals(
  { additions, removals, unchanged, kept }: PublicationPlan,
  { allowRemovals = false, maxRemovals = Infinity }: RemovalLimits,
): void {
  const files = counted(removals.length, 'file');
  const leavesNothing = additions.length + unchanged + kept.length === 0;
  if (leavesNothing && !allowRemovals && removals.some(({ isWithheld }) => !isWithheld)) {
    throw new Failure(
      'unreadable',
      `nothing was changed: the folder has no PDFs to publish, so all that the index has of it, ${files}, would be removed. ` +
        'Check that its drive is mounted, or add --allow-removals',
    );
  }
  if (removals.length > maxRemovals)
    throw new Failure(
      'unreadable',
      `nothing was changed: ${files} would be removed, and --max-removals is ${maxRemovals}`,
    );
}

function printPlan({ additions, removals, unchanged, kept }: PublicationPlan, { json }: PublishOptions): Promise<void> {
  const published = additions.length;
  const removed = removals.length;
  const toPublish = additions.toSorted();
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

import type { Command } from 'commander';
import { publishedName } from '../../library/platform/folder';
import { Failure } from '../../page/failure';
import { readIndexState } from '../../remote/answers';
import { publish, PUBLISHING_PATIENCE } from '../../remote/publish';
import { refuseOwnAnalysis } from '../../remote/stored-file';
import { withLibrary, type LibraryCommandOptions } from '../io/open';
import { addLibraryCommand, settingsFor, wholeNumber } from '../io/options';
import { printJson, printLines, showProgress, warn } from '../io/output';
import { addRemoteOptions, withConnection, type RemoteOptions } from '../io/remote';

interface PublishOptions extends LibraryCommandOptions, RemoteOptions {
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
    .option('--json', 'print JSON')
    .action((folder: string, options: PublishOptions) =>
      withConnection(options.remote, options, PUBLISHING_PATIENCE, async (connection) => {
        // What is wrong with the call should not have to wait for the folder to be indexed.
        if (options.shards === 0) throw new Failure('usage', 'an index needs at least one shard');
        refuseOwnAnalysis(settingsFor(options, folder));
        await readIndexState(connection);
        await withLibrary(folder, { ...options, withoutLocked: !options.includeLocked }, async (library) => {
          const { index, status } = library;
          const leftOut = status.problems.filter(({ id }) => !index.get(id));
          for (const { path, message, status: kind } of leftOut)
            warn(
              `${path} is left out: ${message}${kind === 'locked' && !options.includeLocked ? '; --include-locked with --password would send its text' : ''}`,
            );
          const source = {
            name: options.name ?? publishedName(folder),
            index,
            files: index.documents.map(({ file }) => file),
            problems: leftOut,
            read: library.withRepair.bind(library),
          };
          const { failed, ...counts } = await publish(connection, source, options.shards, (done) =>
            showProgress(`Publishing: ${done} of ${index.size}`),
          );
          showProgress('');
          for (const { path, message } of failed) warn(`${path} was refused: ${message}`);
          if (failed.length > 0) process.exitCode = 1;
          if (options.json) return printJson({ ...counts, ...(failed.length > 0 && { failed }) });
          return printLines([
            `${counts.published} published, ${counts.unchanged} unchanged, ${counts.removed} removed`,
          ]);
        });
      }),
    );
}

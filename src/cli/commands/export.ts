import { InvalidArgumentError, Option, type Command } from 'commander';
import { INDEX_NAME_RULE, isIndexName } from '../../remote/address';
import { DEFAULT_INDEX_NAME } from '../../search/bulk-export';
import { keepOutputIfNoneWasRead, withLibrary, type LibraryCommandOptions } from '../io/library';
import { addLibraryCommand } from '../io/options';
import { print, printJson, warn } from '../io/output';

export function addExportCommand(program: Command): void {
  addLibraryCommand(program, 'export <dir>', "print a folder's PDFs as bulk NDJSON")
    .addOption(
      new Option('--format <format>', 'the server that will load it; the output is the same for both')
        .choices(['opensearch', 'elasticsearch'])
        .default('opensearch'),
    )
    .option('--index <name>', 'the name of the index on that server', indexName, DEFAULT_INDEX_NAME)
    .option('--mapping', 'print the mapping of that index instead')
    .action((folder: string, options: LibraryCommandOptions & { index: string; mapping?: boolean }) =>
      withLibrary(folder, options, async (index, report) => {
        keepOutputIfNoneWasRead(report);
        if (report.status.files === 0 && !options.mapping) warn(`${folder}: it holds no PDFs`);
        const { ids, mapping } = await index.ask.exportPlan();
        if (options.mapping) return printJson(mapping);
        for (const id of ids) await print(await index.ask.exportDocument(id, options.index));
        for (const { path, message } of (await index.ask.summary()).leftOut) warn(`${path} is left out: ${message}`);
      }),
    );
}

function indexName(text: string): string {
  if (isIndexName(text)) return text;
  throw new InvalidArgumentError(`It ${INDEX_NAME_RULE}.`);
}

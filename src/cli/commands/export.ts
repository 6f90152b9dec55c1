import { InvalidArgumentError, Option, type Command } from 'commander';
import { INDEX_NAME_RULE, isIndexName } from '../../remote/address';
import { DEFAULT_INDEX_NAME } from '../../search/bulk-export';
import { keepOutputIfNoneWasRead, withLibrary, type LibraryCommandOptions } from '../io/open';
import { addLibraryCommand } from '../io/options';
import { print, printJson, warn } from '../io/output';

export function addExportCommand(program: Command): void {
  addLibraryCommand(program, 'export <dir>', "print a folder's PDFs as bulk NDJSON")
    .addOption(
      new Option('--format <format>', 'both take the same')
        .choices(['opensearch', 'elasticsearch'])
        .default('opensearch'),
    )
    .option('--index <name>', 'the name of the index there', indexName, DEFAULT_INDEX_NAME)
    .option('--mapping', 'print the mapping of that index instead')
    .action((folder: string, options: LibraryCommandOptions & { index: string; mapping?: boolean }) =>
      withLibrary(folder, options, async (library, report) => {
        keepOutputIfNoneWasRead(library, report);
        if (library.status.files === 0 && !options.mapping) warn(`${folder}: it holds no PDFs`);
        if (options.mapping) return printJson(library.exportMapping());
        for await (const lines of library.export(options.index)) await print(lines);
        for (const { path, message } of library.leftOut) warn(`${path} is left out: ${message}`);
      }),
    );
}

function indexName(text: string): string {
  if (isIndexName(text)) return text;
  throw new InvalidArgumentError(`It ${INDEX_NAME_RULE}.`);
}

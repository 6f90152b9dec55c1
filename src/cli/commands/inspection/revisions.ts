import type { Command } from 'commander';
import { Failure } from '../../../page/failure';
import { withObjects } from '../../io/open';
import { addCommand, wholeNumber, type CommonOptions } from '../../io/options';
import { print, printJson, printTable } from '../../io/output';

export function addRevisionsCommand(program: Command): void {
  addCommand(program, 'revisions <file>', "list a PDF's incremental saves")
    .option('--extract <number>', 'write the file as it was after that save', wholeNumber)
    .option('--json', 'print JSON')
    .action((file: string, options: CommonOptions & { extract?: number }) =>
      withObjects(file, options, async ({ ask, bytes }) => {
        const revisions = await ask.revisions();
        if (options.extract !== undefined) {
          const wanted = revisions.find(({ number }) => number === options.extract);
          if (wanted) return print(bytes.subarray(0, wanted.bytes));
          throw new Failure('usage', `there is no revision ${options.extract}: the last is ${revisions.length}`);
        }
        if (options.json) return printJson(revisions);
        const rows = revisions.map((revision) => [
          revision.number,
          revision.bytes,
          revision.objects,
          revision.modified ?? '',
        ]);
        return printTable([['revision', 'bytes', 'objects', 'modified'], ...rows]);
      }),
    );
}

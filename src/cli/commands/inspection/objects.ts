import { Option, type Command } from 'commander';
import type { ObjectSession } from '../../../service/loupe';
import { Failure } from '../../../page/failure';
import { TRAILER } from '../../../page/document/source-model';
import { withObjects } from '../../io/open';
import { addCommand, type CommonOptions } from '../../io/options';
import { print, printJson, printLines, printTable, warn } from '../../io/output';

interface ObjectOptions extends CommonOptions {
  readonly stream?: boolean;
  readonly raw?: boolean;
}

export function addObjectsCommand(program: Command): void {
  addCommand(program, 'objects <file> [number]', "list a PDF's objects, or show one of them or the trailer")
    .addOption(new Option('--stream', "write the object's stream, decoded").conflicts('json'))
    .addOption(new Option('--raw', "write the object's stream with its filters on").conflicts('json'))
    .option('--json', 'print JSON')
    .action((file: string, named: string | undefined, options: ObjectOptions) => {
      const wantsStream = options.stream ?? options.raw;
      if (named !== undefined && !/^(0*[1-9]\d*|trailer)$/.test(named))
        throw new Failure('usage', `"${named}" is no object; give its number, or "trailer"`);
      if (named === undefined && wantsStream) throw new Failure('usage', "give the number of the stream's object");
      return withObjects(file, options, async (session) => {
        for (const problem of (await session.ask.overview()).problems) warn(`${file}: ${problem}`);
        if (named === undefined) return listObjects(session, options);
        const number = named === 'trailer' ? TRAILER : Number(named);
        if (!wantsStream) return showObject(session, number, options);
        const { bytes, problem } = await session.ask.objectStream(number, options.raw ? 'raw' : 'decoded');
        if (problem) warn(`${file}: object ${number}: ${problem}`);
        return print(bytes);
      });
    });
}

async function listObjects({ ask }: ObjectSession, { json }: ObjectOptions): Promise<void> {
  const objects = await ask.objects();
  if (json) return printJson(objects);
  const rows = objects.map(({ number, generation, type, subtype, streamBytes, problem }) =>
    [number, generation, type, subtype, streamBytes, problem].map((cell) => cell ?? ''),
  );
  return printTable([['object', 'gen', 'type', 'subtype', 'stream', ''], ...rows]);
}

async function showObject({ ask }: ObjectSession, number: number, { json }: ObjectOptions): Promise<void> {
  if (json) return printJson(await ask.object(number));
  return printLines((await ask.objectText(number)).trimEnd().split('\n'));
}

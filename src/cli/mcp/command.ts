import { existsSync, mkdirSync, readFileSync } from 'node:fs';
import path from 'node:path';
import type { Command } from 'commander';
import { version } from '../../../package.json';
import { CLIENT_FILES, withServer } from '../../agents/client-config';
import { Desk } from '../../agents/desk';
import { inputSchemaOf, INSTRUCTIONS, TOOLS } from '../../agents/tools/table';
import { decodeTextFile } from '../../formats/text-file';
import { Failure, isFailure, messageOf, stackOf } from '../../page/failure';
import { describeSystemError, writeUsersFile } from '../../platform/files';
import { loadBundle } from '../../runtime/load-bundle';
import { defaultCacheFolder, type LibraryCommandOptions } from '../io/library';
import { addLibraryCommand, settingsFor } from '../io/options';
import { logStack, printLines } from '../io/output';
import { FolderHost } from './folder-host';
import { ServedFolders } from './served-folders';
import type * as Sdk from './server-main';

const MAX_ERROR_LENGTH = 1500;

interface McpOptions extends LibraryCommandOptions {
  readonly configure?: string;
}

export function addMcpCommand(program: Command): void {
  addLibraryCommand(program, 'mcp <dirs...>', "serve the folders' PDFs to a coding agent, over MCP on stdio")
    .option('--meaning', 'answer questions by meaning too, with the model of "model fetch"')
    .option(
      '--configure <client>',
      `add this server to ${Object.keys(CLIENT_FILES).join(', ')} or a JSON file, and end`,
    )
    .action((dirs: string[], options: McpOptions) =>
      options.configure === undefined ? serve(dirs, options) : configure(options.configure, dirs, options),
    );
}

async function serve(dirs: readonly string[], options: McpOptions): Promise<void> {
  const settings = settingsFor(options, dirs[0]);
  const folders = new ServedFolders(dirs, settings);
  const cacheFolder = path.resolve(options.cache ?? defaultCacheFolder(dirs[0]));
  const host = new FolderHost(folders, { cacheFolder, settings, password: options.password });
  const desk = new Desk(host);
  const call: Sdk.Served['call'] = async (name, input, job) => {
    try {
      const tool = TOOLS.find((other) => other.name === name);
      if (!tool)
        throw new Failure(
          'usage',
          `there is no tool ${name}; the tools are ${TOOLS.map((other) => other.name).join(', ')}`,
        );
      const { text, data, png } = await tool.call(desk, input, job);
      const picture = png
        ? [{ type: 'image', mimeType: 'image/png', data: Buffer.from(png).toString('base64') } as const]
        : [];
      return { content: [{ type: 'text', text }, ...picture], structuredContent: data };
    } catch (error) {
      logStack(stackOf(error));
      const advice = isFailure(error, 'locked')
        ? '; only the user can unlock it, by starting the server with --password'
        : '';
      return { isError: true, content: [{ type: 'text', text: messageOf(error).slice(0, MAX_ERROR_LENGTH) + advice }] };
    }
  };
  const tools = TOOLS.map((tool) => ({
    name: tool.name,
    description: tool.description,
    inputSchema: inputSchemaOf(tool),
    annotations: { readOnlyHint: true, openWorldHint: false },
  }));
  await loadBundle<typeof Sdk>('mcp-server')
    .serve({ version, instructions: INSTRUCTIONS, tools, call })
    .finally(() => host.close());
}

/** The server will start with the same flags. A client starts it in any folder, so all paths are absolute. */
async function configure(client: string, dirs: readonly string[], options: McpOptions): Promise<void> {
  if (options.password !== undefined)
    throw new Failure('usage', 'a password is not written into a configuration; add it there yourself');
  const file = Object.hasOwn(CLIENT_FILES, client) ? CLIENT_FILES[client as keyof typeof CLIENT_FILES] : client;
  if (!/\.jsonc?$/i.test(file))
    throw new Failure('usage', `--configure takes ${Object.keys(CLIENT_FILES).join(', ')}, or the path of a JSON file`);
  const { roots } = new ServedFolders(dirs, settingsFor(options, dirs[0]));
  const { cache, settings, ocr, meaning, download, analyzer, stemming, stopWords, wordGap } = options;
  const flags = {
    cache: cache && path.resolve(cache),
    settings: settings && path.resolve(settings),
    ocr,
    meaning,
    download,
    analyzer,
    stemming,
    'stop-words': stopWords,
    'word-gap': wordGap,
  };
  const passed = Object.entries(flags).flatMap(([flag, value]) =>
    value === undefined ? [] : value === true ? `--${flag}` : [`--${flag}`, String(value)],
  );
  const env = process.versions.electron ? { ELECTRON_RUN_AS_NODE: '1' } : undefined;
  const launch = {
    command: process.execPath,
    args: [__filename, 'mcp', ...roots.map(({ given }) => given), ...passed],
    env,
  };
  try {
    const text = withServer(file, existsSync(file) ? decodeTextFile(readFileSync(file)) : '', launch);
    mkdirSync(path.dirname(file), { recursive: true });
    await writeUsersFile(file, text);
  } catch (error) {
    throw error instanceof Failure ? error : new Failure('unreadable', `${file}: ${describeSystemError(error)}`);
  }
  await printLines([`Added the server to ${file}.`]);
}

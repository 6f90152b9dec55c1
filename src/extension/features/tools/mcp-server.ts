/** Offers the command line's MCP server, which the extension carries, to VS Code and to other clients. */
import { mkdir, readFile } from 'node:fs/promises';
import path from 'node:path';
import * as vscode from 'vscode';
import { CLIENT_FILES, withServer, type Launch } from '../../../agents/client-config';
import { decodeTextFile } from '../../../formats/text-file';
import { Failure } from '../../../page/failure';
import { writeAtomically, writeUsersFile } from '../../../platform/files';
import { answered, registerCommand } from '../../host/commands';
import { askChoice } from '../../host/prompts';
import { indexCacheFolder } from '../../host/storage';
import { MCP_PROVIDER } from './contributions';

const CLIENT_NAMES: Readonly<Record<keyof typeof CLIENT_FILES, string>> = {
  cursor: 'Cursor',
  claude: 'Claude Code',
  vscode: 'VS Code',
  gemini: 'Gemini CLI',
};
/** The sections of the settings that decide what the server reads. */
const SERVER_SETTINGS = ['index', 'search', 'text', 'ocr', 'meaning'];

/** The API of VS Code 1.101, which the oldest release that we support lacks. */
interface McpApi {
  McpStdioServerDefinition?: new (
    label: string,
    command: string,
    args: readonly string[],
    env: object,
    version: string,
  ) => object;
  lm: { registerMcpServerDefinitionProvider?(id: string, provider: object): vscode.Disposable };
}

export function registerMcpServer(context: vscode.ExtensionContext): void {
  registerCommand(context, 'connectAgent', () => connectAgent(context));
  // The launcher of an earlier release leads to a folder that the update has deleted.
  void readFile(launcherOf(context)).then(
    () => writeLauncher(context),
    () => undefined,
  );
  const { McpStdioServerDefinition: Definition, lm } = vscode as McpApi;
  if (!Definition || !lm.registerMcpServerDefinitionProvider) return;
  const changed = new vscode.EventEmitter<void>();
  const { version } = context.extension.packageJSON as { version: string };
  const provideMcpServerDefinitions = async (): Promise<object[]> => {
    if (servedFolders().length === 0 || vscode.workspace.getConfiguration('pdfLoupe.agents').get('mcpServer') === false)
      return [];
    const { command, args, env = {} } = launchOf(context.asAbsolutePath('dist/cli.js'), await writeSettings(context));
    return [new Definition('PDF Loupe', command, args, env, version)];
  };
  context.subscriptions.push(
    changed,
    vscode.workspace.onDidChangeWorkspaceFolders(() => changed.fire()),
    vscode.workspace.onDidChangeConfiguration((event) => {
      if (['agents', ...SERVER_SETTINGS].some((section) => event.affectsConfiguration(`pdfLoupe.${section}`)))
        changed.fire();
    }),
    lm.registerMcpServerDefinitionProvider(MCP_PROVIDER, {
      onDidChangeMcpServerDefinitions: changed.event,
      provideMcpServerDefinitions,
    }),
  );
}

function servedFolders(): string[] {
  return (vscode.workspace.workspaceFolders ?? []).flatMap(({ uri }) => (uri.scheme === 'file' ? uri.fsPath : []));
}

/** The editor's own runtime runs the server, so the user needs no Node. The two share the cache. */
function launchOf(script: string, flags: readonly string[] = []): Launch {
  const args = [script, 'mcp', ...servedFolders(), '--cache', indexCacheFolder(), ...flags];
  return {
    command: process.execPath,
    args,
    env: process.versions.electron ? { ELECTRON_RUN_AS_NODE: '1' } : undefined,
  };
}

/** Hands the server the settings that the editor has merged from the user's and the workspace's. Gives the flags for them. */
async function writeSettings({ storageUri, globalStorageUri }: vscode.ExtensionContext): Promise<string[]> {
  const configuration = vscode.workspace.getConfiguration('pdfLoupe');
  const entries = SERVER_SETTINGS.flatMap((section) =>
    Object.entries(configuration.get<object>(section) ?? {}).map(([key, value]) => [
      `pdfLoupe.${section}.${key}`,
      value as unknown,
    ]),
  );
  const file = path.join((storageUri ?? globalStorageUri).fsPath, 'mcp-settings.json');
  await mkdir(path.dirname(file), { recursive: true });
  await writeAtomically(file, JSON.stringify(Object.fromEntries(entries)));
  return ['--settings', file, ...(configuration.get('meaning.enabled') === true ? ['--meaning'] : [])];
}

/** A path for other clients that outlives an update, which the extension's own folder does not. */
function launcherOf({ globalStorageUri }: vscode.ExtensionContext): string {
  return path.join(globalStorageUri.fsPath, 'pdf-loupe.js');
}

async function writeLauncher(context: vscode.ExtensionContext): Promise<void> {
  await mkdir(context.globalStorageUri.fsPath, { recursive: true });
  await writeAtomically(launcherOf(context), `require(${JSON.stringify(context.asAbsolutePath('dist/cli.js'))});\n`);
}

async function connectAgent(context: vscode.ExtensionContext): Promise<void> {
  const [folder] = servedFolders() as [string?];
  if (folder === undefined) throw new Failure('usage', 'open a folder on this machine first');
  const clients = (Object.keys(CLIENT_FILES) as (keyof typeof CLIENT_FILES)[]).map((client) => ({
    label: CLIENT_NAMES[client],
    description: CLIENT_FILES[client],
  }));
  const choices: vscode.QuickPickItem[] = [...clients, { label: 'Another Client…' }];
  const { description } = await askChoice(choices, { title: 'Connect a Coding Agent' });
  const browse = async (): Promise<string> =>
    answered(
      await vscode.window.showOpenDialog({ title: "The Client's Configuration", filters: { JSON: ['json', 'jsonc'] } }),
    )[0].fsPath;
  const file = description ? path.join(folder, description) : await browse();
  const present = await readFile(file).then(decodeTextFile, (error: NodeJS.ErrnoException) =>
    error.code === 'ENOENT' ? '' : Promise.reject(error),
  );
  const text = withServer(file, present, launchOf(launcherOf(context)));
  await writeLauncher(context);
  await mkdir(path.dirname(file), { recursive: true });
  await writeUsersFile(file, text);
  await vscode.window.showTextDocument(vscode.Uri.file(file));
}

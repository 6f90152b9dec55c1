/** Adds the server to the configuration of an MCP client, and keeps all else in that file, its comments too. */
import { applyEdits, modify, parse, printParseErrorCode, type ParseError } from 'jsonc-parser';
import { Failure } from '../page/failure';

const SERVER_NAME = 'pdf-loupe';

/** Where each client looks, from the project's folder. */
export const CLIENT_FILES = {
  cursor: '.cursor/mcp.json',
  claude: '.mcp.json',
  vscode: '.vscode/mcp.json',
  gemini: '.gemini/settings.json',
} as const;

export interface Launch {
  readonly command: string;
  readonly args: readonly string[];
  readonly env?: Readonly<Record<string, string>>;
}

/** `file` is the path of the configuration, and `text` what it holds now. */
export function withServer(file: string, text: string, launch: Launch): string {
  const errors: ParseError[] = [];
  const present: unknown = text.trim() === '' ? {} : parse(text, errors, { allowTrailingComma: true });
  const isObject = (value: unknown): value is Record<string, unknown> =>
    typeof value === 'object' && value !== null && !Array.isArray(value);
  const refuse = (cause: string): never => {
    throw new Failure('usage', `${file} was left as it is, since ${cause}`);
  };
  if (errors.length > 0)
    refuse(
      `it is not valid JSON: ${printParseErrorCode(errors[0].error)} on line ${text.slice(0, errors[0].offset).split('\n').length}`,
    );
  if (!isObject(present)) return refuse('it holds no JSON object');
  // VS Code alone calls the list `servers`.
  const isForVsCode =
    /(^|[/\\])(\.vscode|User)[/\\]mcp\.json$/.test(file) || ('servers' in present && !('mcpServers' in present));
  const list = isForVsCode ? 'servers' : 'mcpServers';
  const servers = present[list] ?? {};
  if (!isObject(servers)) return refuse(`its "${list}" is no object`);
  const earlier = isObject(servers[SERVER_NAME]) ? servers[SERVER_NAME] : {};
  const env = launch.env && { ...(isObject(earlier.env) && earlier.env), ...launch.env };
  const entry = {
    ...earlier,
    ...(isForVsCode && { type: 'stdio' }),
    command: launch.command,
    args: launch.args,
    ...(env && { env }),
  };
  const indent = /^[ \t]+(?=")/m.exec(text)?.[0] ?? '  ';
  const formattingOptions = {
    insertSpaces: indent[0] === ' ',
    tabSize: indent.length,
    eol: text.includes('\r\n') ? '\r\n' : '\n',
  };
  const base = text.trim() === '' ? '{}\n' : text;
  return applyEdits(base, modify(base, [list, SERVER_NAME], entry, { formattingOptions }));
}

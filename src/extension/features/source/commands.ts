import * as vscode from 'vscode';
import type { Reader } from '../../workspace/reader';
import { SOURCE_SCHEME } from '../../host/source-uris';
import type { Viewers } from '../viewer/viewers';
import { registerLanguages } from './languages';
import { registerObjects } from './objects';
import { OpenFiles } from './open-files';
import { registerOperators } from './operators';
import { SourceFiles } from './source-files';
import { registerTags } from './tags';

/** A PDF as it is written: its operators, objects and tags. */
export function registerSource(context: vscode.ExtensionContext, reader: Reader, viewers: Viewers): OpenFiles {
  const files = new OpenFiles(reader);
  const sourceFiles = new SourceFiles(files);
  context.subscriptions.push(
    files,
    sourceFiles,
    vscode.workspace.registerFileSystemProvider(SOURCE_SCHEME, sourceFiles, {
      isReadonly: true,
      isCaseSensitive: true,
    }),
    registerLanguages(files),
  );
  registerOperators(context, files, viewers);
  registerObjects(context, files, viewers);
  registerTags(context, files, viewers);
  return files;
}

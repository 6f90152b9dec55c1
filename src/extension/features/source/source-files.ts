import * as vscode from 'vscode';
import { Failure, messageOf } from '../../../page/failure';
import { inert } from '../../host/commands';
import { nameOf } from '../../host/file-names';
import { parseSourceUri, type SourcePart } from '../../host/source-uris';
import type { OpenFiles } from './open-files';

/** Serves a PDF's operators, objects, streams and revisions as files that cannot be written. */
export class SourceFiles implements vscode.FileSystemProvider, vscode.Disposable {
  readonly #changed = new vscode.EventEmitter<vscode.FileChangeEvent[]>();
  readonly onDidChangeFile = this.#changed.event;
  readonly #subscription: vscode.Disposable;
  /** VS Code reads a file again only if its time has moved on. */
  #changedAt = Date.now();

  constructor(private readonly files: OpenFiles) {
    this.#subscription = files.onChange((changed) => {
      this.#changedAt = Date.now();
      const shown = vscode.workspace.textDocuments.filter(
        ({ uri }) => String(parseSourceUri(uri)?.file) === String(changed),
      );
      this.#changed.fire(shown.map(({ uri }) => ({ type: vscode.FileChangeType.Changed, uri })));
    });
  }

  /** The size is not known before the content is made. */
  stat(uri: vscode.Uri): vscode.FileStat {
    const type = uri.path === '/' ? vscode.FileType.Directory : vscode.FileType.File;
    return { type, ctime: 0, mtime: this.#changedAt, size: 0 };
  }

  async readFile(uri: vscode.Uri): Promise<Uint8Array> {
    const source = parseSourceUri(uri);
    if (!source) throw vscode.FileSystemError.FileNotFound(uri);
    return this.#contentOf(source.file, source.part).catch((error: unknown) => {
      const isText = source.part.kind === 'operators' || source.part.kind === 'object';
      if (isText) return Buffer.from(`% problem: ${messageOf(error)}\n`);
      throw vscode.FileSystemError.Unavailable(inert(`${nameOf(source.file)}: ${messageOf(error)}`));
    });
  }

  watch(): vscode.Disposable {
    return vscode.Disposable.from();
  }

  readDirectory(): [] {
    return [];
  }

  readonly createDirectory = refuse;
  readonly writeFile = refuse;
  readonly delete = refuse;
  readonly rename = refuse;

  dispose(): void {
    this.#subscription.dispose();
    this.#changed.dispose();
  }

  async #contentOf(file: vscode.Uri, part: SourcePart): Promise<Uint8Array> {
    if (part.kind === 'operators') return Buffer.from(await (await this.files.pages(file)).ask.operatorText(part.page));
    const { ask, bytes } = await this.files.objects(file);
    if (part.kind === 'object') return Buffer.from(await ask.objectText(part.number));
    if (part.kind === 'stream') {
      const stream = await ask.objectStream(part.number, part.form);
      if (stream.problem) void vscode.window.showWarningMessage(inert(`Object ${part.number}: ${stream.problem}.`));
      return stream.bytes;
    }
    const revision = (await ask.revisions()).at(part.number - 1);
    if (!revision) throw new Failure('usage', `it no longer has a revision ${part.number}`);
    return bytes.subarray(0, revision.bytes);
  }
}

function refuse(uri: vscode.Uri): never {
  throw vscode.FileSystemError.NoPermissions(uri);
}

/** Hovers, links, definitions and references in the texts of operators and objects. */
import * as vscode from 'vscode';
import { TRAILER, type ObjectPlace } from '../../../page/document/source-model';
import { parseSourceUri, SOURCE_SCHEME, sourceUri } from '../../host/source-uris';
import { operatorsIn } from './editors';
import type { OpenFiles } from './open-files';
import { operatorHover } from './operator-hovers';

/** Matches an object reference such as `12 0 R`. Strings are matched too, so that a reference inside one is skipped. */
const STRING_OR_REFERENCE = /\((?:\\.|[^\\)\n])*\)|(?<![\w./#-])(\d+) \d+ R\b/g;
const NAME = /\/[^\s/[\]<>()]*/;

export function registerLanguages(files: OpenFiles): vscode.Disposable {
  const operators = { scheme: SOURCE_SCHEME, pattern: '**/*.pdfops' };
  const objects = { scheme: SOURCE_SCHEME, pattern: '**/*.pdfobj' };
  const { languages } = vscode;
  return vscode.Disposable.from(
    languages.registerHoverProvider(operators, {
      async provideHover(document, { line, character }) {
        const shown = operatorsIn(document);
        const detail = shown && (await (await files.pages(shown.file)).ask.explainOperator(shown.page, line));
        return detail && operatorHover(document.lineAt(line).text, character, detail);
      },
    }),
    languages.registerHoverProvider([operators, objects], {
      async provideHover(document, position) {
        const file = parseSourceUri(document.uri)?.file;
        const target = referenceAt(document, position);
        const [node] = file && target ? await (await files.objects(file)).ask.objectNodes([target.number]) : [];
        const summary = node?.summary.replace(/\s+/g, ' ');
        return summary
          ? new vscode.Hover(
              new vscode.MarkdownString().appendCodeblock(`${node.object}: ${summary}`, 'plaintext'),
              target?.range,
            )
          : undefined;
      },
    }),
    languages.registerDocumentLinkProvider([operators, objects], {
      provideDocumentLinks(document) {
        const file = parseSourceUri(document.uri)?.file;
        return (
          file &&
          referencesIn(document).map(
            ({ range, number }) => new vscode.DocumentLink(range, sourceUri(file, { kind: 'object', number })),
          )
        );
      },
    }),
    languages.registerDefinitionProvider([operators, objects], {
      provideDefinition: (document, position) => definitionAt(files, document, position),
    }),
    languages.registerReferenceProvider([operators, objects], {
      async provideReferences(document, position) {
        const source = parseSourceUri(document.uri);
        const number =
          referenceAt(document, position)?.number ?? (source?.part.kind === 'object' ? source.part.number : undefined);
        if (!source || !number) return undefined;
        return (await (await files.objects(source.file)).ask.references(number)).map((place) =>
          locationOf(source.file, place),
        );
      },
    }),
    languages.registerCodeLensProvider(objects, {
      provideCodeLenses: ({ uri }) => lensesOf(files, uri).catch(() => []),
    }),
  );
}

export function locationOf(file: vscode.Uri, { object, line, column, length }: ObjectPlace): vscode.Location {
  return new vscode.Location(
    sourceUri(file, { kind: 'object', number: object }),
    new vscode.Range(line, column, line, column + length),
  );
}

function referencesIn(document: vscode.TextDocument, line?: number): { range: vscode.Range; number: number }[] {
  const start = document.offsetAt(new vscode.Position(line ?? 0, 0));
  const text = line === undefined ? document.getText() : document.lineAt(line).text;
  return [...text.matchAll(STRING_OR_REFERENCE)].flatMap((match) => {
    if (!match.at(1)) return [];
    const range = new vscode.Range(
      document.positionAt(start + match.index),
      document.positionAt(start + match.index + match[0].length),
    );
    return [{ range, number: Number(match[1]) }];
  });
}

function referenceAt(
  document: vscode.TextDocument,
  position: vscode.Position,
): { range: vscode.Range; number: number } | undefined {
  return referencesIn(document, position.line).find(({ range }) => range.contains(position));
}

async function definitionAt(
  files: OpenFiles,
  document: vscode.TextDocument,
  position: vscode.Position,
): Promise<vscode.Location | undefined> {
  const file = parseSourceUri(document.uri)?.file;
  const shown = operatorsIn(document);
  const reference = referenceAt(document, position);
  if (file && reference) return locationOf(file, { object: reference.number, line: 0, column: 0, length: 0 });
  if (!shown || !document.getWordRangeAtPosition(position, NAME)) return undefined;
  const resource = (await (await files.pages(shown.file)).ask.explainOperator(shown.page, position.line))?.resource;
  return resource
    ? locationOf(shown.file, await (await files.objects(shown.file)).ask.placeOf(resource.address))
    : undefined;
}

async function lensesOf(files: OpenFiles, uri: vscode.Uri): Promise<vscode.CodeLens[]> {
  const source = parseSourceUri(uri);
  if (source?.part.kind !== 'object' || source.part.number === TRAILER) return [];
  const [node] = await (await files.objects(source.file)).ask.objectNodes([source.part.number]);
  const isStream = node.kind === 'stream' || node.kind === 'image';
  const commands = [
    ['Find References', 'findReferences', true],
    ['Show Page', 'show', node.kind === 'page'],
    ['Operators', 'showOperators', node.kind === 'page'],
    ['Show Font', 'show', node.kind === 'font'],
    ['Show Image', 'show', node.kind === 'image'],
    ['Open Decoded Stream', 'openDecoded', isStream],
    ['Open Raw Stream', 'openRaw', isStream],
  ] as const;
  const item = { file: source.file, node };
  return commands
    .filter(([, , applies]) => applies)
    .map(
      ([title, name]) =>
        new vscode.CodeLens(new vscode.Range(0, 0, 0, 0), {
          title,
          command: `pdfLoupe.objects.${name}`,
          arguments: [item],
        }),
    );
}

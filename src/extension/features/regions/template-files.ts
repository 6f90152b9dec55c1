import * as vscode from 'vscode';
import { decodeTextFile } from '../../../formats/text-file';
import { templateName } from '../../../service/jobs/extract-regions';
import { Failure, messageOf } from '../../../page/failure';
import type { Template } from '../../../regions/region';
import { parseTemplate } from '../../../regions/template';
import { answered, inert } from '../../host/commands';
import { askChoice } from '../../host/prompts';
import { displayPath, nameOf } from '../../host/file-names';
import { readFile } from '../../host/file-system';

export const TEMPLATE_ENDING = '.regions.json';
const TEMPLATES = '**/*.{regions,tabula-template}.json';

export async function readTemplateText(uri: vscode.Uri): Promise<string> {
  return decodeTextFile(await readFile(uri));
}

/** Its errors name the file. */
export async function readTemplate(uri: vscode.Uri): Promise<Template> {
  try {
    return { ...parseTemplate(await readTemplateText(uri)), name: templateName(nameOf(uri)) };
  } catch (error) {
    throw new Failure('usage', `${nameOf(uri)}: ${messageOf(error)}`);
  }
}

/** The template in a PDF's own folder, if there is exactly one. */
export async function templateBeside(pdf: vscode.Uri): Promise<vscode.Uri | undefined> {
  const folder = vscode.Uri.joinPath(pdf, '..');
  const names = (await vscode.workspace.fs.readDirectory(folder)).filter(([name]) => name.endsWith(TEMPLATE_ENDING));
  return names.length === 1 ? vscode.Uri.joinPath(folder, names[0][0]) : undefined;
}

export async function findTemplates(): Promise<vscode.Uri[]> {
  return (await vscode.workspace.findFiles(TEMPLATES, '**/node_modules/**')).sort((a, b) =>
    a.path.localeCompare(b.path),
  );
}

/** Lets the user pick a template file, or one of the `others`, for which it gives its `value`. */
export async function pickTemplate<T = never>(
  others: readonly (vscode.QuickPickItem & { value: T })[] = [],
): Promise<vscode.Uri | T> {
  const found = await findTemplates();
  const browse = { label: '$(folder-opened) Browse…', description: "also for Tabula's templates" };
  const items: (vscode.QuickPickItem & { value?: vscode.Uri | T })[] = [
    ...others,
    ...found.map((uri) => ({ label: inert(nameOf(uri)), description: inert(displayPath(uri)), value: uri })),
    browse,
  ];
  const item = await askChoice(items, { placeHolder: 'Select a region template' });
  if (item.value !== undefined) return item.value;
  return answered(await vscode.window.showOpenDialog({ title: 'Open Template', filters: { Templates: ['json'] } }))[0];
}

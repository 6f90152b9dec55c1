import * as vscode from 'vscode';
import { parseAddress } from '../../../remote/address';
import { acceptedBy, askChoice, askText } from '../../host/prompts';
import { namedIndexes } from '../../workspace/remote-settings';

/** Lets the user choose one of the remote indexes in the settings, or add one if there is none. Returns its address. */
export async function chooseIndex(title: string): Promise<string> {
  const choices = namedIndexes().map(({ url }) => ({ label: url }));
  if (choices.length === 0) return addIndex(title);
  return (choices.length === 1 ? choices[0] : await askChoice(choices, { title })).label;
}

/** Asks for the address of a remote index, adds it to the user's settings, and returns it. */
export async function addIndex(title: string): Promise<string> {
  const validateInput = acceptedBy((text) => parseAddress(text.trim()));
  const prompt = 'The address of an OpenSearch index';
  const { url } = parseAddress(
    (await askText({ title, prompt, placeHolder: 'https://host:9200/name', validateInput })).trim(),
  );
  if (namedIndexes().some((index) => index.url === url && index.isUsersOwn)) return url;
  const settings = vscode.workspace.getConfiguration('pdfLoupe.remote');
  const known = [settings.inspect('indexes')?.globalValue ?? []].flat();
  await settings.update('indexes', [...known, url], vscode.ConfigurationTarget.Global);
  return url;
}

import * as vscode from 'vscode';
import type { Revision } from '../../../page/document/source-model';
import { counted } from '../../../protocol/status';
import { inert } from '../../host/commands';
import { nameOf } from '../../host/file-names';
import { askChoice } from '../../host/prompts';
import { sourceUri } from '../../host/source-uris';
import type { OpenFiles } from '../source/open-files';
import type { Viewers } from '../viewer/viewers';
import type { Pairing } from './pairing';

/** Lists a file's incremental saves, and opens one or compares it with another. */
export async function chooseRevision(
  file: vscode.Uri,
  files: OpenFiles,
  viewers: Viewers,
  pairing: Pairing,
): Promise<void> {
  const revisions = await (await files.objects(file)).ask.revisions();
  if (revisions.length === 1)
    return void vscode.window.showInformationMessage(
      inert(`${nameOf(file)} was written in one go, and has no earlier revision.`),
    );
  const uriOf = ({ number }: Revision): vscode.Uri =>
    number === revisions.length ? file : sourceUri(file, { kind: 'revision', number });
  const itemOf = (revision: Revision, verb = ''): vscode.QuickPickItem & { revision: Revision } => {
    const { number, modified, objects, bytes } = revision;
    const role = number === revisions.length ? 'the file as it is' : number === 1 ? 'as first written' : '';
    const facts = [
      modified && new Date(modified).toLocaleString(vscode.env.language),
      `${counted(objects, 'object')} written`,
      `${counted(bytes, 'byte')} in all`,
    ];
    return {
      revision,
      label: `${verb}Revision ${number}`,
      description: role,
      detail: facts.filter(Boolean).join(', '),
    };
  };
  const latestFirst = revisions.toReversed();
  const { revision } = await askChoice(
    latestFirst.map((listed) => itemOf(listed)),
    { title: inert(`Revisions of ${nameOf(file)}`) },
  );
  const others = latestFirst.filter((listed) => listed !== revision).map((listed) => itemOf(listed, 'Compare with '));
  const { revision: other } = await askChoice([{ revision, label: 'Open' }, ...others], {
    title: `Revision ${revision.number}`,
  });
  if (other === revision) return void (await viewers.open(uriOf(revision)));
  const isOtherOlder = other.number < revision.number;
  const old = isOtherOlder ? other : revision;
  const now = isOtherOlder ? revision : other;
  await pairing.open(uriOf(old), uriOf(now));
}

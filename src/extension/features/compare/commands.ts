import * as vscode from 'vscode';
import { Failure } from '../../../page/failure';
import { registerCommand, selectedUris } from '../../host/commands';
import { nameOf } from '../../host/file-names';
import { committedVersion } from '../../host/git';
import { activePdf, choosePdf, pickPdf } from '../../workspace/pdf-files';
import { originalOf } from '../../host/source-uris';
import type { OpenFiles } from '../source/open-files';
import type { Viewers } from '../viewer/viewers';
import { keepCompared } from './comparing';
import { Pairing } from './pairing';
import { chooseRevision } from './revisions';

export function registerCompare(context: vscode.ExtensionContext, viewers: Viewers, files: OpenFiles): void {
  const pairing = new Pairing(viewers, keepCompared);
  context.subscriptions.push(pairing);
  registerCommand(context, 'compare', async (target, second) => {
    const given =
      second instanceof vscode.Uri ? selectedUris(undefined, [target, second]) : selectedUris(target, second);
    if (given.length > 2) throw new Failure('usage', `select two PDFs to compare, and not ${given.length}`);
    const now = given.at(-1) ?? activePdf() ?? (await pickPdf('Select the new PDF'));
    const old =
      given.length === 2 ? given[0] : await pickPdf(`Select the old PDF, to compare ${nameOf(now)} with`, now);
    await pairing.open(old, now);
  });
  registerCommand(context, 'compareWithHead', async (target) => {
    // Source Control gives a row of its list.
    const isRow = typeof target === 'object' && target !== null && 'resourceUri' in target;
    const file = originalOf(await choosePdf(isRow ? target.resourceUri : target));
    await pairing.open(await committedVersion(file), file, `${nameOf(file)} (HEAD) ↔ ${nameOf(file)}`);
  });
  registerCommand(context, 'showRevisions', async (target) =>
    chooseRevision(await choosePdf(target), files, viewers, pairing),
  );
}

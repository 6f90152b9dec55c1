/** Corrects a cell of a batch: the user points at the right value, and its label is added to the template. */
import * as vscode from 'vscode';
import { Failure } from '../../../page/failure';
import { namesOf, type OtherLabel, type Region, type Template } from '../../../regions/region';
import { parseTemplate, writeTemplate } from '../../../regions/template';
import { change } from '../../../state/template-draft';
import { answered } from '../../host/commands';
import { nameOf } from '../../host/file-names';
import { saveFile } from '../../host/saving';
import { textOptions } from '../../host/settings';
import type { RegionStore } from '../regions/store';
import { readTemplate, readTemplateText } from '../regions/template-files';
import type { ViewerPanel } from '../viewer/panel';

/** A template, and where it is kept: in a file, or in the editor's draft with this id. */
export interface KeptTemplate {
  readonly template: Template;
  readonly home: vscode.Uri | number;
}

export async function askLabel(viewer: ViewerPanel, { regions, locale }: Template, name: string): Promise<OtherLabel> {
  const region = regions[namesOf(regions).indexOf(name)];
  // A viewer that is closed meanwhile gives no answer.
  const pointed = await (
    await viewer.ready
  )
    .point(`Click the right value of “${name}”, or drag over it.`)
    .catch(() => null);
  const { page, box } = answered(pointed ?? undefined);
  const label = await viewer.document.session.ask.labelAt(page, region, box, locale, textOptions());
  if (!label)
    throw new Failure(
      'usage',
      `no label was found by which "${name}" could be read there, so the template was not changed`,
    );
  return label;
}

/** Gives the template with the label. A file is saved at once, and a draft gets a step that can be undone. */
export async function teach(
  store: RegionStore,
  { template, home }: KeptTemplate,
  name: string,
  label: OtherLabel,
): Promise<Template> {
  const { id, unsaved, regions } = store.draft;
  const isDraft = typeof home === 'number' ? home === id : home.toString() === store.uri?.toString();
  if (isDraft) {
    await store.update((draft) => change(draft, id, { regions: withLabel(regions, name, label) }));
    if (!unsaved && store.uri) await store.save(store.uri);
    return { ...template, regions: withLabel(template.regions, name, label) };
  }
  if (typeof home === 'number') throw new Failure('usage', 'the template is no longer open; run Extract Regions again');
  const text = await readTemplateText(home);
  const inFile = parseTemplate(text);
  if (inFile.fromTop)
    throw new Failure('usage', `${nameOf(home)}: a template of Tabula has no labels; import it first`);
  await saveFile(home, writeTemplate(withLabel(inFile.regions, name, label), text));
  return readTemplate(home);
}

function withLabel(regions: readonly Region[], name: string, label: OtherLabel): Region[] {
  const index = namesOf(regions).indexOf(name);
  if (index < 0) throw new Failure('usage', `the template no longer has a region "${name}"; run Extract Regions again`);
  return regions.with(index, { ...regions[index], otherLabels: [...(regions[index].otherLabels ?? []), label] });
}

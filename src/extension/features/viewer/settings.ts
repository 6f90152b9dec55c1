import * as v from 'valibot';
import * as vscode from 'vscode';
import { PAGE_LAYOUTS, ZOOM_MODES, type ViewerSettings } from '../../../protocol/viewer';
import { currentSettings, warnOnce } from '../../host/settings';
import type { WorkspaceLibrary } from '../../workspace/workspace-library';

const zoom = v.union([
  v.picklist(ZOOM_MODES),
  v.pipe(
    v.number(),
    v.minValue(5),
    v.maxValue(1600),
    v.transform((percent) => percent / 100),
  ),
]);

export function viewerSettings({ status }: WorkspaceLibrary): ViewerSettings {
  return {
    darkPages: setting('darkPages', v.picklist(['off', 'on', 'auto']), 'off'),
    zoom: setting('zoom', zoom, 'auto'),
    layout: setting('layout', v.picklist(PAGE_LAYOUTS), 'continuous'),
    trimMargins: setting('trimMargins', v.boolean(), false),
    author: setting('author', v.string(), ''),
    textVersion: JSON.stringify([currentSettings(), status?.recognized ?? 0]),
  };
}

export async function setDarkPages(dark: boolean): Promise<void> {
  const configuration = vscode.workspace.getConfiguration('pdfLoupe');
  const inWorkspace = configuration.inspect('viewer.darkPages')?.workspaceValue !== undefined;
  await configuration.update('viewer.darkPages', dark ? 'on' : 'off', !inWorkspace);
}

function setting<T>(name: string, schema: v.GenericSchema<unknown, T>, usual: T): T {
  const value = vscode.workspace.getConfiguration('pdfLoupe.viewer').get(name);
  const result = v.safeParse(schema, value);
  if (!result.success) warnOnce(`pdfLoupe.viewer.${name} cannot be ${JSON.stringify(value)}. Its default is used.`);
  return result.success ? result.output : usual;
}

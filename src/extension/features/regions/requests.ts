import * as v from 'valibot';
import * as vscode from 'vscode';
import { toCsv } from '../../../library/formats/csv';
import { TEMPLATE_ACTIONS, type RegionHostRequests } from '../../../protocol/regions';
import type { Handlers } from '../../../protocol/rpc';
import { markdownTable } from '../../../text/markdown';
import type { Region } from '../../../regions/region';
import { regionSchema } from '../../../regions/template';
import { showingErrors } from '../../host/commands';
import { stemOf } from '../../host/file-names';
import { saveAs } from '../../host/saving';
import { textOptions } from '../../host/settings';
import type { ViewerDocument } from '../../host/viewer-document';
import { count, type ArgumentSchemas } from '../../host/webview';
import type { RegionStore } from './store';
import { templateActions } from './template-actions';

/** Checked but not rebuilt, which would reorder its keys. */
const regionArgument = v.custom<Region>((value) => v.is(regionSchema, value));

export const REGION_SCHEMAS: ArgumentSchemas<RegionHostRequests> = {
  draft: v.tuple([]),
  setRegions: v.tuple([v.array(regionArgument)]),
  previewRegion: v.tuple([count, regionArgument]),
  template: v.tuple([v.picklist(TEMPLATE_ACTIONS)]),
  exportTable: v.tuple([count, regionArgument, v.picklist(['csv', 'markdown']), v.picklist(['clipboard', 'file'])]),
};

/** `origin` identifies the requesting viewer, so that it can ignore the echo of its changes. */
export function regionHandlers(
  store: RegionStore,
  document: ViewerDocument,
  origin: unknown,
): Handlers<RegionHostRequests> {
  const actions = templateActions(store, document);
  const preview: Handlers<RegionHostRequests>['previewRegion'] = (page, region) =>
    document.session.ask.previewRegion(page, region, textOptions());
  return {
    draft: () => store.draft,
    setRegions: (regions) => store.set(regions, origin),
    previewRegion: preview,
    template: showingErrors((action) => actions[action]()),
    exportTable: showingErrors(async (page, region, format, to) => {
      const rows = (await preview(page, region)).table?.rows ?? [];
      const text = format === 'csv' ? toCsv(rows, { forExcel: to === 'file' }) : markdownTable(rows);
      if (to === 'clipboard') await vscode.env.clipboard.writeText(text);
      else await saveAs(document.uri, `${stemOf(document.uri)}.${format === 'csv' ? 'csv' : 'md'}`, text);
    }),
  };
}

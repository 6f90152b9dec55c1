import * as v from 'valibot';
import * as vscode from 'vscode';
import { toCsv } from '../../../library/formats/csv';
import { TEMPLATE_ACTIONS, type RegionHostRequests } from '../../../protocol/regions';
import type { Handlers } from '../../../protocol/rpc';
import { markdownTable } from '../../../regions/markdown';
import type { Region } from '../../../regions/region';
import { regionSchema } from '../../../regions/template';
import { reporting } from '../../host/commands';
import { stemOf } from '../../host/file-names';
import { saveAs } from '../../host/saving';
import { textOptions } from '../../host/settings';
import type { ViewerDocument } from '../../host/viewer-document';
import { count, type ArgumentSchemas } from '../../host/webview';
import type { RegionStore } from './store';
import { templateActions } from './template-actions';

/** Checked but not rebuilt, which would reorder its keys. */
const region = v.custom<Region>((value) => v.is(regionSchema, value));

export const REGION_SCHEMAS: ArgumentSchemas<RegionHostRequests> = {
  draft: v.tuple([]),
  setRegions: v.tuple([v.array(region)]),
  previewRegion: v.tuple([count, region]),
  template: v.tuple([v.picklist(TEMPLATE_ACTIONS)]),
  exportTable: v.tuple([count, region, v.picklist(['csv', 'markdown']), v.picklist(['clipboard', 'file'])]),
};

/** `origin` stands for the viewer that asks. */
export function regionHandlers(
  store: RegionStore,
  document: ViewerDocument,
  origin: unknown,
): Handlers<RegionHostRequests> {
  const actions = templateActions(store, document);
  const preview: Handlers<RegionHostRequests>['previewRegion'] = (page, own) =>
    document.session.ask.previewRegion(page, own, textOptions());
  return {
    draft: () => store.draft,
    setRegions: (regions) => store.set(regions, origin),
    previewRegion: preview,
    template: reporting((action) => actions[action]()),
    exportTable: reporting(async (page, own, format, to) => {
      const rows = (await preview(page, own)).table?.rows ?? [];
      const text = format === 'csv' ? toCsv(rows, { forExcel: to === 'file' }) : markdownTable(rows);
      if (to === 'clipboard') await vscode.env.clipboard.writeText(text);
      else await saveAs(document.uri, `${stemOf(document.uri)}.${format === 'csv' ? 'csv' : 'md'}`, text);
    }),
  };
}

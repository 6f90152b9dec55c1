import * as v from 'valibot';
import type { FoundTable } from '../../../page/table-model';
import { TABLE_FORMATS, TEMPLATE_ACTIONS, type RegionHostRequests } from '../../../protocol/regions';
import type { Handlers } from '../../../protocol/rpc';
import type { Region } from '../../../regions/region';
import { anchorSchema, checkTemplate, draftRegionSchema } from '../../../regions/template';
import { readTables } from '../../../service/jobs/extract-tables';
import { change, redo, scopeOf, undo } from '../../../state/template-draft';
import { showingErrors } from '../../host/commands';
import { textOptions } from '../../host/settings';
import type { ViewerDocument } from '../../documents/viewer-document';
import { count, type ArgumentSchemas } from '../../host/webview';
import { exportTable } from './export-table';
import { scopeSchema, type RegionStore } from './store';
import { templateActions } from './template-actions';

/** Checked but not rebuilt, which would reorder its keys. */
const regionArgument = v.custom<Region>((value) => v.is(draftRegionSchema, value));

export const REGION_SCHEMAS: ArgumentSchemas<RegionHostRequests> = {
  draft: v.tuple([]),
  setRegions: v.tuple([count, v.array(regionArgument), v.nullable(v.string())]),
  undoRegions: v.tuple([count]),
  redoRegions: v.tuple([count]),
  setScope: v.tuple([count, scopeSchema]),
  previewRegion: v.tuple([count, regionArgument]),
  fieldTraits: v.tuple([count, regionArgument, v.picklist(['choose', 'keep', 'none'])]),
  template: v.tuple([v.picklist(TEMPLATE_ACTIONS)]),
  findTables: v.tuple([count]),
  exportTable: v.tuple([
    count,
    v.union([regionArgument, count]),
    v.picklist(TABLE_FORMATS),
    v.picklist(['clipboard', 'file']),
  ]),
};

export function regionHandlers(store: RegionStore, document: ViewerDocument): Handlers<RegionHostRequests> {
  const actions = templateActions(store, document);
  const preview: Handlers<RegionHostRequests>['previewRegion'] = (page, region) => {
    const template = checkTemplate({ ...store.draft.scope, regions: [region] });
    // The labels of the others show whether the page is laid out as the sample is.
    const regions = store.draft.regions.filter(({ anchor }) => v.is(anchorSchema, anchor));
    return document.urgentSession.ask.previewRegion(page, region, { ...template, regions }, textOptions());
  };
  const tablesOn = async (page: number): Promise<readonly FoundTable[]> =>
    (await readTables(document.session, { ...textOptions(), pages: String(page) })).tables;
  return {
    draft: () => store.draft,
    setRegions: (id, regions, gesture) => store.update((draft) => change(draft, id, { regions }, gesture)),
    undoRegions: (id) => store.update((draft) => undo(draft, id)),
    redoRegions: (id) => store.update((draft) => redo(draft, id)),
    setScope(id, scope) {
      checkTemplate({ ...scope, regions: [] });
      return store.update((draft) => change(draft, id, scopeOf(scope), 'scope'));
    },
    previewRegion: preview,
    fieldTraits: (page, region, wish) =>
      document.urgentSession.ask.fieldTraits(page, region, wish, store.draft.scope.locale, textOptions()),
    template: showingErrors((action) => actions[action]()),
    findTables: async (page) => (await tablesOn(page)).map((table) => table.box),
    exportTable: showingErrors(async (page, which, format, to) => {
      const isFound = typeof which === 'number';
      const table = isFound ? (await tablesOn(page)).at(which) : (await preview(page, which)).table;
      if (table) await exportTable(document.uri, table, format, to, isFound ? undefined : store.draft.scope.locale);
    }),
  };
}

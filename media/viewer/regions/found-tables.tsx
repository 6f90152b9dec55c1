import type { VNode } from 'preact';
import { contains, touches, transformBox, type Box, type Point } from '../../../src/page/geometry';
import { tell } from '../../../src/protocol/rpc';
import { boxOf, covers } from '../../../src/regions/region';
import { Button, classes } from '../../common/controls';
import { sizes } from '../document/document';
import { host } from '../document/host';
import { panel, showPanel } from '../document/tab-state';
import { pageToFrame, styleOf } from '../layout/layout';
import { addTable, hostDraft, regions } from './draft';

/** Which of a page's tables a point is in; -1 for none. */
export function tableAt(tables: readonly Box[] | undefined, [x, y]: Point): number {
  return tables?.findIndex((box) => contains(box, x, y)) ?? -1;
}

/** The buttons of the table under the pointer, or of all the page's tables while regions are edited. */
export function FoundTables({
  page,
  tables,
  pointed,
}: {
  page: number;
  tables: readonly Box[];
  pointed: number;
}): VNode {
  const isEditing = panel.value === 'regions';
  const isRegion = (box: Box): boolean =>
    regions.value.some(
      (region) => region.table && covers(region, page, sizes.value.length) && touches(boxOf(region), box),
    );
  const makeRegion = async (box: Box): Promise<void> => {
    await host.template('suggest');
    await hostDraft.refresh();
    await addTable(page, box);
    showPanel('regions');
  };
  return (
    <>
      {tables.map((box, i) => {
        const [left, top, right, bottom] = transformBox(pageToFrame(page), box);
        if (isEditing && isRegion(box)) return null;
        return (
          <div
            key={i}
            class={classes({ 'found-table': true, shown: isEditing || i === pointed })}
            style={styleOf({ left, top, width: right - left, height: bottom - top })}
          >
            <div
              class="table-actions"
              role="group"
              aria-label={`Table ${i + 1}`}
              onMouseDown={(event) => event.stopPropagation()}
            >
              <Button
                title="Copy the table, to paste as cells"
                onClick={() => host.exportTable(page, i, 'cells', 'clipboard')}
              >
                Copy
              </Button>
              <Button title="Save the table as XLSX" onClick={() => host.exportTable(page, i, 'cells', 'file')}>
                Save
              </Button>
              <Button title="Read this table from other files too" onClick={() => tell(makeRegion(box))}>
                Make Region
              </Button>
            </div>
          </div>
        );
      })}
    </>
  );
}

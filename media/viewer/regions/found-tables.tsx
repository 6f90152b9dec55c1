import type { VNode } from 'preact';
import { useMemo } from 'preact/hooks';
import { boxAround, contains, touches, transformBox, type Box, type Point } from '../../../src/page/geometry';
import { tell } from '../../../src/protocol/rpc';
import { boxOf, covers } from '../../../src/regions/region';
import type { PlacedText } from '../../../src/text/placement';
import { Button, classes, IconButton } from '../../common/controls';
import { placeButtons } from '../../models/table-buttons';
import { sizes } from '../document/document';
import { host } from '../document/host';
import { panel, showPanel } from '../document/tab-state';
import { layout, pageToFrame, styleOf } from '../layout/layout';
import { addTable, hostDraft, regions } from './draft';

/** Which of a page's tables a point is in; -1 for none. The table that was pointed at stays so on the way to buttons beside it. */
export function tableAt(tables: readonly Box[] = [], [x, y]: Point, before: number): number {
  const index = tables.findIndex((box) => contains(box, x, y));
  const isLevel = before in tables && y >= tables[before][1] && y <= tables[before][3];
  return index < 0 && isLevel ? before : index;
}

function glyphBoxes({ quads }: PlacedText): Box[] {
  return Array.from({ length: quads.length / 8 }, (_, i) =>
    boxAround([0, 2, 4, 6].map((corner): Point => [quads[8 * i + corner], quads[8 * i + corner + 1]])),
  );
}

/** The buttons of the table under the pointer, or of all the page's tables while regions are edited. */
export function FoundTables({
  page,
  tables,
  text,
  pointed,
}: {
  page: number;
  tables: readonly Box[];
  text: PlacedText | undefined;
  pointed: number;
}): VNode {
  const isEditing = panel.value === 'regions';
  const toFrame = pageToFrame(page);
  const places = useMemo(() => {
    const glyphs = text && tables.length > 0 ? glyphBoxes(text).map((box) => transformBox(toFrame, box)) : [];
    return tables.map((box) => placeButtons(transformBox(toFrame, box), glyphs, layout.value.frames[page - 1].width));
  }, [tables, text, toFrame.join()]);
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
        const [left, top, right, bottom] = transformBox(toFrame, box);
        if (isEditing && isRegion(box)) return null;
        const { side, distance } = places[i];
        const actions = [
          {
            name: 'Copy',
            icon: 'copy',
            title: 'Copy the table, to paste as cells',
            run: () => host.exportTable(page, i, 'cells', 'clipboard'),
          },
          {
            name: 'Save',
            icon: 'save',
            title: 'Save the table as XLSX',
            run: () => host.exportTable(page, i, 'cells', 'file'),
          },
          {
            name: 'Make Region',
            icon: 'table',
            title: 'Read this table from other files too',
            run: () => tell(makeRegion(box)),
          },
        ];
        return (
          <div
            key={i}
            class={classes({ 'found-table': true, shown: isEditing || i === pointed })}
            style={styleOf({ left, top, width: right - left, height: bottom - top })}
          >
            <div
              class="table-actions"
              data-side={side}
              style={`--distance: ${distance}px`}
              role="group"
              aria-label={`Table ${i + 1}`}
              onMouseDown={(event) => event.stopPropagation()}
            >
              {actions.map(({ name, icon, title, run }) =>
                side === 'above' || side === 'below' ? (
                  <Button key={name} title={title} onClick={run}>
                    {name}
                  </Button>
                ) : (
                  <IconButton key={name} icon={icon} label={name} onClick={run} />
                ),
              )}
            </div>
          </div>
        );
      })}
    </>
  );
}

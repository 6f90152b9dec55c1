/** The edges between the columns of a table region, which can be dragged, added and removed. */
import type { VNode } from 'preact';
import { transformBox, type Box } from '../../../src/page/geometry';
import type { RegionPreview } from '../../../src/regions/reading/preview';
import { trackDrag } from '../layout/drag';
import { pageToFrame, styleOf } from '../layout/layout';
import { locate } from '../layout/navigation';
import { change, commit } from './draft';

/** A table's column edges as the template has them, before a label moved the region. Undefined for a turned table. */
export function edgesOf({ table, shift }: RegionPreview): number[] | undefined {
  return table?.angle === 0 ? table.edges.map((edge) => tenths(edge - shift[0])) : undefined;
}

function tenths(x: number): number {
  return Math.round(x * 10) / 10;
}

function setEdges(edges: readonly number[]): void {
  change({ columns: edges.map(tenths).sort((a, b) => a - b) });
}

export function addEdge(event: MouseEvent, page: number, preview: RegionPreview): void {
  const edges = edgesOf(preview);
  if (!edges) return;
  setEdges([...edges, locate(event, page).point[0] - preview.shift[0]]);
  commit();
}

export function ColumnEdges({ page, preview }: { page: number; preview: RegionPreview }): VNode {
  const edges = edgesOf(preview) ?? [];
  const { box, shift } = preview;
  const grab = (start: MouseEvent, index: number): void => {
    const onMove = (event: MouseEvent): void =>
      setEdges(edges.with(index, Math.min(Math.max(locate(event, page).point[0], box[0]), box[2]) - shift[0]));
    if (start.button === 0) trackDrag(start, onMove, () => commit());
  };
  const remove = (index: number): void => {
    setEdges(edges.toSpliced(index, 1));
    commit();
  };
  return (
    <>
      {edges.map((edge, i) => {
        const line: Box = [edge + shift[0], box[1], edge + shift[0], box[3]];
        const [left, top, right, bottom] = transformBox(pageToFrame(page), line);
        return (
          <div
            key={i}
            class="column-edge"
            title="Drag to move this edge, or double-click to remove it"
            style={styleOf({ left, top, width: right - left, height: bottom - top })}
            onMouseDown={(event) => grab(event, i)}
            onDblClick={() => remove(i)}
          />
        );
      })}
    </>
  );
}

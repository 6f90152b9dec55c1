import type { VNode } from 'preact';
import { boxAround, invert, transformBox, type Box, type Point } from '../../../src/page/geometry';
import { tell } from '../../../src/protocol/rpc';
import { boxOf, covers, drawnRegion, moved, rectangleOf, type Region } from '../../../src/regions/region';
import { classes } from '../../common/controls';
import { sizes } from '../document/document';
import { trackDrag } from '../layout/drag';
import { pageToFrame, scale, styleOf } from '../layout/layout';
import { locate } from '../layout/navigation';
import { ColumnEdges, addEdge } from './column-edges';
import { add, change, commit, commitWithLabel, names, regions, selectRegion, selected } from './draft';
import { usePreview } from './use-preview';

/** Resize handles, named by compass direction on the screen, whatever the page's rotation. */
const HANDLES = ['nw', 'n', 'ne', 'e', 'se', 's', 'sw', 'w'];

/** The regions of one page. A drag on the bare page draws a new one. */
export function RegionLayer({ page }: { page: number }): VNode {
  return (
    <div
      class="region-layer"
      onMouseDown={(event) => event.button === 0 && event.target === event.currentTarget && draw(event, page)}
    >
      {regions.value.map(
        (region, i) =>
          covers(region, page, sizes.value.length) && <RegionView key={i} page={page} region={region} index={i} />,
      )}
    </div>
  );
}

function RegionView({ page, region, index }: { page: number; region: Region; index: number }): VNode {
  const { preview } = usePreview(page, region);
  const isSelected = index === selected.value;
  const [left, top, right, bottom] = transformBox(
    pageToFrame(page),
    boxOf(moved(region, (region.anchor && preview?.shift) ?? [0, 0])),
  );
  const grab = (event: MouseEvent, handle: string): void => {
    if (event.button === 0 && event.target === event.currentTarget) adjust(event, page, index, handle);
  };
  return (
    <>
      <svg class="captured" aria-hidden="true">
        <g transform={`matrix(${pageToFrame(page).join()})`}>
          <path class="taken" d={outline(preview?.taken)} />
          {isSelected && <path class="cut" d={outline(preview?.cut)} />}
          {preview?.table && <path class="grown" d={outline(Float32Array.from(preview.box))} />}
          <path class="grid" d={preview?.table?.grid.map(([l, b, r, t]) => `M${l} ${b}L${r} ${t}`).join('')} />
        </g>
      </svg>
      <div
        class={classes({ region: true, chosen: isSelected })}
        style={styleOf({ left, top, width: right - left, height: bottom - top })}
        onMouseDown={(event) => grab(event, 'nesw')}
        onDblClick={(event) => preview && addEdge(event, page, preview)}
      >
        <span class="tag">{names.value[index]}</span>
        {isSelected &&
          HANDLES.map((handle) => (
            <span key={handle} class="handle" data-side={handle} onMouseDown={(event) => grab(event, handle)} />
          ))}
      </div>
      {isSelected && preview && <ColumnEdges page={page} preview={preview} />}
    </>
  );
}

function outline(boxes: Float32Array | undefined): string {
  let path = '';
  for (let i = 0; boxes && i < boxes.length; i += 4)
    path += `M${boxes[i]} ${boxes[i + 1]}H${boxes[i + 2]}V${boxes[i + 3]}H${boxes[i]}Z`;
  return path;
}

function pointOn(page: number, event: MouseEvent): Point {
  const [x, y] = locate(event, page).point;
  const { width, height } = sizes.value[page - 1];
  return [Math.min(Math.max(x, 0), width), Math.min(Math.max(y, 0), height)];
}

function draw(start: MouseEvent, page: number): void {
  const from = pointOn(page, start);
  let begun = false;
  selectRegion(-1);
  const onMove = (event: MouseEvent): void => {
    const box = boxAround([from, pointOn(page, event)]);
    if (begun) change(rectangleOf(box));
    else add(drawnRegion(page, box));
    begun = true;
  };
  trackDrag(start, onMove, () => begun && tell(commitWithLabel(page)));
}

/** Drags the edges that `handle` names. With all four, the whole region moves. */
function adjust(start: MouseEvent, page: number, index: number, handle: string): void {
  selectRegion(index);
  const toFrame = pageToFrame(page);
  const before = transformBox(toFrame, boxOf(regions.value[index]));
  const onScreen = (event: MouseEvent): Box => transformBox(toFrame, boxAround([pointOn(page, event)]));
  const from = onScreen(start);
  const onMove = (event: MouseEvent): void => {
    const to = onScreen(event);
    const moved = [...'wnes'].map((side, i) => before[i] + (handle.includes(side) ? to[i] - from[i] : 0));
    change(rectangleOf(transformBox(invert(toFrame), moved)));
  };
  trackDrag(start, onMove, () => commit());
}

/** Moves the selected region by so many points to the right and down on the screen. */
export function nudge(right: number, down: number): boolean {
  const region = regions.value[selected.value] as Region | undefined;
  if (!region) return false;
  const [a, b, c, d] = invert(pageToFrame(1)).map((factor) => factor * scale.value);
  change(rectangleOf(transformBox([1, 0, 0, 1, a * right + c * down, b * right + d * down], boxOf(region))));
  commit(`nudge ${selected.value}`);
  return true;
}

/** Moves the selected region's right and lower edges by so many points. */
export function resize(wider: number, taller: number): boolean {
  const region = regions.value[selected.value] as Region | undefined;
  if (!region) return false;
  const [left, bottom, right, top] = boxOf(region);
  change(rectangleOf([left, bottom - taller, right + wider, top]));
  commit(`resize ${selected.value}`);
  return true;
}

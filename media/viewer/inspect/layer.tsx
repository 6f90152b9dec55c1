import { useComputed } from '@preact/signals';
import type { VNode } from 'preact';
import { useEffect, useRef, useState } from 'preact/hooks';
import { GLYPH_FLAGS, NO_FILTER, bitOf, filterTest, isFiltering } from '../../../src/inspect/glyph-filter';
import type { PageInspection } from '../../../src/inspect/inspection';
import { boxAround, grow, invert, multiply, transformBox, transformPoint } from '../../../src/page/geometry';
import { tell } from '../../../src/protocol/rpc';
import { useDelayed } from '../../common/use-async';
import { glyphsAt, quadAt } from '../../models/glyph-pin';
import type { Frame } from '../../models/page-layout';
import { visibleArea } from '../../models/viewport';
import { textVersion } from '../document/document';
import { panel } from '../document/tab-state';
import { pageToFrame, pixelRatio, scale, styleOf } from '../layout/layout';
import { locate, viewport } from '../layout/navigation';
import { Rectangle, pointsOf } from '../text/highlights';
import { OVERLAYS } from './overlays';
import { Painter } from './painter';
import { REACH, pinNextAt, pinned } from './pin';
import { codePoints, inspectionOf, inspector, movePointer } from './state';
import { useStructure } from './structure';
import { useTagAreas } from './tags';

/** The colour of the glyphs that pass the filter, or have the chosen font. */
const HIGHLIGHT_COLOR = '#ffd000';
/** A glyph's tooltip goes above it if fewer pixels than this are left below. */
const TOOLTIP_ROOM = 80;
const TOOLTIP_GAP = 8;
/** The delay before a page is inspected, so that fast scrolling skips it. */
const LOAD_DELAY_MS = 120;
/** While scrolling, the canvas is drawn again only once the window has rested this long. */
const REDRAW_MS = 50;

export function InspectLayer({ page, frame }: { page: number; frame: Frame }): VNode | null {
  const { value: data } = useDelayed(LOAD_DELAY_MS, () => inspectionOf(page), [textVersion.value]);
  if (!data) return null;
  return (
    <>
      <OverlayCanvas key={`${frame.left} ${frame.top} ${frame.width}`} data={data} frame={frame} />
      {panel.value === 'glyphs' && <Pointing data={data} frame={frame} />}
    </>
  );
}

/** The canvas on which the overlays are drawn. It covers only the part of the page that is in the window. */
function OverlayCanvas({ data, frame }: { data: PageInspection; frame: Frame }): VNode {
  const canvas = useRef<HTMLCanvasElement>(null);
  const areaKey = useComputed(() => JSON.stringify(visibleArea(viewport.value, frame))).value;
  const ofFont = panel.value === 'fonts';
  const density = pixelRatio.value;
  const toFrame = pageToFrame(data.page);
  const { overlays: shown, filter: criteria, font } = inspector.value;
  const { value: blocks } = useStructure(data.page);
  const { value: tags } = useTagAreas(data.page);
  useEffect(() => {
    const draw = (): void => {
      const area = JSON.parse(areaKey) as Frame | null;
      const context = canvas.current?.getContext('2d');
      if (!area || !context) return;
      Object.assign(context.canvas, { width: area.width * density, height: area.height * density });
      Object.assign(context.canvas.style, styleOf(area));
      const painter = new Painter(
        context,
        multiply(toFrame, [density, 0, 0, density, -area.left * density, -area.top * density]),
        density,
      );
      const highlighted = ofFont ? { ...NO_FILTER, font } : criteria;
      const test = filterTest(highlighted);
      if (isFiltering(highlighted))
        painter.quads(data.quads, HIGHLIGHT_COLOR, 'fill', (i) =>
          test(data.flags[i], data.fontList[data.fonts[i]].id, data.sizes[i]),
        );
      for (const overlay of ofFont ? [] : OVERLAYS.filter(({ id }) => shown.includes(id))) {
        overlay.draw(
          painter,
          data,
          overlay.legend.map(([color]) => color),
          { blocks, tags },
        );
      }
      context.canvas.dataset.drawn = '';
    };
    const timer = setTimeout(draw, REDRAW_MS);
    return () => clearTimeout(timer);
  }, [data, areaKey, ofFont, density, toFrame.join(), shown, criteria, font, blocks, tags]);
  return <canvas ref={canvas} class="overlay" width={0} height={0} />;
}

/** The hovered and the pinned glyph. They are not on the canvas, so moving the mouse redraws nothing else. */
function Pointing({ data, frame }: { data: PageInspection; frame: Frame }): VNode {
  const [hovered, setHovered] = useState<number | undefined>();
  const under = (event: MouseEvent): number[] => glyphsAt(data, locate(event, data.page).point, REACH / scale.value);
  const onMouseMove = (event: MouseEvent): void => {
    const { point } = locate(event, data.page);
    movePointer({ inPage: point, inUser: transformPoint(invert(data.userToPage), ...point) });
    setHovered(under(event).at(0));
  };
  const pin = pinned.value?.page === data.page ? pinned.value : undefined;
  const pinnedIndex = pin?.glyph !== undefined && pin.glyph < data.texts.length ? pin.glyph : undefined;
  const onClick = (event: MouseEvent): void => tell(pinNextAt(data.page, locate(event, data.page).point));
  return (
    <div class="pointing" onMouseMove={onMouseMove} onMouseLeave={() => setHovered(undefined)} onClick={onClick}>
      <svg aria-hidden="true">
        <g transform={`matrix(${pageToFrame(data.page).join()})`}>
          {hovered !== undefined && <polygon class="hovered" points={pointsOf(quadAt(data.quads, hovered))} />}
          {pinnedIndex !== undefined && <polygon class="pinned" points={pointsOf(quadAt(data.quads, pinnedIndex))} />}
          {pin?.paint && <Rectangle box={grow(pin.paint.box, 1)} kind="pinned" />}
        </g>
      </svg>
      {hovered !== undefined && hovered < data.texts.length && <Summary data={data} index={hovered} frame={frame} />}
    </div>
  );
}

function Summary({ data, index, frame }: { data: PageInspection; index: number; frame: Frame }): VNode {
  const [left, top, right, bottom] = transformBox(pageToFrame(data.page), boxAround(quadAt(data.quads, index)));
  const place = {
    ...(left < frame.width / 2 ? { left: `${left}px` } : { right: `${frame.width - right}px` }),
    ...(bottom < frame.height - TOOLTIP_ROOM
      ? { top: `${bottom + TOOLTIP_GAP}px` }
      : { bottom: `${frame.height - top + TOOLTIP_GAP}px` }),
  };
  const flags = GLYPH_FLAGS.filter((flag) => data.flags[index] & bitOf(flag));
  return (
    <div class="glyph-summary" role="tooltip" style={place}>
      <div>
        <b>{data.texts[index]}</b> <span class="muted">{codePoints(data.texts[index])}</span>
      </div>
      <div>
        {[data.fontList[data.fonts[index]].name, `${Number(data.sizes[index].toFixed(2))} pt`, ...flags].join(', ')}
      </div>
    </div>
  );
}

import type { VNode } from 'preact';
import { useEffect, useLayoutEffect, useRef, useState } from 'preact/hooks';
import { tell } from '../../../src/protocol/rpc';
import { useAsync, useDelayed } from '../../common/use-async';
import { nearestGlyph } from '../../models/text-selection';
import type { AnnotationData } from '../annotations/annotation-data';
import { net } from '../annotations/edits';
import { FieldsAndLinks } from '../annotations/layer';
import { MarkCards } from '../annotations/mark-card';
import { EditedHighlights, MarkLayer } from '../annotations/mark-layer';
import { marksOn } from '../annotations/marks';
import { pointAtText } from '../annotations/preview';
import { ChangeMarks } from '../compare/changes';
import { labelOf, loadPage, pdf, placedText, textVersion } from '../document/document';
import { host } from '../document/host';
import { isTool, panel } from '../document/tab-state';
import { InspectLayer } from '../inspect/layer';
import { Lit, partialPage } from '../inspect/source';
import { layout, pageToFrame, styleOf } from '../layout/layout';
import { isTrimmed, measureInk } from '../layout/margins';
import { focusPages, locate } from '../layout/navigation';
import { FoundTables, tableAt } from '../regions/found-tables';
import { RegionLayer } from '../regions/layer';
import { isPointing, PointingLayer } from '../regions/pointing';
import { Highlights, SpotlightOutline } from '../text/highlights';
import { PageCanvas, PageError } from './page-canvas';
import { Reading } from './reading';

/** The delay before a page's text and tables are requested, so that fast scrolling skips them. */
const TEXT_DELAY_MS = 150;
const TABLES_DELAY_MS = 500;
/** The pointer is a text cursor within this many points of a glyph. */
const TEXT_CURSOR_REACH = 4;

export function PageView({ number }: { number: number }): VNode {
  const frame = layout.value.frames[number - 1];
  const sheet = layout.value.sheets[number - 1];
  const { value: page, error } = useAsync(() => loadPage(number), [pdf.value]);
  const { value: text } = useDelayed(TEXT_DELAY_MS, () => placedText(number), [textVersion.value]);
  const { value: annotations } = useAsync(() => page?.getAnnotations() as Promise<AnnotationData[]>, [page]);
  const partial = partialPage.value?.page === number ? partialPage.value.proxy : undefined;
  const [canvases, setCanvases] = useState<ReadonlyMap<string, HTMLCanvasElement>>();
  const [pointedTable, setPointedTable] = useState(-1);
  const { value: tables } = useDelayed(TABLES_DELAY_MS, () => host.findTables(number), [textVersion.value]);
  const showsTables = panel.value === 'regions' || !isTool(panel.value);
  const marks = page && annotations ? marksOn(page, annotations, net.value) : [];
  useEffect(() => void (page && isTrimmed.value && tell(measureInk(number))), [page, isTrimmed.value]);

  // When this page is removed, a link or a field on it must not take the keyboard focus with it.
  const section = useRef<HTMLElement>(null);
  useLayoutEffect(() => {
    const element = section.current;
    return () => void (element?.contains(document.activeElement) && focusPages());
  }, []);

  const onMouseMove = (event: MouseEvent): void => {
    const glyph = text && !isTool(panel.value) ? nearestGlyph(text, locate(event, number).point) : undefined;
    const isOverText = glyph !== undefined && glyph.distance < TEXT_CURSOR_REACH;
    section.current?.toggleAttribute('data-over-text', isOverText);
    setPointedTable(event.buttons === 0 ? tableAt(tables, locate(event, number).point, pointedTable) : -1);
    if (!text || event.target instanceof HTMLAnchorElement) return;
    pointAtText(number, text, isOverText && event.buttons === 0 ? text.ranges[3 * glyph.index] : undefined);
  };
  return (
    <>
      <div class="sheet" style={styleOf(sheet)}>
        <section
          ref={section}
          class="page"
          data-page={number}
          aria-label={`Page ${labelOf(number)}`}
          style={styleOf({ ...frame, left: frame.left - sheet.left, top: frame.top - sheet.top })}
          onMouseMove={onMouseMove}
          onMouseLeave={() => {
            setPointedTable(-1);
            if (text) pointAtText(number, text, undefined);
          }}
        >
          {page && <PageCanvas page={partial ?? page} frame={frame} onDrawn={setCanvases} />}
          {error && <PageError message={error} />}
          <svg class="highlights" aria-hidden="true">
            <g transform={`matrix(${pageToFrame(number).join()})`}>
              <EditedHighlights marks={marks} />
              <ChangeMarks page={number} />
              <Lit page={number} />
              <Highlights page={number} text={text} />
            </g>
          </svg>
          <SpotlightOutline page={number} />
          {page && <Reading page={page} text={text?.text} />}
          <MarkLayer marks={marks} />
          {page && annotations && !partial && (
            <FieldsAndLinks page={page} annotations={annotations} canvases={canvases} text={text} />
          )}
          {(panel.value === 'glyphs' || panel.value === 'fonts') && <InspectLayer page={number} frame={frame} />}
          {panel.value === 'regions' && <RegionLayer page={number} />}
          {tables && showsTables && <FoundTables page={number} tables={tables} text={text} pointed={pointedTable} />}
          {isPointing.value && <PointingLayer page={number} />}
        </section>
      </div>
      <MarkCards marks={marks} />
    </>
  );
}

import { InspectLayer } from '../inspect/layer';
import { RegionLayer } from '../regions/layer';
import { isTool, panel } from '../tab-state';
import type { VNode } from 'preact';
import { useAsync } from '../../common/use-async';
import { labels, loadPage, pdf, placedText, textVersion } from '../document';
import { Highlights } from '../text/highlights';
import { pageToFrame, type Frame } from '../layout/layout';
import { Links } from '../annotations/links';
import { locate } from '../layout/navigation';
import { PageCanvas, PageError } from './page-canvas';
import { nearestGlyph } from '../text/selection';

/** The delay before a page's text is requested, so that fast scrolling skips it. */
const TEXT_DELAY_MS = 150;
/** In points. */
const TEXT_CURSOR_REACH = 4;

export function PageView({ number, frame }: { number: number; frame: Frame }): VNode {
  const { value: page, error } = useAsync(() => loadPage(number), [pdf.value]);
  const { value: text } = useAsync(
    async (isCurrent) => {
      await new Promise((resolve) => setTimeout(resolve, TEXT_DELAY_MS));
      return isCurrent() ? placedText(number) : undefined;
    },
    [textVersion.value],
  );
  const onMouseMove = (event: MouseEvent): void => {
    const overText =
      !isTool(panel.value) && text && nearestGlyph(text, locate(event, number).point).distance < TEXT_CURSOR_REACH;
    (event.currentTarget as HTMLElement).toggleAttribute('data-over-text', overText === true);
  };
  return (
    <section
      class="page"
      data-page={number}
      aria-label={`Page ${labels.value?.[number - 1] || number}`}
      style={{ left: `${frame.left}px`, top: `${frame.top}px`, width: `${frame.width}px`, height: `${frame.height}px` }}
      onMouseMove={onMouseMove}
    >
      {page && <PageCanvas page={page} frame={frame} />}
      {error && <PageError message={error} />}
      <svg class="highlights" aria-hidden="true">
        <g transform={`matrix(${pageToFrame(number).join()})`}>
          <Highlights page={number} text={text} />
        </g>
      </svg>
      <div class="for-readers">{text?.text}</div>
      {page && !isTool(panel.value) && <Links page={page} />}
      {(panel.value === 'glyphs' || panel.value === 'fonts') && <InspectLayer page={number} frame={frame} />}
      {panel.value === 'regions' && <RegionLayer page={number} />}
    </section>
  );
}

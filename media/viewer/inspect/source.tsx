/** What the editors of operators and the tag tree show on the pages. */
import { effect, signal } from '@preact/signals';
import type { PDFPageProxy } from 'pdfjs-dist';
import type { VNode } from 'preact';
import type { LitArea } from '../../../src/page/document/source-model';
import type { ViewerRequests } from '../../../src/protocol/viewer';
import { Button } from '../../common/controls';
import { pdf, whenOpen } from '../document/document';
import { openData } from '../document/pdfjs';
import { currentPage, goToPage, revealBox } from '../layout/navigation';

const lit = signal<readonly LitArea[]>([]);
/** A page as it is after one of its operators. */
export const partialPage = signal<{ page: number; line: number; proxy: PDFPageProxy; close(): void } | null>(null);
let latestStep = 0;

/** Drops the lit areas and the partial page when the file changes, since they belong to one version of it. */
export function dropStaleSourceMarks(): void {
  effect(() => void (pdf.value && showWholePages()));
}

export function showWholePages(): void {
  partialPage.peek()?.close();
  partialPage.value = null;
  lit.value = [];
}

export async function light(areas: readonly LitArea[]): Promise<void> {
  await whenOpen();
  lit.value = areas;
  if (areas.length > 0) await revealBox(areas[0].page, areas[0].box);
}

export async function drawUpTo({ page, line, bytes }: Parameters<ViewerRequests['drawUpTo']>[0]): Promise<void> {
  const step = ++latestStep;
  await whenOpen();
  const opened = await openData(0, null, () => Promise.resolve(new Uint8Array(bytes)));
  const proxy = await opened.proxy.getPage(1);
  if (step !== latestStep) return opened.close();
  partialPage.value?.close();
  partialPage.value = { page, line, proxy, close: () => opened.close() };
  if (currentPage.value !== page) goToPage(page);
}

/** The areas of a page that the chosen operators or tags paint, in page space. */
export function Lit({ page }: { page: number }): VNode | null {
  const areas = lit.value.filter((area) => area.page === page);
  if (areas.length === 0) return null;
  return (
    <g class="lit">
      <path class="filled" d={areas.map(({ filled }) => filled).join('')} />
      <path class="stroked" d={areas.map(({ stroked }) => stroked).join('')} />
    </g>
  );
}

export function PartialPageNotice(): VNode | null {
  if (!partialPage.value) return null;
  const { page, line } = partialPage.value;
  return (
    <div class="note hint partial" role="status">
      Page {page} is drawn up to line {line}.{' '}
      <Button kind="link" onClick={showWholePages}>
        Show all of it
      </Button>
    </div>
  );
}

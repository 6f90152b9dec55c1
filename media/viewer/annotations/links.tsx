import type { PDFPageProxy } from 'pdfjs-dist';
import type { VNode } from 'preact';
import { multiply, transformBox, transformPoint, type Matrix } from '../../../src/page/geometry';
import { tell } from '../../../src/protocol/rpc';
import { useAsync } from '../../common/use-async';
import { loadPage, sizes, whenOpen } from '../document';
import { host } from '../host';
import { pageToFrame } from '../layout/layout';
import { currentPage, goBack, goToPage, pushHistory, revealBox } from '../layout/navigation';

/** The parts of pdf.js's annotation data that a link has. */
interface Link {
  readonly subtype: string;
  readonly rect: readonly number[];
  readonly url?: string;
  readonly unsafeUrl?: string;
  readonly dest?: string | unknown[];
  readonly action?: string;
}

export function Links({ page }: { page: PDFPageProxy }): VNode {
  const { value: annotations = [] } = useAsync(() => page.getAnnotations() as Promise<Link[]>, [page]);
  const toFrame = multiply(userToPage(page), pageToFrame(page.pageNumber));
  return (
    <>
      {annotations.map((link, i) => {
        const url = link.url ?? link.unsafeUrl;
        if (link.subtype !== 'Link' || !(url ?? link.dest ?? link.action)) return null;
        const [left, top, right, bottom] = transformBox(toFrame, link.rect);
        const label = url ?? 'Go to a place in this document';
        // A button and not an anchor, which VS Code would follow by itself, whatever its scheme.
        return (
          <button
            key={i}
            type="button"
            role="link"
            class="page-link"
            title={label}
            aria-label={label}
            style={{ left: `${left}px`, top: `${top}px`, width: `${right - left}px`, height: `${bottom - top}px` }}
            onClick={() => tell(url ? host.openLink(url) : follow(link))}
          />
        );
      })}
    </>
  );
}

export function userToPage(page: PDFPageProxy): Matrix {
  const { transform, height } = page.getViewport({ scale: 1 });
  return multiply(transform, [1, 0, 0, -1, 0, height]);
}

async function follow({ dest, action }: Link): Promise<void> {
  if (action === 'GoBack') return goBack();
  pushHistory();
  const now = currentPage.value;
  const named = new Map(
    Object.entries({ NextPage: now + 1, PrevPage: now - 1, FirstPage: 1, LastPage: sizes.value.length }),
  );
  if (!dest) return goToPage(named.get(action ?? '') ?? now);

  const { proxy } = await whenOpen();
  const [target, kind, ...numbers] = (typeof dest === 'string' ? await proxy.getDestination(dest) : dest) as unknown[];
  const number =
    (typeof target === 'number' ? target : await proxy.getPageIndex(target as { num: number; gen: number })) + 1;
  const page = await loadPage(number);
  const corners: Record<string, unknown[]> = {
    XYZ: numbers,
    FitH: [null, numbers[0]],
    FitBH: [null, numbers[0]],
    FitR: [numbers[0], numbers[3]],
  };
  const [left, top] = corners[(kind as { name: string }).name] ?? [];
  if (typeof top !== 'number') return goToPage(number);
  const [x, y] = transformPoint(
    userToPage(page),
    typeof left === 'number' ? left : page.view[0],
    Math.min(top, page.view[3]),
  );
  await revealBox(number, [x, y, x, y], true);
}

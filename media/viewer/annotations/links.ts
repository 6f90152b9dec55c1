import { signal } from '@preact/signals';
import { transformPoint, type Box, type Point } from '../../../src/page/geometry';
import { tell } from '../../../src/protocol/rpc';
import type { PlacedText } from '../../../src/text/placement';
import { wordsIn } from '../../models/text-selection';
import { labelOf, loadPage, sizes, userToPage, whenOpen } from '../document/document';
import { host } from '../document/host';
import { goBack, goForward, jump } from '../layout/history';
import { currentPage, focusPages, revealPoint } from '../layout/navigation';
import type { AnnotationData } from './annotation-data';

export interface Destination {
  readonly page: number;
  /** The point that goes to the top of the window, in page space. */
  readonly point: Point | null;
}

/** A link or a reference, and how to find where it leads. */
interface PreviewSource {
  readonly page: number;
  readonly box: Box;
  readonly find: () => Promise<Destination | null>;
}

/** The link or reference that is pointed at, whose destination is previewed. */
export const previewed = signal<PreviewSource | null>(null);

export function setPreviewed(source: PreviewSource | null): void {
  previewed.value = source;
}

export async function followLink(link: AnnotationData): Promise<void> {
  const url = link.url ?? link.unsafeUrl;
  if (url) return host.openLink(url);
  if (link.action === 'GoBack') return goBack();
  if (link.action === 'GoForward') return goForward();
  goTo(await destinationOf(link));
}

export function goTo(destination: Destination | null): void {
  previewed.value = null;
  // Move the focus off the link, which is removed with its page and would take the keyboard focus with it.
  focusPages();
  if (destination) tell(jump(() => revealPoint(destination.page, destination.point)));
}

/** A link's label for screen readers: its words, and where it goes. */
export async function describeLink(link: AnnotationData, box: Box, text: PlacedText | undefined): Promise<string> {
  const page = await pageOf(link).catch(() => undefined);
  const target = link.url ?? link.unsafeUrl ?? (page === undefined ? link.action : `page ${labelOf(page)}`);
  const words = text ? wordsIn(text, box) : '';
  return [words === target ? '' : words, target].filter(Boolean).join(': ') || 'A link that leads nowhere';
}

export async function destinationOf(link: AnnotationData): Promise<Destination | null> {
  const number = await pageOf(link);
  if (number === undefined) return null;
  const [, kind, ...numbers] = await explicitDestination(link);
  const corners: Record<string, unknown[] | undefined> = {
    XYZ: numbers,
    FitH: [null, numbers[0]],
    FitBH: [null, numbers[0]],
    FitR: [numbers[0], numbers[3]],
  };
  const [left, top] = corners[(kind as { name: string } | undefined)?.name ?? ''] ?? [];
  if (typeof top !== 'number') return { page: number, point: null };
  const page = await loadPage(number);
  const x = typeof left === 'number' ? left : page.view[0];
  return { page: number, point: transformPoint(userToPage(page), x, Math.min(top, page.view[3])) };
}

async function pageOf(link: AnnotationData): Promise<number | undefined> {
  const now = currentPage.peek();
  const last = sizes.peek().length;
  const named = new Map(Object.entries({ NextPage: now + 1, PrevPage: now - 1, FirstPage: 1, LastPage: last }));
  if (!link.dest) return named.get(link.action ?? '');
  const [target] = await explicitDestination(link);
  if (target === undefined) return undefined;
  const { proxy } = await whenOpen();
  const index = typeof target === 'number' ? target : await proxy.getPageIndex(target as { num: number; gen: number });
  return index < last ? index + 1 : undefined;
}

async function explicitDestination({ dest }: AnnotationData): Promise<unknown[]> {
  const found: unknown = typeof dest === 'string' ? await (await whenOpen()).proxy.getDestination(dest) : dest;
  return (found as unknown[] | null | undefined) ?? [];
}

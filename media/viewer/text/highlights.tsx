import { signal } from '@preact/signals';
import type { VNode } from 'preact';
import type { Box, Quad } from '../../../src/page/geometry';
import { tell } from '../../../src/protocol/rpc';
import { piecesOf, type PlacedText } from '../../../src/text/placement';
import { useAsync } from '../../common/use-async';
import { jump } from '../layout/history';
import { pageToFrame } from '../layout/layout';
import { goToPage, revealBox } from '../layout/navigation';
import { currentHit, found, hitQuads } from './find';
import { selectedOn } from './selection';

/** The outlined target of a link, a finding or a table cell. It stays until the next click. */
const spotlight = signal<{ page: number; box: Box } | null>(null);

export function setSpotlight(target: { page: number; box: Box } | null): void {
  spotlight.value = target;
}

/** Goes to a page, and points at a rectangle of it. */
export function showPlace(page: number, box: Box | null): void {
  spotlight.value = box && { page, box };
  tell(jump(() => (box ? revealBox(page, box) : goToPage(page))));
}

export function pointsOf(quad: Quad): string {
  return quad.map((point) => point.join()).join(' ');
}

export function Rectangle({ box: [left, bottom, right, top], kind }: { box: Box; kind: string }): VNode {
  return <rect class={kind} x={left} y={bottom} width={right - left} height={top - bottom} />;
}

/** A page's hits and selection, in page space. */
export function Highlights({ page, text }: { page: number; text: PlacedText | undefined }): VNode {
  const result = found.value;
  // A phrase that begins on the page before may end on this one.
  const hasHits = result && (result.pages.includes(page) || result.pages.includes(page - 1));
  const { value: hits = [] } = useAsync(() => (hasHits ? hitQuads(result.options, page) : undefined), [result, page]);
  const selected = selectedOn(page);
  return (
    <>
      {hits.map(({ hit, quad }, i) => (
        <polygon key={i} class={hit === currentHit.value ? 'hit current' : 'hit'} points={pointsOf(quad)} />
      ))}
      {text &&
        selected &&
        piecesOf(text, ...selected).map(({ quad }, i) => (
          <polygon key={`s${i}`} class="selected" points={pointsOf(quad)} />
        ))}
      {spotlight.value?.page === page && <Rectangle box={spotlight.value.box} kind="spotlight" />}
    </>
  );
}

/** The spotlight's outline has a layer of its own, since highlights blend with the page and vanish on black. */
export function SpotlightOutline({ page }: { page: number }): VNode | null {
  if (spotlight.value?.page !== page) return null;
  return (
    <svg class="spotlight-layer" aria-hidden="true">
      <g transform={`matrix(${pageToFrame(page).join()})`}>
        <Rectangle box={spotlight.value.box} kind="spotlight-outline" />
      </g>
    </svg>
  );
}

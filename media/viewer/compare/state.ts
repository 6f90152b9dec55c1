/** This viewer's side of a comparison: its changes, and scrolling in step with the other side. */
import { computed, effect, signal, untracked } from '@preact/signals';
import { follow as placeOpposite } from '../../../src/compare/alignment';
import { transformBox } from '../../../src/page/geometry';
import type { ComparisonState, Lead } from '../../../src/protocol/compare';
import { tell } from '../../../src/protocol/rpc';
import type { Zoom } from '../../../src/protocol/viewer';
import { loadPage, pdf, whenOpen } from '../document/document';
import { host } from '../document/host';
import { showPanel } from '../document/tab-state';
import { layout, pageToFrame, windowSize, zoom } from '../layout/layout';
import { placeAtHeight, putPlaceAtHeight, setZoom, viewport } from '../layout/navigation';

/** The height at which the two sides are kept level and a change is shown, in pixels from the top of the window. */
const LEVEL = 120;
/** A move by less than this share of a page's height is the layout settling, and not the user. */
const MIN_MOVE = 0.002;

export const comparison = signal<ComparisonState | null>(null);
export const changes = computed(() => comparison.value?.result?.changes ?? []);
export const currentChange = signal(-1);

/** Where this side was when it last led or followed. It leads only once the user has moved it from there. */
let rested: { place: number; zoom: Zoom } | undefined;

export async function setComparison(state: ComparisonState): Promise<void> {
  const isFirst = comparison.value === null;
  comparison.value = state;
  if (isFirst) showPanel(state.side === 'new' ? 'changes' : null);
  if (!state.result) return;
  await whenOpen();
  const isFirstResult = rested === undefined;
  rest();
  currentChange.value = Math.min(currentChange.value, changes.value.length - 1);
  if (isFirstResult && changes.value.length > 0) await showChange(0);
  else if (isFirstResult) moveTo(1);
}

export async function follow(lead: Lead): Promise<void> {
  const state = comparison.value;
  if (!state || !pdf.value) return;
  if ('change' in lead) return showChange(lead.change);
  if (lead.zoom !== zoom.value) {
    rested = undefined;
    setZoom(lead.zoom as Zoom);
  }
  moveTo(placeOpposite(state.result?.alignment ?? [], state.side === 'old' ? 'new' : 'old', lead.place));
}

export function chooseChange(index: number): void {
  tell(host.lead({ change: index }));
  tell(showChange(index));
}

export function stepChange(by: 1 | -1): void {
  const { length } = changes.value;
  if (length > 0) chooseChange(currentChange.value < 0 ? 0 : (currentChange.value + by + length) % length);
}

async function showChange(index: number): Promise<void> {
  const change = changes.value.at(index);
  const side = comparison.value?.side;
  if (!change || !side) return;
  currentChange.value = index;
  const { page, boxes, caret } = change[side];
  await loadPage(page);
  // A drawing that only one side has is looked for at the same place on the other.
  const box = boxes.at(0) ?? caret ?? change[side === 'old' ? 'new' : 'old'].boxes.at(0);
  const top = box ? transformBox(pageToFrame(page), box)[1] : 0;
  moveTo(page + Math.min(Math.max(top / layout.value.frames[page - 1].height, 0), 0.999));
}

function moveTo(place: number): void {
  rested = undefined;
  putPlaceAtHeight(place, LEVEL);
  rest();
}

function rest(): void {
  rested = { place: placeAtHeight(LEVEL), zoom: zoom.value };
}

/** Tells the other side whenever the user scrolls or zooms this one. */
export function leadOtherSide(): void {
  const scroll = computed(() => viewport.value.scroll);
  effect(() => {
    void [scroll.value, zoom.value];
    untracked(() => {
      if (!rested || windowSize.value.height === 0) return;
      const hasMoved = Math.abs(placeAtHeight(LEVEL) - rested.place) >= MIN_MOVE;
      if (!hasMoved && zoom.value === rested.zoom) return;
      rest();
      tell(host.lead(rested));
    });
  });
}

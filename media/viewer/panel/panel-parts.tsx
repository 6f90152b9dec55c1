/** The pieces that the side panel's sections are made of. */
import { Fragment, type ComponentChildren, type VNode } from 'preact';
import { useEffect, useRef, useState } from 'preact/hooks';
import { Button, capitalized } from '../../common/controls';
import { useAsync, useDelayed, type Loaded } from '../../common/use-async';
import { edits } from '../annotations/edits';
import { pdf, sizes } from '../document/document';
import { surveyedPages } from './survey';

const ITEMS_AT_ONCE = 150;
/** A list that shows edits needs the file written in memory, so it waits for this pause in the typing. */
const EDIT_PAUSE_MS = 400;

/** Loads data about the document, and again when the file changes. */
export function usePart<T>(load: () => Promise<T>): Loaded<T> {
  return useAsync(load, [pdf.value?.version]);
}

/** Loads data that the user's edits change, and again after each edit. */
export function useEditedPart<T>(load: () => Promise<T>): Loaded<T> {
  return useDelayed(edits.value.length > 0 ? EDIT_PAUSE_MS : 0, load, [pdf.value?.version, edits.value]);
}

/** A placeholder with the progress of loading, or its error. */
export function Pending({ error, surveying }: { error: string | undefined; surveying?: boolean }): VNode {
  if (error) {
    return (
      <div class="note warning" role="alert">
        {capitalized(error)}.
      </div>
    );
  }
  return (
    <p class="muted">
      {surveying && surveyedPages.value > 0
        ? `Reading page ${surveyedPages.value} of ${sizes.value.length}…`
        : 'Reading…'}
    </p>
  );
}

/** Names and values. A row without a value is left out. */
export function Facts({ rows }: { rows: readonly (readonly [name: string, value: ComponentChildren])[] }): VNode {
  return (
    <dl class="facts">
      {rows.map(
        ([name, value], i) =>
          value !== null &&
          value !== undefined &&
          value !== '' && (
            <Fragment key={i}>
              <dt>{name}</dt>
              <dd dir="auto">{value}</dd>
            </Fragment>
          ),
      )}
    </dl>
  );
}

/** The first items of a long list, up to the `chosen` one at least, and a button for more. */
export function useShowMore<T>(
  items: readonly T[],
  atOnce = ITEMS_AT_ONCE,
  chosen = -1,
): [some: readonly T[], more: VNode | null] {
  const [asked, setCount] = useState(atOnce);
  const count = Math.max(asked, chosen + 1);
  const more = (
    <p>
      <Button kind="link" onClick={() => setCount(count + ITEMS_AT_ONCE)}>
        Show more ({items.length - count} left)
      </Button>
    </p>
  );
  return [items.slice(0, count), items.length > count ? more : null];
}

/** Whether the element with the ref has been scrolled into view, for pictures that are costly to make. */
export function useHasBeenVisible<T extends Element>(): [ref: { current: T | null }, seen: boolean] {
  const ref = useRef<T>(null);
  const [seen, setSeen] = useState(false);
  useEffect(() => {
    const observer = new IntersectionObserver(
      (entries) => entries.some(({ isIntersecting }) => isIntersecting) && setSeen(true),
    );
    if (ref.current) observer.observe(ref.current);
    return () => observer.disconnect();
  }, []);
  return [ref, seen];
}

/** Scrolls to a row that has been chosen from elsewhere. Pass it as the row's `ref`. */
export function scrollIntoView(element: Element | null): void {
  element?.scrollIntoView({ block: 'nearest' });
}

/** A clickable row of a list. */
export function Entry({ children, onClick }: { children: ComponentChildren; onClick: () => unknown }): VNode {
  return (
    <button type="button" class="row entry" onClick={() => void onClick()}>
      {children}
    </button>
  );
}

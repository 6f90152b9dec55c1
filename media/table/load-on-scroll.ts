import type { Signal } from '@preact/signals';
import { tell } from '../../src/protocol/rpc';

/** Adds to a list as its end nears the window. `load` gives the items from a place on, or undefined at the end. */
export function loadOnScroll<T>(
  items: Signal<readonly T[]>,
  load: (from: number) => Promise<T[]> | undefined,
): { loadMore: () => Promise<void>; onScroll: (event: { currentTarget: HTMLElement }) => void } {
  /** The list that is being added to. If it is replaced meanwhile, the items that arrive for it are dropped. */
  let loading: readonly T[] | undefined;
  const loadMore = async (): Promise<void> => {
    const before = items.value;
    if (loading === before) return;
    loading = before;
    const more = await load(before.length);
    if (more && items.value === before) items.value = [...before, ...more];
  };
  return {
    loadMore,
    onScroll({ currentTarget: scroller }) {
      if (scroller.scrollTop + 2 * scroller.clientHeight > scroller.scrollHeight) tell(loadMore());
    },
  };
}

import { useEffect, useState } from 'preact/hooks';
import { messageOf } from '../../src/page/failure';

export interface Loaded<T> {
  /** The latest value, which stays while the next one loads. */
  readonly value?: T;
  readonly error?: string;
}

/** Loads a value whenever the inputs change. An answer to earlier inputs is dropped. */
export function useAsync<T>(
  load: (isCurrent: () => boolean) => Promise<T> | undefined,
  inputs: readonly unknown[],
): Loaded<T> {
  const [loaded, setLoaded] = useState<Loaded<T>>({});
  useEffect(() => {
    let current = true;
    Promise.resolve(load(() => current)).then(
      (value) => current && setLoaded({ value }),
      (error: unknown) => current && setLoaded({ error: messageOf(error) }),
    );
    return () => void (current = false);
  }, inputs);
  return loaded;
}

/** Like `useAsync`, but after a delay, so that what passes by quickly loads nothing. */
export function useDelayed<T>(ms: number, load: () => Promise<T> | undefined, inputs: readonly unknown[]): Loaded<T> {
  return useAsync(async (isCurrent) => {
    await new Promise((resolve) => setTimeout(resolve, ms));
    return isCurrent() ? load() : undefined;
  }, inputs) as Loaded<T>;
}

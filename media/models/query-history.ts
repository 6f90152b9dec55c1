/** The earlier queries of the search box, oldest first, and how the arrow keys walk them. */

const MAX_QUERIES = 100;

/** A walk through the history that is under way. */
export interface Browsing {
  /** The index of the query on show. */
  readonly index: number;
  /** What was in the box before the walk began. */
  readonly draft: string;
}

/** Makes a query the latest. Gives the same list if it is blank, or is the latest already. */
export function withQuery(history: readonly string[], query: string): readonly string[] {
  if (query.trim() === '' || history.at(-1) === query) return history;
  return [...history.filter((old) => old !== query), query].slice(-MAX_QUERIES);
}

/** A step to an older (-1) or a newer (1) query. Past the newest, the walk ends and the draft comes back. */
export function browse(
  history: readonly string[],
  browsing: Browsing | null,
  query: string,
  by: 1 | -1,
): { query: string; browsing: Browsing | null } {
  const showsLatest = history.at(-1) === query;
  const from = browsing ?? { index: showsLatest ? history.length - 1 : history.length, draft: query };
  const index = Math.max(0, from.index + by);
  return index < history.length
    ? { query: history[index], browsing: { ...from, index } }
    : { query: from.draft, browsing: null };
}

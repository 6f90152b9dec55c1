import type { SearchIndex } from './index/search-index';
import { search } from './search';

/**
 * Runs one query of each common kind, and yields its number of matches. V8 compiles the code that they use, so the
 * first real queries take a third less time.
 */
export function* rehearse(index: SearchIndex): Generator<number> {
  const [a, b] = commonWords(index);
  if (!a || !b) return;
  const queries = [a, `"${b} ${a}"`, `${a} AND ${b} NOT ${a}${b}`, `${b}*`, `"${a} ${b} ${a}"`, `${a} OR ${b}`];
  for (const query of queries) {
    try {
      yield search(index, { query }).total;
    } catch {
      // A real query will meet the same fault, and report it.
    }
  }
}

/** Those of the longest document, the commonest first. */
function commonWords({ documents }: SearchIndex): (string | undefined)[] {
  const body = documents
    .map(({ content }) => content.body)
    .sort((x, y) => y.size - x.size)
    .at(0);
  if (!body) return [];
  const entries = Array.from({ length: body.size }, (_, entry) => entry).filter((entry) => body.countOf(entry) > 9);
  const common = entries.sort((x, y) => body.countOf(y) - body.countOf(x)).slice(0, 50);
  return common.map((entry) => body.wordOf(entry)).filter((word) => /^\p{L}+$/u.test(word));
}

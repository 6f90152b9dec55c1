import { splitWhere } from '../page/statistics';
import { SENTENCE_END } from '../structure/blocks/patterns';
import type { Side } from './model/comparison';
import { hasChangedColumn } from './moved-cells';
import type { WordPair } from './page-pairs';
import { diffSequences, type Hunk } from './sequence-diff';
import type { Word } from './model/words';

/** Shorter runs of equal words say nothing of whether two texts are related, or of which lines go together. */
const MIN_TELLING_RUN = 5;

/** The changed words of both sides, and on each the words around them. */
export type Edit = Readonly<
  Record<Side, { readonly words: readonly Word[]; readonly before?: Word; readonly after?: Word }>
>;

interface FlowResult {
  readonly edits: Edit[];
  /** The equal words that have moved to another column of a table. */
  readonly moves: Edit[];
  /** The page numbers that follow equal words. */
  readonly pointers: Edit[];
  /** The equal words that open a line on either side. */
  readonly pairs: WordPair[];
  /** All the equal words. */
  readonly equal: WordPair[];
  /** The number of equal words. */
  readonly shared: number;
}

export function compareFlow(old: readonly Word[], now: readonly Word[]): FlowResult {
  const textsOf = (words: readonly Word[]): string[] => words.map(({ text }) => text);
  const hunks = diffSequences(textsOf(old), textsOf(now), (side, index) =>
    edgeScore(side === 'old' ? old : now, index),
  );
  const end: Hunk = { oldFrom: old.length, oldTo: old.length, newFrom: now.length, newTo: now.length };
  const pairs: WordPair[] = [];
  const equal: WordPair[] = [];
  const pointers: Edit[] = [];
  const moved: WordPair[] = [];
  let oldAt = 0;
  let newAt = 0;
  let shared = 0;
  for (const { oldFrom, oldTo, newTo } of [...hunks, end]) {
    const length = oldFrom - oldAt >= Math.min(MIN_TELLING_RUN, old.length / 2) ? oldFrom - oldAt : 0;
    for (let i = 0; i < oldFrom - oldAt; i++) {
      const a = old[oldAt + i];
      const b = now[newAt + i];
      equal.push({ old: a, new: b });
      if (length > 0 && (a.opensLine || b.opensLine)) pairs.push({ old: a, new: b });
      if (hasChangedColumn(a, b)) moved.push({ old: a, new: b });
      if (a.pointers ?? b.pointers)
        pointers.push({ old: { words: a.pointers ?? [], before: a }, new: { words: b.pointers ?? [], before: b } });
    }
    [oldAt, newAt, shared] = [oldTo, newTo, shared + length];
  }
  const cut = (words: readonly Word[], from: number, to: number): Edit[Side] => ({
    words: words.slice(from, to),
    before: from > 0 ? words[from - 1] : undefined,
    after: words.at(to),
  });
  const edits = hunks.map(({ oldFrom, oldTo, newFrom, newTo }) => ({
    old: cut(old, oldFrom, oldTo),
    new: cut(now, newFrom, newTo),
  }));
  const moves = splitWhere(moved, (a, b) => a.old.line !== b.old.line).map((row) => ({
    old: { words: row.map((pair) => pair.old) },
    new: { words: row.map((pair) => pair.new) },
  }));
  return { edits, moves, pointers, pairs, equal, shared };
}

/**
 * How good a place before a word is for a change to begin or end. The edge of a paragraph or a sentence beats that of a
 * clause.
 */
function edgeScore(words: readonly Word[], index: number): number {
  if (index === 0 || index === words.length) return 4;
  const before = words[index - 1];
  const after = words[index];
  const opensBlock = after.block !== before.block && !after.block.previous;
  const isRow = after.opensLine && ['table', 'code', 'contents', 'index'].includes(after.block.role);
  return (SENTENCE_END.test(before.text) ? 2 : Number(/[,;]$/.test(before.text))) + (opensBlock || isRow ? 2 : 0);
}

/** A caption's label, such as "Fig 20.", may hang before its words. The gap between them is no gutter. */
import { Segment } from '../../page/text-model';

/** A word, a number, and a stop or a colon. */
const LABEL = /^\p{L}{2,}\.?\d[\d.–-]*[.:]$/u;
const MAX_LABEL_LETTERS = 16;
const MAX_GAP_EM = 2.5;
const SAME_BASELINE_EM = 0.1;

/**
 * Orders segments by `order`, which sees each label and the words beside it as one segment, and so cannot part them.
 */
export function keepingLabels(
  segments: readonly Segment[],
  order: (segments: readonly Segment[]) => Segment[][],
): Segment[][] {
  const pairs = new Map<Segment, Segment[]>();
  const paired = new Set<Segment>();
  for (const label of segments.filter(isLabel)) {
    const words = segments.find((other) => isBeside(label, other) && !paired.has(other) && !isLabel(other));
    if (!words) continue;
    const pair = new Segment(words, [...label.letters, ...words.letters], words.paintOrder);
    pair.start = label.start;
    pairs.set(pair, [label, words]);
    paired.add(label).add(words);
  }
  if (pairs.size === 0) return order(segments);
  const rows = order([...segments.filter((segment) => !paired.has(segment)), ...pairs.keys()]);
  return rows.map((row) => row.flatMap((segment) => pairs.get(segment) ?? segment));
}

function isLabel({ letters }: Segment): boolean {
  const last = letters[letters.length - 1].text;
  const mayBeLabel = letters.length <= MAX_LABEL_LETTERS && (last === '.' || last === ':');
  return mayBeLabel && LABEL.test(letters.map(({ text }) => text).join(''));
}

function isBeside(label: Segment, words: Segment): boolean {
  const gap = words.start - label.end;
  return (
    gap > 0 &&
    gap <= MAX_GAP_EM * label.size &&
    Math.abs(words.baseline - label.baseline) <= SAME_BASELINE_EM * label.size
  );
}

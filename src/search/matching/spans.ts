import { countUpTo } from '../postings/postings';

/** Stretches of positions in one document, ascending and apart. Span `i` runs from `starts[i]` to before `ends[i]`. */
export interface Spans {
  readonly starts: Int32Array;
  readonly ends: Int32Array;
  /** The words to mark, where that is not all of each span. */
  readonly words?: Spans;
}

/** Says whether a match, from its first position to before its end, counts. */
export type Accept = (start: number, end: number) => boolean;

export const NO_SPANS: Spans = { starts: new Int32Array(0), ends: new Int32Array(0) };

/** Collects spans in ascending order of their starts. It grows beyond its first capacity if it must. */
export class SpanList {
  #starts: Int32Array;
  #ends: Int32Array;
  #length = 0;

  constructor(capacity: number) {
    this.#starts = new Int32Array(capacity);
    this.#ends = new Int32Array(capacity);
  }

  add(start: number, end: number): void {
    if (this.#length === this.#starts.length) {
      this.#starts = doubled(this.#starts);
      this.#ends = doubled(this.#ends);
    }
    this.#starts[this.#length] = start;
    this.#ends[this.#length++] = end;
  }

  /** Whether this is the span that was added last. */
  endsWith(start: number, end: number): boolean {
    const last = this.#length - 1;
    return last >= 0 && this.#starts[last] === start && this.#ends[last] === end;
  }

  /** The spans as they were added. They may overlap. */
  get unfused(): Spans {
    return { starts: this.#starts.subarray(0, this.#length), ends: this.#ends.subarray(0, this.#length) };
  }

  finish(): Spans {
    return fuseSpans(this.unfused);
  }
}

function doubled(list: Int32Array): Int32Array {
  const longer = new Int32Array(2 * list.length + 1);
  longer.set(list);
  return longer;
}

/** Fuses the spans that overlap, in place. Their starts ascend. */
export function fuseSpans({ starts, ends }: Spans): Spans {
  let last = -1;
  for (let i = 0; i < starts.length; i++) {
    if (last < 0 || starts[i] >= ends[last]) {
      starts[++last] = starts[i];
      ends[last] = ends[i];
    } else if (ends[i] > ends[last]) ends[last] = ends[i];
  }
  return { starts: starts.subarray(0, last + 1), ends: ends.subarray(0, last + 1) };
}

export function uniteSpans(all: readonly Spans[]): Spans {
  const filled = all.filter(({ starts }) => starts.length > 0);
  if (filled.length < 2) return filled.at(0) ?? NO_SPANS;
  const half = filled.length >> 1;
  const a = uniteSpans(filled.slice(0, half));
  const b = uniteSpans(filled.slice(half));
  const united = mergeTwo(a, b);
  return a.words || b.words ? { ...united, words: mergeTwo(a.words ?? a, b.words ?? b) } : united;
}

function mergeTwo(a: Spans, b: Spans): Spans {
  const list = new SpanList(a.starts.length + b.starts.length);
  for (let i = 0, j = 0; i < a.starts.length || j < b.starts.length;) {
    if (j === b.starts.length || (i < a.starts.length && a.starts[i] <= b.starts[j]))
      list.add(a.starts[i], a.ends[i++]);
    else list.add(b.starts[j], b.ends[j++]);
  }
  return list.finish();
}

export function filterSpans(spans: Spans, keep: (start: number, end: number) => boolean): Spans {
  const kept = new SpanList(spans.starts.length);
  spans.starts.forEach((start, i) => {
    if (keep(start, spans.ends[i])) kept.add(start, spans.ends[i]);
  });
  const result = kept.finish();
  if (!spans.words) return result;
  let at = 0;
  const inside = (start: number): boolean => {
    while (result.ends[at] <= start) at++;
    return result.starts[at] <= start;
  };
  return { ...result, words: filterSpans(spans.words, inside) };
}

/** The spans that begin from one position to before another, with positions counted from `from`. */
export function sliceSpans({ starts, ends, words }: Spans, from: number, to: number): Spans {
  const first = countUpTo(starts, from - 1);
  const end = countUpTo(starts, to - 1);
  const moved = (list: Int32Array): Int32Array => {
    const part = list.slice(first, end);
    for (let i = 0; i < part.length; i++) part[i] -= from;
    return part;
  };
  return { starts: moved(starts), ends: moved(ends), words: words && sliceSpans(words, from, to) };
}

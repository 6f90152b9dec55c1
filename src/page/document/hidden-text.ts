export type HidingWay =
  | 'covered'
  | 'in the colour of its ground'
  | 'invisible'
  | 'tiny'
  | 'off the page'
  | 'in a layer that is switched off'
  | 'in a form field that does not show it'
  | 'a replacement for other text';

/** What a person cannot see of one page's text. */
export interface HiddenText {
  /** Ascending stretches of the page's text in reading order. Text off the page is in no stretch. */
  readonly ranges: readonly (readonly [from: number, to: number])[];
  readonly characters: number;
  readonly ways: readonly HidingWay[];
}

export const NOTHING_HIDDEN: HiddenText = { ranges: [], characters: 0, ways: [] };

/** A stretch of a page's text without what is hidden. */
export function visibleIn(text: string, [from, to]: readonly [number, number], { ranges }: HiddenText): string {
  let visible = '';
  let at = from;
  for (const [start, end] of ranges) {
    if (end <= at || start >= to) continue;
    visible += text.slice(at, Math.max(at, start));
    at = Math.min(end, to);
  }
  return visible + text.slice(at, to);
}

export function hidesAny({ ranges }: HiddenText, [from, to]: readonly [number, number]): boolean {
  return ranges.some(([start, end]) => start < to && from < end);
}

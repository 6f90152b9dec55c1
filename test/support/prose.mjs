// Lines of words that fill a page.
import { lines } from './pdf.mjs';

const WORDS = ['tide', 'pilot', 'quay', 'beacon', 'rope', 'skiff', 'dredger', 'buoy', 'sluice', 'keel', 'mole'];
let written = 0;

/** A line of words of about that length, unlike the lines before it. */
export function words(length = 70) {
  let line = '';
  for (let state = ++written; line.length < length - 4; state = (state * 31 + 7) % 1009)
    line += ` ${WORDS[state % WORDS.length]}`;
  return line.trim();
}

/** A paragraph of 11 point type on 14, from the baseline `y` down. `first` and `last` replace its first and last lines. */
export function prose(count, { y = 700, x = 72, length = 70, first, last, ...options } = {}) {
  const text = Array.from({ length: count }, () => words(length));
  text[count - 1] = last ?? `${text[count - 1]}.`;
  text[0] = first ?? (count === 1 && last ? last : `A ${text[0]}`);
  return lines(text.join('\n'), { x, y, size: 11, leading: 14, ...options });
}

/** Links such as `docs/datasheet.pdf#page=12`. `page` is RFC 8118's; `box` is a rectangle in page space. */
import type { Box } from './geometry';

export interface PdfLink {
  readonly path: string;
  readonly page: number;
  readonly box?: Box;
}

const FRAGMENT = /\.pdf#page=(\d{1,7})(?:&box=(-?[\d.]+),(-?[\d.]+),(-?[\d.]+),(-?\d+(?:\.\d+)?))?/gi;
/** Found from the end, so that a long line costs no more than its links. */
const PATH = /(?:(?<=<)[^<>\n]+|[^\s<>()[\]{}"'`*|,;=]+)$/;
const MAX_PATH = 500;

export function formatLink({ path, page, box }: PdfLink): string {
  // Letters of any script stay readable. What would end a link in Markdown or in a comment is escaped.
  const escaped = path.replace(/[\s<>()[\]{}"'`*|,;=%#?:\\]/g, (character) =>
    [...new TextEncoder().encode(character)]
      .map((byte) => `%${byte.toString(16).toUpperCase().padStart(2, '0')}`)
      .join(''),
  );
  return `${escaped}#page=${page}${box ? `&box=${box.map((edge) => Number(edge.toFixed(1))).join()}` : ''}`;
}

/** The links in a text, with their offsets. Web addresses are not among them. */
export function findLinks(text: string): (PdfLink & { start: number; end: number })[] {
  return [...text.matchAll(FRAGMENT)].flatMap(({ 0: whole, 1: page, index, ...groups }) => {
    const stem = PATH.exec(text.slice(Math.max(0, index - MAX_PATH), index))?.[0];
    if (stem === undefined || stem.includes('://')) return [];
    // The mark of a comment may touch the path.
    const name = stem.replace(/^(\/\/+|#+|\w+:)/, '');
    const [left, bottom, right, top] = [2, 3, 4, 5].map((group) => Number(groups[group]));
    const box = left <= right && bottom <= top ? ([left, bottom, right, top] as const) : undefined;
    return {
      path: decode(name) + whole.slice(0, 4),
      page: Number(page),
      box,
      start: index - name.length,
      end: index + whole.length,
    };
  });
}

function decode(path: string): string {
  try {
    return decodeURIComponent(path);
  } catch {
    return path; // A name with a plain % in it.
  }
}

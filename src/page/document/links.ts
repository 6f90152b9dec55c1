/**
 * Links such as `/docs/datasheet.pdf#page=12`. `page` is RFC 8118's. `box` is a rectangle in page space, and `in` names the
 * root folder that the path starts from, where a workspace has several.
 */
import type { Box } from '../geometry';

export interface PdfLink {
  readonly path: string;
  readonly page: number;
  readonly box?: Box;
  readonly root?: string;
}

/** One way to read the text before `#page=` as a path. */
export interface LinkPath {
  readonly path: string;
  /** The offset in the text at which the path starts. */
  readonly start: number;
}

/** Prose does not show where a path begins. The link is to the first of its `paths` that names a file. */
export interface FoundLink extends Omit<PdfLink, 'path'> {
  readonly paths: readonly LinkPath[];
  readonly end: number;
}

const FRAGMENT =
  /\.pdf#page=(?<page>\d{1,7})(?:&box=(?<box>(?:-?[\d.]+,){3}-?\d+(?:\.\d+)?))?(?:&in=(?<root>(?:[\w-]|%[\da-f]{2})+))?/gi;
/** A path may begin after any of these. */
const DELIMITER = /[\s<>()[\]{}"'`*|,;=]/;
const CLOSERS: Readonly<Record<string, string | undefined>> = {
  '(': ')',
  '[': ']',
  '{': '}',
  '<': '>',
  '"': '"',
  "'": "'",
  '`': '`',
};
/** The mark of a comment, or a label such as `see:`, may touch the path. */
const LEAD_IN = /^(\/\/+|#+|\w+:)/;
/** Paths are looked for backward from their end, so that a long line costs no more than its links. */
const MAX_PATH_LENGTH = 500;
/** Each possible path costs a look at the disk, so only this many are tried without a quote or bracket around them. */
const MAX_UNQUOTED_READINGS = 12;

export function formatLink({ path, page, box, root }: PdfLink): string {
  // Letters of any script stay readable. What would end a link in Markdown or in a comment is escaped.
  const escaped = path.replace(/[\s<>()[\]{}"'`*|,;=%#?:\\]/g, percentEncoded);
  const parameters = [
    `page=${page}`,
    ...(box ? [`box=${box.map((edge) => Number(edge.toFixed(1))).join()}`] : []),
    ...(root ? [`in=${root.replace(/[^\w-]/gu, percentEncoded)}`] : []),
  ];
  return `${escaped}#${parameters.join('&')}`;
}

function percentEncoded(character: string): string {
  const bytes = [...new TextEncoder().encode(character)];
  return bytes.map((byte) => `%${byte.toString(16).toUpperCase().padStart(2, '0')}`).join('');
}

/** The links in a text. Web addresses are not among them. */
export function findLinks(text: string): FoundLink[] {
  return [...text.matchAll(FRAGMENT)].flatMap(({ 0: fragment, index, groups = {} }) => {
    const end = index + fragment.length;
    const before = text.slice(Math.max(0, index - MAX_PATH_LENGTH), index);
    const line = before.slice(before.lastIndexOf('\n') + 1);
    const extension = fragment.slice(0, '.pdf'.length);
    const paths = stemsIn(line, text.charAt(end)).flatMap((stem) =>
      // A name may have a % of its own.
      [...new Set([decode(stem), stem])].map((name) => ({ path: name + extension, start: index - stem.length })),
    );
    const { page, box, root } = groups as Partial<Record<string, string>>;
    return paths.length === 0 ? [] : { paths, page: Number(page), box: boxOf(box), root: root && decode(root), end };
  });
}

/** The endings of `line` that may be a path without its `.pdf`, the likeliest first. `following` comes after the link. */
function stemsIn(line: string, following: string): string[] {
  const starts = [0, ...line.split('').flatMap((character, i) => (DELIMITER.test(character) ? i + 1 : []))];
  const opensLink = (start: number): boolean => CLOSERS[line.charAt(start - 1)] === following;
  const lastWordStart = starts[starts.length - 1];
  const lastWord = line.slice(lastWordStart);
  const longer = starts.slice(-MAX_UNQUOTED_READINGS, -1).map((start) => line.slice(start));
  const enclosed = starts.filter(opensLink).map((start) => line.slice(start));
  const unbroken = longer.filter((stem) => !/\s/.test(stem));
  const isWebAddress = [lastWord, ...unbroken].some((stem) => /^\w+:\/\//.test(stem) && isBalanced(stem));
  if (isWebAddress || lastWord.includes('://')) return [];

  // `"refs/annual report.pdf"` is one path, and its last word is no link even if that file is missing.
  const enclosedPath = enclosed.findLast((stem) => /^[^\s:]*\/\S*\s/.test(stem) && !/\s\/|#page=/.test(stem));
  if (enclosedPath !== undefined && !lastWord.includes('/')) return [enclosedPath];
  // Words before the last are taken for prose, unless they name a folder or no file has the last word as its name.
  const isLikely = (stem: string): boolean => unbroken.includes(stem) || /^\S*\//.test(stem);
  const stems = [...enclosed, ...longer.filter(isLikely), lastWord, ...longer.toReversed()];
  return [...new Set(stems.map((stem) => stem.replace(LEAD_IN, '')))].filter((stem) => /^\S/.test(stem));
}

/** False for `https://example.org](a`, which runs out of one pair of brackets into another. */
function isBalanced(text: string): boolean {
  const count = (pattern: RegExp): number => text.match(pattern)?.length ?? 0;
  return count(/\(/g) === count(/\)/g) && count(/\[/g) === count(/\]/g) && !/["<>]/.test(text);
}

function boxOf(edges: string | undefined): Box | undefined {
  const [left, bottom, right, top] = edges?.split(',').map(Number) ?? [];
  return left <= right && bottom <= top ? [left, bottom, right, top] : undefined;
}

function decode(path: string): string {
  try {
    return decodeURIComponent(path);
  } catch {
    return path;
  }
}

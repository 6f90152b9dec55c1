/** Finds the words that say what a figure or a table is about. */
import type { PageLayout, TableExtent } from '../../page/structure-model';
import type { Caption } from '../postings/postings-writer';

/** A title is looked for by its first words, since the page may break it into lines. */
const TITLE_OPENING = /^\S+(?: \S+)?/;

/** The ranges of a page's captions, and of its tables' titles and heads, in order and without overlaps. */
export function captionsOf(text: string, { blocks, tables }: PageLayout): Caption[] {
  const ranges: Caption[] = [
    ...blocks.flatMap(([from, to, role]): Caption[] => (role === 'caption' ? [[from, to, 'title']] : [])),
    ...tables.flatMap((table) => [titleOf(text, table), headOf(text, table)]),
  ];
  const apart: Caption[] = [];
  for (const [from, to, kind] of ranges.sort((a, b) => a[0] - b[0] || b[1] - a[1]))
    if (to > from && from >= (apart.at(-1)?.[1] ?? 0)) apart.push([from, to, kind]);
  return apart;
}

function titleOf(text: string, { from, title }: TableExtent): Caption {
  const opening = title && TITLE_OPENING.exec(title)?.[0];
  const start = opening ? text.lastIndexOf(opening, from) : -1;
  return title && start >= 0 ? [start, Math.min(start + title.length, text.length), 'title'] : [from, from, 'title'];
}

/** The first lines of a table, as far as the head has all their words. */
function headOf(text: string, { from, to, head }: TableExtent): Caption {
  const words = new Set(head.join(' ').split(' '));
  let end = from;
  for (const { 0: line, index } of text.slice(from, to).matchAll(/\S.*/g)) {
    if (!line.split(' ').every((word) => words.has(word))) break;
    end = from + index + line.length;
  }
  return [from, end, 'head'];
}

import type { Annotation, Reply } from '../../page/document/document-parts';
import { boxAround, roundedBox, transformBox, transformPoint, type Box, type Matrix } from '../../page/geometry';
import { groupBy } from '../../page/statistics';
import type { Dict } from '../pdfjs/core';
import { commentOf } from './comment-text';
import type { Destinations } from './destinations';
import { parseDate } from './dates';
import { dictAt, dictsAt, nameAt, numbersAt, textAt } from './entries';

const TEXT_MARKUP = ['Highlight', 'Underline', 'Squiggly', 'StrikeOut', 'Redact'];

/** An annotation without the text under it, and the areas in which that text lies. */
export type PlacedAnnotation = Omit<Annotation, 'text'> & { readonly areas: readonly Box[] };

export function readAnnotations(
  pageDict: Dict,
  page: number,
  userToPage: Matrix,
  destinations: Destinations,
): PlacedAnnotation[] {
  const dicts = dictsAt(pageDict, 'Annots');
  const threads = groupBy(dicts.filter(repliedTo), firstOfThread);
  return dicts.map((dict) => {
    const type = nameAt(dict, 'Subtype') ?? 'Unknown';
    const { url, page: targetPage } = destinations.of(dict);
    const areas = TEXT_MARKUP.includes(type) ? areasOf(dict, userToPage) : [];
    return {
      page,
      type,
      box: roundedBox(rectangleOf(dict, userToPage)),
      ...remarkOf(dict),
      url,
      targetPage,
      color: hexOf(colorAt(dict, 'C')),
      isReply: repliedTo(dict) !== undefined,
      replies: threads.get(dict)?.map(remarkOf) ?? [],
      areas,
    };
  });
}

/** The areas of a page's links that lead out of the file, each with its address. */
export function readWebLinks(
  pageDict: Dict,
  userToPage: Matrix,
  destinations: Destinations,
): { box: Box; url: string }[] {
  return dictsAt(pageDict, 'Annots').flatMap((dict) => {
    const url = nameAt(dict, 'Subtype') === 'Link' ? destinations.of(dict).url : null;
    return url === null ? [] : areasOf(dict, userToPage).map((box) => ({ box, url }));
  });
}

function remarkOf(dict: Dict): Reply {
  return {
    // A widget's T is the name of its field.
    author: nameAt(dict, 'Subtype') === 'Widget' ? null : (textAt(dict, 'T') ?? null),
    contents: commentOf(dict) ?? textAt(dict, 'State') ?? null,
    created: parseDate(textAt(dict, 'CreationDate')),
    modified: parseDate(textAt(dict, 'M')),
  };
}

/**
 * The annotation that `dict` replies to. Annotations of a group use the same entry, but are one mark in several parts.
 */
function repliedTo(dict: Dict): Dict | undefined {
  return nameAt(dict, 'RT') === 'Group' ? undefined : dictAt(dict, 'IRT');
}

function firstOfThread(reply: Dict): Dict {
  const thread = new Set([reply]);
  for (const dict of thread) thread.add(repliedTo(dict) ?? dict);
  return [...thread][thread.size - 1];
}

export function hexOf(color: readonly number[] | undefined): string | null {
  return color ? `#${Buffer.from(color.map((level) => Math.round(255 * level))).toString('hex')}` : null;
}

/** A colour of one, three or four components, as red, green and blue from 0 to 1. Undefined for none. */
export function colorAt(dict: Dict, key: string): number[] | undefined {
  const levels = numbersAt(dict, key).map((level) => Math.min(Math.max(level, 0), 1));
  if (levels.length === 4) return levels.slice(0, 3).map((ink) => (1 - ink) * (1 - levels[3]));
  return levels.length === 1 ? [levels[0], levels[0], levels[0]] : levels.length === 3 ? levels : undefined;
}

export function rectangleOf(dict: Dict, userToPage: Matrix): Box {
  const rectangle = numbersAt(dict, 'Rect');
  return transformBox(userToPage, rectangle.length === 4 ? rectangle : [0, 0, 0, 0]);
}

export function areasOf(dict: Dict, userToPage: Matrix): Box[] {
  const points = numbersAt(dict, 'QuadPoints');
  const areas = Array.from({ length: points.length >> 3 }, (_, quad) =>
    boxAround([0, 2, 4, 6].map((i) => transformPoint(userToPage, points[8 * quad + i], points[8 * quad + i + 1]))),
  );
  return areas.length > 0 ? areas : [rectangleOf(dict, userToPage)];
}

import type { Annotation } from '../../page/document-parts';
import { boxAround, roundedBox, transformBox, transformPoint, type Box, type Matrix } from '../../page/geometry';
import type { Dict } from '../pdfjs/core';
import type { Destinations } from './destinations';
import { dictsAt, nameAt, numbersAt, textAt } from './entries';

const TEXT_MARKUP = ['Highlight', 'Underline', 'Squiggly', 'StrikeOut', 'Redact'];

/** An annotation without the text under it, and the areas in which that text lies. */
export type PlacedAnnotation = Omit<Annotation, 'text'> & { readonly areas: readonly Box[] };

export function readAnnotations(
  pageDict: Dict,
  page: number,
  userToPage: Matrix,
  destinations: Destinations,
): PlacedAnnotation[] {
  return dictsAt(pageDict, 'Annots').map((dict) => {
    const type = nameAt(dict, 'Subtype') ?? 'Unknown';
    const { url, page: targetPage } = destinations.of(dict);
    // A widget's T is the name of its field.
    const author = type === 'Widget' ? null : (textAt(dict, 'T') ?? null);
    const areas = TEXT_MARKUP.includes(type) ? areasOf(dict, userToPage) : [];
    return {
      page,
      type,
      box: roundedBox(rectangleOf(dict, userToPage)),
      author,
      contents: textAt(dict, 'Contents') ?? null,
      url,
      targetPage,
      areas,
    };
  });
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

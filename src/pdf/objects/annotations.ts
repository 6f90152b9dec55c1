import type { Annotation } from '../../page/document-parts';
import { boxAround, roundedBox, transformBox, transformPoint, type Box, type Matrix } from '../../page/geometry';
import type { Dict } from '../pdfjs/core';
import type { Destinations } from './destinations';
import { dictsAt, nameAt, numberAt, numbersAt, textAt } from './entries';

const TEXT_MARKUP = ['Highlight', 'Underline', 'Squiggly', 'StrikeOut', 'Redact'];
const HIDDEN_FLAG = 2;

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

/** The areas that annotations paint over opaquely, or mark for a redaction that has not been applied. */
export function readCoveredAreas(pageDict: Dict, userToPage: Matrix): Box[] {
  return dictsAt(pageDict, 'Annots').flatMap((dict) => {
    const type = nameAt(dict, 'Subtype');
    const solid = (numberAt(dict, 'CA') ?? 1) === 1 && !((numberAt(dict, 'F') ?? 0) & HIDDEN_FLAG);
    const blackened =
      type === 'Highlight' && numbersAt(dict, 'C').length === 3 && numbersAt(dict, 'C').every((level) => level < 0.1);
    const filled = type === 'Square' && numbersAt(dict, 'IC').length > 0;
    return type === 'Redact' || (solid && (filled || blackened)) ? areasOf(dict, userToPage) : [];
  });
}

export function rectangleOf(dict: Dict, userToPage: Matrix): Box {
  const rectangle = numbersAt(dict, 'Rect');
  return transformBox(userToPage, rectangle.length === 4 ? rectangle : [0, 0, 0, 0]);
}

function areasOf(dict: Dict, userToPage: Matrix): Box[] {
  const points = numbersAt(dict, 'QuadPoints');
  const areas = Array.from({ length: points.length >> 3 }, (_, quad) =>
    boxAround([0, 2, 4, 6].map((i) => transformPoint(userToPage, points[8 * quad + i], points[8 * quad + i + 1]))),
  );
  return areas.length > 0 ? areas : [rectangleOf(dict, userToPage)];
}

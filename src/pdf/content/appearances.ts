/** What annotations paint on a page (ISO 32000, 12.5.5). */
import { IDENTITY, multiply, transformBox, type Box, type Matrix } from '../../page/geometry';
import { areasOf, colorAt, rectangleOf } from '../objects/annotations';
import { dictAt, dictsAt, entry, listAt, nameAt, numberAt, numbersAt } from '../objects/entries';
import { BaseStream, Dict, Name, Stream } from '../pdfjs/core';
import { TEXT_BOX_FONT, textBoxContent } from './text-box';

const HIDDEN_FLAG = 1 << 1;
const NO_VIEW_FLAG = 1 << 5;
/** The types of annotation that paint at most an icon or a frame. */
const ICONS_AND_LINKS = ['Link', 'Popup', 'Text', 'FileAttachment', 'Sound'];

export interface Appearance {
  /** A form XObject. */
  readonly form: BaseStream;
  /** From the space that the form's matrix leads to, to the page's user space. */
  readonly placement: Matrix;
  readonly opacity: number;
  /** The annotation's /OC entry: the layer that it belongs to. */
  readonly layer: unknown;
}

/**
 * The appearances of a page's annotations, in paint order. Form fields are left out unless they are asked for, since their values are read as
 * such. A text box that has no appearance gets the one that readers draw for it. With `withShapes`, so does any other
 * annotation that may hide text.
 */
export function appearancesOn(
  pageDict: Dict,
  { withShapes, withFields }: Record<'withShapes' | 'withFields', boolean>,
): Appearance[] {
  return dictsAt(pageDict, 'Annots').flatMap((dict): Appearance[] => {
    const type = nameAt(dict, 'Subtype') ?? '';
    const isField = type === 'Widget' && (nameAt(dict, 'FT') ?? nameAt(dictAt(dict, 'Parent'), 'FT')) !== 'Sig';
    if ((isField && !withFields) || ICONS_AND_LINKS.includes(type) || (isHiddenAnnotation(dict) && type !== 'Redact'))
      return [];
    const layer = entry(dict, 'OC');
    // A redaction that is only marked shows a frame, and counts as the box that it was meant to become.
    const form = type === 'Redact' ? undefined : normalAppearance(dict);
    const opacity = type === 'Redact' ? 1 : (numberAt(dict, 'CA') ?? 1);
    if (form) return [{ form, placement: placementOf(form, rectangleOf(dict, IDENTITY)), opacity, layer }];
    const shapes = (withShapes && defaultContent(dict, type)) || '';
    const content = type === 'FreeText' ? `${shapes} ${textBoxContent(dict)}`.trim() : shapes;
    return content ? [{ form: formOf(content), placement: IDENTITY, opacity, layer }] : [];
  });
}

export function isHiddenAnnotation(dict: Dict): boolean {
  return ((numberAt(dict, 'F') ?? 0) & (HIDDEN_FLAG | NO_VIEW_FLAG)) !== 0;
}

function normalAppearance(dict: Dict): BaseStream | undefined {
  const normal = entry(dictAt(dict, 'AP'), 'N');
  const form = normal instanceof Dict ? entry(normal, nameAt(dict, 'AS') ?? '') : normal;
  return form instanceof BaseStream ? form : undefined;
}

/** The form's box is fitted into the annotation's rectangle. */
function placementOf({ dict }: BaseStream, [left, bottom, right, top]: Box): Matrix {
  const matrix = numbersAt(dict, 'Matrix');
  const bounds = numbersAt(dict, 'BBox');
  if (bounds.length !== 4) return [1, 0, 0, 1, left, bottom];
  const box = transformBox(multiply(matrix.length === 6 ? matrix : IDENTITY, IDENTITY), bounds);
  const across = (right - left) / (box[2] - box[0]);
  const up = (top - bottom) / (box[3] - box[1]);
  return [across, 0, 0, up, left - box[0] * across, bottom - box[1] * up];
}

function defaultContent(dict: Dict, type: string): string | undefined {
  const color = colorAt(dict, 'C')?.join(' ');
  const interior = colorAt(dict, 'IC')?.join(' ');
  const boxes = (): string =>
    areasOf(dict, IDENTITY)
      .map(([left, bottom, right, top]) => `${operands([left, bottom, right - left, top - bottom])} re`)
      .join(' ');
  const width = numberAt(dictAt(dict, 'BS'), 'W') ?? Number(listAt(dict, 'Border')[2] ?? 1);
  const pen = `${color ?? '0 0 0'} RG ${operands([width])} w 1 J`;
  switch (type) {
    case 'Redact':
      return `0 g ${boxes()} f`;
    case 'Highlight':
      return color && `/Highlighter gs ${color} rg ${boxes()} f`;
    case 'FreeText':
      return color && `${color} rg ${boxes()} f`;
    case 'Square':
      return interior && `${interior} rg ${boxes()} f`;
    case 'Circle':
      return interior && `${interior} rg ${polyline(ellipse(rectangleOf(dict, IDENTITY)))} f`;
    case 'Polygon':
      return interior && `${interior} rg ${polyline(numbersAt(dict, 'Vertices'))} f`;
    case 'Line':
    case 'PolyLine':
      return `${pen} ${polyline(numbersAt(dict, type === 'Line' ? 'L' : 'Vertices'))} S`;
    case 'Ink':
      return `${pen} ${listAt(dict, 'InkList').filter(Array.isArray).map(polyline).join(' ')} S`;
    default:
      return undefined;
  }
}

/** `coordinates` are x and y in turn. */
function polyline(coordinates: readonly unknown[]): string {
  const point = (i: number): string => `${operands(coordinates.slice(2 * i, 2 * i + 2))} ${i === 0 ? 'm' : 'l'}`;
  return Array.from({ length: coordinates.length >> 1 }, (_, i) => point(i)).join(' ');
}

function ellipse([left, bottom, right, top]: Box): number[] {
  const corners = 24;
  return Array.from({ length: corners }, (_, i) => (2 * Math.PI * i) / corners).flatMap((angle) => [
    (left + right + (right - left) * Math.cos(angle)) / 2,
    (bottom + top + (top - bottom) * Math.sin(angle)) / 2,
  ]);
}

function operands(values: readonly unknown[]): string {
  return values.map((value) => (Number(value) || 0).toFixed(3)).join(' ');
}

function formOf(content: string): BaseStream {
  const dictOf = (entries: Readonly<Record<string, unknown>>): Dict => {
    const dict = new Dict();
    for (const [key, value] of Object.entries(entries))
      dict.set(key, typeof value === 'string' ? Name.get(value) : value);
    return dict;
  };
  const helvetica = dictOf({ Type: 'Font', Subtype: 'Type1', BaseFont: 'Helvetica', Encoding: 'WinAnsiEncoding' });
  const resources = dictOf({
    ExtGState: dictOf({ Highlighter: dictOf({ BM: 'Multiply' }) }),
    Font: dictOf({ [TEXT_BOX_FONT]: helvetica }),
  });
  const bytes = new TextEncoder().encode(content);
  return new Stream(bytes, 0, bytes.length, dictOf({ Resources: resources }));
}

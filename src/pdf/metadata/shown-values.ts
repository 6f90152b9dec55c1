import type { ShownValue } from '../../page/document/document-parts';
import { roundedBox } from '../../page/geometry';
import type { PdfDocument } from '../document';
import type { Dict } from '../pdfjs/core';
import { rectangleOf } from '../objects/annotations';
import { dictAt, dictsAt, numberAt } from '../objects/entries';
import { pageTransform } from '../objects/page-transform';
import { isHiddenAnnotation } from '../content/appearances';
import { readForm, type WritableField } from './form';

/** The bit of a text field's flags, /Ff, with which a reader shows only dots. */
const PASSWORD = 1 << 13;

/** What the widgets of a form show, by page. Empty and hidden fields are left out. */
export async function readShownValues(pdf: PdfDocument): Promise<Map<number, ShownValue[]>> {
  const { fields } = await readForm(pdf);
  const byWidget = new Map(fields.flatMap((field) => [...field.widgets.keys()].map((id) => [id, field])));
  const values = new Map<number, ShownValue[]>();
  if (fields.length === 0) return values;
  for (const [number, page] of await pdf.corePages()) {
    const shown = dictsAt(page.pageDict, 'Annots').flatMap((widget): ShownValue[] => {
      const field = widget.objId ? byWidget.get(widget.objId) : undefined;
      if (!field || !showsValue(widget, field)) return [];
      const text = textOf(field, field.widgets.get(widget.objId)).trim();
      const isTickBox = field.type === 'checkbox' || field.type === 'radio';
      return text === '' ? [] : [{ box: roundedBox(rectangleOf(widget, pageTransform(page))), text, isTickBox }];
    });
    values.set(number, shown);
  }
  return values;
}

/** The fields whose value a person can read on some page. */
export async function readShownFields(pdf: PdfDocument): Promise<WritableField[]> {
  const { fields } = await readForm(pdf);
  if (fields.length === 0) return [];
  const annotations = [...(await pdf.corePages())].flatMap(([, page]) => dictsAt(page.pageDict, 'Annots'));
  const byId = new Map(annotations.map((dict) => [dict.objId, dict]));
  return fields.filter((field) =>
    [...field.widgets.keys()].flatMap((id) => byId.get(id) ?? []).some((widget) => showsValue(widget, field)),
  );
}

function showsValue(widget: Dict, { type }: WritableField): boolean {
  const flags = numberAt(widget, 'Ff') ?? numberAt(dictAt(widget, 'Parent'), 'Ff') ?? 0;
  return !isHiddenAnnotation(widget) && !(type === 'text' && flags & PASSWORD);
}

/** `state` is the name of the widget's "on" state, if it is a check box or a radio button. */
function textOf(
  { type, value, options, labels, states, chosenState }: WritableField,
  state: string | undefined,
): string {
  if (type === 'checkbox' || type === 'radio') {
    const isTicked = states.length > 1 ? state === chosenState : Boolean(value);
    return isTicked ? '☒' : '☐';
  }
  if (type !== 'text' && type !== 'choice') return '';
  return [value ?? []]
    .flat()
    .map((chosen) => labels[options.indexOf(String(chosen))] ?? String(chosen))
    .join(', ');
}

import { readFileSync } from 'node:fs';
import path from 'node:path';
import {
  PdfArray,
  PdfBool,
  PdfName,
  PdfString,
  type DropdownField,
  type EmbeddedFont,
  type FormField,
  type TextField,
  type PDF,
} from '@libpdf/core';
import { drawWhole } from './field-look';
import type { Assignment } from './form-values';

/** A form's own fonts seldom have more than ASCII. This one has Latin, Greek and Cyrillic. */
const FALLBACK_FONT = path.join('pdfjs', 'standard_fonts', 'LiberationSans-Regular.ttf');

/** Sets the fields and draws their new looks. Gives warnings about values that it could not draw, or not whole. */
export function fillForm(pdf: PDF, assignments: readonly Assignment[]): string[] {
  const form = pdf.getForm();
  const acroForm = form?.acroForm();
  if (!form || !acroForm) throw new Error('its form is damaged');
  const warnings: string[] = [];
  let fallback: EmbeddedFont | undefined;
  /** Gives the field a font that has the characters, if there is one. */
  const findFont = (field: FormField, text: string): boolean => {
    const shown = text.replace(/[\r\n]/g, '');
    if (!/[^ -~]/.test(shown)) return true;
    fallback ??= embedFallback(pdf);
    // The library would draw Hebrew from left to right.
    if (!fallback.canEncode(shown) || /\p{sc=Hebrew}/u.test(shown)) return false;
    (field as TextField).setFont(fallback);
    return true;
  };
  const draw = (field: FormField): void => {
    const text = shownText(field);
    // The library draws no read-only field, though the file may have left its value to the reader.
    field.isReadOnly = (): boolean => false;
    if (!findFont(field, text)) {
      // A reader draws a field that has no look by itself.
      for (const widget of field.getWidgets()) widget.dict.delete('AP');
      warnings.push(`the field "${field.name}" is set, but the reader must draw its characters with a font of its own`);
    } else if (field.type !== 'text' && field.type !== 'dropdown') acroForm.updateFieldAppearance(field as TextField);
    else if (!drawWhole(acroForm, field as TextField | DropdownField, text))
      warnings.push(`the field "${field.name}" is set, but is too small to show all of its value`);
  };

  // Readers that redraw a whole form on request do it badly, so what the file leaves to them is drawn here.
  const leftToReader = acroForm.getDict().getBool('NeedAppearances')?.value ? form.getFields() : [];
  for (const field of leftToReader) {
    const isAssigned = assignments.some(({ name }) => name === field.name);
    if (!isAssigned && field.type !== 'signature' && field.type !== 'button') draw(field);
  }
  for (const assignment of assignments) {
    const field = form.getField(assignment.name);
    if (!field) throw new Error(`the field "${assignment.name}" cannot be written`);
    if (assignment.kind === 'state') setState(field, assignment.state);
    else setValues(field, assignment.values);
    draw(field);
  }
  acroForm.getDict().set('NeedAppearances', PdfBool.of(false));
  // Acrobat would show the old values from a static XFA form's own data.
  acroForm.getDict().delete('XFA');
  return warnings;
}

/** A list shows all its options, a drop-down the label of its value, and a button no text. */
function shownText(field: FormField): string {
  if (field.type === 'text') return (field as TextField).getValue();
  if (field.type !== 'dropdown' && field.type !== 'listbox') return '';
  const options = (field as DropdownField).getOptions();
  if (field.type === 'listbox') return options.map(({ display }) => display).join('');
  const chosen = (field as DropdownField).getValue();
  return options.find(({ value }) => value === chosen)?.display ?? chosen;
}

function setValues(field: FormField, values: readonly string[]): void {
  // A rich-text value would be shown in place of the plain one, and /I would contradict it.
  for (const key of ['RV', 'I']) field.getDict().delete(key);
  const strings = values.map((value) => PdfString.fromString(value));
  field.getDict().set('V', strings.length > 1 ? new PdfArray(strings) : (strings.at(0) ?? PdfString.fromString('')));
}

function embedFallback(pdf: PDF): EmbeddedFont {
  const font = pdf.embedFont(readFileSync(path.join(__dirname, FALLBACK_FONT)));
  // The library would keep all 200 kB of it for later entries, at each save. Only these appearances use it.
  font.canSubset = (): boolean => true;
  return font;
}

/** Sets a check box or a radio button. `state` is the raw bytes of the state's name. */
function setState(field: FormField, state: string): void {
  const name = Buffer.from(state, 'latin1').toString();
  field.getDict().set('V', PdfName.of(name));
  for (const widget of field.getWidgets())
    widget.setAppearanceState((widget.getOnValue() ?? name) === name ? name : 'Off');
}

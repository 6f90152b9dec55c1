import { readFileSync } from 'node:fs';
import path from 'node:path';
import { PdfBool, PdfName, PdfString, type EmbeddedFont, type FormField, type TextField, type PDF } from '@libpdf/core';
import { Failure } from '../../page/failure';
import type { Assignment } from './form-values';

/** A form's own fonts seldom have more than ASCII. This one has Latin, Greek and Cyrillic. */
const FALLBACK_FONT = path.join('pdfjs', 'standard_fonts', 'LiberationSans-Regular.ttf');

/** Sets the fields and draws their new looks. Gives warnings about values that it could not draw. */
export function fillForm(pdf: PDF, assignments: readonly Assignment[]): string[] {
  const form = pdf.getForm();
  const acroForm = form?.acroForm().getDict();
  const warnings: string[] = [];
  // Fields that the file leaves for the reader to draw must stay so.
  let readerDraws = acroForm?.getBool('NeedAppearances')?.value === true;
  let fallback: EmbeddedFont | undefined;
  for (const assignment of assignments) {
    const field = form?.getField(assignment.name);
    if (!form || !field) throw new Failure('damaged', `the field "${assignment.name}" cannot be written`);
    if (assignment.kind === 'state') {
      setState(field, assignment.state);
      form.acroForm().updateFieldAppearance(field as TextField);
      continue;
    }
    const shown = (assignment.kind === 'text' ? assignment.text : assignment.shown).replace(/[\r\n]/g, '');
    const values = assignment.kind === 'text' ? [assignment.text] : assignment.values;
    if (/[^ -~]/.test(shown)) {
      fallback ??= pdf.embedFont(readFileSync(path.join(__dirname, FALLBACK_FONT)));
      if (!fallback.canEncode(shown)) {
        field.getDict().set('V', PdfString.fromString(values.at(0) ?? ''));
        for (const widget of field.getWidgets()) widget.dict.delete('AP');
        warnings.push(
          `the field "${field.name}" is set, but the reader must draw its characters with a font of its own`,
        );
        readerDraws = true;
        continue;
      }
      (field as TextField).setFont(fallback);
    }
    // A rich-text value would be shown in place of the plain one.
    field.getDict().delete('RV');
    if (field.type === 'listbox') form.getListBox(field.name)?.setValue([...values]);
    else if (field.type === 'text') form.getTextField(field.name)?.setValue(values[0]);
    else if (values.length > 0) form.getDropdown(field.name)?.setValue(values[0]);
    else {
      field.getDict().delete('V');
      form.acroForm().updateFieldAppearance(field as TextField);
    }
  }
  if (readerDraws) acroForm?.set('NeedAppearances', PdfBool.of(true));
  // Acrobat would show the old values from a static XFA form's own data.
  acroForm?.delete('XFA');
  return warnings;
}

/** `state` is a name's bytes. */
function setState(field: FormField, state: string): void {
  const name = Buffer.from(state, 'latin1').toString();
  field.getDict().set('V', PdfName.of(name));
  for (const widget of field.getWidgets())
    widget.setAppearanceState((widget.getOnValue() ?? name) === name ? name : 'Off');
}

import { readFileSync } from 'node:fs';
import path from 'node:path';
import {
  PdfArray,
  PdfBool,
  PdfName,
  PdfString,
  type EmbeddedFont,
  type FormField,
  type TextField,
  type PDF,
} from '@libpdf/core';
import type { Assignment } from './form-values';

/** A form's own fonts seldom have more than ASCII. This one has Latin, Greek and Cyrillic. */
const FALLBACK_FONT = path.join('pdfjs', 'standard_fonts', 'LiberationSans-Regular.ttf');

/** Sets the fields and draws their new looks. Gives warnings about values that it could not draw. */
export function fillForm(pdf: PDF, assignments: readonly Assignment[]): string[] {
  const form = pdf.getForm();
  const acroForm = form?.acroForm();
  if (!form || !acroForm) throw new Error('its form is damaged');
  const undrawn: string[] = [];
  let fallback: EmbeddedFont | undefined;
  /** Gives the field a font that has the characters, or leaves its look to the reader. */
  const canDraw = (field: FormField, text: string): boolean => {
    const shown = text.replace(/[\r\n]/g, '');
    if (!/[^ -~]/.test(shown)) return true;
    fallback ??= embedFallback(pdf);
    // The library would draw Hebrew from left to right.
    if (fallback.canEncode(shown) && !/\p{sc=Hebrew}/u.test(shown)) {
      (field as TextField).setFont(fallback);
      return true;
    }
    for (const widget of field.getWidgets()) widget.dict.delete('AP');
    undrawn.push(field.name);
    return false;
  };

  // Readers that redraw a whole form on request do it badly, so what the file leaves to them is drawn here.
  const leftToReader = acroForm.getDict().getBool('NeedAppearances')?.value ? form.getFields() : [];
  for (const field of leftToReader.filter(({ name }) => !assignments.some((assigned) => assigned.name === name))) {
    if (field.type === 'signature' || field.type === 'button') continue;
    if (
      canDraw(
        field,
        [field.getValue()]
          .flat()
          .filter((value) => typeof value === 'string')
          .join(''),
      )
    )
      acroForm.updateFieldAppearance(field as TextField);
  }
  for (const assignment of assignments) {
    const field = form.getField(assignment.name);
    if (!field) throw new Error(`the field "${assignment.name}" cannot be written`);
    if (assignment.kind === 'state') setState(field, assignment.state);
    else {
      const { values, shown } = assignment;
      // A rich-text value would be shown in place of the plain one, and /I would contradict it.
      for (const key of ['RV', 'I']) field.getDict().delete(key);
      const strings = values.map((value) => PdfString.fromString(value));
      field
        .getDict()
        .set('V', strings.length > 1 ? new PdfArray(strings) : (strings.at(0) ?? PdfString.fromString('')));
      if (!canDraw(field, shown)) continue;
    }
    acroForm.updateFieldAppearance(field as TextField);
  }
  acroForm.getDict().set('NeedAppearances', PdfBool.of(undrawn.length > 0));
  // Acrobat would show the old values from a static XFA form's own data.
  acroForm.getDict().delete('XFA');
  return undrawn.map(
    (name) => `the field "${name}" is set, but the reader must draw its characters with a font of its own`,
  );
}

function embedFallback(pdf: PDF): EmbeddedFont {
  const font = pdf.embedFont(readFileSync(path.join(__dirname, FALLBACK_FONT)));
  // The library would keep all 200 kB of it for later entries, at each save. Only these appearances use it.
  font.canSubset = (): boolean => true;
  return font;
}

/** `state` is a name's bytes. */
function setState(field: FormField, state: string): void {
  const name = Buffer.from(state, 'latin1').toString();
  field.getDict().set('V', PdfName.of(name));
  for (const widget of field.getWidgets())
    widget.setAppearanceState((widget.getOnValue() ?? name) === name ? name : 'Off');
}

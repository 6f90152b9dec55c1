/** Connects the controls of pdf.js's annotation layer with the edits. */
import { signal } from '@preact/signals';
import type { FieldEntry } from '../../../src/page/document/edits';
import { loadPage } from '../document/document';
import { host } from '../document/host';
import { readTabState, saveTabState } from '../document/tab-state';
import type { AnnotationData } from './annotation-data';
import { edit } from './edits';

/** The bit of a field's /Ff that lets a choice take any text. */
const EDITABLE = 1 << 18;

export type Control = HTMLInputElement | HTMLTextAreaElement | HTMLSelectElement;

/** The name of the field that gets the focus once its page is there. */
export const wantedField = signal<string | null>(null);

export function wantField(name: string | null): void {
  wantedField.value = name;
}

/** pdf.js offers only the options of a choice that takes any text, so that one becomes a text field with suggestions. */
export function asShown(widget: AnnotationData): AnnotationData {
  const isEditableChoice = widget.fieldType === 'Ch' && ((widget.fieldFlags ?? 0) & EDITABLE) !== 0;
  return isEditableChoice ? { ...widget, fieldType: 'Tx', fieldValue: [widget.fieldValue].flat().at(0) } : widget;
}

export function prepareControl(control: Control, widget: AnnotationData): void {
  control.ariaLabel = widget.alternativeText || (widget.fieldName ?? 'Field');
  if (isToggle(control) && control.type === 'radio') control.ariaLabel += `: ${widget.buttonValue}`;
  if (!widget.options || control instanceof HTMLSelectElement) return;
  const list = Object.assign(document.createElement('datalist'), { id: `options-${widget.id}` });
  list.append(...widget.options.map(({ exportValue, displayValue }) => new Option(displayValue, exportValue)));
  control.after(list);
  control.setAttribute('list', list.id);
}

export function enter(control: Control, widget: AnnotationData): void {
  edit({ type: 'fill', field: widget.fieldName ?? '', widget: widget.id, value: valueOf(control, widget) });
}

function valueOf(control: Control, widget: AnnotationData): FieldEntry['value'] {
  if (isToggle(control)) return control.checked && onValue(widget);
  return control instanceof HTMLSelectElement
    ? Array.from(control.selectedOptions, ({ value }) => value)
    : control.value;
}

/** Shows the user's entry in a control, or without one the file's value. */
export function showValue(control: Control, widget: AnnotationData, entry: FieldEntry | undefined): void {
  const values = [entry ? entry.value : widget.fieldValue].flat().filter((value) => typeof value === 'string');
  if (isToggle(control)) control.checked = values.includes(onValue(widget));
  else if (control instanceof HTMLSelectElement) {
    for (const option of control.options) option.selected = values.includes(option.value);
    if (!Array.from(control.options).some(({ value }) => values.includes(value))) control.selectedIndex = -1;
  } else if (control.value !== values.join()) {
    control.value = values.join();
    // Tell pdf.js of the new text, or it would put the old one back on blur. The event does not bubble, so nothing else
    // hears it.
    control.dispatchEvent(new Event('input'));
  }
}

function isToggle(control: Control): control is HTMLInputElement & { type: 'checkbox' | 'radio' } {
  return control.type === 'checkbox' || control.type === 'radio';
}

function onValue({ exportValue, buttonValue }: AnnotationData): string {
  return exportValue ?? buttonValue ?? 'Yes';
}

/** Turns the entries that an earlier release kept with the tab into edits. */
export async function adoptOldEntries(): Promise<void> {
  const { formValues } = readTabState();
  if (!formValues?.length) return;
  const { fields } = await host.form();
  for (const [name, savedValue] of formValues) {
    const page = fields.find((field) => field.name === name)?.page;
    const annotations = page ? ((await (await loadPage(page)).getAnnotations()) as AnnotationData[]) : [];
    const widgets = annotations.filter(({ fieldName }) => fieldName === name);
    // A radio group has a widget for each choice, and the saved value names one of them.
    const widget = widgets.find((other) => onValue(other) === savedValue) ?? widgets.at(0);
    edit({ type: 'fill', field: name, widget: widget?.id ?? '', value: entryValueOf(savedValue, widget) });
  }
  saveTabState({ formValues: undefined });
}
/** Converts a form value that an earlier release saved, where a checked box is `true`, to the value of an edit. */
function entryValueOf(
  savedValue: string | string[] | boolean | null,
  widget: AnnotationData | undefined,
): FieldEntry['value'] {
  const isCheckedBox = savedValue === true;
  if (isCheckedBox) return widget ? onValue(widget) : '';
  const isUncheckedButton = widget?.fieldType === 'Btn' && !savedValue;
  return isUncheckedButton ? false : (savedValue ?? '');
}

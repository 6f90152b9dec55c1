import type { VNode } from 'preact';
import { DYNAMIC_XFA, type FormField } from '../../../src/page/document/document-parts';
import { tell } from '../../../src/protocol/rpc';
import { counted } from '../../../src/protocol/status';
import { Button, capitalized } from '../../common/controls';
import { wantField } from '../annotations/fields';
import { host } from '../document/host';
import { revealBox } from '../layout/navigation';
import { Entry, Pending, useEditedPart, useShowMore } from '../panel/panel-parts';
import { ExportBar } from './export-bar';

/** The fields by name, with their values. They are filled on the page. */
export function FormPanel(): VNode {
  const { value: form, error } = useEditedPart(() => host.form());
  const [fields, more] = useShowMore(form?.fields ?? []);
  if (!form) return <Pending error={error} />;
  if (form.dynamicXfa) return <div class="note warning">{capitalized(DYNAMIC_XFA)}.</div>;
  if (fields.length === 0) return <p class="muted">It has no form fields.</p>;
  return (
    <>
      <p class="muted">Click a field on the page, or in this list, to fill it.</p>
      <div class="bar">
        <Button kind="primary" onClick={() => host.actOnEdits('save')}>
          Save
        </Button>
        <Button onClick={() => host.actOnEdits('saveCopy')}>Save Filled Copy</Button>
      </div>
      <ExportBar part="form" summary={counted(form.fields.length, 'field')} />
      {fields.map((field, i) => (
        <Entry key={i} onClick={() => goToField(field)}>
          <span class="muted">{field.page && `p. ${field.page}`}</span>
          <span class="lines" title={field.tooltip ?? undefined}>
            <span>
              {field.name}{' '}
              <span class="muted">{[field.type, field.readOnly && 'read-only'].filter(Boolean).join(', ')}</span>
            </span>
            <b dir="auto">{shownValue(field)}</b>
          </span>
        </Entry>
      ))}
      {more}
    </>
  );
}

function goToField({ name, page, box }: FormField): void {
  if (page === null || box === null) return;
  wantField(name);
  tell(revealBox(page, box));
}

function shownValue({ value, options, labels }: FormField): string {
  if (typeof value === 'boolean') return value ? 'checked' : '';
  return [value ?? []]
    .flat()
    .map((part) => labels[options.indexOf(part)] ?? part)
    .join(', ');
}

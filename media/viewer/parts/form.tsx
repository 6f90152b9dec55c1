import { effect, signal } from '@preact/signals';
import type { VNode } from 'preact';
import { DYNAMIC_XFA, type FormField, type FormValue } from '../../../src/page/document-parts';
import { tell } from '../../../src/protocol/rpc';
import { counted } from '../../../src/protocol/status';
import { Button, Check, capitalized } from '../../common/controls';
import { spotlight } from '../text/highlights';
import { host } from '../host';
import { revealBox } from '../layout/navigation';
import { Pending, usePart, useShowMore } from '../panel-parts';
import { saveTabState, tabState } from '../tab-state';
import { ExportBar } from './export-bar';

const edits = signal<ReadonlyMap<string, FormValue>>(new Map(tabState.formValues));
effect(() => saveTabState({ formValues: [...edits.value] }));

export function FormPanel(): VNode {
  const { value: form, error } = usePart(() => host.form());
  const [fields, more] = useShowMore(form?.fields ?? []);
  if (!form) return <Pending error={error} />;
  if (form.dynamicXfa) return <div class="note warning">{capitalized(DYNAMIC_XFA)}.</div>;
  if (fields.length === 0) return <p class="muted">It has no form fields.</p>;
  return (
    <>
      <ExportBar part="form" summary={counted(form.fields.length, 'field')} />
      <div class="bar form-actions">
        <Button kind="primary" disabled={edits.value.size === 0} onClick={() => host.saveFilled([...edits.value])}>
          Save Filled Copy
        </Button>
        <Button disabled={edits.value.size === 0} onClick={() => (edits.value = new Map())}>
          Reset
        </Button>
      </div>
      {fields.map((field, i) => (
        <div key={i} class="form-field" onFocusIn={() => point(field)}>
          <div title={field.tooltip ?? undefined}>
            {field.name}{' '}
            <span class="muted">{[field.type, field.readOnly && 'read-only'].filter(Boolean).join(', ')}</span>
          </div>
          <Control field={field} />
        </div>
      ))}
      {more}
    </>
  );
}

function point({ page, box }: FormField): void {
  if (page === null || box === null) return;
  spotlight.value = { page, box };
  tell(revealBox(page, box));
}

function Control({ field }: { field: FormField }): VNode | null {
  const { name, type, options, labels, multiple } = field;
  const value = edits.value.has(name) ? edits.value.get(name) : field.value;
  const set = (next: FormValue): void => void (edits.value = new Map(edits.value).set(name, next));
  const common = { 'aria-label': name, disabled: field.readOnly };
  if (type === 'button' || type === 'signature') return value === null ? null : <span class="muted">{value}</span>;
  if (type === 'checkbox') {
    return (
      <Check checked={value === true} disabled={field.readOnly} onChange={set}>
        <span class="for-readers">{name}</span>
        {field.tooltip}
      </Check>
    );
  }
  if (type === 'text' || field.editable) {
    const text = {
      ...common,
      value: String(value),
      maxLength: field.maxLength ?? undefined,
      placeholder: labels.join(', '),
    };
    const onInput = ({ currentTarget }: { currentTarget: { value: string } }): void => set(currentTarget.value);
    return field.multiline ? <textarea {...text} rows={3} onInput={onInput} /> : <input {...text} onInput={onInput} />;
  }
  const chosen = [value].flat();
  const onChange = ({ currentTarget: select }: { currentTarget: HTMLSelectElement }): void =>
    set(multiple ? Array.from(select.selectedOptions, (option) => option.value) : select.value);
  return (
    <select {...common} multiple={multiple} onChange={onChange}>
      {!multiple && !options.includes('') && <option value="" />}
      {options.map((option, i) => (
        <option key={i} value={option} selected={chosen.includes(option)}>
          {labels[i]}
        </option>
      ))}
    </select>
  );
}

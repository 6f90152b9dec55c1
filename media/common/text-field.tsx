import type { VNode } from 'preact';
import { useState } from 'preact/hooks';
import { messageOf } from '../../src/page/failure';

interface TextFieldProps {
  readonly label: string;
  readonly value: string;
  readonly wide?: boolean;
  readonly placeholder?: string;
  /** Called on each keystroke. It throws to refuse the text, which then stays in the field, marked, until it is left. */
  readonly onChange: (text: string) => void;
}

export function TextField({ label, value, wide, placeholder, onChange }: TextFieldProps): VNode {
  const [typed, setTyped] = useState<{ text: string; error?: string } | null>(null);
  const onInput = (text: string): void => {
    try {
      onChange(text);
      setTyped({ text });
    } catch (error) {
      setTyped({ text, error: messageOf(error) });
    }
  };
  return (
    <>
      <label class={wide ? 'wide' : undefined}>
        {label}
        <input
          value={typed?.text ?? value}
          placeholder={placeholder}
          spellcheck={false}
          aria-invalid={typed?.error !== undefined}
          title={typed?.error}
          onInput={(event) => onInput(event.currentTarget.value)}
          onBlur={() => setTyped(null)}
        />
      </label>
      {typed?.error && (
        <div class="field-error error" role="alert">
          {typed.error}
        </div>
      )}
    </>
  );
}

/** Reads a number with a decimal point or comma. It throws a message for the user if there is none in the range. */
export function parseDecimal(text: string, min = -Infinity, max = Infinity): number {
  const value = text.trim() === '' ? NaN : Number(text.replace(',', '.'));
  if (!Number.isFinite(value)) throw new Error('Enter a number.');
  if (value < min || value > max)
    throw new Error(max === Infinity ? `Enter at least ${min}.` : `Enter ${min} to ${max}.`);
  return value;
}

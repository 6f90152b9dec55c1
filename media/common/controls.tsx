import type { ComponentChildren, VNode } from 'preact';

export function Icon({ name }: { name: string }): VNode {
  return <span class={`codicon codicon-${name}`} aria-hidden="true" />;
}

interface IconButtonProps {
  readonly icon: string;
  readonly label: string;
  /** Makes it a toggle. */
  readonly pressed?: boolean;
  readonly disabled?: boolean;
  /** For a button in a list's row, which the keyboard reaches by other means. */
  readonly unfocusable?: boolean;
  readonly onClick: () => unknown;
}

export function IconButton({ icon, label, pressed, disabled, unfocusable, onClick }: IconButtonProps): VNode {
  return (
    <button
      type="button"
      class="icon-button"
      title={label}
      aria-label={label}
      aria-pressed={pressed}
      disabled={disabled}
      tabIndex={unfocusable ? -1 : 0}
      onClick={(event) => {
        event.stopPropagation();
        onClick();
      }}
    >
      <Icon name={icon} />
    </button>
  );
}

interface ButtonProps {
  readonly children: ComponentChildren;
  readonly kind?: 'primary' | 'secondary' | 'link';
  readonly title?: string;
  readonly disabled?: boolean;
  readonly onClick: () => unknown;
}

export function Button({ children, kind = 'secondary', title, disabled, onClick }: ButtonProps): VNode {
  return (
    <button type="button" class={`button ${kind}`} title={title} disabled={disabled} onClick={() => void onClick()}>
      {children}
    </button>
  );
}

interface SelectProps<T extends string> {
  readonly label: string;
  readonly value: T;
  readonly options: readonly (readonly [value: T, label: string])[];
  readonly onChange: (value: T) => void;
}

export function Select<T extends string>({ label, value, options, onChange }: SelectProps<T>): VNode {
  return (
    <select
      aria-label={label}
      title={label}
      value={value}
      onChange={(event) => onChange(event.currentTarget.value as T)}
    >
      {options.map(([option, text]) => (
        <option key={option} value={option}>
          {text}
        </option>
      ))}
    </select>
  );
}

export function classes(names: Readonly<Record<string, unknown>>): string {
  return Object.keys(names)
    .filter((name) => names[name])
    .join(' ');
}

export function capitalized(text: string): string {
  return text.charAt(0).toUpperCase() + text.slice(1);
}

/** Whether a key was pressed alone or with Shift. All other chords are VS Code's. */
export function isPlain(event: KeyboardEvent): boolean {
  return !event.ctrlKey && !event.metaKey && !event.altKey && !event.isComposing;
}

/** Runs the action that a key has, and keeps the key from VS Code. An action returns false to let the key pass. */
export function handleKey(event: KeyboardEvent, actions: Readonly<Record<string, (() => unknown) | undefined>>): void {
  const action = isPlain(event) && Object.hasOwn(actions, event.key) ? actions[event.key] : undefined;
  if (!action || action() === false) return;
  event.preventDefault();
  event.stopPropagation();
}

export function Check({
  children,
  checked,
  disabled,
  onChange,
}: {
  children: ComponentChildren;
  checked: boolean;
  disabled?: boolean;
  onChange: (checked: boolean) => void;
}): VNode {
  return (
    <label class="check">
      <input
        type="checkbox"
        checked={checked}
        disabled={disabled}
        onChange={(event) => onChange(event.currentTarget.checked)}
      />
      {children}
    </label>
  );
}

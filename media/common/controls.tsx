import type { ComponentChildren, VNode } from 'preact';

/** The icons that Codicons lacks. Each is the path of a line drawing in a square of 16. */
const DRAWN_ICONS: Readonly<Record<string, string | undefined>> = {
  regions: 'M2.5 1.5h11v13h-11zM4.5 3.5h4v3h-4zM6.5 9.5h5v3h-5z',
  thumbnails: 'M2.5 1.5h4v5h-4zM9.5 1.5h4v5h-4zM2.5 9.5h4v5h-4zM9.5 9.5h4v5h-4z',
};

export function Icon({ name }: { name: string }): VNode {
  const path = DRAWN_ICONS[name];
  if (path) {
    return (
      <svg width="16" height="16" fill="none" stroke="currentColor" aria-hidden="true">
        <path d={path} />
      </svg>
    );
  }
  return <span class={`codicon codicon-${name}`} aria-hidden="true" />;
}

interface IconButtonProps {
  readonly icon: string;
  readonly label: string;
  /** Whether a toggle is on. A button that is no toggle leaves it out. */
  readonly pressed?: boolean;
  readonly disabled?: boolean;
  /** Takes the button out of the tab order, in a list's row that the keyboard reaches by other means. */
  readonly unfocusable?: boolean;
  readonly onClick: (event: MouseEvent) => unknown;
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
        onClick(event);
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

/** The key, or in a layout without Latin letters, such as the Russian, the letter that its place has in English. */
function keyOf({ key, code }: KeyboardEvent): string {
  return /^(?!\p{sc=Latin})\p{L}$/u.test(key) && code.startsWith('Key') ? code.slice(-1).toLowerCase() : key;
}

/** The letter that was pressed with Ctrl or ⌘, in lower case. */
export function chordOf(event: KeyboardEvent): string | undefined {
  return (event.ctrlKey || event.metaKey) && !event.altKey ? keyOf(event).toLowerCase() : undefined;
}

/** Whether an event comes from a control that has its own use for keys and clicks. */
export function isInField({ target }: Event): boolean {
  return target instanceof Element && target.closest('input, textarea, select') !== null;
}

/** Runs the action that a key has, and keeps the key from VS Code. An action returns false to let the key pass. */
export function handleKey(event: KeyboardEvent, actions: Readonly<Record<string, (() => unknown) | undefined>>): void {
  const action = isPlain(event) && Object.hasOwn(actions, keyOf(event)) ? actions[keyOf(event)] : undefined;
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

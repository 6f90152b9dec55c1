import { form } from './state';

/**
 * Puts the cursor in the search box and selects the query. If the cursor is there and the query is unchanged, the user
 * may have begun to type, and a selection would make the next key erase that.
 */
export function focusQuery(): void {
  const input = document.getElementById('query') as HTMLInputElement | null;
  const { query } = form.value;
  if (!input || (document.hasFocus() && document.activeElement === input && input.value === query)) return;
  // The form may not have been rendered yet, and a new value would undo the selection.
  input.value = query;
  input.focus();
  input.select();
}

export function focusResults(): void {
  document.getElementById('results')?.focus();
}

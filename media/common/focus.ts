/** A webview gets the focus as a whole. `focusControl` runs whenever none of its controls has it then. */
export function passFocusOn(focusControl: () => void): void {
  const pass = (): void => {
    // If the focus has moved on, to the command palette for one, taking it back would close that.
    if (document.hasFocus() && document.activeElement === document.body) focusControl();
  };
  window.addEventListener('focus', () => setTimeout(pass));
  pass();
}

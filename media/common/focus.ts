/** VS Code focuses a webview's window, and no control in it. `focusControl` is called then, to focus one. */
export function delegateFocus(focusControl: () => void): void {
  const pass = (): void => {
    // If the focus has moved on, to the command palette for one, taking it back would close that.
    if (document.hasFocus() && document.activeElement === document.body) focusControl();
  };
  window.addEventListener('focus', () => setTimeout(pass));
  pass();
}

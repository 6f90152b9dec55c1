import { computed, signal } from '@preact/signals';
import { settings } from './document';

const darkTheme = signal(false);

export const darkPages = computed(
  () => settings.value.darkPages === 'on' || (settings.value.darkPages === 'auto' && darkTheme.value),
);

export function watchTheme(): void {
  const readTheme = (): void => {
    darkTheme.value = ['vscode-dark', 'vscode-high-contrast'].includes(document.body.dataset.vscodeThemeKind ?? '');
  };
  readTheme();
  new MutationObserver(readTheme).observe(document.body, { attributes: true });
}

import { computed, signal } from '@preact/signals';
import { settings } from './document';

const isDarkTheme = (): boolean =>
  ['vscode-dark', 'vscode-high-contrast'].includes(document.body.dataset.vscodeThemeKind ?? '');
const darkTheme = signal(isDarkTheme());
new MutationObserver(() => (darkTheme.value = isDarkTheme())).observe(document.body, { attributes: true });

export const darkPages = computed(
  () => settings.value.darkPages === 'on' || (settings.value.darkPages === 'auto' && darkTheme.value),
);

/** What the user does with the rows of the results. */
import { computed } from '@preact/signals';
import { isFailure, messageOf } from '../../src/page/failure';
import { tell } from '../../src/protocol/rpc';
import type { RowAction } from '../../src/protocol/search-view';
import type { FileResult } from '../../src/search/query/search-types';
import { reportHit } from '../../src/search/report';
import { hitsOf, rowsOfFile, stepFrom, stepRounds, visibleRows, type Row } from '../../src/state/result-rows';
import { host } from './host';
import { change, loadMoreFiles, loadMoreHits, remember, results, shown } from './state';

export const rows = computed(() => visibleRows(results.value));

let activations = 0;

function toggled(set: ReadonlySet<string>, id: string, on = !set.has(id)): ReadonlySet<string> {
  return new Set(on ? [...set, id] : [...set].filter((other) => other !== id));
}

/** Copies a row, a file with its rows, or all that is loaded; or hides a row, and selects the next. */
export function actOn(action: RowAction, key: string): void {
  const index = rows.value.findIndex((row) => row.key === key);
  const row = rows.value[index] as Row | undefined;
  if (!row || row.kind === 'more') return;
  if (action === 'dismiss') {
    change({ dismissed: new Set([...results.value.dismissed, key]) });
    return select(index);
  }
  const files = action === 'copyAll' ? (shown.value?.result.files ?? []) : [row.file];
  const text =
    action === 'copy' && row.kind === 'hit' ? reportHit(row.hit) : files.map(textOf).filter(Boolean).join('\n\n');
  tell(host.copy(text));
}

function textOf(file: FileResult): string {
  return rowsOfFile(results.value, file)
    .flatMap((row) => (row.kind === 'file' ? file.path : row.kind === 'hit' ? `  ${reportHit(row.hit)}` : []))
    .join('\n');
}

export function selectedIndex(): number {
  return rows.value.findIndex(({ key }) => key === results.value.selectedKey);
}

export function select(index: number): void {
  change({ selectedKey: rows.value[Math.max(0, Math.min(index, rows.value.length - 1))]?.key ?? null });
}

/** Opens a hit, or a file at its first row. With `focus`, the viewer takes the keyboard and its tab stays. */
export async function activate(row: Row, { focus = false } = {}): Promise<void> {
  const request = shown.value?.request;
  const activation = ++activations;
  change({ selectedKey: row.key, error: null });
  if (!request) return;
  remember();
  try {
    if (row.kind === 'more') {
      const index = selectedIndex();
      await loadMoreHits(row.file);
      return select(index);
    }
    const hit = row.kind === 'hit' ? row.hit : hitsOf(results.value, row.file).at(0);
    await host.open(row.file.id, request, hit ?? null, focus);
  } catch (failure) {
    // The next result closes the preview of this one, which may not have opened yet.
    if (activation === activations && !isFailure(failure, 'cancelled')) change({ error: messageOf(failure) });
  }
}

/** Opens the next or the previous hit, through files that are folded, and files and hits that are not loaded yet. */
export async function step(by: 1 | -1): Promise<void> {
  change({ collapsed: new Set() });
  const next = (): Row | undefined => stepFrom(results.value, results.value.selectedKey, by);
  const [firstRound] = stepRounds(results.value);
  if (by === 1 && firstRound.at(-1)?.key === results.value.selectedKey) await loadMoreFiles();
  const stop = next();
  if (stop?.kind === 'more') await loadMoreHits(stop.file);
  const row = next();
  if (row) await activate(row);
}

/** Folds or unfolds a file's rows. Without `isFolded`, it toggles them. */
export function fold(id: string, { isFolded }: { isFolded?: boolean } = {}): void {
  change({ collapsed: toggled(results.value.collapsed, id, isFolded) });
}

export function toggleExplanation(id: string | null): void {
  const fileId = id ?? (rows.value[selectedIndex()] ?? rows.value.at(0))?.file.id;
  if (fileId) change({ explained: toggled(results.value.explained, fileId) });
}

export function toggleAllCollapsed(): void {
  const ids = results.value.collapsed.size > 0 ? [] : shown.value?.result.files.map(({ id }) => id);
  change({ collapsed: new Set(ids) });
}

import { computed } from '@preact/signals';
import { messageOf } from '../../src/page/failure';
import { tell } from '../../src/protocol/rpc';
import type { RowAction } from '../../src/protocol/search-view';
import { reportHit } from '../../src/search/report';
import type { FileResult, Hit } from '../../src/search/query/search-types';
import { host } from './host';
import {
  collapsed,
  dismissed,
  error,
  explained,
  hitsOf,
  loadMoreFiles,
  loadMoreHits,
  remember,
  rowCountOf,
  selectedKey,
  shown,
  toggled,
} from './state';

/** One line of the results tree. */
export type Row = { readonly key: string; readonly file: FileResult } & (
  { readonly kind: 'file' | 'more' } | { readonly kind: 'hit'; readonly hit: Hit }
);

export const rows = computed((): Row[] =>
  (shown.value?.result.files ?? []).flatMap((file) =>
    rowsOf(file).slice(0, collapsed.value.has(file.id) ? 1 : undefined),
  ),
);

function rowsOf(file: FileResult): Row[] {
  if (dismissed.value.has(file.id)) return [];
  const hits = hitsOf(file).map((hit): Row => ({ kind: 'hit', key: `${file.id} ${hit.index}`, file, hit }));
  const more: Row[] = hits.length < rowCountOf(file) ? [{ kind: 'more', key: `${file.id} more`, file }] : [];
  return [{ kind: 'file', key: file.id, file }, ...hits.filter(({ key }) => !dismissed.value.has(key)), ...more];
}

/** Copies a row, a file with its rows, or all that is loaded; or hides a row, and selects the next. */
export function actOn(action: RowAction, key: string): void {
  const index = rows.value.findIndex((row) => row.key === key);
  const row = rows.value[index] as Row | undefined;
  if (!row || row.kind === 'more') return;
  if (action === 'dismiss') {
    dismissed.value = toggled(dismissed.value, key, true);
    return select(index);
  }
  const files = action === 'copyAll' ? (shown.value?.result.files ?? []) : [row.file];
  const text =
    action === 'copy' && row.kind === 'hit' ? reportHit(row.hit) : files.map(textOf).filter(Boolean).join('\n\n');
  tell(host.copy(text));
}

function textOf(file: FileResult): string {
  return rowsOf(file)
    .flatMap((row) => (row.kind === 'file' ? file.path : row.kind === 'hit' ? `  ${reportHit(row.hit)}` : []))
    .join('\n');
}

export function selectedIndex(): number {
  return rows.value.findIndex(({ key }) => key === selectedKey.value);
}

export function select(index: number): void {
  selectedKey.value = rows.value[Math.max(0, Math.min(index, rows.value.length - 1))]?.key ?? null;
}

/** Opens a hit, or a file at its first row. With `focus`, the viewer takes the keyboard and its tab stays. */
export async function activate(row: Row, focus: boolean): Promise<void> {
  const request = shown.value?.request;
  selectedKey.value = row.key;
  if (!request) return;
  remember();
  try {
    if (row.kind === 'more') {
      const index = selectedIndex();
      await loadMoreHits(row.file);
      return select(index);
    }
    const hit = row.kind === 'hit' ? row.hit : hitsOf(row.file).at(0);
    await host.open(row.file.id, request, hit ?? null, focus);
  } catch (failure) {
    error.value = messageOf(failure);
  }
}

/** Opens the next or the previous hit, through files that are folded and hits that are not loaded yet. */
export async function step(by: 1 | -1): Promise<void> {
  collapsed.value = new Set();
  if (by === 1 && selectedIndex() >= rows.value.length - 1) await loadMoreFiles();
  let index = Math.max(selectedIndex(), by === 1 ? -1 : 0);
  for (let tries = 0; tries < rows.value.length; tries++) {
    index = (index + by + rows.value.length) % rows.value.length;
    if (by === 1 && rows.value[index].kind === 'more') await loadMoreHits(rows.value[index].file);
    const row = rows.value.at(index);
    if (row && (row.kind === 'hit' || row.file.hitCount === 0)) return activate(row, false);
  }
}

export function toggleExplanation(id: string | null): void {
  const fileId = id ?? (rows.value[selectedIndex()] ?? rows.value.at(0))?.file.id;
  if (fileId) explained.value = toggled(explained.value, fileId);
}

export function toggleAllCollapsed(): void {
  collapsed.value = new Set(collapsed.value.size > 0 ? [] : shown.value?.result.files.map(({ id }) => id));
}

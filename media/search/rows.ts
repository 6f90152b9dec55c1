import { computed } from '@preact/signals';
import { messageOf } from '../../src/page/failure';
import type { FileResult, Hit } from '../../src/search/query/search-types';
import { host } from './host';
import {
  collapsed,
  error,
  explained,
  hitsOf,
  loadMoreFiles,
  loadMoreHits,
  remember,
  selectedKey,
  shown,
  toggled,
} from './state';

/** One line of the results tree. */
export type Row = { readonly key: string; readonly file: FileResult } & (
  { readonly kind: 'file' | 'more' } | { readonly kind: 'hit'; readonly hit: Hit }
);

export const rows = computed((): Row[] =>
  (shown.value?.result.files ?? []).flatMap((file): Row[] => {
    const fileRow: Row = { kind: 'file', key: file.id, file };
    if (collapsed.value.has(file.id)) return [fileRow];
    const hits = hitsOf(file).map((hit): Row => ({ kind: 'hit', key: `${file.id} ${hit.index}`, file, hit }));
    return [
      fileRow,
      ...hits,
      ...(hits.length < file.hitCount ? [{ kind: 'more', key: `${file.id} ${hits.length}`, file } as const] : []),
    ];
  }),
);

export function selectedIndex(): number {
  return rows.value.findIndex(({ key }) => key === selectedKey.value);
}

export function select(index: number): void {
  selectedKey.value = rows.value[Math.max(0, Math.min(index, rows.value.length - 1))]?.key ?? null;
}

/** Opens a hit, or a file at its first hit. With `focus`, the viewer takes the keyboard and its tab stays. */
export async function activate(row: Row, focus: boolean): Promise<void> {
  const request = shown.value?.request;
  selectedKey.value = row.key;
  if (!request) return;
  remember();
  try {
    if (row.kind === 'more') return await loadMoreHits(row.file);
    const hit = row.kind === 'hit' ? row.hit : row.file.hits.at(0);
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

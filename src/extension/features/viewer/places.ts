import * as v from 'valibot';
import type * as vscode from 'vscode';
import { ZOOM_MODES, type ViewPlace } from '../../../protocol/viewer';

const KEY = 'viewer.places.v1';
/** Beyond this many files, the least recently viewed one is forgotten. */
const MAX_PLACES = 1000;

export const viewPlace = v.object({
  page: v.pipe(v.number(), v.integer(), v.minValue(1)),
  offset: v.number(),
  zoom: v.union([v.pipe(v.number(), v.gtValue(0)), v.picklist(ZOOM_MODES)]),
  rotation: v.picklist([0, 90, 180, 270]),
});

export function loadPlace(state: vscode.Memento, uri: vscode.Uri): ViewPlace | null {
  const place = state.get<Record<string, unknown>>(KEY)?.[uri.toString()];
  return v.is(viewPlace, place) ? place : null;
}

export async function savePlace(state: vscode.Memento, uri: vscode.Uri, place: ViewPlace): Promise<void> {
  const others = Object.entries(state.get<object>(KEY) ?? {}).filter(([id]) => id !== uri.toString());
  await state.update(KEY, Object.fromEntries([...others.slice(1 - MAX_PLACES), [uri.toString(), place]]));
}

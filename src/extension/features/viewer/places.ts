import { createHash } from 'node:crypto';
import * as v from 'valibot';
import * as vscode from 'vscode';
import type { ViewPlace } from '../../../protocol/viewer';
import { placeSchema } from '../../../state/stored-place';
import { FileRecords } from '../../host/file-records';
import { fileOnDisk } from '../../host/file-system';
import type { ViewerDocument } from '../../documents/viewer-document';

const KEY = 'viewer.places.v1';
/** Beyond this many files, the least recently viewed one is forgotten. */
const MAX_PLACES = 1000;
const RECENT_FILES = 10;
/**
 * How many of a file's first bytes make its fingerprint. Saved edits are appended, so they change it only in a shorter
 * file.
 */
const FINGERPRINT_BYTES = 2 ** 16;

const storedPlace = v.object({ ...placeSchema.entries, fingerprint: v.optional(v.string()) });

export type Places = FileRecords<ViewPlace & { readonly fingerprint?: string }>;

export function openPlaces(state: vscode.Memento): Places {
  return new FileRecords<v.InferOutput<typeof storedPlace>>(state, KEY, storedPlace, MAX_PLACES);
}

/** The URIs of the files in open tabs, and of those that were last viewed. */
export function openAndRecentFiles(state: vscode.Memento): string[] {
  const inputs = vscode.window.tabGroups.all.flatMap(({ tabs }) => tabs.map(({ input }) => input));
  const open = inputs.filter((input) => input instanceof vscode.TabInputCustom).map(({ uri }) => uri.toString());
  const viewed = openPlaces(state).entries();
  return [...open, ...viewed.slice(-RECENT_FILES).map(([id]) => id)];
}

/**
 * A file's saved scroll position and view. A file without one takes that of a vanished file with the same fingerprint,
 * which was presumably renamed outside VS Code.
 */
export async function loadPlace(places: Places, document: ViewerDocument): Promise<ViewPlace | null> {
  const known = places.get(document.uri.toString());
  if (known) return known;
  await document.whenLoaded();
  const fingerprint = fingerprintOf(document);
  for (const [id, place] of places.entries().reverse()) {
    const isAlike = fingerprint !== undefined && place.fingerprint === fingerprint;
    if (isAlike && !(await fileOnDisk(vscode.Uri.parse(id)))) return place;
  }
  return null;
}

export function savePlace(places: Places, document: ViewerDocument, place: ViewPlace): Promise<void> {
  return places.set(document.uri.toString(), { ...place, fingerprint: fingerprintOf(document) });
}

function fingerprintOf(document: ViewerDocument): string | undefined {
  if (!document.source.content) return undefined;
  return createHash('sha256').update(document.session.bytes.subarray(0, FINGERPRINT_BYTES)).digest('base64url');
}

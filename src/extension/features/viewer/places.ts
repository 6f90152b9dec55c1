import { createHash } from 'node:crypto';
import * as v from 'valibot';
import * as vscode from 'vscode';
import { PAGE_LAYOUTS, PANELS, ZOOM_MODES, type ViewPlace } from '../../../protocol/viewer';
import { fileOnDisk } from '../../host/file-system';
import type { ViewerDocument } from '../../host/viewer-document';

const KEY = 'viewer.places.v1';
/** Beyond this many files, the least recently viewed one is forgotten. */
const MAX_PLACES = 1000;
/** So much of a file's start tells it from others. Saved edits come after it, unless the file is shorter. */
const FINGERPRINT_BYTES = 2 ** 16;

export const viewPlace = v.object({
  page: v.pipe(v.number(), v.integer(), v.minValue(1)),
  offset: v.number(),
  zoom: v.union([v.pipe(v.number(), v.gtValue(0)), v.picklist(ZOOM_MODES)]),
  rotation: v.picklist([0, 90, 180, 270]),
  layout: v.optional(v.picklist(PAGE_LAYOUTS)),
  trimmed: v.optional(v.boolean()),
  thumbnails: v.optional(v.boolean()),
  panel: v.optional(v.nullable(v.picklist(PANELS))),
});

type Stored = Readonly<Record<string, { readonly fingerprint?: string } | undefined>>;

/** A file that has no place takes that of one with the same content that is gone: it was renamed, here or elsewhere. */
export async function loadPlace(state: vscode.Memento, document: ViewerDocument): Promise<ViewPlace | null> {
  const places = state.get<Stored>(KEY) ?? {};
  const own = places[document.uri.toString()];
  if (v.is(viewPlace, own)) return own;
  await document.whenLoaded();
  const fingerprint = fingerprintOf(document);
  for (const [id, place] of Object.entries(places).reverse()) {
    const isAlike = fingerprint !== undefined && place?.fingerprint === fingerprint;
    if (isAlike && v.is(viewPlace, place) && !(await fileOnDisk(vscode.Uri.parse(id)))) return place;
  }
  return null;
}

export async function savePlace(state: vscode.Memento, document: ViewerDocument, place: ViewPlace): Promise<void> {
  const id = document.uri.toString();
  const others = Object.entries(state.get<Stored>(KEY) ?? {}).filter(([other]) => other !== id);
  const stored = { ...place, fingerprint: fingerprintOf(document) };
  await state.update(KEY, Object.fromEntries([...others.slice(1 - MAX_PLACES), [id, stored]]));
}

/** For what is renamed in VS Code, which also covers locked files and folders. */
export async function movePlaces(state: vscode.Memento, { files }: vscode.FileRenameEvent): Promise<void> {
  const places = state.get<Stored>(KEY) ?? {};
  const moved = Object.entries(places).flatMap(([id, place]) =>
    files
      .map(({ oldUri, newUri }) => [oldUri.toString(), newUri.toString()])
      .filter(([from]) => id === from || id.startsWith(`${from}/`))
      .map(([from, to]) => [to + id.slice(from.length), place] as const),
  );
  if (moved.length > 0) await state.update(KEY, { ...places, ...Object.fromEntries(moved) });
}

function fingerprintOf(document: ViewerDocument): string | undefined {
  if (!document.source.content) return undefined;
  return createHash('sha256').update(document.session.bytes.subarray(0, FINGERPRINT_BYTES)).digest('base64url');
}

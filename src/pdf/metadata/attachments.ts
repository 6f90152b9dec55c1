/** The files inside a PDF: those of a portfolio, and those attached to the document or to a part of it. */
import { createHash } from 'node:crypto';
import type { AttachedPdf } from '../../page/document/document-info';
import type { Attachment } from '../../page/document/document-parts';
import { attempt, Failure } from '../../page/failure';
import { safeName, uniqueNames } from '../../page/document/file-names';
import { groupBy } from '../../page/statistics';
import type { PdfDocument } from '../document';
import { dictAt, dictsAt, entry, idAt, nameAt, numberAt, textAt } from '../objects/entries';
import { BaseStream } from '../pdfjs/core';
import { associatedFiles, type PlacedSpec } from './associated-files';

/** Two files of the same name are compared only if they are smaller than this. */
const MAX_COMPARED_BYTES = 16 * 2 ** 20;

export interface EmbeddedFile extends Omit<Attachment, 'bytes'> {
  readonly stream: BaseStream;
}

export async function readAttachments(pdf: PdfDocument): Promise<Attachment[]> {
  return (await allEmbeddedFiles(pdf)).map(({ name, description, page, object, stream }) => {
    attempt(() => stream.reset());
    const bytes = statedSize(stream) ?? attempt(() => stream.getBytes().length) ?? null;
    return { name, description, bytes, page, object };
  });
}

/** The names and sizes of the attached PDFs. None of them is decoded. */
export async function listAttachedPdfs(pdf: PdfDocument): Promise<AttachedPdf[]> {
  return [...(await attachedPdfs(pdf))].map(([name, stream]) => ({
    name,
    size: statedSize(stream) ?? numberAt(stream.dict, 'Length') ?? 0,
  }));
}

/** The bytes of an attached PDF. Decoding stops after `maxBytes`, since a small stream can hold a huge file. */
export async function readAttachedPdf(pdf: PdfDocument, name: string, maxBytes: number): Promise<Uint8Array> {
  const stream = (await attachedPdfs(pdf)).get(name);
  if (!stream) throw new Failure('unreadable', `no PDF named ${name} is attached`);
  stream.reset();
  return new Uint8Array(stream.getBytes(maxBytes));
}

/** The files of the name tree and of annotations, and then those that only an `/AF` entry names. Each is listed once. */
export async function allEmbeddedFiles(pdf: PdfDocument): Promise<EmbeddedFile[]> {
  const listed = new Set(await listedFiles(pdf));
  const byObject = new Map([...listed].map((file) => [file.object, file]));
  for (const file of (await associatedFiles(pdf)).flatMap(fileOf))
    if (!byObject.has(file.object)) byObject.set(file.object, file);
  // Some programs embed a file twice, once for the name tree and once for `/AF`.
  for (const namesakes of groupBy([...byObject.values()], ({ name }) => name).values()) {
    if (namesakes.length === 1 || namesakes.every((file) => listed.has(file))) continue;
    for (const [, ...copies] of groupBy(namesakes, contentKeyOf).values())
      for (const copy of copies) if (!listed.has(copy)) byObject.delete(copy.object);
  }
  return [...byObject.values()];
}

/** At most `maxBytes` of a file. It is empty if the file cannot be decoded. */
export function startOf({ stream }: EmbeddedFile, maxBytes: number): Uint8Array {
  const read = (): Uint8Array => {
    stream.reset();
    return stream.getBytes(maxBytes);
  };
  return attempt(read) ?? new Uint8Array();
}

/** A PDF that only `/AF` names is left out, so that it adds no file to the results of a search. */
async function attachedPdfs(pdf: PdfDocument): Promise<Map<string, BaseStream>> {
  const unique = uniqueNames();
  const named = (await listedFiles(pdf)).flatMap(({ name, stream }) => {
    const safe = safeName(name);
    if (/\.pdf$/i.test(safe)) return [[unique(safe), stream] as const];
    return nameAt(stream.dict, 'Subtype') === 'application/pdf' ? [[unique(`${safe}.pdf`), stream] as const] : [];
  });
  return new Map(named);
}

/** The files of the name tree and of file attachment annotations. */
async function listedFiles(pdf: PdfDocument): Promise<EmbeddedFile[]> {
  const specs: PlacedSpec[] = [];
  // A set visits what is added during the loop, and each node once.
  const nodes = new Set([dictAt(dictAt(pdf.root, 'Names'), 'EmbeddedFiles')]);
  for (const node of nodes) {
    for (const kid of dictsAt(node, 'Kids')) nodes.add(kid);
    for (const spec of dictsAt(node, 'Names')) specs.push([spec, null]);
  }
  for (const [page, { pageDict }] of await pdf.corePages())
    for (const annotation of dictsAt(pageDict, 'Annots'))
      if (annotation.has('FS')) specs.push([dictAt(annotation, 'FS'), page]);
  return [...new Map(specs.flatMap(fileOf).map((file) => [file.object, file])).values()];
}

function fileOf([spec, page]: PlacedSpec): EmbeddedFile[] {
  const key = dictAt(spec, 'EF')?.has('UF') ? 'UF' : 'F';
  const stream = entry(dictAt(spec, 'EF'), key);
  const object = idAt(dictAt(spec, 'EF'), key);
  if (!(stream instanceof BaseStream) || !object) return [];
  const name = textAt(spec, 'UF') || textAt(spec, 'F') || 'attachment';
  return [{ name, description: textAt(spec, 'Desc') ?? null, page, object, stream }];
}

/** A file that is too large to compare, or cannot be decoded, is known by its object. */
function contentKeyOf(file: EmbeddedFile): string {
  const bytes = startOf(file, MAX_COMPARED_BYTES);
  const isWhole = bytes.length > 0 && bytes.length < MAX_COMPARED_BYTES;
  return isWhole ? createHash('sha256').update(bytes).digest('hex') : file.object;
}

export function statedSize({ dict }: BaseStream): number | undefined {
  return numberAt(dictAt(dict, 'Params'), 'Size');
}

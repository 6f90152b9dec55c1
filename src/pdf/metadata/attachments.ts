/** The files inside a PDF: those of a portfolio, and those attached to the document or to a page. */
import type { AttachedPdf } from '../../page/document/document-info';
import type { Attachment } from '../../page/document/document-parts';
import { attempt, Failure } from '../../page/failure';
import { safeName, uniqueNames } from '../../page/document/file-names';
import type { PdfDocument } from '../document';
import { dictAt, dictsAt, entry, idAt, nameAt, numberAt, textAt } from '../objects/entries';
import { BaseStream, type Dict } from '../pdfjs/core';

interface EmbeddedFile extends Omit<Attachment, 'bytes'> {
  readonly stream: BaseStream;
}

export async function readAttachments(pdf: PdfDocument): Promise<Attachment[]> {
  return (await embeddedFiles(pdf)).map(({ name, description, page, object, stream }) => {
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

async function attachedPdfs(pdf: PdfDocument): Promise<Map<string, BaseStream>> {
  const unique = uniqueNames();
  const named = (await embeddedFiles(pdf)).flatMap(({ name, stream }) => {
    const safe = safeName(name);
    if (/\.pdf$/i.test(safe)) return [[unique(safe), stream] as const];
    return nameAt(stream.dict, 'Subtype') === 'application/pdf' ? [[unique(`${safe}.pdf`), stream] as const] : [];
  });
  return new Map(named);
}

async function embeddedFiles(pdf: PdfDocument): Promise<EmbeddedFile[]> {
  const specs: [Dict | undefined, number | null][] = [];
  // A set visits what is added during the loop, and each node once.
  const nodes = new Set([dictAt(dictAt(pdf.root, 'Names'), 'EmbeddedFiles')]);
  for (const node of nodes) {
    for (const kid of dictsAt(node, 'Kids')) nodes.add(kid);
    for (const spec of dictsAt(node, 'Names')) specs.push([spec, null]);
  }
  for (const [page, { pageDict }] of await pdf.corePages())
    for (const annotation of dictsAt(pageDict, 'Annots'))
      if (annotation.has('FS')) specs.push([dictAt(annotation, 'FS'), page]);
  const files = specs.flatMap(([spec, page]): EmbeddedFile[] => {
    const key = dictAt(spec, 'EF')?.has('UF') ? 'UF' : 'F';
    const stream = entry(dictAt(spec, 'EF'), key);
    const object = idAt(dictAt(spec, 'EF'), key);
    if (!(stream instanceof BaseStream) || !object) return [];
    const name = textAt(spec, 'UF') || textAt(spec, 'F') || 'attachment';
    return [{ name, description: textAt(spec, 'Desc') ?? null, page, object, stream }];
  });
  return [...new Map(files.map((file) => [file.object, file])).values()];
}

function statedSize({ dict }: BaseStream): number | undefined {
  return numberAt(dictAt(dict, 'Params'), 'Size');
}

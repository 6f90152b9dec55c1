/** Reads the attachments that are text, for an editor and for the index. Their content decides, and not their names. */
import {
  INDEXED_LIMIT_IN_WORDS,
  MAX_INDEXED_BYTES,
  MAX_OPENED_BYTES,
  MAX_OPENED_MB,
  type AttachedText,
  type AttachedTexts,
  type TextFormat,
} from '../../page/document/attached-text';
import { safeName } from '../../page/document/file-names';
import { Failure } from '../../page/failure';
import type { PdfDocument } from '../document';
import { nameAt } from '../objects/entries';
import { allEmbeddedFiles, startOf, type EmbeddedFile } from './attachments';
import { searchableText } from './searchable-text';
import { decodeUnknownText, SAMPLE_BYTES } from './text-encoding';

const FORMATS: readonly TextFormat[] = ['xml', 'json', 'csv', 'tsv'];

/** The object ids of the attachments that are text. */
export async function listTextAttachments(pdf: PdfDocument): Promise<string[]> {
  return (await allEmbeddedFiles(pdf)).filter(isText).map(({ object }) => object);
}

/** An attachment's whole text. Its name ends in the extension of its format, so that an editor takes it for nothing else. */
export async function readTextAttachment(pdf: PdfDocument, object: string): Promise<AttachedText> {
  const file = (await allEmbeddedFiles(pdf)).find((candidate) => candidate.object === object);
  if (!file) throw new Failure('usage', 'the attachment is no longer in the PDF');
  const name = safeName(file.name);
  const { text, isCut } = readText(file, MAX_OPENED_BYTES);
  if (text === undefined) throw new Failure('usage', `${name}: it is not text; save it instead`);
  if (isCut) throw new Failure('too-large', `${name}: it is larger than ${MAX_OPENED_MB} MB; save it instead`);
  const ending = `.${formatOf(file, text)}`;
  return { name: name.toLowerCase().endsWith(ending) ? name : name + ending, text };
}

/** The text of the attachments as it is searched, up to the limits of the index. */
export async function readAttachedTexts(pdf: PdfDocument): Promise<AttachedTexts> {
  const texts: AttachedText[] = [];
  let cutCount = 0;
  let room = MAX_INDEXED_BYTES.all;
  for (const file of (await allEmbeddedFiles(pdf)).filter(isText)) {
    const name = safeName(file.name);
    const { text, bytes, isCut } = readText(file, Math.min(room, MAX_INDEXED_BYTES.each));
    room -= bytes;
    if (isCut) cutCount++;
    if (text?.trim()) texts.push({ name, text: searchableText(text, formatOf(file, text)) });
  }
  if (cutCount === 0) return { texts, gap: null };
  // The message names no attachment, since the cache's manifest holds it even for a locked file.
  const which = cutCount > 1 ? `${cutCount} attachments are` : '1 attachment is';
  return { texts, gap: `${which} not searched in full: the index holds at most ${INDEXED_LIMIT_IN_WORDS}` };
}

/** A PDF may be all ASCII, but it is indexed as a file of its own. */
function isText(file: EmbeddedFile): boolean {
  if (/\.pdf$/i.test(file.name) || mediaTypeOf(file) === 'application/pdf') return false;
  const { text, bytes } = readText(file, SAMPLE_BYTES);
  return bytes > 0 && text !== undefined && !text.startsWith('%PDF-');
}

function readText(file: EmbeddedFile, maxBytes: number): { text: string | undefined; bytes: number; isCut: boolean } {
  const start = startOf(file, maxBytes + 1);
  const kept = start.subarray(0, maxBytes);
  return { text: decodeUnknownText(kept, mediaTypeOf(file)), bytes: kept.length, isCut: start.length > maxBytes };
}

function formatOf(file: EmbeddedFile, text: string): TextFormat {
  if (/^\s*<\?xml\s/.test(text)) return 'xml';
  const extension = /\.(\w+)$/.exec(file.name)?.[1].toLowerCase();
  const subtype = /[/+](\w+)\s*(?:;|$)/.exec(mediaTypeOf(file))?.[1].toLowerCase();
  const stated = FORMATS.find((format) => format === extension) ?? FORMATS.find((format) => format === subtype);
  if (stated || extension === 'txt') return stated ?? 'txt';
  if (/^\s*<[\w:]+\s[^>]*xmlns/.test(text)) return 'xml';
  return /^\s*(?:\[\s*)?\{\s*"/.test(text) ? 'json' : 'txt';
}

function mediaTypeOf({ stream }: EmbeddedFile): string {
  return nameAt(stream.dict, 'Subtype') ?? '';
}

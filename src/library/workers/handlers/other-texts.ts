/** What a file says outside its pages. */
import { unzipSync } from 'fflate';
import type { NamedText } from '../../../inspect/traces';
import { attempt } from '../../../page/failure';
import { PdfDocument } from '../../../pdf/document';
import { readAttachments } from '../../../pdf/metadata/attachments';
import { readInfo } from '../../../pdf/metadata/info';
import { fetchObject } from '../../../pdf/objects/entries';
import { BaseStream } from '../../../pdf/pdfjs/core';
import { extractText } from '../../../text/page-text';
import { decodeTextFile } from '../../../formats/text-file';

/** How much of each attachment is searched. */
const MAX_ATTACHMENT_BYTES = 16 * 2 ** 20;
const MAX_ATTACHMENT_PAGES = 100;
/** The metadata keys that only say which program wrote the file, and when. */
const ABOUT_THE_PROGRAM = /Date|Producer|Creator(Tool)?$|ID$|^(PTEX|pdfaid|xmpMM|stEvt)|Version|Trapped|dc:format/;

/** The texts of a PDF's metadata and bookmarks. */
export async function statedTexts(pdf: PdfDocument): Promise<NamedText[]> {
  const { properties, xmp, bookmarks } = await readInfo(pdf);
  const known = new Set(Object.values(properties));
  const inXmp = Object.entries(xmp).map(([key, values]) => [key, values.join('; ')]);
  return [
    ...[...Object.entries(properties), ...inXmp.filter(([, text]) => !known.has(text))]
      .filter(([key]) => !ABOUT_THE_PROGRAM.test(key))
      .map(([key, text]) => ({ place: `the metadata (${key})`, text })),
    ...bookmarks.map(({ text }) => ({ place: `the bookmark “${text}”`, text })),
  ];
}

export async function attachedTexts(pdf: PdfDocument, onPage: () => void): Promise<NamedText[]> {
  const texts: NamedText[] = [];
  for (const { name, description, object } of await readAttachments(pdf)) {
    const stream = fetchObject(pdf.core.xref, object);
    const bytes = stream instanceof BaseStream ? attempt(() => stream.getBytes(MAX_ATTACHMENT_BYTES)) : undefined;
    let isCut = !bytes || bytes.length >= MAX_ATTACHMENT_BYTES;
    const onCut = (): string => {
      isCut = true;
      return '';
    };
    const content = bytes ? await textOfFile(bytes, onPage, onCut).catch(onCut) : '';
    texts.push({ place: `the attachment ${name}`, text: [name, description, content].join('\n'), isCut });
  }
  return texts;
}

/** The text of an attachment: a PDF's pages, the XML inside an office document, or else the bytes decoded as text. */
async function textOfFile(bytes: Uint8Array, onPage: () => void, onCut: () => void): Promise<string> {
  const start = Buffer.from(bytes.subarray(0, 4)).toString('latin1');
  if (start === 'PK\x03\x04') {
    let room = MAX_ATTACHMENT_BYTES;
    const parts = unzipSync(bytes, {
      filter: ({ name, originalSize }) => /\.(xml|txt|csv)$/.test(name) && (room -= originalSize) >= 0,
    });
    if (room < 0) onCut();
    return Object.values(parts)
      .map((part) =>
        Buffer.from(part)
          .toString()
          .replace(/<[^<>]*>/g, ' '),
      )
      .join('\n');
  }
  if (start !== '%PDF')
    return attempt(() => decodeTextFile(Buffer.from(bytes))) ?? Buffer.from(bytes).toString('latin1');
  const attached = await PdfDocument.open(bytes);
  if (attached.pageCount > MAX_ATTACHMENT_PAGES) onCut();
  const pages: string[] = [];
  for (let number = 1; number <= Math.min(attached.pageCount, MAX_ATTACHMENT_PAGES); number++) {
    onPage();
    pages.push(extractText(await attached.page(number, false)).text);
  }
  attached.close();
  return pages.join('\n');
}

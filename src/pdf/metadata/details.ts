import { attempt } from '../../page/failure';
import type { DocumentDetails, Encryption } from '../../page/document/document-parts';
import { readAttachments } from './attachments';
import { readBookmarks } from './bookmarks';
import type { Dict } from '../pdfjs/core';
import { parseDate } from '../objects/dates';
import type { PdfDocument } from '../document';
import { readInfo, readInfoDictionary } from './info';
import { dictAt, nameAt, numberAt } from '../objects/entries';

/** The bit of each permission in the encryption dictionary's /P, counted from 1. */
const PERMISSIONS = {
  print: 3,
  modify: 4,
  copy: 5,
  annotate: 6,
  'fill forms': 9,
  accessibility: 10,
  assemble: 11,
  'print in high quality': 12,
};

export async function readDetails(pdf: PdfDocument): Promise<DocumentDetails> {
  const { tagged, location } = await readInfo(pdf);
  const dated = [...readInfoDictionary(pdf)].map(
    ([key, text]) => [key, ((/Date$/.test(key) || text.startsWith('D:')) && parseDate(text)) || text] as const,
  );
  return {
    pages: pdf.pageCount,
    pdfVersion: attempt(() => pdf.core.version) ?? null,
    encryption: readEncryption(dictAt(pdf.core.xref.trailer, 'Encrypt')),
    info: Object.fromEntries(dated),
    xmp: attempt(() => pdf.core.catalog.metadata?.rawData) ?? null,
    tagged,
    location,
    bookmarks: readBookmarks(pdf.root, await pdf.destinations()),
    attachments: await readAttachments(pdf),
  };
}

function readEncryption(dict: Dict | undefined): Encryption | null {
  if (!dict) return null;
  const [version, revision, flags] = ['V', 'R', 'P'].map((key) => numberAt(dict, key) ?? 0);
  const filter = nameAt(dictAt(dictAt(dict, 'CF'), nameAt(dict, 'StmF') ?? 'StdCF'), 'CFM');
  // The oldest revision has only the first four bits, which stand for the later ones too.
  const bitOf = (bit: number): number => (revision > 2 ? bit : ({ 9: 6, 10: 5, 11: 4, 12: 3 }[bit] ?? bit));
  return {
    method: filter?.startsWith('AES') ? 'AES' : 'RC4',
    bits: version >= 5 ? 256 : version === 4 ? 128 : version <= 1 ? 40 : (numberAt(dict, 'Length') ?? 40),
    revision,
    permissions: Object.entries(PERMISSIONS).flatMap(([name, bit]) => (flags & (1 << (bitOf(bit) - 1)) ? [name] : [])),
  };
}

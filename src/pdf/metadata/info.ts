import { attempt } from '../../page/failure';
import type { DocumentInfo, FlatBookmark } from '../../page/document/document-info';
import type { Bookmark, FormField } from '../../page/document/document-parts';
import { listAttachedPdfs } from './attachments';
import { readBookmarks } from './bookmarks';
import type { Dict } from '../pdfjs/core';
import { commentOf } from '../objects/comment-text';
import { parseDate } from '../objects/dates';
import type { PdfDocument } from '../document';
import { readForm } from './form';
import { readLocation } from './location';
import { decodeName, dictAt, dictsAt, nameAt, textAt } from '../objects/entries';
import { parseXmp } from './xmp';

/** The XMP properties that stand for the standard Info keys. */
const XMP_EQUIVALENTS: Readonly<Record<string, readonly string[]>> = {
  Title: ['dc:title'],
  Author: ['dc:creator'],
  Subject: ['dc:description'],
  Keywords: ['pdf:Keywords', 'dc:subject'],
  Creator: ['xmp:CreatorTool', 'xap:CreatorTool'],
  Producer: ['pdf:Producer'],
  CreationDate: ['xmp:CreateDate', 'xap:CreateDate'],
  ModDate: ['xmp:ModifyDate', 'xap:ModifyDate'],
};

export async function readInfo(pdf: PdfDocument): Promise<DocumentInfo> {
  const pages = await pdf.corePages();
  const xmp = parseXmp(attempt(() => pdf.core.catalog.metadata?.rawData) ?? '');
  const properties = withXmp(readInfoDictionary(pdf), xmp);
  const { fields, dynamicXfa } = await readForm(pdf);
  const labels = attempt(() => pdf.core.catalog.pageLabels);
  return {
    pages: pdf.pageCount,
    properties,
    xmp,
    created: parseDate(properties.CreationDate),
    modified: parseDate(properties.ModDate),
    bookmarks: flatten(readBookmarks(pdf.root, await pdf.destinations()), 1),
    pageLabels: labels?.some((label, i) => label !== String(i + 1)) ? labels : null,
    annotations: [...pages].flatMap(([page, { pageDict }]) => commentsOn(pageDict).map((text) => ({ text, page }))),
    formValues: fields.flatMap((field) => shownValues(field).map((text) => ({ text, page: field.page }))),
    location: readLocation(
      [...pages.values()].map(({ pageDict }) => pageDict),
      xmp,
      properties,
    ),
    encrypted: Boolean(pdf.core.xref.encrypt),
    tagged: dictAt(pdf.root, 'StructTreeRoot') !== undefined,
    hasForm: fields.length > 0 || dynamicXfa,
    attachedPdfs: await listAttachedPdfs(pdf),
  };
}

function flatten(bookmarks: readonly Bookmark[], level: number): FlatBookmark[] {
  return bookmarks.flatMap(({ title, page, point, children }) => [
    { text: title, page, level, point },
    ...flatten(children, level + 1),
  ]);
}

export function readInfoDictionary(pdf: PdfDocument): Map<string, string> {
  const info = dictAt(pdf.core.xref.trailer, 'Info');
  const properties = new Map<string, string>();
  for (const key of info?.getKeys() ?? []) {
    const value = textAt(info, key)?.trim();
    if (value) properties.set(decodeName(key), value);
  }
  return properties;
}

function withXmp(properties: Map<string, string>, xmp: DocumentInfo['xmp']): Record<string, string> {
  for (const [key, names] of Object.entries(XMP_EQUIVALENTS)) {
    const name = names.find((candidate) => candidate in xmp);
    if (name && !properties.has(key)) properties.set(key, key === 'Title' ? xmp[name][0] : xmp[name].join('; '));
  }
  return Object.fromEntries(properties);
}

/** The texts of a page's annotations. Pop-ups are left out, since they only repeat their parent's text. */
function commentsOn(pageDict: Dict): string[] {
  return dictsAt(pageDict, 'Annots').flatMap((annotation) => {
    const text = commentOf(annotation)?.trim();
    return text && nameAt(annotation, 'Subtype') !== 'Popup' ? [text] : [];
  });
}

function shownValues({ type, value, options, labels }: FormField): string[] {
  const values = type === 'signature' ? [] : [value].flat().filter((item) => typeof item === 'string');
  return [...new Set(values.flatMap((item) => [item, labels[options.indexOf(item)] ?? item]))].filter(Boolean);
}

import type { DocumentInfo, PagedText } from '../page/document-info';
import { Dict, Ref, type OutlineItem } from './core';
import { parseDate } from './dates';
import type { PdfDocument } from './document';
import { readLocation } from './location';
import { attempt, decodeName, dictAt, dictsAt, listAt, nameAt, textAt, textOf } from './objects';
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
  const { xref, catalog } = pdf.core;
  const pages = new Map<number, Dict>();
  const pageById = new Map<string, number>();
  for (let number = 1; number <= pdf.pageCount; number++) {
    const page = await pdf.core.getPage(number - 1).catch(() => undefined);
    if (page) pages.set(number, page.pageDict);
    if (page?.ref) pageById.set(page.ref.toString(), number);
  }
  const xmp = parseXmp(attempt(() => catalog.metadata?.rawData) ?? '');
  const properties = readProperties(dictAt(xref.trailer, 'Info'), xmp);
  const { annotations, widgetPages } = readAnnotations(pages);
  const fields = dictsAt(dictAt(pdf.root, 'AcroForm'), 'Fields');
  return {
    pages: pdf.pageCount,
    properties,
    xmp,
    created: parseDate(properties.CreationDate),
    modified: parseDate(properties.ModDate),
    bookmarks: attempt(() => readBookmarks(pdf, pageById)) ?? [],
    annotations,
    formValues: readFormValues(fields, widgetPages),
    location: readLocation([...pages.values()], xmp, properties),
    encrypted: Boolean(xref.encrypt),
    tagged: dictAt(pdf.root, 'StructTreeRoot') !== undefined,
    hasForm: fields.length > 0,
  };
}

function readProperties(info: Dict | undefined, xmp: DocumentInfo['xmp']): Record<string, string> {
  const properties = new Map<string, string>();
  for (const key of info?.getKeys() ?? []) {
    const value = textAt(info, key)?.trim();
    if (value) properties.set(decodeName(key), value);
  }
  for (const [key, names] of Object.entries(XMP_EQUIVALENTS)) {
    const name = names.find((candidate) => candidate in xmp);
    if (name && !properties.has(key)) properties.set(key, key === 'Title' ? xmp[name][0] : xmp[name].join('; '));
  }
  return Object.fromEntries(properties);
}

function readBookmarks(pdf: PdfDocument, pageById: ReadonlyMap<string, number>): PagedText[] {
  const { catalog } = pdf.core;
  const pageOf = ({ dest }: OutlineItem): number | null => {
    const target = typeof dest === 'string' ? attempt(() => catalog.destinations.get(dest)) : dest;
    const page: unknown = Array.isArray(target) ? target[0] : undefined;
    return page instanceof Ref ? (pageById.get(page.toString()) ?? null) : typeof page === 'number' ? page + 1 : null;
  };
  const flatten = (item: OutlineItem): PagedText[] => [
    { text: item.title, page: pageOf(item) },
    ...item.items.flatMap(flatten),
  ];
  return (catalog.documentOutline ?? []).flatMap(flatten);
}

function readAnnotations(pages: ReadonlyMap<number, Dict>): {
  annotations: PagedText[];
  widgetPages: Map<Dict, number>;
} {
  const annotations: PagedText[] = [];
  const widgetPages = new Map<Dict, number>();
  for (const [page, dict] of pages) {
    for (const annotation of dictsAt(dict, 'Annots')) {
      const type = nameAt(annotation, 'Subtype');
      const text = textAt(annotation, 'Contents')?.trim();
      if (type === 'Widget') widgetPages.set(annotation, page);
      else if (text && type !== 'Popup') annotations.push({ text, page });
    }
  }
  return { annotations, widgetPages };
}

function readFormValues(roots: readonly Dict[], widgetPages: ReadonlyMap<Dict, number>): PagedText[] {
  const values: PagedText[] = [];
  // A set visits what is added during the loop, and each field once.
  const fields = new Set(roots);
  for (const field of fields) {
    const kids = dictsAt(field, 'Kids');
    for (const kid of kids) fields.add(kid);
    const page = widgetPages.get(field) ?? widgetPages.get(kids[0]) ?? null;
    for (const value of listAt(field, 'V')) {
      const text = value instanceof Dict ? undefined : textOf(value)?.trim();
      if (text && nameAt(field, 'V') !== 'Off') values.push({ text, page });
    }
  }
  return values;
}

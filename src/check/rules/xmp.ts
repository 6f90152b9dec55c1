import type { DocumentSubject, XmpProperty } from '../../page/document/subjects';

export const PDF_UA = 'http://www.aiim.org/pdfua/ns/id/';
export const PDF_A = 'http://www.aiim.org/pdfa/ns/id/';
export const DUBLIN_CORE = 'http://purl.org/dc/elements/1.1/';

export function valuesOf({ xmp = [] }: DocumentSubject, namespace: string, name: string): XmpProperty['values'] {
  const property = xmp.find((candidate) => candidate.namespace === namespace && candidate.name === name);
  return property?.values.filter(({ text }) => text !== '') ?? [];
}

export function valueOf(document: DocumentSubject, namespace: string, name: string): string | undefined {
  return valuesOf(document, namespace, name).at(0)?.text;
}

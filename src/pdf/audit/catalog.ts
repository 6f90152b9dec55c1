/** What a file says of itself as a whole. */
import type { DocumentSubject, XmpProperty } from '../../page/document/subjects';
import { attempt } from '../../page/failure';
import type { PdfDocument } from '../document';
import { dictAt, dictsAt, entry, listAt, numberAt, textAt } from '../objects/entries';
import { BaseStream, SimpleXMLParser, type XmlNode } from '../pdfjs/core';
import { NOWHERE, objectOf } from './places';

const RDF = 'http://www.w3.org/1999/02/22-rdf-syntax-ns#';
/** The permission to extract text for people with disabilities: bit 10 of /P. */
const SCREEN_READER_PERMISSION = 1 << 9;
const HEADER_BYTES = 1024;

export function readCatalog({ root, core }: PdfDocument): DocumentSubject {
  const { trailer, stream } = core.xref;
  const start = Buffer.from(stream.bytes.subarray(0, HEADER_BYTES)).toString('latin1');
  const markInfo = dictAt(root, 'MarkInfo');
  const encrypt = dictAt(trailer, 'Encrypt');
  const layers = dictAt(root, 'OCProperties');
  const metadata = entry(root, 'Metadata');
  const xfa = listAt(dictAt(root, 'AcroForm'), 'XFA').map(textInStream).join('');
  return {
    ...NOWHERE,
    object: objectOf(root),
    header: /%PDF-[^\r\n]{0,20}/.exec(start)?.[0] ?? '',
    hasId: trailer.has('ID'),
    xmp: metadata instanceof BaseStream ? readXmp(textInStream(metadata)) : undefined,
    hasLanguage: Boolean(textAt(root, 'Lang')),
    isMarked: entry(markInfo, 'Marked') === true,
    hasSuspects: entry(markInfo, 'Suspects') === true,
    hasTagTree: dictAt(root, 'StructTreeRoot') !== undefined,
    displaysTitle: entry(dictAt(root, 'ViewerPreferences'), 'DisplayDocTitle') === true,
    hasBookmarks: dictAt(dictAt(root, 'Outlines'), 'First') !== undefined,
    isDynamicXfa: /<dynamicRender\s*>\s*required\s*</.test(xfa),
    encryption: encrypt && { allowsScreenReaders: ((numberAt(encrypt, 'P') ?? 0) & SCREEN_READER_PERMISSION) !== 0 },
    layerConfigurations: [...dictsAt(layers, 'D'), ...dictsAt(layers, 'Configs')].map((configuration) => ({
      name: textAt(configuration, 'Name') ?? '',
      switchesByItself: configuration.has('AS'),
    })),
  };
}

/** The text of an XML stream. Zero bytes are dropped, which makes the ASCII of UTF-16 readable. */
function textInStream(value: unknown): string {
  const bytes = value instanceof BaseStream ? attempt(() => value.getBytes()) : undefined;
  return Buffer.from((bytes?.includes(0) ? bytes.filter((byte) => byte !== 0) : bytes) ?? []).toString();
}

/** The properties of an XMP packet with their namespaces, since the standards say which prefix each must have. */
function readXmp(packet: string): XmpProperty[] {
  const properties: XmpProperty[] = [];
  const visit = (node: XmlNode, outer: ReadonlyMap<string, string>): void => {
    const namespaces = withDeclarations(outer, node);
    const { namespace, name } = resolve(node.nodeName, namespaces);
    const children = node.childNodes ?? [];
    if (namespace !== RDF || name !== 'Description') return children.forEach((child) => visit(child, namespaces));
    for (const { name: attribute, value: text } of node.attributes ?? [])
      properties.push({ ...resolve(attribute, namespaces), values: [{ text, language: undefined }] });
    for (const child of children)
      properties.push({ ...resolve(child.nodeName, withDeclarations(namespaces, child)), values: valuesOf(child) });
  };
  attempt(() => {
    const xml = packet.slice(packet.indexOf('<'));
    const root = new SimpleXMLParser({ hasAttributes: true }).parseFromString(xml)?.documentElement;
    if (root) visit(root, new Map());
  });
  return properties.filter(({ namespace }) => namespace !== '');
}

function withDeclarations(outer: ReadonlyMap<string, string>, { attributes = [] }: XmlNode): Map<string, string> {
  const declarations = attributes.filter(({ name }) => /^xmlns(:|$)/.test(name));
  return new Map([...outer, ...declarations.map(({ name, value }) => [name.slice('xmlns:'.length), value] as const)]);
}

function resolve(qualified: string, namespaces: ReadonlyMap<string, string>): Omit<XmpProperty, 'values'> {
  const colon = qualified.indexOf(':');
  const prefix = qualified.slice(0, Math.max(colon, 0));
  return { namespace: namespaces.get(prefix) ?? '', prefix, name: qualified.slice(colon + 1) };
}

function valuesOf(property: XmlNode): XmpProperty['values'] {
  const items = (property.childNodes ?? [])
    .flatMap((list) => list.childNodes ?? [])
    .filter(({ nodeName }) => nodeName.endsWith(':li'));
  return (items.length > 0 ? items : [property]).map(({ textContent, attributes }) => ({
    text: textContent.trim(),
    language: attributes?.find(({ name }) => name === 'xml:lang')?.value,
  }));
}

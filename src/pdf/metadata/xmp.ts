import { attempt } from '../../page/failure';
import { SimpleXMLParser, type XmlNode } from '../pdfjs/core';

/** Thumbnails, editing history and schema descriptions: bulky, and about the file's making, not its subject. */
const SKIPPED =
  /^(xmlns|xml|rdf|x|pdfaExtension|xmpTPg|xapTPg):|^xmlns$|:(Thumbnails|History|Manifest|Pantry|DocumentAncestors)$/;

/** The properties of an XMP packet by prefixed name, whether written as elements or as attributes. */
export function parseXmp(packet: string): Record<string, string[]> {
  const properties = new Map<string, string[]>();
  const add = (name: string, values: string[]): void => {
    const texts = values.map((value) => value.trim()).filter(Boolean);
    if (texts.length > 0 && !SKIPPED.test(name)) properties.set(name, texts);
  };
  attempt(() => {
    const root = new SimpleXMLParser({ hasAttributes: true }).parseFromString(packet)?.documentElement;
    for (const description of root ? outermost(root, 'rdf:Description') : []) {
      for (const { name, value } of description.attributes ?? []) add(name, [value]);
      for (const property of description.childNodes ?? []) {
        if (property.nodeName.startsWith('#')) continue;
        const items = outermost(property, 'rdf:li');
        add(
          property.nodeName,
          (items.length > 0 ? items : [property]).map((item) => item.textContent),
        );
      }
    }
  });
  return Object.fromEntries(properties);
}

function outermost(node: XmlNode, name: string): XmlNode[] {
  return node.nodeName === name ? [node] : (node.childNodes ?? []).flatMap((child) => outermost(child, name));
}

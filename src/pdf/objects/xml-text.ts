import { attempt } from '../../page/failure';

const XML_REFERENCE = /&(?:#x([\da-fA-F]{1,6})|#(\d{1,7})|(amp|lt|gt|quot|apos));/g;
const XML_ENTITIES: Readonly<Record<string, string>> = { amp: '&', lt: '<', gt: '>', quot: '"', apos: "'" };

/** Resolves XML's character references. */
export function unescapeXml(text: string): string {
  return text.replace(XML_REFERENCE, (reference, hex?: string, decimal?: string, name?: string) => {
    if (name) return XML_ENTITIES[name];
    return attempt(() => String.fromCodePoint(hex ? parseInt(hex, 16) : Number(decimal))) ?? reference;
  });
}

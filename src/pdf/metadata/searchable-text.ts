import type { TextFormat } from '../../page/document/attached-text';
import { attempt } from '../../page/failure';

const XML_REFERENCE = /&(?:#x([\da-fA-F]{1,6})|#(\d{1,7})|(amp|lt|gt|quot|apos));/g;
const XML_ENTITIES: Readonly<Record<string, string>> = { amp: '&', lt: '<', gt: '>', quot: '"', apos: "'" };
const JSON_ESCAPE = /\\(?:u[\da-fA-F]{4}|["\\/bfnrt])/g;

/**
 * A text file as it is indexed. Its markup stays, so that names and attributes can be found too. Its escapes are resolved,
 * since nobody searches for `M&#252;ller`, and its indentation is dropped.
 */
export function searchableText(text: string, format: TextFormat): string {
  return unescaped(text, format)
    .toWellFormed()
    .replace(/[\s\p{Cc}]+/gu, (space) => (/[\n\r]/.test(space) ? '\n' : ' '))
    .trim();
}

function unescaped(text: string, format: TextFormat): string {
  if (format === 'json') return text.replace(JSON_ESCAPE, (escape) => JSON.parse(`"${escape}"`) as string);
  if (format !== 'xml') return text;
  return text.replace(XML_REFERENCE, (reference, hex?: string, decimal?: string, name?: string) => {
    if (name) return XML_ENTITIES[name];
    return attempt(() => String.fromCodePoint(hex ? parseInt(hex, 16) : Number(decimal))) ?? reference;
  });
}

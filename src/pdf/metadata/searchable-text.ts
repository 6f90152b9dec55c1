import type { TextFormat } from '../../page/document/attached-text';
import { unescapeXml } from '../objects/xml-text';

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
  return format === 'xml' ? unescapeXml(text) : text;
}

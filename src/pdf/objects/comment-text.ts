import type { Dict } from '../pdfjs/core';
import { textAt } from './entries';
import { unescapeXml } from './xml-text';

const LINE_END = /<\/(?:p|div|li)>|<br\b[^<>]*>/gi;
const TAG = /<[^<>]*>/g;

/** What an annotation says. Some programs store that only as rich text, which is XHTML. */
export function commentOf(annotation: Dict): string | undefined {
  const plain = textAt(annotation, 'Contents');
  const rich = plain?.trim() ? undefined : textAt(annotation, 'RC');
  return rich ? unescapeXml(rich.replace(LINE_END, '\n').replace(TAG, '')).trim() : plain;
}

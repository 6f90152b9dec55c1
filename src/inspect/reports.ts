/** A document's parts as text for files and editors. Text from the PDF is escaped, so it cannot become markup. */
import type { Annotation, Bookmark, DocumentDetails, FormField, Reply } from '../page/document/document-parts';
import { escapeMarkdown } from '../text/markdown/escape';
import { element, escapeMarkup } from '../text/formats';

export function formatBytes(bytes: number): string {
  const power = Math.min(Math.floor(Math.log2(Math.max(bytes, 1)) / 10), 3);
  return `${Number((bytes / 1024 ** power).toFixed(power === 0 ? 0 : 1))} ${['bytes', 'KB', 'MB', 'GB'][power]}`;
}

/** Writes ascending page numbers as ranges, as in "1-3, 7". */
export function formatPages(pages: readonly number[]): string {
  return pages
    .map((page, i) => (pages[i - 1] !== page - 1 ? `, ${page}` : pages[i + 1] !== page + 1 ? `-${page}` : ''))
    .join('')
    .slice(2);
}

export function propertyRows(details: DocumentDetails, bytes: number): [name: string, value: string][] {
  const { encryption, location } = details;
  return [
    ...Object.entries(details.info),
    ['PDF version', details.pdfVersion ?? 'unknown'],
    ['Size', formatBytes(bytes)],
    ['Pages', String(details.pages)],
    ['Tagged', details.tagged ? 'yes' : 'no'],
    ['Encryption', encryption ? `${encryption.method}, ${encryption.bits} bits` : 'none'],
    ...(encryption ? [['Allows', encryption.permissions.join(', ') || 'nothing'] as [string, string]] : []),
    ...(location ? [['Location', `${location.lat}, ${location.lon}`] as [string, string]] : []),
  ];
}

export function bookmarksMarkdown(bookmarks: readonly Bookmark[], indent = ''): string {
  const item = ({ title, page, children }: Bookmark): string =>
    `${indent}- ${escapeMarkdown(title)}${page === null ? '' : ` (p. ${page})`}\n${bookmarksMarkdown(children, `${indent}  `)}`;
  return bookmarks.map(item).join('');
}

/** A person's notes: the annotations without the links, which are the file's own and may number hundreds. */
export function notesMarkdown(annotations: readonly Annotation[]): string {
  return annotationsMarkdown(annotations.filter(({ type }) => type !== 'Link'));
}

export function annotationsMarkdown(annotations: readonly Annotation[]): string {
  const signature = ({ author, created, modified }: Reply): (string | null | undefined)[] => [
    author && `by ${escapeMarkdown(author)}`,
    (modified ?? created)?.slice(0, 'YYYY-MM-DD'.length),
  ];
  const reply = (answer: Reply): string =>
    `- ${['Reply', ...signature(answer)].filter(Boolean).join(', ')}: ${escapeMarkdown(answer.contents ?? '')}`;
  const item = (annotation: Annotation): string => {
    const { page, type, contents, url, targetPage, text, color, replies } = annotation;
    const target = url ?? (targetPage === null ? null : `page ${targetPage}`);
    const head = [
      `**${escapeMarkdown(type)}**, p. ${page}`,
      ...signature(annotation),
      type !== 'Link' && color,
      target && `to ${escapeMarkdown(target)}`,
    ];
    const parts = [
      head.filter(Boolean).join(', '),
      text && `> ${escapeMarkdown(text)}`,
      contents && escapeMarkdown(contents),
      replies.map(reply).join('\n  '),
    ];
    return `- ${parts.filter(Boolean).join('\n\n  ')}\n`;
  };
  return annotations
    .filter(({ type, isReply }) => type !== 'Popup' && !isReply)
    .map(item)
    .join('');
}

export function fieldsXml(fields: readonly FormField[]): string {
  const field = ({ name, type, page, box, value, options }: FormField): string => {
    const values = [value ?? []].flat().map((item) => element('value', {}, escapeMarkup(String(item))));
    const children = [...values, ...options.map((option) => element('option', {}, escapeMarkup(option)))];
    return `  ${element('field', { name, type, page, box }, children.join(''))}\n`;
  };
  return `<?xml version="1.0" encoding="UTF-8"?>\n<fields>\n${fields.map(field).join('')}</fields>\n`;
}

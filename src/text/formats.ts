import type { LineStructure, PageStructure, Span, WordStructure } from './styled-page';

export const TEXT_FORMATS = ['text', 'json', 'html', 'xml'] as const;
export type TextFormat = (typeof TEXT_FORMATS)[number];

/** What goes around and between the pages of a document, so that it can be written page by page. */
export function envelopeOf(format: TextFormat, title: string): { head: string; between: string; foot: string } {
  const html = [
    '<!DOCTYPE html>',
    '<html>',
    '<head>',
    '<meta charset="utf-8">',
    `<meta http-equiv="Content-Security-Policy" content="default-src 'none'; style-src 'unsafe-inline'">`,
    `<title>${escapeMarkup(title)}</title>`,
    '<style>.page { border-bottom: 1px solid #888; } .line { display: block; }</style>',
    '</head>',
    '<body>\n',
  ];
  return {
    text: { head: '', between: '', foot: '' },
    json: { head: '{"pages":[\n', between: ',\n', foot: '\n]}\n' },
    html: { head: html.join('\n'), between: '', foot: '</body>\n</html>\n' },
    xml: { head: '<?xml version="1.0" encoding="UTF-8"?>\n<document>\n', between: '', foot: '</document>\n' },
  }[format];
}

export function formatPage(structure: PageStructure, format: Exclude<TextFormat, 'text'>): string {
  return format === 'json' ? JSON.stringify(structure) : format === 'xml' ? xmlPage(structure) : htmlPage(structure);
}

/** Also replaces what XML 1.0 does not allow at all. */
export function escapeMarkup(text: string): string {
  return text
    .toWellFormed()
    .replace(/[&<>"']/g, (character) => `&#${character.charCodeAt(0)};`)
    .replace(/(?![\t\n\r])[\p{Cc}\ufffe\uffff]/gu, '\ufffd');
}

/** `content` is markup already. Attributes that are false, null or undefined are left out. */
export function element(name: string, attributes: object, content: string): string {
  const written = Object.entries(attributes as Record<string, string | boolean | number[] | null | undefined>).map(
    ([key, value]) =>
      value === false || value === null || value === undefined
        ? ''
        : ` ${key}="${escapeMarkup([value].flat().join(' '))}"`,
  );
  return `<${name}${written.join('')}>${content}</${name}>`;
}

function indented(children: readonly string[]): string {
  return `\n${children.map((child) => `${child.replace(/^/gm, '  ')}\n`).join('')}`;
}

function xmlPage({ page, width, height, blocks }: PageStructure): string {
  const span = ({ text, ...look }: Span): string => element('span', look, escapeMarkup(text));
  const word = ({ text, spans, ...rest }: WordStructure): string =>
    element('word', rest, spans ? spans.map(span).join('') : escapeMarkup(text));
  const line = ({ box, angle, direction, words }: LineStructure): string =>
    element('line', { box, angle, direction }, indented(words.map(word)));
  const children = blocks.map(({ box, lines }) => element('block', { box }, indented(lines.map(line))));
  return `${element('page', { number: page, width, height }, indented(children))}\n`;
}

function htmlPage({ page, width, height, blocks }: PageStructure): string {
  const span = (own: Span): string => {
    const tags = [own.bold && 'b', own.italic && 'i', own.underline && 'u', own.strike && 's', own.script?.slice(0, 3)];
    return tags.reduce<string>((inner, tag) => (tag ? element(tag, {}, inner) : inner), escapeMarkup(own.text));
  };
  const word = (own: WordStructure): string => {
    const data = { 'data-box': own.box, 'data-font': own.font, 'data-size': own.size, 'data-color': own.color };
    return element('span', { class: 'word', ...data }, (own.spans ?? [own]).map(span).join(''));
  };
  const line = ({ box, direction, words }: LineStructure): string =>
    element('span', { class: 'line', dir: direction, 'data-box': box }, words.map(word).join(' '));
  const children = blocks.map(({ box, lines }) => element('p', { 'data-box': box }, indented(lines.map(line))));
  const data = { 'data-page': page, 'data-width': width, 'data-height': height };
  return `${element('section', { class: 'page', ...data }, indented(children))}\n`;
}

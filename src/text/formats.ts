import type { StyledLine, StyledPage, Span, StyledWord } from './styled-page';

export const TEXT_FORMATS = ['text', 'json', 'html', 'xml', 'markdown'] as const;
export type TextFormat = (typeof TEXT_FORMATS)[number];
/** The formats that are written a page at a time. */
export type PageFormat = Exclude<TextFormat, 'markdown'>;

/** What goes around and between the pages of a document, so that it can be written page by page. */
export function envelopeOf(format: PageFormat, title: string): { head: string; between: string; foot: string } {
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

export function formatPage(page: StyledPage, format: Exclude<PageFormat, 'text'>): string {
  return format === 'json' ? JSON.stringify(page) : format === 'xml' ? xmlPage(page) : htmlPage(page);
}

/** Escapes text for XML and HTML, and replaces the characters that XML 1.0 does not allow at all. */
export function escapeMarkup(text: string): string {
  return text
    .toWellFormed()
    .replace(/[&<>"']/g, (character) => `&#${character.charCodeAt(0)};`)
    .replace(/(?![\t\n\r])[\p{Cc}\ufffe\uffff]/gu, '\ufffd');
}

/**
 * Writes an XML or HTML element. `content` is markup already. Attributes that are false, null or undefined are left
 * out.
 */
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

function xmlPage({ page, width, height, blocks }: StyledPage): string {
  const span = ({ text, ...style }: Span): string => element('span', style, escapeMarkup(text));
  const word = ({ text, spans, ...rest }: StyledWord): string =>
    element('word', rest, spans ? spans.map(span).join('') : escapeMarkup(text));
  const line = ({ box, angle, direction, words }: StyledLine): string =>
    element('line', { box, angle, direction }, indented(words.map(word)));
  const children = blocks.map(({ role, box, lines }) => element('block', { box, role }, indented(lines.map(line))));
  return `${element('page', { number: page, width, height }, indented(children))}\n`;
}

function htmlPage({ page, width, height, blocks }: StyledPage): string {
  const span = ({ text, bold, italic, underline, strike, script }: Span): string => {
    const tags = [bold && 'b', italic && 'i', underline && 'u', strike && 's', script?.slice(0, 3)];
    return tags.reduce<string>((inner, tag) => (tag ? element(tag, {}, inner) : inner), escapeMarkup(text));
  };
  const word = (styled: StyledWord): string => {
    const { box, font, size, color, spans = [styled] } = styled;
    const data = { 'data-box': box, 'data-font': font, 'data-size': size, 'data-color': color };
    return element('span', { class: 'word', ...data }, spans.map(span).join(''));
  };
  const line = ({ box, direction, words }: StyledLine): string =>
    element('span', { class: 'line', dir: direction, 'data-box': box }, words.map(word).join(' '));
  const children = blocks.map(({ role, box, lines }) =>
    element('p', { 'data-box': box, 'data-role': role }, indented(lines.map(line))),
  );
  const data = { 'data-page': page, 'data-width': width, 'data-height': height };
  return `${element('section', { class: 'page', ...data }, indented(children))}\n`;
}

// Writes small PDFs from content streams, so that a test shows cause and effect together.
import { deflateSync } from 'node:zlib';

const simple = (name) => `<< /Type /Font /Subtype /Type1 /BaseFont /${name} /Encoding /WinAnsiEncoding >>`;

/** Its codes are Unicode. Ideographs are an em wide, marks and format characters have no width, the rest half an em. */
const unicodeFont = (
  encoding,
) => `<< /Type /Font /Subtype /Type0 /BaseFont /Any /Encoding /${encoding} /ToUnicode /Identity-H
  /DescendantFonts [<< /Type /Font /Subtype /CIDFontType2 /BaseFont /Any /DW 500
    /W [768 879 0 1456 1469 0 1611 1631 0 8203 8207 0 11904 55215 1000 65281 65376 1000]
    /CIDSystemInfo << /Registry (Adobe) /Ordering (Identity) /Supplement 0 >>
    /FontDescriptor << /Type /FontDescriptor /FontName /Any /Flags 4 /Ascent 800 /Descent -200 >> >>] >>`;

/** Every page can use these. */
const FONTS = {
  F: simple('Helvetica'),
  Bold: simple('Helvetica-Bold'),
  Serif: simple('Times-Roman'),
  SerifBold: simple('Times-Bold'),
  Italic: simple('Times-Italic'),
  Mono: simple('Courier'),
  U: unicodeFont('Identity-H'),
  V: unicodeFont('Identity-V'),
};

/** A string operand for the simple fonts. */
export const literal = (text) => `(${text.replace(/[()\\]/g, '\\$&')})`;
/** A string operand for the fonts U and V. */
export const unicode = (text) => `<${Buffer.from(text, 'utf16le').swap16().toString('hex')}>`;
/** A text string for a dictionary. */
export const textString = (text) => unicode(`\ufeff${text}`);

export function stream(dictionary, data) {
  const bytes = Buffer.from(data, 'latin1');
  return `<< ${dictionary} /Length ${bytes.length} >>\nstream\n${bytes.toString('latin1')}\nendstream`;
}

export const flateStream = (dictionary, data) =>
  stream(`${dictionary} /Filter /FlateDecode`, deflateSync(Buffer.from(data, 'latin1')));

/** Shows a text at a place. Beyond Latin-1 it takes the font U. */
export function show(x, y, text, size = 12, font = /[^ -ÿ]/.test(text) ? 'U' : 'F') {
  return `BT /${font} ${size} Tf ${x} ${y} Td ${'UV'.includes(font) ? unicode(text) : literal(text)} Tj ET\n`;
}

/** Shows the lines of a text, one below the other. */
export function lines(text, { x = 72, y = 720, size = 12, leading = size * 1.2, font } = {}) {
  return text
    .split('\n')
    .map((line, i) => show(x, y - i * leading, line, size, font))
    .join('');
}

/**
 * A page is a content stream, or `{ content, entries, resources, fonts }`. `objects` are indirect objects by name.
 * Anywhere, `@name` refers to one of them, and `@page1` to a page.
 */
export function makePdf(pages, { info = {}, catalog = '', objects = {}, resources = '', fonts = {} } = {}) {
  const all = { ...objects };
  const fontEntries = Object.entries({ ...FONTS, ...fonts }).map(([name, font]) => {
    all[`font${name}`] = font;
    return `/${name} @font${name}`;
  });
  all.resources = `<< /Font << ${fontEntries.join(' ')} >> ${resources} >>`;
  const specs = [pages].flat().map((page) => (typeof page === 'string' ? { content: page } : page));
  specs.forEach(({ content, entries = '' }, i) => {
    all[`page${i + 1}`] = `<< /Type /Page /Parent @pages /Resources @resources /Contents @content${i} ${entries} >>`;
    all[`content${i}`] = flateStream('', content);
  });
  const kids = specs.map((_, i) => `@page${i + 1}`).join(' ');
  all.pages = `<< /Type /Pages /MediaBox [0 0 612 792] /Count ${specs.length} /Kids [${kids}] >>`;
  all.catalog = `<< /Type /Catalog /Pages @pages ${catalog} >>`;
  all.info = `<< ${Object.entries(info)
    .map(([key, value]) => `/${key} ${textString(value)}`)
    .join(' ')} >>`;

  const numbers = new Map(Object.keys(all).map((name, i) => [name, i + 1]));
  const link = (text) =>
    text.replace(/@(\w+)/g, (whole, name) => (numbers.has(name) ? `${numbers.get(name)} 0 R` : whole));
  let file = '%PDF-1.7\n%\xe2\xe3\xcf\xd3\n';
  const offsets = Object.values(all).map((body, i) => {
    const offset = file.length;
    const data = body.includes('\nstream\n') ? body.indexOf('\nstream\n') : body.length;
    file += `${i + 1} 0 obj\n${link(body.slice(0, data))}${body.slice(data)}\nendobj\n`;
    return offset;
  });
  const table = offsets.map((offset) => `${String(offset).padStart(10, '0')} 00000 n \n`).join('');
  const trailer = link(`<< /Size ${offsets.length + 1} /Root @catalog /Info @info >>`);
  file += `xref\n0 ${offsets.length + 1}\n0000000000 65535 f \n${table}trailer\n${trailer}\nstartxref\n${file.length}\n%%EOF\n`;
  return Buffer.from(file, 'latin1');
}

/** A PDF with a page for each text. */
export const textPdf = (texts, options) =>
  makePdf(
    [texts].flat().map((text) => lines(text)),
    options,
  );

const FONT_WITHOUT_PROGRAM = `<< /Type /Font /Subtype /Type1 /BaseFont /Any /Encoding /WinAnsiEncoding
  /FirstChar 32 /LastChar 255 /Widths [${'500 '.repeat(224)}] >>`;

/** A `textPdf` for tests that read hundreds. For each file in Helvetica pdf.js loads a font, which is most of its work. */
export const quickPdf = (texts, options) => textPdf(texts, { ...options, fonts: { F: FONT_WITHOUT_PROGRAM } });

/** A page that is only a picture. */
export const scanPdf = () => makePdf('q 612 0 0 792 0 0 cm BI /W 1 /H 1 /BPC 8 /CS /G ID \x80 EI Q');

/** A cover sheet with files attached, given as bytes by name. */
export function portfolio(files, cover = 'Cover sheet') {
  const entries = Object.entries(files);
  const specs = entries.map(([name], i) => `(${i}) << /UF ${textString(name)} /EF << /F @file${i} >> >>`);
  return textPdf(cover, {
    catalog: `/Names << /EmbeddedFiles << /Names [${specs.join(' ')}] >> >>`,
    objects: Object.fromEntries(entries.map(([, bytes], i) => [`file${i}`, flateStream('', bytes.toString('latin1'))])),
  });
}

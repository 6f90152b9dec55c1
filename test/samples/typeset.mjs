// Just enough typesetting for the sample PDFs: wrapped and justified paragraphs, and ruled tables.
import { Standard14Font } from '@libpdf/core';
import { literal, show } from '../support/pdf.mjs';

const FACES = {
  F: 'Helvetica',
  Bold: 'Helvetica-Bold',
  Serif: 'Times-Roman',
  SerifBold: 'Times-Bold',
  Italic: 'Times-Italic',
  Mono: 'Courier',
};

/** The width of each character in each font, in thousandths of an em. The library looks them up slowly. */
const widths = new Map();
export function widthOf(text, size, font = 'F') {
  let sum = 0;
  for (const character of text) {
    const key = font + character;
    if (!widths.has(key)) widths.set(key, Standard14Font.of(FACES[font]).widthOfTextAtSize(character, 1000));
    sum += widths.get(key);
  }
  return (sum * size) / 1000;
}
export const centred = (y, text, size, font) => show(306 - widthOf(text, size, font) / 2, y, text, size, font);
export const flushRight = (x, y, text, size, font = 'F') => show(x - widthOf(text, size, font), y, text, size, font);
export const coloured = (rgb, content) => `q ${rgb} rg ${rgb} RG ${content} Q\n`;
export const rule = (x1, y1, x2, y2) => `q 0.6 G 0.5 w ${x1} ${y1} m ${x2} ${y2} l S Q\n`;

/** A column that text flows down. */
export class Column {
  content = '';

  constructor(x, y, width, { size = 10.5, font = 'Serif' } = {}) {
    Object.assign(this, { x, y, width, size, font });
  }

  heading(text) {
    this.content += show(this.x, this.y - 6, text, this.size + 1.5, this.font === 'F' ? 'Bold' : 'SerifBold');
    this.y -= 2.3 * this.size;
    return this;
  }

  paragraph(text) {
    const rows = [[]];
    for (const word of text.split(/\s+/)) {
      if (widthOf([...rows.at(-1), word].join(' '), this.size, this.font) > this.width) rows.push([]);
      rows.at(-1).push(word);
    }
    for (const row of rows) {
      const slack = this.width - widthOf(row.join(' '), this.size, this.font);
      const spacing = row === rows.at(-1) || row.length === 1 ? 0 : slack / (row.length - 1);
      this.content += `BT /${this.font} ${this.size} Tf ${spacing.toFixed(3)} Tw ${this.x} ${this.y} Td ${literal(row.join(' '))} Tj 0 Tw ET\n`;
      this.y -= 1.25 * this.size;
    }
    this.y -= 0.6 * this.size;
    return this;
  }
}

/** `edges` are the x of the column borders. The first row is the head, and numbers are set flush right. */
export function table(top, edges, rows, { size = 9.5, height = 20 } = {}) {
  const bottom = top - rows.length * height;
  const cells = rows.flatMap((row, r) =>
    row.map((text, c) => {
      const [y, font] = [top - (r + 1) * height + 6.5, r === 0 ? 'Bold' : 'F'];
      const numeric = /^-?[\d,.]+$/.test(rows[1][c]);
      return numeric ? flushRight(edges[c + 1] - 8, y, text, size, font) : show(edges[c] + 8, y, text, size, font);
    }),
  );
  return [
    coloured('0.93 0.95 0.97', `${edges[0]} ${top - height} ${edges.at(-1) - edges[0]} ${height} re f`),
    ...[...rows, []].map((_, r) => rule(edges[0], top - r * height, edges.at(-1), top - r * height)),
    ...edges.map((x) => rule(x, top, x, bottom)),
    ...cells,
  ].join('');
}

import { PdfArray, PdfDict, type PDF } from '@libpdf/core';
import type { LayerLine, TextLayer } from '../../../page/document/text-layer';
import type { Matrix } from '../../../page/geometry';
import { ObjectGraph } from '../pages/object-graph';
import { ADVANCE, UNITS_PER_EM } from './blank-font';
import { LayerFont } from './layer-font';

const RESOURCE_NAME = 'OCR';
const INVISIBLE_MODE = 3;
const DECIMALS = 5;

/**
 * Adds invisible text to pages. The text comes before a page's own content, so it starts from the initial graphics
 * state however that content ends, and the content's streams stay as they are.
 */
export function addTextLayers(pdf: PDF, layers: readonly TextLayer[]): void {
  if (layers.length === 0) return;
  const graph = new ObjectGraph(pdf);
  const pages = pdf.getPages();
  const pieces = layers.flatMap(({ lines }) => lines.flatMap((line) => line.pieces));
  const font = new LayerFont(pdf, new Set(pieces.flatMap(({ characters }) => characters)));
  for (const layer of layers) {
    const page = pages[layer.page - 1].dict;
    // Other pages may share the resources, so this page gets a list of its own.
    const resources = new PdfDict(graph.dict(graph.inherited(page, 'Resources')));
    const fonts = new PdfDict(graph.dictAt(resources, 'Font'));
    let name = RESOURCE_NAME;
    for (let number = 2; fonts.has(name); number++) name = `${RESOURCE_NAME}${number}`;
    fonts.set(name, font.ref);
    resources.set('Font', fonts);
    page.set('Resources', resources);
    const shown = layer.lines.flatMap((line) => operatorsOf(line, layer.matrix, font, name));
    const content = ['q', 'BT', `${INVISIBLE_MODE} Tr`, ...shown, 'ET', 'Q', ''].join('\n');
    page.set(
      'Contents',
      new PdfArray([pdf.createStream({}, Buffer.from(content)), ...graph.itemsAt(page, 'Contents')]),
    );
  }
}

/** Each piece is placed by itself, and stretched to the width that it has in the picture. */
function operatorsOf({ size, pieces }: LayerLine, matrix: Matrix, font: LayerFont, fontName: string): string[] {
  const shown = pieces.map(({ characters, left, right, baseline }, i) => {
    const naturalWidth = (characters.length * size * ADVANCE) / UNITS_PER_EM;
    const percent = (100 * (right - left)) / naturalWidth;
    const from = i > 0 ? pieces[i - 1] : { left: 0, baseline: 0 };
    const step = [left - from.left, baseline - from.baseline].map(operand).join(' ');
    return `${step} Td ${operand(percent)} Tz ${font.encode(characters)} Tj`;
  });
  return [`/${fontName} ${operand(size)} Tf ${matrix.map(operand).join(' ')} Tm`, ...shown];
}

function operand(value: number): string {
  return String(Number(value.toFixed(DECIMALS)));
}

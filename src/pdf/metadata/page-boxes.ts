import type { PageBoxes } from '../../page/document-info';
import { multiply, rounded, transformBox, type Matrix } from '../../page/geometry';
import type { CorePage } from '../pdfjs/core';
import type { PdfDocument } from '../document';

const BOX_NAMES = ['MediaBox', 'CropBox', 'BleedBox', 'TrimBox', 'ArtBox'];

/** User space to page space: the crop box's corner, then /Rotate, then /UserUnit. */
export function pageTransform({ view: [left, bottom, right, top], rotate, userUnit }: CorePage): Matrix {
  const turns: readonly Matrix[] = [
    [1, 0, 0, 1, -left, -bottom],
    [0, -1, 1, 0, -bottom, right],
    [-1, 0, 0, -1, right, top],
    [0, 1, -1, 0, top, -left],
  ];
  return multiply(turns[rotate / 90], [userUnit, 0, 0, userUnit, 0, 0]);
}

/** One for each page. A page that cannot be reached has no size. */
export async function readPageBoxes(pdf: PdfDocument): Promise<PageBoxes[]> {
  const pages = await pdf.corePages();
  return Array.from({ length: pdf.pageCount }, (_, i) => {
    const page = pages.get(i + 1);
    if (!page) return { page: i + 1, width: 0, height: 0, rotate: 0, userUnit: 1, boxes: {} };
    const [, , width, height] = transformBox(pageTransform(page), page.view).map(rounded);
    const stated = BOX_NAMES.flatMap((name): [string, number[]][] => {
      const box = page.getBoundingBox(name);
      return box ? [[name, box]] : [];
    });
    return {
      page: i + 1,
      width,
      height,
      rotate: page.rotate,
      userUnit: page.userUnit,
      boxes: Object.fromEntries(stated),
    };
  });
}

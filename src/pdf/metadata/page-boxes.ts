import type { PageBoxes } from '../../page/document/document-info';
import { rounded, transformBox } from '../../page/geometry';
import type { PdfDocument } from '../document';
import { pageTransform } from '../objects/page-transform';

const BOX_NAMES = ['MediaBox', 'CropBox', 'BleedBox', 'TrimBox', 'ArtBox'];

/** The size and the boxes of each page. A page that cannot be reached has no size. */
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

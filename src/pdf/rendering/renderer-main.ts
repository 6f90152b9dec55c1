/** The entry point of a bundle of its own. pdf.js draws only on a browser's canvas, so PDFium draws where there is none. */
import { readFile } from 'node:fs/promises';
import path from 'node:path';
import { init, type WrappedPdfiumModule } from '@embedpdf/pdfium';

/** PDFium's FPDFBitmap_Gray and FPDFBitmap_BGR, each with the bytes of a pixel. */
const FORMATS = { gray: { code: 1, bytes: 1 }, color: { code: 2, bytes: 3 } };
/** PDFium's FPDF_ANNOT and FPDF_REVERSE_BYTE_ORDER, which puts red first. */
const WITH_ANNOTATIONS = 0x01;
const RED_FIRST = 0x10;
/** PDFium's FORMTYPE_NONE. */
const NO_FORM = 0;
const WHITE = 0xffffffff;

export interface PdfFile {
  readonly bytes: Uint8Array;
  readonly password: string | undefined;
}

export interface Raster {
  /** The width and the height in pixels, after turning. */
  readonly across: number;
  readonly down: number;
  /** Right angles, clockwise. */
  readonly turns: number;
  /** Where the whole page lies, in pixels from the picture's top-left corner. By default it fills the picture. */
  readonly page?: readonly [left: number, top: number, width: number, height: number];
  /** Whether form fields are drawn. Recognition does without them, since their values are text already. */
  readonly withFields?: boolean;
}

let loaded: WrappedPdfiumModule | undefined;

/** Draws a page, row by row from the top-left corner. `rasterFor` is given the page's size in points, and may decline. */
export async function render(
  { bytes, password }: PdfFile,
  number: number,
  format: keyof typeof FORMATS,
  rasterFor: (width: number, height: number) => Raster | undefined,
): Promise<Uint8Array> {
  const library = loaded ?? (await load());
  // A crash inside leaves its memory in an unknown state, so it is used again only after it has worked.
  loaded = undefined;
  const { malloc, free } = library.pdfium.wasmExports;
  const file = malloc(bytes.length);
  if (!file) throw new Error('it is too large to be drawn');
  heapOf(library).set(bytes, file);
  const document = library.FPDF_LoadMemDocument(file, bytes.length, password ?? '');
  const page = document && library.FPDF_LoadPage(document, number - 1);
  if (!page) throw new Error('it is too damaged to be drawn');
  const raster = rasterFor(library.FPDF_GetPageWidthF(page), library.FPDF_GetPageHeightF(page));
  const pixels = raster ? draw(library, { document, page }, format, raster) : new Uint8Array();
  library.FPDF_ClosePage(page);
  library.FPDF_CloseDocument(document);
  free(file);
  loaded = library;
  return pixels;
}

function draw(
  library: WrappedPdfiumModule,
  { document, page }: Record<'document' | 'page', number>,
  format: keyof typeof FORMATS,
  raster: Raster,
): Uint8Array {
  const { malloc, free } = library.pdfium.wasmExports;
  const { across, down, turns, page: [left, top, width, height] = [0, 0, across, down] } = raster;
  const rowBytes = across * FORMATS[format].bytes;
  const buffer = malloc(rowBytes * down);
  if (!buffer) throw new Error('it is too large to be drawn');
  const bitmap = library.FPDFBitmap_CreateEx(across, down, FORMATS[format].code, buffer, rowBytes);
  library.FPDFBitmap_FillRect(bitmap, 0, 0, across, down, WHITE);
  const flags = WITH_ANNOTATIONS | (format === 'color' ? RED_FIRST : 0);
  library.FPDF_RenderPageBitmap(bitmap, page, left, top, width, height, turns, flags);
  if (raster.withFields)
    withForm(library, document, page, (form) =>
      library.FPDF_FFLDraw(form, bitmap, page, left, top, width, height, turns, flags),
    );
  const pixels = heapOf(library).slice(buffer, buffer + rowBytes * down);
  library.FPDFBitmap_Destroy(bitmap);
  free(buffer);
  return pixels;
}

/** PDFium leaves the fields to its form filler. This build of it runs no scripts. */
function withForm(library: WrappedPdfiumModule, document: number, page: number, work: (form: number) => void): void {
  if (library.FPDF_GetFormType(document) === NO_FORM) return;
  const info = library.PDFiumExt_OpenFormFillInfo();
  const form = library.PDFiumExt_InitFormFillEnvironment(document, info);
  library.FORM_OnAfterLoadPage(page, form);
  work(form);
  library.FORM_OnBeforeClosePage(page, form);
  library.PDFiumExt_ExitFormFillEnvironment(form);
  library.PDFiumExt_CloseFormFillInfo(info);
}

function heapOf({ pdfium }: WrappedPdfiumModule): Uint8Array {
  return (pdfium as unknown as { HEAPU8: Uint8Array }).HEAPU8;
}

async function load(): Promise<WrappedPdfiumModule> {
  const library = await init({
    wasmBinary: new Uint8Array(await readFile(path.join(__dirname, 'pdfium.wasm'))).buffer,
  });
  library.PDFiumExt_Init();
  return library;
}

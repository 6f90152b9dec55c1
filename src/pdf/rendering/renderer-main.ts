/** The entry point of a bundle of its own. pdf.js draws only on a browser's canvas, so PDFium draws what is to be recognized. */
import { readFile } from 'node:fs/promises';
import path from 'node:path';
import { init, type WrappedPdfiumModule } from '@embedpdf/pdfium';

/** PDFium's FPDFBitmap_Gray and FPDF_ANNOT. */
const GRAY = 1;
const WITH_ANNOTATIONS = 1;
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
}

let loaded: WrappedPdfiumModule | undefined;

/** Draws a page in grey, with a byte for each pixel from the top-left corner. */
export async function renderGray(
  { bytes, password }: PdfFile,
  number: number,
  { across, down, turns }: Raster,
): Promise<Uint8Array> {
  const library = loaded ?? (await load());
  // A crash inside leaves its memory in an unknown state, so it is used again only after it has worked.
  loaded = undefined;
  const { malloc, free } = library.pdfium.wasmExports;
  const heap = (): Uint8Array => (library.pdfium as unknown as { HEAPU8: Uint8Array }).HEAPU8;
  const file = malloc(bytes.length);
  const pixels = malloc(across * down);
  if (!file || !pixels) throw new Error('it is too large to be drawn');
  heap().set(bytes, file);
  const document = library.FPDF_LoadMemDocument(file, bytes.length, password ?? '');
  const page = document && library.FPDF_LoadPage(document, number - 1);
  if (!page) throw new Error('it is too damaged to be drawn');
  const bitmap = library.FPDFBitmap_CreateEx(across, down, GRAY, pixels, across);
  library.FPDFBitmap_FillRect(bitmap, 0, 0, across, down, WHITE);
  library.FPDF_RenderPageBitmap(bitmap, page, 0, 0, across, down, turns, WITH_ANNOTATIONS);
  const gray = heap().slice(pixels, pixels + across * down);
  library.FPDFBitmap_Destroy(bitmap);
  library.FPDF_ClosePage(page);
  library.FPDF_CloseDocument(document);
  for (const pointer of [file, pixels]) free(pointer);
  loaded = library;
  return gray;
}

async function load(): Promise<WrappedPdfiumModule> {
  const library = await init({
    wasmBinary: new Uint8Array(await readFile(path.join(__dirname, 'pdfium.wasm'))).buffer,
  });
  library.PDFiumExt_Init();
  return library;
}

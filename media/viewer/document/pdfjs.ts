import { GlobalWorkerOptions, PDFWorker, getDocument, type PDFDocumentProxy } from 'pdfjs-dist/legacy/build/pdf.mjs';
import type { ViewerSource } from '../../../src/protocol/viewer';
import { host } from './host';

/** pdf.js gets this long to shut a document down before its workers are terminated. */
const CLOSE_GRACE_MS = 2000;

let workerUrls: Promise<string[]> | undefined;

/** The address of one of pdf.js's files or folders. */
function assetUrl(name: string): string {
  return `${document.body.dataset.pdfjs}/${name}`;
}

/** A webview's own files have another origin than its page, and a worker must have the same, so it is a blob. */
async function workerUrl(name: string): Promise<string> {
  const response = await fetch(assetUrl(name));
  if (!response.ok) throw new Error(`the PDF engine could not be loaded (${response.status})`);
  return URL.createObjectURL(new Blob([await response.arrayBuffer()], { type: 'text/javascript' }));
}

/** Fetches the workers' scripts once. One parses and one draws, so that no page, however heavy, holds up the window. */
export function fetchWorkers(): Promise<string[]> {
  return (workerUrls ??= Promise.all(['pdf.worker.mjs', 'pdf.renderer.mjs'].map(workerUrl)));
}

export interface OpenPdf {
  readonly proxy: PDFDocumentProxy;
  readonly version: number;
  close(): void;
}

/** Opens a version of the file for drawing. */
export function openPdf({ version, size, password }: NonNullable<ViewerSource['content']>): Promise<OpenPdf> {
  return openData(version, password, async () => {
    const data = new Uint8Array(size);
    for (let offset = 0; offset < size;) {
      const chunk = await host.bytes(version, offset);
      data.set(chunk, offset);
      offset += chunk.length;
    }
    return data;
  });
}

/** Opens a PDF in workers of its own, which start while the data comes, and which `close` ends whatever they are busy with. */
export async function openData(
  version: number,
  password: string | null,
  load: () => Promise<Uint8Array>,
): Promise<OpenPdf> {
  const [parser, renderer] = (await fetchWorkers()).map((url) => new Worker(url, { type: 'module' }));
  const end = (): void => [parser, renderer].forEach((worker) => worker.terminate());
  try {
    const data = await load();
    GlobalWorkerOptions.rendererPorts = [renderer];
    const task = getDocument({
      data,
      password: password ?? undefined,
      worker: PDFWorker.create({ port: parser }),
      cMapUrl: assetUrl('cmaps/'),
      standardFontDataUrl: assetUrl('standard_fonts/'),
      wasmUrl: assetUrl('wasm/'),
      // The worker cannot fetch a webview's files, and would wait for ever.
      useWorkerFetch: false,
      verbosity: 0,
    });
    const close = (): void => {
      void task.destroy();
      setTimeout(end, CLOSE_GRACE_MS);
    };
    return { proxy: await task.promise, version, close };
  } catch (error) {
    end();
    throw error;
  }
}

import { PDFWorker, getDocument, type PDFDocumentProxy } from 'pdfjs-dist/legacy/build/pdf.mjs';
import type { ViewerSource } from '../../src/protocol/viewer';
import { host } from './host';

const base = document.body.dataset.pdfjs;

/** A webview's own files have another origin than its page, and a worker must have the same, so it is a blob. */
const workerUrl = fetch(`${base}/pdf.worker.mjs`).then(async (response) => {
  if (!response.ok) throw new Error(`the PDF engine could not be loaded (${response.status})`);
  return URL.createObjectURL(new Blob([await response.arrayBuffer()], { type: 'text/javascript' }));
});

export interface OpenPdf {
  readonly proxy: PDFDocumentProxy;
  readonly version: number;
  close(): void;
}

/** Opens a version of the file for drawing, in a worker of its own, which `close` ends whatever it is busy with. */
export async function openPdf({ version, size, password }: NonNullable<ViewerSource['content']>): Promise<OpenPdf> {
  const thread = workerUrl.then((url) => new Worker(url, { type: 'module' }));
  const end = (): void =>
    void thread.then(
      (port) => port.terminate(),
      () => undefined,
    );
  try {
    const data = new Uint8Array(size);
    for (let offset = 0; offset < size;) {
      const chunk = await host.bytes(version, offset);
      data.set(chunk, offset);
      offset += chunk.length;
    }
    const task = getDocument({
      data,
      password: password ?? undefined,
      worker: PDFWorker.create({ port: await thread }),
      cMapUrl: `${base}/cmaps/`,
      standardFontDataUrl: `${base}/standard_fonts/`,
      wasmUrl: `${base}/wasm/`,
      // The worker cannot fetch a webview's files, and would wait for ever.
      useWorkerFetch: false,
      verbosity: 0,
    });
    const close = (): void => {
      void task.destroy();
      setTimeout(end, 2000);
    };
    return { proxy: await task.promise, version, close };
  } catch (error) {
    end();
    throw error;
  }
}

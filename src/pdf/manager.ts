import { readFile } from 'node:fs/promises';
import path from 'node:path';
import { Failure } from '../page/failure';
import { noteFault, unlessFault } from '../runtime/faults';
import { describeDamage } from './damage';
import { LocalPdfManager, PasswordException, type DataHandler } from './pdfjs/core';

/** The folder for each kind of data file that pdf.js asks for. The build copies them beside the bundles. */
const DATA_FOLDERS: Readonly<Record<string, string>> = {
  cMapUrl: 'cmaps',
  standardFontDataUrl: 'standard_fonts',
  wasmUrl: 'wasm',
};
/** Answers pdf.js's requests for CMaps, standard fonts and WebAssembly decoders from the disk. */
export const dataHandler: DataHandler = {
  send: () => undefined,
  sendWithPromise: async (_action, { kind, filename }) =>
    new Uint8Array(
      await readFile(path.join(__dirname, 'pdfjs', DATA_FOLDERS[kind], path.basename(filename))).catch(noteFault),
    ),
};

/** Creates pdf.js's manager of a file. Nothing is parsed yet. */
export function createManager(bytes: Uint8Array, password: string | undefined): LocalPdfManager {
  if (bytes.length === 0) throw new Failure('damaged', 'the file is empty');
  return new LocalPdfManager({
    // pdf.js reads the underlying `buffer` from its start, so a view of only a part of one is copied.
    source: bytes.byteLength === bytes.buffer.byteLength ? new Uint8Array(bytes.buffer) : new Uint8Array(bytes),
    docId: 'pdf',
    password,
    handler: dataHandler,
    evaluatorOptions: { ignoreErrors: true, cMapPacked: true, disableFontFace: true, maxImageSize: -1, useWasm: true },
  });
}

/** Why a file would not open: it is `locked` or `damaged`. */
export function openingFailure(bytes: Uint8Array, password: string | undefined, error: unknown): Failure {
  if (!(error instanceof PasswordException)) return new Failure('damaged', describeDamage(bytes, unlessFault(error)));
  return new Failure('locked', password ? 'the password is wrong' : 'it needs a password');
}

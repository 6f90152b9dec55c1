/** Raw objects in the notation of qpdf's JSON version 2. */
import type { PdfValue } from '../../page/document/source-model';
import { BaseStream, Cmd, Dict, Name, Ref, stringToPDFString } from '../pdfjs/core';
import { printName } from './syntax';

const BYTE_ORDER_MARK = /^(\xfe\xff|\xff\xfe|\xef\xbb\xbf)/;
/** qpdf takes a string for binary if more than one byte in this many is not ASCII. */
const BYTES_PER_NON_ASCII = 5;
const BACKSPACE = 8;
const TAB = 9;
const LINE_FEED = 10;
const FORM_FEED = 12;
const RETURN = 13;
/** PDFDocEncoding has accents from here to the space, and nothing at these codes. */
const FIRST_ACCENT = 0x18;
const UNDEFINED_CODES = [0x7f, 0x9f, 0xad];

/**
 * Converts an object to qpdf's notation. An entry that is null counts as absent, as does a reference for which `exists`
 * is false.
 */
export function toNotation(value: unknown, exists: (ref: Ref) => boolean = () => true): PdfValue {
  if (value instanceof Ref) return `${value.num} ${value.gen} R`;
  if (value instanceof Name) return nameOf(value.name);
  if (value instanceof Cmd) return value.cmd;
  if (typeof value === 'string') return stringOf(value);
  if (typeof value === 'number' || typeof value === 'boolean') return value;
  if (Array.isArray(value)) return value.map((item) => toNotation(item, exists));
  const dict = value instanceof BaseStream ? value.dict : value;
  if (!(dict instanceof Dict)) return null;
  const present = [...dict.getRawEntries()].filter(
    ([, item]) => item !== null && (!(item instanceof Ref) || exists(item)),
  );
  return Object.fromEntries(present.map(([key, item]) => [nameOf(key), toNotation(item, exists)]));
}

function nameOf(bytes: string): string {
  const text = Buffer.from(bytes, 'latin1').toString();
  return text.includes('\ufffd') ? `n:${printName(bytes)}` : `/${text}`;
}

function stringOf(bytes: string): string {
  const buffer = Buffer.from(bytes, 'latin1');
  const mark = BYTE_ORDER_MARK.exec(bytes)?.[0];
  if (!mark) return isText(buffer) ? `u:${stringToPDFString(bytes, true)}` : `b:${buffer.toString('hex')}`;
  if (mark.length === 3) return `u:${buffer.toString('utf8', mark.length)}`;
  const units = buffer.subarray(mark.length, buffer.length - (buffer.length % 2));
  return `u:${(mark === '\xfe\xff' ? units.swap16() : units).toString('utf16le')}`;
}

function isText(bytes: Uint8Array): boolean {
  const isControl = (byte: number): boolean =>
    byte < FIRST_ACCENT && ![BACKSPACE, TAB, LINE_FEED, FORM_FEED, RETURN].includes(byte);
  const nonAscii = bytes.filter((byte) => byte > 0x7e || (byte >= FIRST_ACCENT && byte < 0x20)).length;
  const isEncoded = !bytes.some((byte) => isControl(byte) || UNDEFINED_CODES.includes(byte));
  return isEncoded && BYTES_PER_NON_ASCII * nonAscii <= bytes.length;
}

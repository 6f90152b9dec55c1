/** Decodes a file whose encoding nobody has told us, and tells text from other data. */
import { attempt } from '../../page/failure';

/** The start of a file, of this length, shows whether it is text. */
export const SAMPLE_BYTES = 4096;
/** Text may have a stray control character, but no larger share of them than this. */
const MAX_ODD_SHARE = 0.02;
/** These are the control characters other than white space, and what stands for bytes that mean nothing. */
const ODD_CHARACTERS = /[^\P{Cc}\t-\r]|[\p{Co}\ufffd]/gu;
/** Without a byte-order mark, UTF-16 has at least this share of its zero bytes on one side of their pairs. */
const MIN_ONE_SIDED_SHARE = 0.9;
const MAX_CODE_POINT = 0x10ffff;
const UTF32_UNIT_BYTES = 4;
/** The longer marks come first, since that of UTF-32LE begins with that of UTF-16LE. */
const BYTE_ORDER_MARKS = [
  ['\xff\xfe\0\0', 'utf-32le'],
  ['\0\0\xfe\xff', 'utf-32be'],
  ['\xff\xfe', 'utf-16le'],
  ['\xfe\xff', 'utf-16be'],
  ['\xef\xbb\xbf', 'utf-8'],
];
const XML_ENCODING = /^\s*<\?xml[^>]*\sencoding\s*=\s*["']([\w.:-]+)/;
const MIME_CHARSET = /;\s*charset="?([\w.:-]+)/i;

/**
 * The text of a file, or undefined if it is not text. The bytes may end inside a character, which is then left out.
 * `mediaType` may name a charset.
 */
export function decodeUnknownText(bytes: Uint8Array, mediaType = ''): string | undefined {
  const sample = Buffer.from(bytes.subarray(0, SAMPLE_BYTES)).toString('latin1');
  const marked = BYTE_ORDER_MARKS.find(([mark]) => sample.startsWith(mark))?.[1];
  const encoding = marked ?? wideEncodingOf(sample);
  const declared = (XML_ENCODING.exec(sample) ?? MIME_CHARSET.exec(mediaType))?.[1];
  // Some programs pad a file with zero bytes.
  const text = withoutPadding(encoding ? decode(bytes, encoding) : decodeNarrow(bytes, declared));
  const start = text.slice(0, SAMPLE_BYTES);
  // One is always allowed, for the end-of-file character of a short DOS file.
  const isText = count(start, ODD_CHARACTERS) <= Math.max(1, MAX_ODD_SHARE * start.length) && !start.includes('\0');
  return isText ? text : undefined;
}

/** UTF-16 and UTF-32 show by where their zero bytes are. */
function wideEncodingOf(sample: string): string | undefined {
  if (/^(?:[^\0].\0\0){2}/s.test(sample)) return 'utf-32le';
  if (/^(?:\0\0.[^\0]){2}/s.test(sample)) return 'utf-32be';
  const zeros = [...withoutPadding(sample).matchAll(/\0/g)];
  if (zeros.length === 0) return undefined;
  const oddShare = zeros.filter(({ index }) => index % 2 === 1).length / zeros.length;
  if (oddShare >= MIN_ONE_SIDED_SHARE) return 'utf-16le';
  return 1 - oddShare >= MIN_ONE_SIDED_SHARE ? 'utf-16be' : undefined;
}

/** Valid UTF-8 goes before a declaration, since other encodings are hardly ever valid UTF-8 and declarations are often wrong. */
function decodeNarrow(bytes: Uint8Array, declared: string | undefined): string {
  const valid = attempt(() => new TextDecoder('utf-8', { fatal: true }).decode(bytes, { stream: true }));
  // A last byte such as the é of Latin-1 looks like the start of a character that was cut off.
  const losesOnlyAccent = valid !== undefined && valid.length < bytes.length && !/\P{ASCII}/u.test(valid);
  if (valid !== undefined && !losesOnlyAccent) return valid;
  const asDeclared = declared && !/^utf/i.test(declared) ? attempt(() => decode(bytes, declared)) : undefined;
  if (asDeclared !== undefined) return asDeclared;
  const lossy = decode(bytes, 'utf-8');
  const isMostlyUtf8 = count(lossy, /[^\p{ASCII}\ufffd]/gu) > count(lossy, /\ufffd/g);
  return isMostlyUtf8 ? lossy : decode(bytes, 'windows-1252');
}

function decode(bytes: Uint8Array, encoding: string): string {
  // Streaming also avoids a short cut of some Node releases, which reads windows-1252 as Latin-1 and loses the euro sign.
  if (!encoding.startsWith('utf-32')) return new TextDecoder(encoding).decode(bytes, { stream: true });
  const view = new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
  const characters = Array.from({ length: Math.floor(bytes.length / UTF32_UNIT_BYTES) }, (_, i) => {
    const code = view.getUint32(i * UTF32_UNIT_BYTES, encoding === 'utf-32le');
    return code > MAX_CODE_POINT ? '\ufffd' : String.fromCodePoint(code);
  });
  return characters.join('').replace(/^\ufeff/, '');
}

function withoutPadding(text: string): string {
  let end = text.length;
  while (text[end - 1] === '\0') end--;
  return end > 0 ? text.slice(0, end) : text;
}

function count(text: string, pattern: RegExp): number {
  return text.match(pattern)?.length ?? 0;
}

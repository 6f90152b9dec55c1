import { Ref, type XRef } from '../pdfjs/core';

/**
 * The most objects in a file (ISO 32000, annex C). The search starts here, as a damaged trailer's /Size cannot be
 * trusted.
 */
const MAX_OBJECTS = 2 ** 23;
/** An entry of the cross-reference stream has a type, an offset and a generation: /W [1 4 2]. */
const ENTRY_BYTES = 7;

/**
 * The file with pdf.js's table of its objects appended, so that the writing library sees the document that the user
 * sees. Its own repair of a damaged table drops the trailer, and with it the metadata and the encryption.
 */
export function withCrossReference(file: Uint8Array, xref: XRef): Uint8Array {
  const { trailer } = xref;
  const references = ['Root', 'Info', 'Encrypt'].map((key) => [key, trailer.getRaw(key)] as const);
  if (references.some(([key, value]) => key !== 'Info' && value && !(value instanceof Ref))) return file;
  let size = MAX_OBJECTS;
  while (size > 1 && !xref.getEntry(size - 1)) size--;
  const table = Buffer.alloc(size * ENTRY_BYTES);
  for (let number = 0; number < size; number++) {
    const entry = xref.getEntry(number);
    if (!entry) continue;
    table[number * ENTRY_BYTES] = entry.uncompressed ? 1 : 2;
    table.writeUInt32BE(entry.offset >>> 0, number * ENTRY_BYTES + 1);
    table.writeUInt16BE(entry.gen & 0xffff, number * ENTRY_BYTES + 5);
  }
  const ids = [trailer.get('ID')].flat().filter((id) => typeof id === 'string');
  const entries = [
    ...references.flatMap(([key, value]) => (value instanceof Ref ? `/${key} ${value.num} ${value.gen} R` : [])),
    ids.length > 0 ? `/ID [${ids.map((id) => `<${Buffer.from(id, 'latin1').toString('hex')}>`).join(' ')}]` : '',
    `/Type /XRef /W [1 4 2] /Size ${size} /Length ${table.length}`,
  ];
  // Offsets count from the header, which junk may precede.
  const body = file.subarray(xref.stream.start);
  return Buffer.concat([
    body,
    Buffer.from(`\n${size} 0 obj\n<< ${entries.join(' ')} >>\nstream\n`),
    table,
    Buffer.from(`\nendstream\nendobj\nstartxref\n${body.length + 1}\n%%EOF\n`),
  ]);
}

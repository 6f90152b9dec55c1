import assert from 'node:assert/strict';
import { describe, it } from 'node:test';
import { listAttachedPdfs, readAttachments } from '../../../../src/pdf/metadata/attachments';
import { listTextAttachments, readTextAttachment } from '../../../../src/pdf/metadata/text-attachments';
import { decodeUnknownText } from '../../../../src/pdf/metadata/text-encoding';
import { makePdf, portfolio, stream, textPdf } from '../../../support/pdf.mjs';
import { withDocument } from '../../../support/read.mjs';

const spec = (name, object = name) => `<< /F (${name}) /EF << /F @${object} >> >>`;
const listed = (pdf) =>
  withDocument(pdf, async (document) => (await readAttachments(document)).map(({ name, page }) => [name, page]));

describe('an associated file', () => {
  it('is found on every kind of object that has one', async () => {
    const names = ['root', 'leaf', 'note', 'marked', 'list', 'form', 'inner', 'tag'];
    const form = (entries) => stream(`/Subtype /Form /BBox [0 0 1 1] ${entries}`, '');
    const entries = `/AF [${spec('leaf')}] /Annots [<< /Subtype /Text /AF [${spec('note')}] >>]`;
    const pdf = makePdf(['', { content: '', entries }], {
      catalog: `/AF ${spec('root')} /StructTreeRoot << /K @element >>`,
      resources: `/XObject << /X @outer >> /Properties << /A [${spec('marked')}] /B << /MCAF [${spec('list')}] >> >>`,
      objects: {
        ...Object.fromEntries(names.map((name) => [name, stream('', name)])),
        outer: form(`/AF [${spec('form')}] /Resources << /XObject << /Self @outer /Y @nested >> >>`),
        nested: form(`/AF [${spec('inner')} null 7]`),
        element: `<< /S /Formula /AF [${spec('tag')}] /K [0 @element] >>`,
      },
    });
    assert.deepEqual(Object.fromEntries(await listed(pdf)), {
      root: null,
      marked: 1,
      list: 1,
      form: 1,
      inner: 1,
      leaf: 2,
      note: 2,
      tag: null,
    });
  });

  it('is listed once, also if it is embedded twice, but a namesake with other content is kept', async () => {
    const entries = `/AF [${spec('a.xml', 'one')}]`;
    const pdf = makePdf([{ content: '', entries }], {
      catalog: `/Names << /EmbeddedFiles << /Names [(a) ${spec('a.xml', 'one')}] >> >>
        /AF [${['one', 'copy', 'other'].map((object) => spec('a.xml', object)).join(' ')}]`,
      objects: { one: stream('', 'same'), copy: stream('', 'same'), other: stream('', 'different') },
    });
    const attachments = await withDocument(pdf, readAttachments);
    assert.deepEqual(
      attachments.map(({ page, bytes }) => [page, bytes]),
      [
        [null, 4],
        [null, 9],
      ],
    );
  });

  it('is no document of the index if it is a PDF', async () => {
    const objects = { file: stream('', textPdf('source').toString('latin1')) };
    const pdf = makePdf('', { catalog: `/AF [${spec('source.pdf', 'file')}]`, objects });
    assert.deepEqual([await listed(pdf), await withDocument(pdf, listAttachedPdfs)], [[['source.pdf', null]], []]);
  });
});

describe('a text attachment', () => {
  const utf16 = (text) => Buffer.from(text, 'utf16le');
  const utf32 = (text) => Buffer.from(Uint32Array.from(text, (sign) => sign.codePointAt(0)).buffer);
  const latin = (text) => Buffer.from(text, 'latin1');

  it('is read in any Unicode encoding, with or without a mark', () => {
    const encoders = [Buffer.from, utf16, (text) => utf16(text).swap16(), utf32, (text) => utf32(text).swap32()];
    for (const text of ['Grüße, 5 € 😀 for all the rest\r\n', 'Счёт на оплату'])
      for (const encode of encoders)
        for (const mark of ['', '\ufeff']) assert.equal(decodeUnknownText(encode(mark + text)), text);
  });

  it('is read in the encoding that it declares, and else as Windows-1252', () => {
    const xml = (encoding, content) => `<?xml version="1.0" encoding="${encoding}"?><a>${content}</a>`;
    assert.equal(decodeUnknownText(latin('M\xfcller;5 \x80')), 'Müller;5 €');
    assert.equal(decodeUnknownText(latin('caf\xe9')), 'café');
    assert.equal(decodeUnknownText(latin(xml('ISO-8859-2', '\xb3'))), xml('ISO-8859-2', 'ł'));
    assert.equal(decodeUnknownText(latin(xml('Shift_JIS', '\x89\x7e'))), xml('Shift_JIS', '円'));
    assert.equal(decodeUnknownText(latin('\xe4\xe0'), 'text/plain; charset=windows-1251'), 'да');
    for (const wrong of ['ISO-8859-1', 'UTF-16', 'nonsense'])
      assert.equal(decodeUnknownText(Buffer.from(xml(wrong, 'ü'))), xml(wrong, 'ü'));
    assert.equal(decodeUnknownText(latin('padded\0\0\0')), 'padded');
  });

  it('is known by its content, and gets a name that an editor only shows', async () => {
    const pdf = portfolio({
      '../factur-x.XML': '<a/>',
      invoice: '<?xml version="1.0"?><a/>',
      data: '[{"a": 1}]',
      'rows.csv': 'a,b',
      'page.html': '<script>alert(1)</script>',
      'logo.svg': '<svg xmlns="http://www.w3.org/2000/svg"/>',
      'picture.txt': latin('\x89PNG\r\n\x1a\n\0\0\0\rIHDR\0\0\0\x01\0\0\0\x01\x08\x06'),
      'noise.bin': Buffer.from(Array.from({ length: 999 }, (_, i) => (i * 37) % 256)),
      document: '%PDF-1.4\n1 0 obj',
      'empty.txt': '',
    });
    const names = await withDocument(pdf, async (document) => {
      const texts = (await listTextAttachments(document)).map((object) => readTextAttachment(document, object));
      return (await Promise.all(texts)).map(({ name }) => name);
    });
    assert.deepEqual(names, ['factur-x.XML', 'invoice.xml', 'data.json', 'rows.csv', 'page.html.txt', 'logo.svg.xml']);
  });

  it('is not opened if it is too large', async () => {
    await withDocument(portfolio({ 'log.txt': 'line\n'.repeat(7e6) }), async (document) => {
      const [object] = await listTextAttachments(document);
      await assert.rejects(readTextAttachment(document, object), /log.txt: it is larger than 32 MB; save it/);
    });
  });
});

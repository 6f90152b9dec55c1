import assert from 'node:assert/strict';
import { execFileSync } from 'node:child_process';
import fs from 'node:fs';
import path from 'node:path';
import { describe, it } from 'node:test';
import { decode } from 'fast-png';
import { safeName } from '../../../../src/page/document/file-names';
import { commandLine } from '../../../support/cli.mjs';
import { makePdf, show, stream, textPdf } from '../../../support/pdf.mjs';
import { textOf } from '../../../support/read.mjs';

describe('info', () => {
  const annotations = `/Annots [
    << /Subtype /Highlight /Rect [0 0 1 1] /QuadPoints [124 708 142 708 124 698 142 698] /T (Reviewer) /Contents (*Why?*) >>
    << /Subtype /Link /Rect [1 2 3 4] /A << /S /URI /URI (https://example.org/) >> >> ]`;
  const pdf = makePdf(
    [
      { content: show(100, 700, 'one two six', 10, 'Mono'), entries: annotations },
      '0 0 m 5 5 l 9 0 l B 0 0 m 1 1 l S 0 0 9 9 re W n BI /W 1 /H 1 /BPC 8 /CS /G ID \x00 EI',
    ],
    {
      info: { Title: 'Ünï', CreationDate: "D:20260301120000+01'00'", Own: 'key' },
      catalog: `/Outlines << /First @top >> /Metadata @xmp /MarkInfo << /Marked true >> /StructTreeRoot << >>
        /Names << /EmbeddedFiles << /Names [(a) << /F (../../up.txt) /EF << /F @file >> >>] >> >>`,
      objects: {
        top: '<< /Title (Top) /Dest [@page1 /Fit] /First @inner >>',
        inner: '<< /Title (Inner) /A << /S /GoTo /D [@page2 /XYZ 10 20 0] >> /Next @inner >>',
        xmp: stream('/Type /Metadata /Subtype /XML', '<x:xmpmeta xmlns:x="adobe:ns:meta/"/>'),
        file: stream('', 'attached'),
      },
    },
  );
  const cli = commandLine({ 'a.pdf': pdf });

  it('gives the properties, bookmarks, annotations and costs', () => {
    const own = cli.json('info', 'a.pdf');
    assert.deepEqual(
      [own.pages, own.pdfVersion, own.bytes, own.encryption, own.location, own.tagged],
      [2, '1.7', pdf.length, null, null, true],
    );
    assert.deepEqual(
      [own.info.Title, own.info.Own, Date.parse(own.info.CreationDate)],
      ['Ünï', 'key', Date.UTC(2026, 2, 1, 11)],
    );
    assert.match(own.xmp, /^<x:xmpmeta/);
    const tree = ({ title, page, children }) => [title, page, children.map(tree)];
    assert.deepEqual(own.bookmarks.map(tree), [['Top', 1, [['Inner', 2, []]]]]);
    assert.deepEqual(
      own.annotations.map(({ type, author, contents, text, url }) => [type, author, contents, text, url]),
      [
        ['Highlight', 'Reviewer', '*Why?*', 'two', null],
        ['Link', null, null, null, 'https://example.org/'],
      ],
    );
    assert.deepEqual(
      own.pageStats.map(({ glyphs, images, paths }) => [glyphs, images, paths]),
      [
        [11, 0, 0],
        [0, 1, 2],
      ],
    );
    assert.equal(own.pageStats[1].segments, 3);
  });

  it('keeps text as text in Markdown', () =>
    assert.match(cli.output('info', 'a.pdf', '--format', 'markdown'), /\\\*Why\?\\\*/));

  it('saves attachments inside the folder', () => {
    cli.output('info', 'a.pdf', '--out', 'x/y');
    assert.equal(cli.read('x/y/up.txt').toString(), 'attached');
  });
});

it('a name from a PDF is safe as the name of a file', () => {
  const names = ['..', 'C:\\x\\a.txt', '/etc/b', 'nul.txt', '.hidden', 'a:b\u202e.exe', ''];
  assert.deepEqual(names.map(safeName), ['unnamed', 'a.txt', 'b', '_nul.txt', 'hidden', 'a_b_.exe', 'unnamed']);
});

it('check boxes of symbol fonts are text', async () => {
  const font = (name) => `<< /Type /Font /Subtype /Type1 /BaseFont /${name} >>`;
  const content =
    ['o', '\xfd', '\xfe'].map((code, i) => `BT /W 10 Tf ${72 + 20 * i} 700 Td (${code}) Tj ET `).join('') +
    show(132, 700, 'o', 10, 'Z');
  assert.equal(await textOf(content, { fonts: { W: font('Wingdings-Regular'), Z: font('ZapfDingbats') } }), '☐ ☒ ☒ ☐');
});

it('an exported highlight has joined words, its colour, its dates and its replies', () => {
  const reply = (to, text) =>
    `<< /Subtype /Text /Rect [0 0 1 1] /IRT @${to} /T (Editor) /Contents (${text}) /M (D:20260302) >>`;
  const content = show(100, 700, 'needs irri-', 10, 'Mono') + show(100, 688, 'gation now', 10, 'Mono');
  const objects = {
    mark: `<< /Subtype /Highlight /Rect [0 0 1 1] /C [0 1 0] /CreationDate (D:20260301120000Z)
      /QuadPoints [100 708 166 708 100 698 166 698 100 696 136 696 100 686 136 686] >>`,
    first: reply('mark', 'Why?'),
    second: reply('first', 'Drought.'),
  };
  const cli = commandLine({ 'a.pdf': makePdf({ content, entries: '/Annots [@mark @first @second]' }, { objects }) });
  const [{ text, color, created, replies }] = cli.json('info', 'a.pdf').annotations;
  assert.deepEqual(
    [text, color, created, replies.map(({ contents }) => contents)],
    ['needs irrigation', '#00ff00', '2026-03-01T12:00:00Z', ['Why?', 'Drought.']],
  );
  assert.match(
    cli.output('info', 'a.pdf', '--format', 'markdown'),
    /2026-03-01, #00ff00[^]*\n {2}- Reply, by Editor, 2026-03-02: Why\?\n {2}- Reply.*Drought\.\n$/,
  );
});

describe('images', () => {
  const gray = (width, height, value, entries = '') =>
    stream(
      `/Subtype /Image /Width ${width} /Height ${height} /BitsPerComponent 8 /ColorSpace /DeviceGray ${entries}`,
      Buffer.alloc(width * height, value),
    );
  /** Saves the images of a page that paints each object at `[name, x, y, width, height]`. */
  function saved(objects, places, content = '') {
    const resources = `/XObject << ${Object.keys(objects)
      .map((name) => `/${name} @${name}`)
      .join(' ')} >>`;
    const painted = places
      .map(([name, x, y, width, height]) => `q ${width} 0 0 ${height} ${x} ${y} cm /${name} Do Q `)
      .join('');
    const cli = commandLine({ 'a.pdf': makePdf(content + painted, { objects, resources }) });
    const images = cli.json('images', 'a.pdf', '--out', 'out');
    assert.equal(fs.readdirSync(path.join(cli.folder, 'out')).length, new Set(images.map(({ file }) => file)).size);
    return images.map((image) => ({ ...image, bytes: cli.read(`out/${image.file}`) }));
  }

  it('saves a CMYK JPEG as a PNG', () => {
    const jpeg = execFileSync('pdftoppm', ['-jpegcmyk', '-scale-to-x', '8', '-scale-to-y', '8'], {
      input: makePdf('0 0 1 0 k 0 0 612 792 re f'),
    });
    const entries = '/Subtype /Image /Width 8 /Height 8 /BitsPerComponent 8 /ColorSpace /DeviceCMYK /Filter /DCTDecode';
    assert.deepEqual(
      saved({ J: stream(entries, jpeg) }, [['J', 0, 0, 9, 9]]).map(({ format }) => format),
      ['png'],
    );
  });

  it('keeps the bytes of a JPEG', () => {
    const jpeg = execFileSync('pdftoppm', ['-jpeg', '-scale-to-x', '40', '-scale-to-y', '30'], { input: textPdf('x') });
    const J = stream(
      '/Subtype /Image /Width 40 /Height 30 /BitsPerComponent 8 /ColorSpace /DeviceRGB /Filter /DCTDecode',
      jpeg,
    );
    const [{ bytes, format, box, resolution }] = saved({ J }, [['J', 10, 20, 20, 30]]);
    assert.deepEqual([bytes.equals(jpeg), format, box, resolution], [true, 'jpeg', [10, 20, 30, 50], [144, 72]]);
  });

  it('applies a soft mask', () => {
    const [{ bytes }] = saved({ A: gray(2, 2, 50, '/SMask @M'), M: gray(2, 2, 100) }, [['A', 0, 0, 9, 9]]);
    const { data, channels } = decode(bytes);
    assert.deepEqual([data[0], data[channels - 1]], [50, 100]);
  });

  it('reads inline and CCITT images', () => {
    // Each row of a white Group 4 image is the single bit 1.
    const C = stream(
      '/Subtype /Image /Width 8 /Height 8 /BitsPerComponent 1 /ColorSpace /DeviceGray /Filter /CCITTFaxDecode /DecodeParms << /K -1 /Columns 8 /Rows 8 >>',
      '\xff\x00\x10\x01',
    );
    const images = saved({ C }, [['C', 100, 100, 8, 8]], 'q 9 0 0 9 0 0 cm BI /W 1 /H 1 /BPC 8 /CS /RGB ID abc EI Q ');
    assert.deepEqual(
      images.map(({ bytes }) => [...decode(bytes).data.subarray(0, 3)]),
      [
        [97, 98, 99],
        [255, 255, 255],
      ],
    );
  });

  it('joins strips and tiles, whatever the order of painting', () => {
    const objects = { A: gray(40, 4, 10), B: gray(40, 4, 20), C: gray(40, 2, 30) };
    const [strips, ...none] = saved(objects, [
      ['C', 0, 90, 40, 2],
      ['A', 0, 96, 40, 4],
      ['B', 0, 92, 40, 4],
    ]);
    const { data } = decode(strips.bytes);
    assert.deepEqual([none, strips.parts, strips.height, data[0], data[40 * 4], data[40 * 9]], [[], 3, 10, 10, 20, 30]);
    const tiles = saved({ A: gray(8, 8, 10), B: gray(8, 8, 11), C: gray(8, 8, 12), D: gray(8, 8, 13) }, [
      ['A', 0, 8, 8, 8],
      ['B', 8, 8, 8, 8],
      ['C', 0, 0, 8, 8],
      ['D', 8, 0, 8, 8],
    ]);
    assert.deepEqual(
      tiles.map(({ parts, width, height }) => [parts, width, height]),
      [[4, 16, 16]],
    );
  });

  it('leaves separate pictures apart', () => {
    const objects = {
      A: gray(40, 40, Buffer.from([10, 14, 18, 22])),
      B: gray(40, 40, Buffer.from([240, 236])),
      C: gray(80, 80, 10),
    };
    const parts = (...others) => saved(objects, [['A', 0, 0, 40, 40], ...others]).map((image) => image.parts);
    assert.deepEqual(parts(['B', 0, 45, 40, 40]), [1, 1], 'with a gap');
    assert.deepEqual(parts(['C', 0, 40, 40, 40]), [1, 1], 'of another resolution');
    assert.deepEqual(parts(['B', 40, 0, 40, 40]), [1, 1], 'with a seam');
  });
});

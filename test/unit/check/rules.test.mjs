// Each case names all the rules that its file breaks. One that names none is the sound twin of those after it.
import assert from 'node:assert/strict';
import fs from 'node:fs';
import path from 'node:path';
import { after, describe, it } from 'node:test';
import { PdfSession } from '../../../src/library/workers/pdf-session';
import { PdfWorker } from '../../../src/library/workers/pdf-worker';
import { checkDocument } from '../../../src/service/jobs/check';
import { accessible, tag, XMP } from '../../samples/accessible.mjs';
import { revisedLetter } from '../../samples/inside.mjs';
import { replaced } from '../../samples/signed.mjs';
import { audit, idsOf, rulesOf } from '../../support/audit.mjs';
import { encrypted } from '../../support/cli.mjs';
import { ARIMO, arimo, codes, programStream, toUnicode } from '../../support/fonts.mjs';
import { root } from '../../support/paths.mjs';
import { makePdf, portfolio, scanPdf, show, stream } from '../../support/pdf.mjs';

/** A case is the rules, and a file or the options of `accessible`. */
function finds(subject, cases, check = rulesOf) {
  describe(subject, () =>
    cases.forEach(([rules, file], i) =>
      it(`${i}: ${rules || 'nothing'}`, async () =>
        assert.equal(await check(Buffer.isBuffer(file) ? file : accessible(file)), rules)),
    ),
  );
}

const layers = (usual, others = '') => ({
  catalog: `/OCProperties << /OCGs [@layer] /D << ${usual} >> /Configs [${others}] >>`,
  objects: { layer: '<< /Type /OCG /Name (Notes) >>' },
});
const xfa = (render) => ({
  catalog: '/AcroForm << /Fields [] /XFA [(config) @xfa] >>',
  objects: { xfa: stream('', `<config><acrobat7><dynamicRender>${render}</dynamicRender></acrobat7></config>`) },
});
const attached = (names) => ({
  catalog: `/Names << /EmbeddedFiles << /Names [(a) << ${names} /EF << /F @file >> >>] >> >>`,
  objects: { file: stream('', 'tide') },
});
const BOOKMARKS = {
  catalog: '/Outlines @outline',
  objects: { outline: '<< /First @mark /Last @mark >>', mark: '<< /Title (A) /Parent @outline /Dest [@page1 /Fit] >>' },
};

finds('the rules on a whole file', [
  ['ua-identifier', { xmp: XMP.replace('part="1"', 'part="2"') }],
  ['pdf-version', replaced(accessible(), '%PDF-1.7', '%PDF-2.0')],
  ['not-marked', { marks: '/Marked false' }],
  ['suspect-tags', { marks: '/Marked true /Suspects true' }],
  ['title-not-shown', { objects: { preferences: '<< >>' } }],
  ['', BOOKMARKS],
  ['bookmark-language text-language title-language', { ...BOOKMARKS, lang: '' }],
  ['description-language text-language title-language', { tags: tag('Figure', '', '/Alt (A)'), lang: '' }],
  ['', layers('/Name (Usual)', '<< /Name (Print) >>')],
  ['layer-name', layers('')],
  ['layer-name', layers('/Name (Usual)', '<< /Name () >>')],
  ['layer-auto-state', layers('/Name (Usual) /AS [<< /Event /Print /OCGs [@layer] /Category [/Print] >>]')],
  ['', xfa('forbidden')],
  ['dynamic-xfa', xfa('required')],
  ['', encrypted(accessible(), '', ['128', '--extract=n'])],
  ['screen-reader-permission', encrypted(accessible(), '', ['128', '--accessibility=n'])],
  ['', attached('/F (a.txt) /UF (a.txt)')],
  ['attachment-name', attached('/F (a.txt)')],
  ['attachment-name', attached('/F () /UF (a.txt)')],
]);

/** An annotation, in a tag of the type `holder` if there is one. */
const annotation = (entries, holder, tagEntries) => ({
  page: '/Tabs /S /Annots [@note]',
  tags: holder ? tag(holder, '<< /Type /OBJR /Obj @note >>', tagEntries) : '',
  objects: { note: `<< /Type /Annot /Rect [9 9 50 50] ${entries} >>`, file: stream('', 'tide') },
});
const FIELD = '/Subtype /Widget /FT /Btn /T (agree)';
const clip = (entries) =>
  annotation(
    `/Subtype /Screen /Contents (Film) /A << /S /Rendition /R << /S /MR /C << /S /MCD ${entries} >> >> >>`,
    'Annot',
  );
const pinned = (names) =>
  annotation(`/Subtype /FileAttachment /Contents (A) /FS << ${names} /EF << /F @file >> >>`, 'Annot');

finds('the rules on annotations and media', [
  ['', annotation('/Subtype /Text /Contents (Note)', 'Annot')],
  ['', annotation('/Subtype /Text', 'Annot', '/Alt (Note)')],
  ['', annotation('/Subtype /Popup')],
  ['annotation-tag', annotation('/Subtype /Text /Contents (Note)')],
  ['annotation-tag', annotation('/Subtype /Text /Contents (Note)', 'P')],
  ['annotation-description', annotation('/Subtype /Text /Contents ()', 'Annot')],
  ['', annotation('/Subtype /Link /Contents (Home)', 'Link')],
  ['link-description', annotation('/Subtype /Link', 'Link', '/Alt (Home)')],
  ['', annotation(`${FIELD} /TU (Agree)`, 'Form')],
  ['', annotation('/Subtype /Widget /Parent << /FT /Btn /T (agree) /TU (Agree) >>', 'Form')],
  ['field-description', annotation(FIELD, 'Form')],
  ['field-tag', annotation(`${FIELD} /TU (Agree)`, 'Annot')],
  ['form-tag-content', { tags: tag('Form') }],
  ['', { tags: tag('Form', '', '/A << /O /PrintField /Role /cb >>') }],
  ['trap-net', annotation('/Subtype /TrapNet /Contents (Trap)', 'Annot')],
  ['', annotation('/Subtype /PrinterMark /Contents (Crop)')],
  ['printer-mark', annotation('/Subtype /PrinterMark /Contents (Crop)', 'Annot')],
  ['', pinned('/F (a.txt) /UF (a.txt)')],
  ['attachment-annotation attachment-name', pinned('/UF (a.txt)')],
  ['', clip('/CT (video/mp4) /Alt [(en) (Waves) () (Waves)]')],
  ['media-type', clip('/Alt [() (Waves)]')],
  ['media-description', clip('/CT (video/mp4)')],
  ['media-description', clip('/CT (video/mp4) /Alt [(en) ()]')],
  ['media-description', clip('/CT (video/mp4) /Alt [(Waves)]')],
]);

const withForm = (content, entries, painted, tags = '') => ({
  content,
  tags,
  resources: '/XObject << /X @form >>',
  objects: { form: stream(`/Subtype /Form /BBox [0 0 9 9] ${entries}`, painted) },
});
const taggedForm = (content) =>
  withForm(content, '', '/P << /MCID 0 >> BDC 0 0 9 9 re f EMC', tag('P', '<< /Type /MCR /Stm @form /MCID 0 >>'));

finds('the rules on content and tags', [
  ['', withForm('/Artifact BMC /X Do /X Do EMC', '', '0 0 9 9 re f')],
  ['reference-xobject', withForm('/Artifact BMC /X Do EMC', '/Ref << /F (b.pdf) /Page 0 >>', '0 0 9 9 re f')],
  ['', taggedForm('/X Do')],
  ['reused-tagged-form', taggedForm('/X Do /X Do')],
  ['page-not-checked', { content: '/Missing Do' }],
  ['tag-parent-entry', { tags: '<< /S /P >>' }],
  [
    'tag-unreadable',
    replaced(accessible({ tags: '@lost', objects: { lost: tag('Sect') } }), /obj(?=\n<< \/S \/Sect)/, 'ob '),
  ],
]);

/** Shows `operand` in one more font. */
const inFont = (font, operand, objects) => ({
  content: `/Artifact BMC BT /T 12 Tf 9 9 Td ${operand} Tj ET EMC`,
  fonts: { T: font },
  objects,
});
const M = arimo.glyphForCodePoint(77).id;
const collection = (ordering, supplement = 0) =>
  `/CIDSystemInfo << /Registry (Adobe) /Ordering (${ordering}) /Supplement ${supplement} >>`;

/** Arimo as a subset font whose codes are the numbers of its glyphs. */
function composite({ glyph = M, text = 'M', encoding = '/Identity-H', glyphMap = '/CIDToGIDMap /Identity', ...more }) {
  const { ordering = collection('Identity'), descriptor = '', objects } = more;
  const width = glyph === 0 ? (1000 * arimo.getGlyph(0).advanceWidth) / arimo.unitsPerEm : 833;
  const font = `<< /Type /Font /Subtype /Type0 /BaseFont /ABCDEF+T /Encoding ${encoding} ${text ? '/ToUnicode @map' : ''}
    /DescendantFonts [<< /Type /Font /Subtype /CIDFontType2 /BaseFont /ABCDEF+T /DW ${width} ${glyphMap} ${ordering}
    /FontDescriptor << /FontName /ABCDEF+T /Flags 4 /FontFile2 @program ${descriptor} >> >>] >>`;
  return inFont(font, codes([glyph]), { map: toUnicode([[glyph, text]]), ...objects });
}
function withCmap(entries, source = '', ordering = undefined) {
  const ranges = '1 begincodespacerange <0000> <ffff> endcodespacerange 1 begincidrange <0000> <00ff> 0 endcidrange';
  const cmap = stream(`/Type /CMap /CMapName /Own ${entries}`, `begincmap ${source} ${ranges} endcmap`);
  return composite({ encoding: '@cmap', ordering, objects: { cmap } });
}
const withCidSet = (byte) => composite({ descriptor: '/CIDSet @set', objects: { set: stream('', byte.repeat(999)) } });

/** Arimo, with each of its cmap tables passed off as one for a platform and an encoding. */
function withCmapIds(platform, encoding) {
  const program = Buffer.from(ARIMO);
  const { offset } = arimo.directory.tables.cmap;
  for (let i = 0; i < program.readUInt16BE(offset + 2); i++)
    program.writeUInt32BE((platform << 16) | encoding, offset + 4 + 8 * i);
  return programStream(program);
}
const simple = (type, entries, descriptor, operand = '(M)', objects = {}) =>
  inFont(
    `<< /Type /Font /Subtype /${type} /BaseFont /ABCDEF+T /FirstChar 77 /LastChar 77 ${entries}
      /FontDescriptor << /FontName /ABCDEF+T ${descriptor} >> >>`,
    operand,
    objects,
  );
const trueType = (encoding, flags, program = programStream(ARIMO)) =>
  simple('TrueType', `/Widths [833] /ToUnicode @map ${encoding}`, `/Flags ${flags} /FontFile2 @own`, '(M)', {
    own: program,
    map: toUnicode([[77, 'M']]),
  });
const COURIER = fs.readFileSync(path.join(root, 'dist/pdfjs/standard_fonts/FoxitFixed.pfb'));
const compact = (name, descriptor = '', width = 600) =>
  simple(
    'Type1',
    `/Widths [${width}] /Encoding << /Differences [77 /${name}] >>`,
    `/Flags 32 /FontFile3 @own ${descriptor}`,
    '(M)',
    {
      own: stream('/Subtype /Type1C', COURIER),
    },
  );
const differing = (name) => `/Encoding << /BaseEncoding /WinAnsiEncoding /Differences [65 /${name}] >>`;

finds('the rules on fonts', [
  ['', composite({})],
  ['font-glyph-map', composite({ glyphMap: '' })],
  ['glyph-missing', composite({ glyph: 60_000 })],
  ['glyph-notdef', composite({ glyph: 0 })],
  ['glyph-unicode', composite({ text: '' })],
  ['glyph-unicode-value', composite({ text: '\0' })],
  ['glyph-unicode-value', composite({ text: '\ufffe' })],
  ['', withCidSet('\xff')],
  ['font-subset-list', withCidSet('\0')],
  ['', withCmap(collection('Identity'))],
  ['font-collection', withCmap(collection('Japan1'))],
  ['', withCmap(collection('Identity', 2), '', collection('Identity', 1))],
  ['font-collection', withCmap(collection('Identity', 1), '', collection('Identity', 2))],
  ['', withCmap(`${collection('Identity')} /WMode 1`, '/WMode 1 def')],
  ['cmap-writing-mode', withCmap(collection('Identity'), '/WMode 1 def')],
  ['', withCmap(`${collection('Identity')} /UseCMap /Identity-H`)],
  ['cmap-not-embedded', withCmap(`${collection('Identity')} /UseCMap /Private-H`)],
  ['', trueType(differing('B'), 32)],
  ['truetype-encoding', trueType(differing('anchor9'), 32)],
  ['truetype-encoding', trueType('', 32)],
  ['', trueType('', 4, withCmapIds(3, 0))],
  ['truetype-encoding', trueType('/Encoding /WinAnsiEncoding', 4, withCmapIds(3, 0))],
  ['truetype-cmap', trueType('', 4, withCmapIds(3, 1))],
  ['truetype-cmap', trueType('/Encoding /WinAnsiEncoding', 32, withCmapIds(3, 0))],
  ['truetype-cmap', trueType(differing('B'), 32, withCmapIds(0, 3))],
  ['', compact('M')],
  ['glyph-width', compact('M', '', 500)],
  ['glyph-missing', compact('afii10017')],
  ['glyph-notdef', compact('.notdef')],
  ['font-subset-list', compact('M', '/CharSet (/M)')],
]);

/** A file that claims a part of PDF/A, and has a file id. */
function archival(part, options = {}, conformance = 'B') {
  const xmp = XMP.replaceAll('pdfua', 'pdfa').replace('part="1"', `part="${part}" pdfaid:conformance="${conformance}"`);
  return replaced(accessible({ ...options, xmp }), 'trailer\n<<', 'trailer\n<< /ID [<01> <01>]');
}
const opening = (action) => ({ catalog: `/OpenAction << ${action} >>` });

finds(
  'the rules on a claim of PDF/A',
  [
    ['', archival(1, {}, 'A')],
    ['pdfa-encryption', encrypted(archival(2), '')],
    ['', archival(2, { marks: '' })],
    ['pdfa-tags', archival(2, { marks: '' }, 'A')],
    ['', archival(4, opening('/S /JavaScript /JS (1)'))],
    ['pdfa-action', archival(2, opening('/S /JavaScript /JS (1)'))],
    ['pdfa-action', archival(4, opening('/S /Launch /F (a)'))],
    ['', archival(3, attached('/F (a.txt)'))],
    ['pdfa-attachment', archival(1, attached('/F (a.txt)'))],
  ],
  async (pdf) => {
    const { message } = (await audit(pdf, 'default')).find(({ rule }) => rule.endsWith('-claim'));
    return /, by (.*), of the/.exec(message)?.[1] ?? '';
  },
);

const worker = new PdfWorker({ timeoutSeconds: 600 });
after(() => worker.stop());
const SECRET = show(72, 700, 'Secret');
/** An image of grey pixels in one row, as hex digits, which is laid over `SECRET` unless another `place` is given. */
const image = (levels, place = '99 0 0 30 60 690') =>
  `q ${place} cm BI /W ${levels.length / 2} /H 1 /BPC 8 /CS /G /F /AHx ID ${levels}> EI Q\n`;
const underMask = (alpha) =>
  makePdf(`${SECRET} 99 0 0 30 60 690 cm /I Do`, {
    resources: '/XObject << /I @image >>',
    objects: {
      image: stream(
        '/Subtype /Image /Width 1 /Height 1 /BitsPerComponent 8 /ColorSpace /DeviceRGB /SMask @mask',
        '\0\0\0',
      ),
      mask: stream('/Subtype /Image /Width 1 /Height 1 /BitsPerComponent 8 /ColorSpace /DeviceGray', alpha),
    },
  });
const stencil = (color) => `${color} g 99 0 0 30 60 690 cm BI /W 8 /H 2 /IM true /F /AHx ID 0000> EI`;
const WHOLE_PAGE = '612 0 0 792 0 0';

finds(
  'the rules on what a page hides',
  [
    ['', makePdf(SECRET)],
    ['covered-text', makePdf(`${SECRET} 1 g 60 690 99 30 re f`)],
    ['clipped-text', makePdf(`0 0 9 9 re W n ${SECRET}`)],
    ['earlier-revision', revisedLetter('The price is ninety', 'No comment')],
    ['damaged-page', makePdf(`${SECRET} /Missing Do`)],
    [
      'covered-text limit-reached',
      makePdf(`1 g ${Array.from({ length: 51 }, (_, i) => show(72, 9 + 15 * i, 'a', 4)).join('')}`),
    ],
    ['image-only-page', scanPdf()],
    ['invisible-text', makePdf(`3 Tr ${SECRET}`)],
    [
      'deleted-page',
      makePdf(SECRET, {
        objects: { gone: '<< /Type /Page /Contents @content0 >>' },
        catalog: '/Dests << /a [@gone /Fit] >>',
      }),
    ],
    ['off-page-text', makePdf(SECRET + show(700, 700, 'Aside'))],
    ['attachment', portfolio({ 'a.txt': Buffer.from('tide') })],
    ['text-under-black-box', makePdf(SECRET + image('00'))],
    ['text-under-black-box', makePdf(SECRET + image('10200a18ff'))],
    ['text-under-black-box', makePdf(SECRET + stencil(0))],
    ['text-under-black-box', underMask('\xff')],
    ['invisible-text text-under-black-box', makePdf(`${image('ff', WHOLE_PAGE)} 3 Tr ${SECRET} ${image('00')}`)],
    ['', underMask('\x80')],
    ['', makePdf(`${image('00')} 1 g ${SECRET}`)],
    ['covered-text', makePdf(SECRET + image('60'))],
    ['covered-text', makePdf(SECRET + stencil(1))],
    ['covered-text', makePdf(SECRET + image('9000909090'))],
    ['covered-text', makePdf(SECRET + image('00', '612 0 0 30 0 690'))],
  ],
  async (pdf) => {
    const session = await PdfSession.open(worker, new Uint8Array(pdf));
    const findings = await checkDocument(session, 'default', {}).finally(() => session.close());
    return idsOf(findings.filter(({ rule }) => rule !== 'font-not-embedded'));
  },
);

import assert from 'node:assert/strict';
import { describe, it } from 'node:test';
import { constants, deflateSync } from 'node:zlib';
import { decodeImage } from '../../../../src/pdf/images/image-source';
import { makePdf, show, stream } from '../../../support/pdf.mjs';
import { pageOf, textOf, withDocument } from '../../../support/read.mjs';

const TEXT = Array.from({ length: 15 }, (_, i) => show(72, 700 - 20 * i, `Line ${i} costs ${7919 * i}`)).join('');
const inForm = (compressed) => [
  '/X Do',
  {
    objects: { form: stream('/Subtype /Form /BBox [0 0 612 792] /Filter /FlateDecode', compressed) },
    resources: '/XObject << /X @form >>',
  },
];
const withChecksum = (bytes) => Buffer.concat([deflateSync(TEXT).subarray(0, -4), Buffer.from(bytes)]);
const inFont = (font) => [show(72, 700, 'lost', 12, 'G'), { fonts: { G: `<< /Type /Font ${font} >>` } }];

describe('a page says that text may be lost', () => {
  const cases = {
    'where compressed data is cut short': [inForm(deflateSync(TEXT).subarray(0, 120)), /corrupt or cut short/],
    'where its checksum is wrong': [inForm(withChecksum([1, 2, 3, 4])), /corrupt or cut short/],
    'in a font whose Unicode map is cut short': [
      [
        show(72, 700, 'wrong', 12, 'G'),
        {
          fonts: { G: '<< /Type /Font /Subtype /Type1 /BaseFont /Helvetica /ToUnicode @map >>' },
          objects: {
            map: stream('/Filter /FlateDecode', deflateSync('1 beginbfchar <77> <0077> endbfchar').subarray(0, 20)),
          },
        },
      ],
      /Unicode map of the font Helvetica is corrupt/,
    ],
    'in a font without a type': [inFont('/BaseFont /Times-Roman'), /font Times-Roman cannot be read/],
    'in a composite font without descendants': [inFont('/Subtype /Type0 /BaseFont /Foo'), /font Foo cannot be read/],
    'after an inline image without an end': [[`BI /W 1 /H 1 /BPC 8 /CS /G ID x ${TEXT}`], /image has no end/],
    'where a stray operand takes the place of a text': [['BT /F 9 Tf [(lost)] 0 TJ ET'], /given something else/],
  };
  for (const [name, [page, damage]] of Object.entries(cases))
    it(name, async () => assert.match((await pageOf(...page)).damage, damage));

  it('and keeps what comes before the cut', async () =>
    assert.match(await textOf(...inForm(deflateSync(TEXT).subarray(0, 120))), /^Line 0 costs 0\nLine 1 costs 7919/));
});

describe('a page is whole', () => {
  const cases = {
    'without the checksum of its compressed data': deflateSync(TEXT).subarray(0, -4),
    'if that checksum is 0': withChecksum([0, 0, 0, 0]),
    'if its header states too small a window': Buffer.concat([
      Buffer.from([0x08, 0x1d]),
      deflateSync(`%${TEXT.replaceAll('\n', ' ')}\n${' '.repeat(16_000)}${TEXT}`).subarray(2),
    ]),
    'if its compressor was flushed and not finished': deflateSync(TEXT, { finishFlush: constants.Z_SYNC_FLUSH }),
  };
  for (const [name, compressed] of Object.entries(cases))
    it(name, async () => {
      assert.equal((await pageOf(...inForm(compressed))).damage, null);
      assert.match(await textOf(...inForm(compressed)), /Line 14 costs 110866$/);
    });
});

it('an inline image has its own pixels, wherever in memory its stream lies', async () => {
  const encodings = {
    '': '\x10\xe0',
    '/F /AHx': '10e0>',
    '/F /Fl': deflateSync(Uint8Array.of(0x10, 0xe0)).toString('latin1'),
  };
  for (const [filter, data] of Object.entries(encodings)) {
    const content = `q 9 0 0 9 0 0 cm BI /W 2 /H 1 /BPC 8 /CS /G ${filter} ID ${data} EI Q`;
    const objects = { form: stream('/Subtype /Form /BBox [0 0 612 792]', content) };
    const pdf = makePdf(`${content} /X Do`, { objects, resources: '/XObject << /X @form >>' });
    await withDocument(pdf, async (document) => {
      const { images, damage } = await document.page(1);
      assert.deepEqual([images.length, damage], [2, null]);
      for (const image of images)
        assert.deepEqual([...(await decodeImage(image)).data], [0x10, 0x10, 0x10, 0xff, 0xe0, 0xe0, 0xe0, 0xff]);
    });
  }
});

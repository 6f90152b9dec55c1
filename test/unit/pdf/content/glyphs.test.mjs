import assert from 'node:assert/strict';
import fs from 'node:fs';
import path from 'node:path';
import { describe, it } from 'node:test';
import { cidFont, glyphFont, programStream } from '../../../support/fonts.mjs';
import { root } from '../../../support/paths.mjs';
import { show, stream, unicode } from '../../../support/pdf.mjs';
import { assertClose, glyphsOf, pageOf, textOf } from '../../../support/read.mjs';

const origins = async (page, options) => (await glyphsOf(page, options)).map(({ x, y }) => [x, y]);
// Courier's glyphs are all 0.6 em wide.
const mono = (operators) => `BT /Mono 10 Tf 100 500 Td ${operators} ET`;

describe('the text state', () => {
  const cases = {
    'advances by the widths': [
      '(ab) Tj (c) Tj',
      [
        [100, 500],
        [106, 500],
        [112, 500],
      ],
    ],
    'character spacing': [
      '2 Tc (ab) Tj',
      [
        [100, 500],
        [108, 500],
      ],
    ],
    'word spacing, on the space alone': [
      '5 Tw (a b) Tj',
      [
        [100, 500],
        [106, 500],
        [117, 500],
      ],
    ],
    'horizontal scaling, which scales the spacing too': [
      '50 Tz 2 Tc [(a) -1000 (b)] TJ',
      [
        [100, 500],
        [109, 500],
      ],
    ],
    rise: [
      '3 Ts (a) Tj 0 Ts (b) Tj',
      [
        [100, 503],
        [106, 500],
      ],
    ],
    'leading, by TL and by TD': [
      "12 TL (a) ' 0 -20 TD T* (b) Tj",
      [
        [100, 488],
        [100, 448],
      ],
    ],
    'the quote operator with spacing': [
      '10 TL 0 1 (ab) "',
      [
        [100, 490],
        [107, 490],
      ],
    ],
    'a text matrix': [
      '0 2 -2 0 50 60 Tm (ab) Tj',
      [
        [50, 60],
        [50, 72],
      ],
    ],
  };
  for (const [name, [operators, expected]] of Object.entries(cases)) {
    it(name, async () => assertClose(await origins(mono(operators)), expected));
  }

  it('is restored by Q, and a font can come from a graphics state', async () => {
    const content = 'q 4 Tc 1 0 0 rg Q /G gs BT 10 10 Td (ab) Tj ET';
    const [a, b] = await glyphsOf(content, { resources: '/ExtGState << /G << /Font [@fontMono 20] /ca 0.5 >> >>' });
    assert.deepEqual([b.x - a.x, a.fill, a.opacity, a.font], [12, '#000000', 0.5, 'Courier']);
  });

  it('gives the size on the page, also when a matrix does the scaling', async () => {
    const [glyph] = await glyphsOf('2 0 0 2 0 0 cm BT /F 1 Tf 9 0 3 9 50 50 Tm (a) Tj ET');
    assert.deepEqual([glyph.size, glyph.nominalSize, glyph.matrix], [18, 1, [18, 0, 6, 18, 100, 100]]);
  });

  it('gives a box of the advance by the ascent and descent', async () => {
    assertClose((await glyphsOf(show(100, 500, 'я', 10)))[0].box, [100, 498, 105, 508]);
  });
});

describe('page space', () => {
  const turns = { 0: [20, 60, 0], 90: [60, 380, 270], 180: [380, 540, 180], 270: [540, 20, 90] };
  for (const [rotate, expected] of Object.entries(turns)) {
    it(`follows CropBox, UserUnit and /Rotate ${rotate}`, async () => {
      const page = {
        content: show(110, 230, 'a', 10),
        entries: `/CropBox [100 200 300 500] /UserUnit 2 /Rotate ${rotate}`,
      };
      const [{ x, y, angle, size }] = await glyphsOf(page);
      assertClose([x, y, angle, size], [...expected, 20]);
      const { width, height } = await pageOf(page);
      assert.deepEqual([width, height], rotate % 180 === 0 ? [400, 600] : [600, 400]);
    });
  }
});

describe('what paints glyphs', () => {
  const form = (entries, content) => stream(`/Subtype /Form /BBox [0 0 500 500] ${entries}`, content);

  it('nested forms, each with its matrix, and whose state does not leak', async () => {
    const objects = {
      outer: form('/Matrix [2 0 0 2 0 0] /Group << /S /Transparency >>', 'Q Q 1 0 0 1 5 5 cm /I Do q'),
      inner: form('/Matrix [1 0 0 1 10 0]', show(1, 2, 'a')),
    };
    const content = `1 0 0 1 100 100 cm /O Do ${show(0, 0, 'b')}`;
    assertClose(await origins(content, { objects, resources: '/XObject << /O @outer /I @inner >>' }), [
      [132, 114],
      [100, 100],
    ]);
  });

  it('a form that paints itself, once', async () => {
    const page = await pageOf('/L Do', {
      objects: { loop: form('', `${show(9, 9, 'a')} /L Do`) },
      resources: '/XObject << /L @loop >>',
    });
    assert.equal(page.glyphs.length, 1);
    assert.match(page.damage, /paints itself/);
  });

  const type3 = (matrix, width) => ({
    fonts: {
      T: `<< /Type /Font /Subtype /Type3 /FontBBox [0 0 0 0] /FontMatrix [${matrix}] /FirstChar 97 /LastChar 98 /Widths [${width} ${width}]
        /Encoding << /Differences [97 /a97 /b] >> /CharProcs << /a97 @proc /b @proc >> >>`,
    },
    objects: { proc: stream('', `${width} 0 d0`) },
  });

  it('a Type 3 font, by its own matrix', async () => {
    const [a, b] = await glyphsOf('BT /T 10 Tf 100 500 Td (ab) Tj ET', type3('0.01 0 0 0.01 0 0', 50));
    assert.deepEqual([a.text, b.text, b.x, a.size], ['a', 'b', 105, 10]);
  });

  it('a bitmap Type 3 font in pixels, upside down', async () => {
    const [a, b] = await glyphsOf('BT /T 0.125 Tf 1 0 0 -1 100 500 Tm (ab) Tj ET', type3('1 0 0 -1 0 0', 40));
    assertClose([b.x, a.size, a.box], [105, 10, [100, 498, 105, 508]]);
  });

  it('vertical writing, downward', async () => {
    const [a, b] = await glyphsOf(`BT /V 10 Tf 100 500 Td [${unicode('縦')} 200 ${unicode('書')}] TJ ET`);
    assertClose([a.box, b.x, b.y, b.angle], [[95, 490, 105, 500], 100, 488, 270]);
  });

  it('a font that needs a predefined CMap', async () => {
    const J = `<< /Type /Font /Subtype /Type0 /BaseFont /Ryumin /Encoding /90ms-RKSJ-H /DescendantFonts [<< /Type /Font /Subtype /CIDFontType0
      /BaseFont /Ryumin /CIDSystemInfo << /Registry (Adobe) /Ordering (Japan1) /Supplement 2 >> >>] >>`;
    assert.equal(await textOf('BT /J 10 Tf 100 500 Td <93fa967b> Tj ET', { fonts: { J } }), '日本');
  });

  it('no layer that is switched off', async () => {
    const content = `/OC /Off BDC ${show(72, 700, 'hidden')} EMC /OC /On BDC ${show(72, 680, 'shown')} EMC`;
    const objects = { on: '<< /Type /OCG /Name (on) >>', off: '<< /Type /OCG /Name (off) >>' };
    const catalog = '/OCProperties << /OCGs [@on @off] /D << /OFF [@off] >> >>';
    assert.equal(
      await textOf(content, { objects, catalog, resources: '/Properties << /On @on /Off @off >>' }),
      'shown',
    );
  });
});

it('marked content gives tags, MCID, ActualText and expansion, inline or by name', async () => {
  const content = `/P << /MCID 4 >> BDC /Span /Named BDC ${show(72, 700, 'a')} EMC EMC ${show(90, 700, 'b')}`;
  const [a, b] = await glyphsOf(content, { resources: '/Properties << /Named << /ActualText (x) /E (example) >> >>' });
  assert.deepEqual([a.tags, a.mcid, a.actualText, a.expansion], [['P', 'Span'], 4, 'x', 'example']);
  assert.deepEqual([b.tags, b.mcid, b.actualText, b.expansion], [[], null, null, null]);
});

describe('what an office suite or a printer driver leaves of a font', () => {
  it('gives a mathematical letter once, although it is mapped twice', async () => {
    const { font, objects, operand } = glyphFont(['𝜇𝜇', 'L', 'ff', '𝑥𝑦']);
    assert.equal(await textOf(`BT /G 12 Tf 72 700 Td ${operand} Tj ET`, { fonts: { G: font }, objects }), '𝜇Lff𝑥𝑦');
  });

  it('is bold or italic if only its program says so', async () => {
    const styleOf = async (style) => {
      const program = fs.readFileSync(path.join(root, `dist/pdfjs/standard_fonts/LiberationSans-${style}.ttf`));
      const fonts = { G: cidFont({ name: 'CIDFont+F2', embedded: true }) };
      const page = await pageOf('BT /G 12 Tf 72 700 Td <0024> Tj ET', {
        fonts,
        objects: { program: programStream(program) },
      });
      const { boldEvidence, italicEvidence } = page.glyphs[0].run.font;
      return [boldEvidence.length > 0, italicEvidence.length > 0];
    };
    assert.deepEqual(await styleOf('Regular'), [false, false]);
    assert.deepEqual(await styleOf('Bold'), [true, false]);
    assert.deepEqual(await styleOf('Italic'), [false, true]);
  });
});

it('no glyph of ZapfDingbats is read as the letter of its code', async () => {
  const fonts = { Z: '<< /Type /Font /Subtype /Type1 /BaseFont /ZapfDingbats >>' };
  assert.equal(await textOf(show(72, 700, '!%de~', 12, 'Z'), { fonts }), '✁☎❄❅❞');
});

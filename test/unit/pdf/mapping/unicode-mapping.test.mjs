import assert from 'node:assert/strict';
import { describe, it } from 'node:test';
import fc from 'fast-check';
import { decodeFontName, isNamedBold, isNamedItalic } from '../../../../src/pdf/fonts/font-name';
import { ARIMO, arimo, cidFont, codes, glyphFont, programStream, toUnicode } from '../../../support/fonts.mjs';
import { show, stream } from '../../../support/pdf.mjs';
import { glyphsOf, textOf } from '../../../support/read.mjs';
import { seeded } from '../../../support/seeded.mjs';

const shown = (operand) => `BT /G 10 Tf 72 700 Td ${operand} Tj ET `;
const hex = (text) => `<${Buffer.from(text, 'latin1').toString('hex')}>`;

/** The text, and the sources that the inspector names for it. */
async function read(operand, font, objects = {}) {
  const glyphs = await glyphsOf(shown(operand), { fonts: { G: font }, objects });
  return [glyphs.map(({ text }) => text).join(''), ...new Set(glyphs.map(({ mappedBy }) => mappedBy))];
}

describe('a bitmap font from TeX', () => {
  const escaped = (name) => name.replace(/[^\w]/g, (sign) => `#${sign.charCodeAt(0).toString(16)}`);
  function readBitmaps(text, nameOf) {
    const used = [...new Set(Buffer.from(text, 'latin1'))];
    const font = `<< /Type /Font /Subtype /Type3 /FontBBox [0 0 99 99] /FontMatrix [.01 0 0 .01 0 0] /FirstChar 0 /LastChar 255
      /Widths [${Array.from({ length: 256 }, (_, code) => 40 + (code % 7)).join(' ')}]
      /Encoding << /Differences [${used.map((code) => `${code} /${escaped(nameOf(code))}`).join(' ')}] >>
      /CharProcs << ${used.map((code) => `/${escaped(nameOf(code))} @bitmap`).join(' ')} >> >>`;
    return read(hex(text), font, { bitmap: stream('', '40 0 0 0 40 40 d1 0 0 40 40 re f') });
  }
  const cases = {
    'with glyphs named by their own characters': ['1998.(7)', String.fromCharCode, '1998.(7)'],
    "with dvips's names": ['\x0cnd\x7b9', (code) => (code + 360).toString(36).toUpperCase(), 'find–9'],
    'in T1': ['Gru\xff\x1c\xaa\xb3', (code) => `a${code}`, 'Grußfiłş'],
    'in Cyrillic': ['\xec\xe5\xf2\xf0', (code) => `a${code}`, 'метр'],
  };
  for (const [name, [text, nameOf, expected]] of Object.entries(cases))
    it(name, async () => assert.deepEqual(await readBitmaps(text, nameOf), [expected, 'tex-encoding']));
});

describe("a journal's copy of a math font from TeX", () => {
  const font = (name, differences = '', map = '') =>
    `<< /Type /Font /Subtype /Type1 /BaseFont /ABCDEF+${name} ${map}
      /Encoding << /BaseEncoding /WinAnsiEncoding /Differences [${differences}] >> >>`;

  it('has signs where its encoding has letters', async () =>
    assert.deepEqual(await read(hex('\xf0\xfe\xde\xbcj1'), font('AdvP4C4E74')), ['(+)=|∞', 'tex-encoding']));

  it('is read by the names of its glyphs, whatever its map says', async () => {
    const symbols = font('TeXCMMathsSymbols', '2 /C0 /C6 /C20 /onehalf /C138', '/ToUnicode @map');
    const map = toUnicode([[5, '½']]);
    assert.equal((await read(hex('\x02\x03\x04\x05\x06'), symbols, { map }))[0], '−±≤[]');
  });

  it('has the decimal point in the place of the colon', async () =>
    assert.equal((await read(hex('0:05;x=y'), font('AdvP4C4E51')))[0], '0.05,x/y'));

  it("has TeX's own names of glyphs read, as the original has", async () =>
    assert.equal((await read(hex('`a'), font('CMMI10', '96 /lscript /lessmuch')))[0], 'ℓ≪'));

  it('is not taken for another font', async () => assert.equal((await read(hex('\xbc:'), font('AdvP7C2E')))[0], '¼:'));
});

describe('a font that the PDF does not map', () => {
  const embedded = cidFont({ embedded: true });
  const ids = (text, features) => arimo.layout(text, features).glyphs.map(({ id }) => id);
  const program = programStream(ARIMO);

  it('is read by its cmap', async () =>
    assert.deepEqual(await read(codes(ids('Żółw, 7.')), embedded, { program }), ['Żółw, 7.', 'cmap']));

  it('has its ligatures read by GSUB', async () => {
    const TONES = '\u02e5\u02e9';
    const ligature = ids(TONES);
    assert.equal(ligature.length, 1);
    const objects = { program, map: toUnicode([[ligature[0], '\ufffd']]) };
    assert.deepEqual(await read(codes(ligature), cidFont({ embedded: true, mapped: true }), objects), [TONES, 'GSUB']);
  });

  it("has Calibri's ligatures read by their numbers", async () => {
    const map = toUnicode([
      [1, 'a'],
      [415, '\u019f'],
      [425, '\0'],
    ]);
    assert.deepEqual(await read(codes([1, 415, 425]), cidFont({ name: 'Calibri', mapped: true }), { map }), [
      'atitt',
      'ToUnicode',
      'glyph-order',
    ]);
  });

  it('is read by the standard Macintosh order, if its widths agree with that', async () => {
    const text = 'Wim left, as I judged';
    const numbers = [...text].map((character) => character.charCodeAt(0) - 29);
    const readWith = (widthOf) =>
      read(codes(numbers), cidFont({ widths: new Map(numbers.map((n, i) => [n, widthOf(text[i])])) }));
    const widthOf = (character) => Math.round((1000 * arimo.layout(character).advanceWidth) / arimo.unitsPerEm);
    assert.deepEqual(await readWith(widthOf), [text, 'glyph-order']);
    assert.deepEqual(await readWith((character) => 1200 - widthOf(character)), ['\ufffd'.repeat(text.length), null]);
  });

  it('is read by names of several characters', async () => {
    const font =
      '<< /Type /Font /Subtype /Type1 /BaseFont /Any /Encoding << /Differences [1 /uni00740069.alt /f_t /u1D400] >> >>';
    assert.deepEqual(await read('<010203>', font), ['tift𝐀', 'glyph-name']);
  });

  it('costs only its mappings if its program is damaged', async () => {
    const tables = ['cmap', 'GSUB', 'post', 'hmtx', 'maxp', 'head'].map((tag) => arimo.directory.tables[tag].offset);
    const change = fc.tuple(fc.constantFrom(0, ...tables), fc.nat(300), fc.constantFrom(0, 0x7f, 0xff, 1));
    const check = async (changes) => {
      const bytes = Buffer.from(ARIMO);
      for (const [table, offset, value] of changes) bytes[table + offset] = value;
      const content = shown(codes([...ids('abc'), ...ids('\u02e5\u02e9'), 9999])) + show(72, 600, 'intact');
      assert.match(
        await textOf(content, { fonts: { G: embedded }, objects: { program: programStream(bytes) } }),
        /intact$/,
      );
    };
    await fc.assert(fc.asyncProperty(fc.array(change, { minLength: 1, maxLength: 12 }), check), seeded(30));
  });
});

describe('private-use characters', () => {
  const cases = {
    'of small capitals and old-style figures': ['\uf761\uf762\uf731', 'Any', 'ab1', 'private-use'],
    'of Thai marks': ['\uf70a\uf710', 'Any', '\u0e48\u0e31', 'private-use'],
    "of Symbol's layout": ['\uf061\uf03d\uf0b4', 'Any', 'α=×', 'symbol-font'],
    'of icons': ['\uf03d', 'FontAwesome', '\uf03d', 'ToUnicode'],
  };
  for (const [name, [text, fontName, ...expected]] of Object.entries(cases)) {
    const { font, objects, operand } = glyphFont([...text], undefined, fontName);
    it(name, async () => assert.deepEqual(await read(operand, font, objects), expected));
  }
});

describe("a font's name", () => {
  it('is decoded from GBK and Shift-JIS', () =>
    assert.deepEqual(['\xcb\xce\xcc\xe5', '\x82\x6c\x82\x72\x96\xbe\x92\xa9', 'Caf\xe9Sans'].map(decodeFontName), [
      '宋体',
      'ＭＳ明朝',
      'CaféSans',
    ]));

  it('has a style only in words of its own', () => {
    const names = ['Digital-Regular', 'Academic', 'Kobold', 'Minion-BoldIt', 'ARIALBOLD', 'CMTI10'];
    assert.deepEqual(names.filter(isNamedBold), ['Minion-BoldIt', 'ARIALBOLD']);
    assert.deepEqual(names.filter(isNamedItalic), ['Minion-BoldIt', 'CMTI10']);
  });
});

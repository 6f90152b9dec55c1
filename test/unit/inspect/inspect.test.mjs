import assert from 'node:assert/strict';
import fs from 'node:fs';
import path from 'node:path';
import { describe, it } from 'node:test';
import { findingsOf } from '../../../src/inspect/findings';
import { NO_FILTER, filterTest } from '../../../src/inspect/glyph-filter';
import { PageInspector } from '../../../src/inspect/page-inspector';
import { framesOf } from '../../../src/text/page-text';
import { Styles } from '../../../src/text/styles';
import { commandLine } from '../../support/cli.mjs';
import { root } from '../../support/paths.mjs';
import { flateStream, makePdf, show } from '../../support/pdf.mjs';
import { glyphsOf, pageOf } from '../../support/read.mjs';

// Each letter is 6 points wide: "ab" runs from 100 to 112, and "cd" from 118 to 130.
const TEXT = show(100, 700, 'ab cd', 10, 'Mono');
const having = async (content, test, options) =>
  (await glyphsOf(content, options)).flatMap((glyph) => (test(glyph) ? glyph.text : [])).join('');

describe('styles', () => {
  const cases = [
    ['bold', 'the name of the font', TEXT + show(200, 700, 'x', 10, 'Bold'), 'x'],
    ['bold', 'fill and stroke', `${TEXT} 2 Tr ${show(200, 700, 'x')}`, 'x'],
    ['bold', 'an outline in another colour', `1 0 0 RG 2 Tr ${TEXT}`, ''],
    ['bold', 'overprinting', TEXT + show(100.3, 700, 'ab', 10, 'Mono'), 'abab'],
    ['italic', 'the font', TEXT + show(200, 700, 'x', 10, 'Italic'), 'x'],
    ['italic', 'skew', `${TEXT} BT /F 10 Tf 1 0 .25 1 200 700 Tm (x) Tj ET`, 'x'],
    ['italic', 'mere rotation', 'BT /F 10 Tf .8 .6 -.6 .8 200 700 Tm (x) Tj ET', ''],
    ['underline', 'a rectangle drawn before', `100 698 12 .5 re f ${TEXT}`, 'ab'],
    ['underline', 'a stroke drawn after', `${TEXT} .5 w 118 698.5 m 130 698.5 l S`, 'cd'],
    ['underline', 'a short, very thick vertical stroke', `${TEXT} 12 w 106 698 m 106 698.6 l S`, 'ab'],
    ['underline', 'a line under turned text', `0 1 -1 0 800 0 cm ${TEXT} 100 698 12 .5 re f`, 'ab'],
    ['underline', "a table's long rule", `${TEXT} 60 698 300 .5 re f`, ''],
    ['underline', "a cell's border", `${TEXT} .5 w 98 698 34 12 re S`, ''],
    ['underline', 'a background', `.9 g 100 694 30 10 re f 0 g ${TEXT}`, ''],
    ['underline', 'a thick bar', `${TEXT} 100 696.5 30 2.8 re f`, ''],
    ['underline', 'a line above the text', `${TEXT} 100 709 30 .5 re f`, ''],
    ['underline', 'a long rule in pieces', `${TEXT} 130.4 698 99 .5 re f 100 698 30 .5 re f`, ''],
    ['underline', 'a line with another further on', `${TEXT} 100 698 12 .5 re f 200 698 99 .5 re f`, 'ab'],
    ['underline', 'a rule under two cells', `${TEXT} ${show(200, 700, 'x', 10, 'Mono')} 100 698 106 .5 re f`, ''],
    ['underline', 'a line far from a vertical rule', `${TEXT} 100 698 12 .5 re f 300 600 .5 150 re f`, 'ab'],
    ['underline', 'a line that ends in a tick', `${TEXT} 100 698 12 .5 re f 112 698 .5 4 re f`, 'ab'],
    [
      'underline',
      'a line between larger text',
      `${show(20, 700, 'x', 20) + TEXT + show(200, 700, 'y', 20)} 100 696.6 12 .5 re f`,
      'ab',
    ],
    [
      'underline',
      'a line between smaller text',
      `${show(20, 700, 'x', 6) + TEXT + show(200, 700, 'y', 6)} 100 696.6 12 .5 re f`,
      'ab',
    ],
    [
      'underline',
      'a long rule in pieces, with another below',
      `${TEXT} 100 698 30 .5 re f 110 500 30 .5 re f 130.4 698 99 .5 re f`,
      '',
    ],
    [
      'underline',
      'a line a little higher than one further on',
      `${TEXT} 200 698 99 .5 re f 100 698.2 12 .5 re f`,
      'ab',
    ],
    [
      'underline',
      'a level line by slanted text',
      `q .985 .174 -.174 .985 100 700 cm ${show(0, 0, 'a', 10, 'Mono')} Q 100 698 6 .5 re f`,
      '',
    ],
    ['strike', 'a line above the text', `${TEXT} 100 709 30 .5 re f`, ''],
    ['script', 'a slight shift at full size', TEXT + show(130, 702, 'x', 10, 'Mono'), ''],
    ['script', 'the same shift at a small size', TEXT + show(130, 702, 'x', 7, 'Mono'), 'x'],
    ['strike', 'a line through the text', `${TEXT} 100 703 30 .5 re f`, 'ab cd'],
    ['strike', 'an underline', `${TEXT} 100 698 30 .5 re f`, ''],
  ];
  for (const [style, cause, content, expected] of cases) {
    it(`${expected ? 'finds' : 'does not find'} ${style} from ${cause}`, async () => {
      assert.equal(await having(content, (glyph) => glyph[style]), expected);
    });
  }

  it("finds bold from the font's weight and from its flags", async () => {
    const font = (entries) =>
      `<< /Type /Font /Subtype /TrueType /BaseFont /Plain /FontDescriptor << /FontName /Plain ${entries} >> >>`;
    const fonts = { A: font('/Flags 32 /FontWeight 700'), B: font('/Flags 262176'), C: font('/Flags 32') };
    const content = ['A', 'B', 'C'].map((name, i) => show(100 * i + 100, 700, name, 10, name)).join('');
    assert.equal(await having(content, (glyph) => glyph.bold, { fonts }), 'AB');
  });

  it('says on which side of the baseline a line or a script lies', async () => {
    const page = await pageOf(`${TEXT + show(130, 704, '2', 7, 'Mono')} 100 703 12 .5 re f`);
    const styles = new Styles(page, framesOf(page, {}));
    assert.match(styles.of(page.glyphs[0]).strike[0], /above the baseline/);
    assert.match(styles.of(page.glyphs[5]).script.evidence, /4 pt above/);
  });

  it('finds scripts from rise and from a shifted baseline', async () => {
    const content = `${TEXT} ${show(130, 704, '2', 7, 'Mono')} ${show(135, 698, '3', 7, 'Mono')}
      BT /F 10 Tf 100 600 Td (x) Tj 4 Ts (4) Tj -3 Ts (5) Tj ET`;
    assert.equal(await having(content, (glyph) => glyph.script === 'super'), '24');
    assert.equal(await having(content, (glyph) => glyph.script === 'sub'), '35');
  });
});

describe('the inspector', () => {
  it('shows each gap beside the threshold that decided it', async () => {
    const inspector = new PageInspector(await pageOf('BT /F 10 Tf 72 700 Td [(abc) -40 (def) -300 (ghi)] TJ ET'));
    const [kern, space] = [3, 6].map((index) => inspector.detail(index).gap);
    assert.deepEqual([kern.width, kern.beginsWord, kern.width < kern.threshold], [0.4, false, true]);
    assert.deepEqual([space.width, space.beginsWord, space.width >= space.threshold], [3, true, true]);
    assert.equal(inspector.overlays().inferredSpaces.length, 8);
  });

  it('filters by several properties at once', async () => {
    const content = `${show(100, 700, 'ab cd', 10, 'Bold')} 100 698 12 .5 re f ${show(100, 600, 'ef', 20)} 100 597 17 1 re f`;
    const data = new PageInspector(await pageOf(content)).overlays();
    const picked = (filter) => {
      const test = filterTest({ ...NO_FILTER, ...filter });
      return data.texts.filter((_, i) => test(data.flags[i], data.fontList[data.fonts[i]].id, data.sizes[i])).join('');
    };
    assert.equal(picked({ flags: ['bold', 'underline'] }), 'ab');
    assert.equal(picked({ flags: ['underline'] }), 'abef');
    assert.equal(picked({ minSize: 11, maxSize: 20 }), 'ef');
    assert.equal(picked({ font: data.fontList[0].id }), 'ab cd');
  });
});

describe('diagnosis', () => {
  const image = 'BI /W 1 /H 1 /BPC 8 /CS /G ID \x00 EI';
  const resources = '/ExtGState << /Half << /ca .5 >> /Multiply << /BM /Multiply >> >>';
  const cases = [
    ['a later box', `${TEXT} 116 695 20 15 re f`, ['covered: cd']],
    ['a later image', `${TEXT} q 20 0 0 15 116 695 cm ${image} Q`, ['covered: cd']],
    [
      'a word that is covered and set again beside it',
      `${TEXT} 1 g 116 695 20 15 re f 0 g ${show(121, 697, 'cd', 10, 'Mono')}`,
      [],
    ],
    [
      'a covered word with another beside it',
      `${TEXT} 1 g 116 695 20 15 re f 0 g ${show(121, 697, 'ce', 10, 'Mono')}`,
      ['covered: cd'],
    ],
    [
      'a covered word that the next line has too',
      `${TEXT} 116 697 20 13 re f ${show(118, 688, 'cd', 10, 'Mono')}`,
      ['covered: cd'],
    ],
    ['an earlier box', `.8 g 116 695 20 15 re f 0 g ${TEXT}`, []],
    ['a translucent box', `${TEXT} /Half gs 116 695 20 15 re f`, []],
    ['a highlighter', `${TEXT} /Multiply gs 1 1 0 rg 116 695 20 15 re f`, []],
    ['a frame', `${TEXT} 90 690 60 30 re 92 692 56 26 re f*`, []],
    ['a box that is clipped away', `${TEXT} 0 0 9 9 re W n 116 695 20 15 re f`, []],
    ['invisible text', `3 Tr ${TEXT}`, ['invisible: ab cd']],
    ['all invisible text', `3 Tr ${TEXT} ${show(100, 300, 'more')}`, ['invisible: ab cd more']],
    [
      'each text off the page',
      TEXT + show(700, 700, 'lost') + show(700, 300, 'too'),
      ['off-page: lost', 'off-page: too'],
    ],
    ['text off the page', TEXT + show(700, 700, 'lost'), ['off-page: lost']],
    ['a thick stroke over a word', `${TEXT} 12 w 99 703 m 113 703 l S`, ['covered: ab']],
    ['a thick frame around the text', `${TEXT} 3 w 90 690 60 30 re S`, []],
    [
      'a thick frame that stops short of it',
      `${TEXT} 12 w 60 703 m 90 703 l 90 650 l 140 650 l 140 703 l 170 703 l S`,
      [],
    ],
    ['a box painted between two texts', `${show(300, 700, 'x')} .8 g 90 690 60 30 re f 0 g ${TEXT}`, []],
    [
      'a box in a clip that is no rectangle',
      `${TEXT} 0 0 m 600 9 l 500 300 l 350 500 l 200 600 l 9 792 l W n 90 690 60 30 re f`,
      [],
    ],
    ['a box over the space between words', `${TEXT} 112 690 6 30 re f`, []],
    ['a box over invisible text', `3 Tr ${TEXT} 90 690 60 30 re f`, ['invisible: ab cd']],
    ['invisible spaces', `${TEXT} 3 Tr ${show(100, 600, '  ')}`, []],
    ['a box over a zero-width space', `${show(100, 700, '\u200b')} 90 690 60 30 re f`, []],
    ['an invisible zero-width space', `${TEXT} 3 Tr ${show(100, 600, '\u200b')}`, []],
    [
      'an image in a clip that is no rectangle',
      `${TEXT} 0 0 m 600 9 l 500 300 l 350 500 l 200 600 l 9 792 l W n 60 0 0 30 90 690 cm ${image}`,
      [],
    ],
    ['a thin bar through tiny text', `${show(100, 700, 'ab', 2)} 90 700 60 1.5 re f`, []],
    ['a box with a hole for the text', `${TEXT} 50 650 200 99 re 140 690 -50 30 re f`, []],
    ['a box over vertical text', `${show(100, 700, '日本', 10, 'V')} 97 670 6 40 re f`, ['covered: 日本']],
    ['an empty page', '', []],
    ['a long covered text', `${show(10, 700, 'x'.repeat(90), 6)} 0 690 600 30 re f`, [`covered: ${'x'.repeat(80)}…`]],
    ['overprinted text', TEXT + TEXT, ['overprinted: ab cd']],
    ['a scan', `612 0 0 792 0 0 cm ${image}`, ['image-only: ']],
  ];
  for (const [name, content, expected] of cases) {
    it(`judges ${name}`, async () => {
      const findings = findingsOf(await pageOf(content, { resources }));
      assert.deepEqual(
        findings.map(({ kind, detail }) => `${kind}: ${detail}`),
        expected,
      );
    });
  }
});

describe('a picture with an alpha channel', () => {
  /** Black, over "cd". Each byte of `alpha` is a column of its mask. */
  const covered = (alpha) => {
    const grey = `/Subtype /Image /Width ${alpha.length} /Height 1 /BitsPerComponent 8 /ColorSpace /DeviceGray`;
    const objects = {
      mask: flateStream(grey, alpha),
      black: flateStream(`${grey} /SMask @mask`, '\0'.repeat(alpha.length)),
    };
    const pdf = makePdf(`${TEXT} 20 0 0 15 116 695 cm /Black Do`, {
      objects,
      resources: '/XObject << /Black @black >>',
    });
    return commandLine({ 'a.pdf': pdf })
      .json('diagnose', 'a.pdf')
      .flatMap(({ kind, detail }) => (kind === 'covered' ? detail : []));
  };

  it('hides the text where it is opaque', () => {
    assert.deepEqual(covered('\xff'), ['cd']);
    assert.deepEqual(covered('\xff\x00'), ['c']);
  });

  it('hides none where it is translucent, or has only strokes as a picture of letters does', () => {
    assert.deepEqual(covered('\x80'), []);
    assert.deepEqual(covered('\xff\x00\xff\xff\x00\x00\xff\xff\x00\xff\x00\x00\xff\x00\x00\xff\x00\x00\xff\x00'), []);
  });
});

describe('the fonts command', () => {
  const program = fs.readFileSync(path.join(root, 'dist/pdfjs/standard_fonts/LiberationSans-Regular.ttf'));
  const fonts = {
    E: `<< /Type /Font /Subtype /TrueType /BaseFont /ABCDEF+..#2F..#2FOwn /Encoding /WinAnsiEncoding
      /FontDescriptor << /FontName /Own /Flags 32 /FontFile2 @program >> >>`,
    N: `<< /Type /Font /Subtype /Type0 /BaseFont /Nameless /Encoding /Identity-H /DescendantFonts [<< /Type /Font
      /Subtype /CIDFontType2 /BaseFont /Nameless /CIDSystemInfo << /Registry (Adobe) /Ordering (Identity) /Supplement 0 >>
      /FontDescriptor << /FontName /Nameless /Flags 4 >> >>] >>`,
  };
  const pages = [show(72, 700, 'aab', 12, 'E'), `${show(72, 700, 'x')} BT /N 12 Tf 72 600 Td <00050006> Tj ET`];
  const cli = commandLine({ 'a.pdf': makePdf(pages, { fonts, objects: { program: flateStream('', program) } }) });

  it('lists the fonts in use', () => {
    const listed = cli.json('fonts', 'a.pdf').toSorted((a, b) => a.name.localeCompare(b.name));
    assert.deepEqual(
      listed.map((font) =>
        ['name', 'type', 'encoding', 'embedded', 'subset', 'pages', 'glyphCount', 'unmapped'].map((key) => font[key]),
      ),
      [
        ['ABCDEF+../../Own', 'TrueType', 'WinAnsi', true, true, [1], 3, 0],
        ['Helvetica', 'Type 1', 'WinAnsi', false, false, [2], 1, 0],
        ['Nameless', 'CID TrueType', 'Identity-H', false, false, [2], 2, 2],
      ],
    );
    assert.deepEqual(
      listed[0].codes.map(({ unicode, count }) => [unicode, count]),
      [
        ['a', 2],
        ['b', 1],
      ],
    );
  });

  it('saves a font as it is embedded, inside the folder', () => {
    const [file] = cli.json('fonts', 'a.pdf', '--out', 'out').flatMap((font) => font.file ?? []);
    assert.deepEqual(fs.readdirSync(path.join(cli.folder, 'out')), [file]);
    assert.ok(cli.read(`out/${file}`).equals(program));
  });

  it('has a sibling that lists the faults', () => {
    assert.deepEqual(
      cli
        .json('diagnose', 'a.pdf')
        .map(({ kind, page, detail }) => `${kind} ${page} ${detail}`)
        .sort(),
      ['not-embedded 2 Helvetica', 'not-embedded 2 Nameless', 'unmapped 2 Nameless'],
    );
  });
});

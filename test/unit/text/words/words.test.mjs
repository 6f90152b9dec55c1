import assert from 'node:assert/strict';
import { describe, it } from 'node:test';
import { pageFacts, warningsOf } from '../../../../src/text/page-facts';
import { lines, show, stream, textString, unicode } from '../../../support/pdf.mjs';
import { pageOf, textOf } from '../../../support/read.mjs';
import { line, reads } from '../cases.mjs';

const gapped = (text, gap) =>
  line(
    `[${text
      .split(' ')
      .map((word) => `(${word})`)
      .join(` ${-gap} `)}] TJ`,
  );

// Helvetica's space is 278 thousandths of an em.
describe('word gaps', () => {
  reads({
    'a gap without a space glyph': [gapped('two words', 278), 'two words'],
    'dense text, with gaps of 0.4 of a space': [gapped('the quick brown fox jumps', 111), 'the quick brown fox jumps'],
    'dense text, with gaps of a quarter of a space': [
      gapped('the quick brown fox jumps', 70),
      'the quick brown fox jumps',
    ],
    'two dense words': [gapped('dense words', 100), 'dense words'],
    'dense text with kerning in it': [
      line('[(W) 80 (ater) -100 (is) -100 (v) -20 (ery) -100 (wet)] TJ'),
      'Water is very wet',
    ],
    'dense text with letters drawn together': [
      line('-0.8 Tc [(tight) -200 (letters) -200 (here)] TJ'),
      'tight letters here',
    ],
    'a tight line whose one gap is tighter': [
      line('[(one) -190 (two) -135 (three) -190 (four)] TJ'),
      'one two three four',
    ],
    kerning: [line('[(A) 120 (V) -40 (A) 90 (T) -60 (AR)] TJ'), 'AVATAR'],
    'wide kerning in a line with real spaces': [line('[(a ker) -110 (ned word)] TJ'), 'a kerned word'],
    'a heading spaced by Tc': [line('4 Tc (ANNUAL REPORT) Tj'), 'ANNUAL REPORT'],
    'a heading spaced very widely': [line('10 Tc (ANNUAL REPORT 2024) Tj'), 'ANNUAL REPORT 2024'],
    'a heading spaced by TJ, without space glyphs': [
      line('[(B) -250 (I) -250 (G) -650 (N) -250 (E) -250 (W) -250 (S)] TJ'),
      'BIG NEWS',
    ],
    'a heading placed letter by letter': [
      [...'CHAPTER'].map((letter, i) => show(72 + 10 * i, 700, letter, 10, 'Mono')).join(''),
      'CHAPTER',
    ],
    'one spaced word in an ordinary line': [
      line('(this is ) Tj 2 Tc (stressed) Tj 0 Tc ( in old books) Tj'),
      'this is stressed in old books',
    ],
    'words of one letter': [gapped('was I a fool', 278), 'was I a fool'],
    'a row of digits': [gapped('1 2 3 4 5', 278), '1 2 3 4 5'],
    'a word gap made by Tc': [line('(wor) Tj 3 Tc (dg) Tj 0 Tc [300 (ap)] TJ'), 'word gap'],
    'zero-width marks': [show(72, 700, 'zero\u200bwidth\u2060mark\ufeffs'), 'zerowidthmarks'],
    'a space glyph that is taken back': [line('[(un ) 278 (broken)] TJ'), 'unbroken'],
    'a setting that raises the threshold': [gapped('not split', 200), 'notsplit', { wordGap: 1 }],
    'a setting that lowers it': [gapped('a b', 40), 'a b', { wordGap: 0.1 }],
  });
});

describe('pieces of a line', () => {
  const mono = (column, text, y = 700, size = 10) => show(72 + 6 * column, y, text, size, 'Mono');
  reads({
    'painted out of order': [mono(6, 'ing') + mono(0, 'pro') + mono(10, 'done') + mono(3, 'vid'), 'providing done'],
    'a letter painted into a hole afterward': [line('[(w) -600 (rd)] TJ', 'Mono') + mono(1, 'o'), 'word'],
    'fonts that change inside a word': [
      line('(un) Tj /Bold 10 Tf (believ) Tj /Italic 11 Tf (able) Tj'),
      'unbelievable',
    ],
    'scripts by rise': [
      line('(E=mc) Tj /F 7 Tf 4 Ts (2) Tj /F 10 Tf 0 Ts ( and H) Tj /F 7 Tf -2 Ts (2) Tj /F 10 Tf 0 Ts (O) Tj'),
      'E=mc² and H2O',
    ],
    'scripts painted after the page': [
      mono(0, 'x  and y') + mono(0, 'next line', 688) + mono(1, '2', 704, 7) + mono(8, 'i', 698, 7),
      'x² and yi\nnext line',
    ],
    'a subscript under a superscript': [
      mono(0, 'x') + mono(1, 'max', 704, 7) + mono(1, 'ijk', 698, 7) + mono(4, '= 1'),
      'xᵐᵃˣijk = 1',
    ],
    'a drop cap': [
      show(72, 676, 'O', 40) + lines('nce upon a time\nthere was a very\nlarge letter', { x: 105, y: 700, size: 10 }),
      'Once upon a time\nthere was a very\nlarge letter',
    ],
    'an icon that reaches over two lines': [
      line('/F 24 Tf (i) Tj /F 10 Tf 10 0 Td (the second line of a note) Tj 0 12 Td (the first line of that note) Tj'),
      'the first line of that note\ni the second line of a note',
    ],
  });
});

describe('overprinting', () => {
  const copies = (shifts, text = 'Bold all 1100') => shifts.map(([x, y]) => show(72 + x, 700 + y, text)).join('');
  reads({
    'twice in one place': [
      copies([
        [0, 0],
        [0, 0],
      ]),
      'Bold all 1100',
    ],
    'four times, shifted': [
      copies([
        [0, 0],
        [0.4, 0],
        [0, 0.4],
        [0.4, 0.4],
      ]),
      'Bold all 1100',
    ],
    'a shadow': [
      copies([
        [1, -1],
        [0, 0],
      ]),
      'Bold all 1100',
    ],
    'letter by letter': [line('[(b) 580 (b) 20 (o) 580 (o) 20 (o) 580 (o) 20 (k) 580 (k)] TJ', 'Mono'), 'book'],
    'one word of a line, afterward': [
      show(72, 700, 'a bold word', 10, 'Mono') + show(84.3, 700, 'bold', 10, 'Mono'),
      'a bold word',
    ],
    'also in paint order': [
      copies([
        [0, 0],
        [0.3, 0],
      ]),
      'Bold all 1100',
      { mode: 'stream' },
    ],
    'but two texts in one place stay two': [
      show(72, 700, 'first text') + show(73, 700, 'other words'),
      'first text other words',
    ],
  });
});

describe('characters', () => {
  reads({
    ligatures: [show(72, 700, 'e\ufb03cient \ufb02ow'), 'efficient flow'],
    'an accent painted before its letter': [line('[(caf) -110 (\xb4) 443 (e)] TJ'), 'café'],
    'an accent painted after its letter': [line('[(u) 445 (\xa8) -112 (ber)] TJ'), 'über'],
    'accents painted after the line': [
      show(72, 700, 'a la fete du village', 10, 'Mono') + show(108, 700, '\x88', 10, 'Mono'),
      'a la fête du village',
    ],
    'an accent over a dotless i': [line(`[${unicode('naı')} 500 ${unicode('¨ve')}] TJ`, 'U'), 'naïve'],
    'combining marks': [show(72, 700, 'Vie\u0323\u0302t'), 'Việt'],
    'an accent that stands alone': [show(72, 700, 'a `quoted` x^2 ~y'), 'a `quoted` x^2 ~y'],
    'raised digits and fractions stay as they are': [show(72, 700, 'm² ½'), 'm² ½'],
    'a soft hyphen that is not seen': [
      line(`(hy) Tj /Span << /ActualText ${textString('\u00ad')} >> BDC [( ) 278] TJ EMC (phen) Tj`),
      'hyphen',
    ],
    'an invisible OCR layer': [line('3 Tr (scanned words) Tj'), 'scanned words'],
    'text outside the page': [show(72, 700, 'inside') + show(700, 700, 'outside'), 'inside'],
  });
});

describe('hyphens at line ends', () => {
  const broken = (text, expected) => [lines(text), expected];
  reads({
    'a hyphenated word': broken('an inter-\nnational treaty', 'an international\ntreaty'),
    'a soft hyphen': [lines('an inter\u00ad\nnational treaty', { font: 'U' }), 'an international\ntreaty'],
    'a compound by its first part': broken('a well-\nknown fact', 'a well-known\nfact'),
    'a compound that the page spells elsewhere': broken(
      'the type-\nstable loop is type-stable',
      'the type-stable\nloop is type-stable',
    ),
    'a word that the page spells whole': broken('a data-\nbased or databased view', 'a databased\nor databased view'),
    'a compound with more hyphens': broken('state-of-the-\nart tools', 'state-of-the-art\ntools'),
    'a name': broken('the Navier-\nStokes equations', 'the Navier-Stokes\nequations'),
    'a number range': broken('pages 10-\n20 and 1990-\n1995', 'pages 10-20\nand 1990-1995'),
    'a hyphen that stands for an ending': broken('both pre-\nand post-war', 'both pre-\nand post-war'),
    'a dash': broken('a pause -\nthen more', 'a pause -\nthen more'),
    'but not in layout mode': [lines('inter-\nnational'), 'inter-\nnational', { mode: 'layout' }],
  });
});

describe('right-to-left text', () => {
  // A page holds the glyphs from left to right, whichever way they are read.
  const backward = (text) => [...text].reverse().join('');
  const seen = (...parts) => show(72, 700, parts.join(''));
  reads({
    Hebrew: [seen(backward('שלום עולם')), 'שלום עולם'],
    'painted from the right, letter by letter': [
      [...'שלום'].map((letter, i) => show(200 - 6 * i, 700, letter)).join(''),
      'שלום',
    ],
    'shaped Arabic, with a ligature': [seen(backward('\ufeb3\ufefc\ufee1')), 'سلام'],
    'vowel points': [seen('\u05dd\u05d5\u05dc\u05b8\u05e9'), 'שָלום'],
    numbers: [seen(backward('שקלים'), ' 1,250.50 ', backward('מחיר')), 'מחיר 1,250.50 שקלים'],
    'a percentage': [seen('25% ', backward('הנחה של')), 'הנחה של 25%'],
    'Arabic digits': [seen('١٤٣٤ ', backward('عام')), 'عام ١٤٣٤'],
    'brackets mapped by their shape': [seen('(', backward('עולם'), ') ', backward('שלום')), 'שלום (עולם)'],
    'brackets mapped by their meaning': [seen(')', backward('עולם'), '( ', backward('שלום')), 'שלום (עולם)'],
    'English inside Hebrew': [
      seen('.', backward('היום'), ' Windows 11 ', backward('התקנתי את')),
      'התקנתי את Windows 11 היום.',
    ],
    'Hebrew inside English': [seen('he said ', backward('שלום עולם'), ' and left'), 'he said שלום עולם and left'],
    ReversedChars: [`/ReversedChars BMC ${line('100 0 Td ( olleH) Tj -30 0 Td ( .dlrow) Tj')} EMC`, 'Hello world.'],
    'ReversedChars around Hebrew': [`/ReversedChars BMC ${seen(backward('שלום עולם'))} EMC`, 'שלום עולם'],
    'in paint order too': [seen(backward('שלום עולם')), 'שלום עולם', { mode: 'stream' }],
  });
});

describe('Chinese, Japanese and Korean', () => {
  reads({
    'justified, with no invented spaces': [
      line(`[${[...'文字の間隔'].map(unicode).join(' -300 ')}] TJ`, 'U'),
      '文字の間隔',
    ],
    'beside Latin letters': [
      line(`[${unicode('これは')} -250 ${unicode('PDF')} -250 ${unicode('です')}] TJ`, 'U'),
      'これはPDFです',
    ],
    'across a line end': [lines('異常を検知する検\n知機構がある。'), '異常を検知する検知機構がある。'],
    'Korean keeps its word gaps': [
      line(`[${unicode('안녕하세요')} -300 ${unicode('세계')}] TJ`, 'U'),
      '안녕하세요 세계',
    ],
    'vertical lines, from the right': [
      show(280, 700, 'の二行目', 12, 'V') + show(300, 700, '縦書き文章', 12, 'V'),
      '縦書き文章の二行目',
    ],
    'a vertical line placed glyph by glyph': [
      [...'縦に並ぶ字'].map((letter, i) => show(300, 700 - 13 * i, letter)).join(''),
      '縦に並ぶ字',
    ],
    'a level line placed glyph by glyph in a vertical font': [
      [...'NOTICE'].map((letter, i) => show(72 + 6 * i, 700, letter, 12, 'V')).join(''),
      'NOTICE',
    ],
  });
});

describe('ActualText', () => {
  const replaced = (text, operators) => `/Span << /ActualText ${textString(text)} >> BDC ${operators} EMC`;
  reads({
    'replaces the glyphs that it covers': [
      line(`(a ) Tj ${replaced('PDF Loupe', '(xy) Tj (z) Tj')} ( logo) Tj`),
      'a PDF Loupe logo',
    ],
    'inside a word': [line(`(Dru) Tj ${replaced('c', '(k-) Tj')} (ker) Tj`), 'Drucker'],
    'that is empty': [line(`(ab) Tj ${replaced('', '(X) Tj')} (cd) Tj`), 'abcd'],
    'over two lines, once': [line(replaced('whole', '(wh) Tj 0 -12 Td (ole) Tj')), 'whole'],
    'the outer one of two': [line(replaced('outer', replaced('inner', '(x) Tj'))), 'outer'],
    'from the structure tree': [
      line('/Span << /MCID 0 >> BDC (x) Tj EMC'),
      'times',
      { catalog: '/StructTreeRoot << /K << /S /Span /Pg @page1 /K 0 /ActualText (times) >> >>' },
    ],
  });
});

describe('text at an angle', () => {
  const turned = (degrees, content) => {
    const [cos, sin] = [Math.cos((degrees * Math.PI) / 180).toFixed(6), Math.sin((degrees * Math.PI) / 180).toFixed(6)];
    return `q ${cos} ${sin} ${-sin} ${cos} 300 400 cm ${content} Q `;
  };
  const paragraph = lines('first line here\nsecond line', { x: 0, y: 0 });
  for (const degrees of [1.5, 30, 90, 135, 180, 270, 359]) {
    reads({ [`${degrees}°`]: [turned(degrees, paragraph), 'first line here\nsecond line'] });
  }
  reads({
    'on a rotated page': [
      { content: lines('first line\nsecond line'), entries: '/Rotate 270' },
      'first line\nsecond line',
    ],
    'on a curve': [
      [...'round seal'].map((letter, i) => turned(30 - 7.2 * i, show(-3, 47, letter, 10, 'Mono'))).join(''),
      'round seal',
    ],
    'beside level text, after it': [
      turned(90, show(0, 0, 'margin')) + lines('the body of the page'),
      'the body of the page\n\nmargin',
    ],
    'in a form': [
      '/X Do',
      'in a form',
      {
        resources: '/XObject << /X @form >>',
        objects: {
          form: stream('/Subtype /Form /BBox [0 0 612 792] /Matrix [0 1 -1 0 400 100]', show(9, 9, 'in a form')),
        },
      },
    ],
  });
});

describe('glyphs without a Unicode mapping', () => {
  const N = `<< /Type /Font /Subtype /Type0 /BaseFont /Bare /Encoding /Identity-H /DescendantFonts [<< /Type /Font /Subtype /CIDFontType2
    /BaseFont /Bare /CIDSystemInfo << /Registry (Adobe) /Ordering (Identity) /Supplement 0 >> >>] >>`;
  const content = line('(abc) Tj /N 10 Tf <00410042> Tj');
  const named = (names) => ({
    fonts: {
      D: `<< /Type /Font /Subtype /Type1 /BaseFont /Helvetica /Encoding << /Differences [1 ${names}] >> /FirstChar 1 /Widths [500 500] >>`,
    },
  });
  reads({
    'are not passed off as text': [content, 'abc\ufffd\ufffd', { fonts: { N } }],
    "are mapped by their glyphs' names where those tell": [line('<0102> Tj', 'D'), 'aTh', named('/a.sc /T_h.alt')],
  });
  it('are told from ASCII by their widths, in a font that has no encoding', async () => {
    const font = (widths) => ({
      fonts: {
        T: `<< /Type /Font /Subtype /TrueType /BaseFont /Own /FirstChar 44 /Widths [${widths}] /FontDescriptor << /Flags 4 >> >>`,
      },
    });
    assert.equal(await textOf(line('(,-.) Tj', 'T'), font('250 330 260')), ',-.');
    assert.equal(await textOf(line('(,-.) Tj', 'T'), font('710 680 730')), '\ufffd'.repeat(3));
  });
  it('are counted and reported', async () => {
    assert.deepEqual(warningsOf(pageFacts(await pageOf(content, { fonts: { N } }))), [
      'page 1: 40% of glyphs have no Unicode mapping',
    ]);
  });
});

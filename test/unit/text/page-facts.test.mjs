import assert from 'node:assert/strict';
import { describe, it } from 'node:test';
import { findingsOf } from '../../../src/inspect/findings';
import { needsRecognition, pageFacts, warningsOf } from '../../../src/text/page-facts';
import { problemOf } from '../../../src/library/store/problems';
import { show, stream } from '../../support/pdf.mjs';
import { pageOf } from '../../support/read.mjs';
import { line, mono, replaced } from './cases.mjs';

const picture = (height) => `q 612 0 0 ${height} 0 0 cm BI /W 1 /H 1 /BPC 8 /CS /G ID \x80 EI Q `;
const [STAMP, TEXT] = [mono(9, 9, `a${' '.repeat(70)}b`, 5), mono(9, 9, 'x'.repeat(70), 5)];

describe('whether a page is a scan, and needs recognition', () => {
  const cases = {
    'a full picture with a stamp': [picture(792) + STAMP, true, true],
    'a full picture with text': [picture(792) + TEXT, false, true],
    'a full picture with an OCR layer': [`${picture(792)} 3 Tr ${TEXT}`, true, false],
    'a small picture with a caption': [picture(99) + STAMP, false, false],
    'a small picture alone': [picture(99), false, true],
    'an empty page': ['', false, false],
  };
  for (const [name, [content, ...expected]] of Object.entries(cases)) {
    it(name, async () => {
      const facts = pageFacts(await pageOf(content));
      assert.deepEqual([facts.scanned, needsRecognition(facts)], expected);
    });
  }
});

it('a scan in which recognition found nothing is not recognized again', async () =>
  assert.equal(needsRecognition(pageFacts({ ...(await pageOf(picture(792))), recognized: true })), false));

describe('glyphs with no Unicode mapping', () => {
  const N = `<< /Type /Font /Subtype /Type0 /BaseFont /Nameless /Encoding /Identity-H /DescendantFonts [<< /Type /Font
    /Subtype /CIDFontType2 /BaseFont /Nameless /CIDSystemInfo << /Registry (Adobe) /Ordering (Identity) /Supplement 0 >>
    /FontDescriptor << /FontName /Nameless /Flags 4 >> >>] >>`;
  const UNMAPPED = line('<00050006> Tj', 'N');
  const reportsOf = async (content) => {
    const page = await pageOf(content, { fonts: { N } });
    return [...warningsOf(pageFacts(page)), ...findingsOf(page).map(({ detail }) => detail)];
  };
  it('are counted if they are few, and found by their font', async () =>
    assert.deepEqual(await reportsOf(UNMAPPED + mono(9, 9, 'x'.repeat(498), 1)), [
      'page 1: 2 of 500 glyphs have no Unicode mapping',
      'Nameless',
    ]));
  it('are no fault under ActualText', async () => assert.deepEqual(await reportsOf(replaced('ab', UNMAPPED)), []));
});

describe('what recognition would read', () => {
  const PROSE = 'The lodger pays for coal and candles by the week, and gives notice of a month before leaving';
  const recoded = (change, text = PROSE) => show(9, 700, [...text].map(change).join(''), 8, 'U');
  const firstUses = [...new Set(PROSE)];
  const letterO = (x) => `${x} 9 m ${`${x} 14 ${x + 4} 14 ${x + 4} 9 c ${x + 4} 4 ${x} 4 ${x} 9 c `.repeat(5)} f `;
  const outlines = Array.from({ length: 12 }, (_, i) => letterO(9 + 6 * i)).join('');
  const cases = {
    prose: [recoded(String), null],
    'a large picture beside text': [picture(200) + TEXT, 'figure'],
    'a shifted alphabet': [recoded((c) => (c > '@' ? String.fromCharCode(c.charCodeAt(0) - 29) : ' ')), 'drawn'],
    'glyphs numbered by their first use': [recoded((c) => String.fromCharCode(33 + firstUses.indexOf(c))), 'drawn'],
    'private-use characters': [recoded((c) => String.fromCharCode(0xe000 + c.charCodeAt(0))), 'drawn'],
    'Cyrillic read as Latin-1': [recoded((c) => (c > '`' ? String.fromCharCode(c.charCodeAt(0) + 127) : c)), 'drawn'],
    'a list of addresses': [recoded(String, 'http://www.xyz.net/pkg/bmp, http://www.fqdn.net/pkg/cvs '), null],
    'a short code': [recoded(String, 'BCDFGHJKLMNPQRSTVWXZ'), null],
    'letters drawn as outlines': [outlines, 'drawn'],
    'a drawing among text': [outlines + TEXT, null],
  };
  for (const [name, [content, expected]] of Object.entries(cases)) {
    it(name, async () => assert.equal(pageFacts(await pageOf(content)).unread, expected));
  }

  it('a garbled file is listed', async () => {
    const [garbled, prose] = await Promise.all(
      [cases['a shifted alphabet'], cases.prose].map(async ([content]) => pageFacts(await pageOf(content))),
    );
    assert.match(problemOf([garbled, prose]).message, /^page 1: its text is garbled/);
    assert.equal(problemOf([garbled, prose, prose, prose]), null);
  });
});

it('a see-through picture in the shape of a line of text is named, unless text lies on it', async () => {
  const image = (entries) =>
    stream(`/Subtype /Image /Width 1 /Height 1 /ColorSpace /DeviceGray /BitsPerComponent 8 ${entries}`, '\x80');
  const options = {
    resources: '/XObject << /Line @line >>',
    objects: { line: image('/SMask @mask'), mask: image('') },
  };
  const warningsWithTextAt = async (y) =>
    warningsOf(pageFacts(await pageOf(`q 300 0 0 14 72 700 cm /Line Do Q ${show(80, y, 'Words')}`, options)));
  assert.deepEqual(await warningsWithTextAt(600), [
    'page 1: a picture has the shape of a line of text, and is not read',
  ]);
  assert.deepEqual(await warningsWithTextAt(703), []);
});

import assert from 'node:assert/strict';
import { describe, it } from 'node:test';
import { findingsOf } from '../../../src/inspect/findings';
import { needsRecognition, pageFacts, warningsOf } from '../../../src/text/page-facts';
import { pageOf } from '../../support/read.mjs';
import { line, mono, replaced } from './cases.mjs';

const picture = (height) => `q 612 0 0 ${height} 0 0 cm BI /W 1 /H 1 /BPC 8 /CS /G ID \x80 EI Q `;
const [STAMP, TEXT] = [mono(9, 9, `a${' '.repeat(70)}b`, 5), mono(9, 9, 'x'.repeat(70), 5)];

describe('whether a page is a scan, and needs recognition', () => {
  const cases = {
    'a full picture with a stamp': [picture(792) + STAMP, true, true],
    'a full picture with text': [picture(792) + TEXT, false, false],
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

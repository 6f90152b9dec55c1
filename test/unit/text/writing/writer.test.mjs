import assert from 'node:assert/strict';
import { describe, it } from 'node:test';
import { extractText } from '../../../../src/text/page-text';
import { unicode } from '../../../support/pdf.mjs';
import { pageOf, textOf } from '../../../support/read.mjs';
import { line, mono, reads } from '../cases.mjs';

it("a page's text ends in one line break", async () =>
  assert.equal(extractText(await pageOf(mono(72, 700, 'end'))).text, 'end\n'));

it('a soft hyphen of no width is not printed', async () => {
  const Z = `<< /Type /Font /Subtype /Type0 /BaseFont /Any /Encoding /Identity-H /ToUnicode /Identity-H
    /DescendantFonts [<< /Type /Font /Subtype /CIDFontType2 /BaseFont /Any /DW 500 /W [173 173 0]
      /CIDSystemInfo << /Registry (Adobe) /Ordering (Identity) /Supplement 0 >>
      /FontDescriptor << /FontName /Any /Flags 4 >> >>] >>`;
  assert.equal(await textOf(line(`${unicode('water\u00adfall')} Tj`, 'Z'), { fonts: { Z } }), 'waterfall');
});

describe('the layout mode', () => {
  const LAYOUT = { mode: 'layout' };
  reads({
    'keeps empty lines': [
      [700, 688, 676, 640].map((y, i) => mono(72, y, 'abcd'[i])).join(''),
      'a\nb\nc\n\n\nd',
      LAYOUT,
    ],
    'indents by the width of a character': [mono(72, 700, 'a') + mono(90, 688, 'b'), 'a\n   b', LAYOUT],
  });
});

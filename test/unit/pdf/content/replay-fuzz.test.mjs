import assert from 'node:assert/strict';
import { it } from 'node:test';
import fc from 'fast-check';
import { findingsOf } from '../../../../src/inspect/findings';
import { PageInspector } from '../../../../src/inspect/page-inspector';
import { isFailure } from '../../../../src/page/failure';
import { readDetails } from '../../../../src/pdf/metadata/details';
import { decodeWordBoxes, encodeWordBoxes } from '../../../../src/search/postings/word-boxes';
import { pageGlyphs } from '../../../../src/text/glyph-record';
import { TEXT_MODES } from '../../../../src/page/text-model';
import { extractText } from '../../../../src/text/page-text';
import { orderForm } from '../../../samples/form.mjs';
import { stream } from '../../../support/pdf.mjs';
import { pageOf, textOf, withDocument } from '../../../support/read.mjs';
import { seeded } from '../../../support/seeded.mjs';

const number = fc.oneof(
  fc.integer({ min: -20, max: 700 }),
  fc.constantFrom(0, 1, 1, -1, 0.001, '99999999999999999999', '-.', '1e9', '/N', '(s)'),
);
const numbers = (count) => fc.array(number, { minLength: count, maxLength: count }).map((own) => own.join(' '));
const text = fc.constantFrom(
  '(ab c-)',
  '(\\(\\051\\n)',
  '<05d005d10028>',
  '<4e0000410301>',
  '<0>',
  '()',
  '(\xad \xb4e)',
);
const ARITY = {
  Td: 2,
  TD: 2,
  Tm: 6,
  cm: 6,
  Tc: 1,
  Tw: 1,
  Tz: 1,
  TL: 1,
  Ts: 1,
  Tr: 1,
  w: 1,
  're f': 4,
  're S': 4,
  're W n': 4,
  m: 2,
  'l S': 2,
};
const operator = fc.oneof(
  fc.constantFrom(...Object.entries(ARITY)).chain(([name, count]) => numbers(count).map((own) => `${own} ${name}`)),
  fc.tuple(text, fc.constantFrom('Tj', "'", '"')).map((own) => own.join(' ')),
  fc.tuple(text, number, text).map((own) => `[${own.join(' ')}] TJ`),
  fc.tuple(fc.constantFrom('F', 'U', 'V', 'Missing'), number).map((own) => `/${own.join(' ')} Tf`),
  fc.constantFrom(
    'BT',
    'ET',
    'q',
    'Q',
    'T*',
    'EMC',
    '/Span << /ActualText (x) >> BDC',
    '/ReversedChars BMC',
    '/Self Do',
    '/None Do',
    ']',
    '<<',
  ),
);

it('any content stream gives finite glyphs, and text in every mode', async () => {
  const options = {
    resources: '/XObject << /Self @self >>',
    objects: { self: stream('/Subtype /Form /BBox [0 0 9 9]', '(in) Tj Q /Self Do') },
  };
  const check = async (operators) => {
    const page = await pageOf(`BT /F 12 Tf 72 400 Td ${operators.join('\n')}`, options);
    for (const { x, y, size, box } of pageGlyphs(page, {}).glyphs)
      assert.ok([x, y, size, ...box].every(Number.isFinite));
    for (const mode of TEXT_MODES) {
      const { text: own, sources } = extractText(page, { mode });
      assert.equal(sources.length, own.length);
    }
    const read = extractText(page);
    assert.ok(decodeWordBoxes(encodeWordBoxes(read)).every(({ end }) => end <= read.text.length));
    assert.equal(new PageInspector(page).overlays().texts.length, page.glyphs.length);
    assert.ok(findingsOf(page).every((finding) => finding.page === 1));
  };
  await fc.assert(fc.asyncProperty(fc.array(operator, { maxLength: 40, size: 'max' }), check), seeded(200));
});

it('a file with any bytes changed is read, or refused as damaged', async () => {
  const original = orderForm();
  const check = async (changes) => {
    const bytes = Buffer.from(original);
    for (const [at, value] of changes) bytes[at] = value;
    const read = async (pdf) => [(await readDetails(pdf)).pages, extractText(await pdf.page(1))];
    await withDocument(bytes, read).catch((error) => assert.ok(isFailure(error, 'damaged'), error.stack));
  };
  await fc.assert(
    fc.asyncProperty(
      fc.array(fc.tuple(fc.nat(original.length - 1), fc.nat(255)), { maxLength: 30, size: 'max' }),
      check,
    ),
    seeded(100),
  );
});

it('strings and names of any length are read alike, with and without escapes', async () => {
  const content =
    'BT /#46 12 Tf 72 700 Td (twelve chars) Tj ( thirteen long) Tj ( a\\(b) Tj ( (c) d) Tj /Seventeen_letters 12 Tf ( e) Tj ET';
  const fonts = { Seventeen_letters: '<< /Type /Font /Subtype /Type1 /BaseFont /Courier >>' };
  assert.equal(await textOf(content, { fonts }), 'twelve chars thirteen long a(b (c) d e');
});

import assert from 'node:assert/strict';
import { describe, it } from 'node:test';
import fc from 'fast-check';
import { labelAt } from '../../../src/regions/examples/traits';
import { show } from '../../support/pdf.mjs';
import { drawOn, rowsOf, withRegions } from '../../support/regions.mjs';
import { seeded } from '../../support/seeded.mjs';

/** Every letter of the typewriter font is 0.6 em wide, so a test can say where each stands. */
const typed = (x, y, text, size = 10) => show(x, y, text, size, 'Mono');
const centred = (y, text, size = 10) => typed(306 - 0.3 * size * text.length, y, text, size);
/** The rectangle around some characters of a line in 10 points. */
const around = (x, y, from, count) => [x + 6 * from - 1, y - 3, x + 6 * (from + count) + 1, y + 9];
/** A region as releases before `valueShape` wrote it. */
const released = ({ pages, x, y, width, height, minOverlap, wholeWords, anchor }) => ({
  pages,
  x,
  y,
  width,
  height,
  minOverlap,
  wholeWords,
  anchor,
});

/** The first value, and the kinds of its doubts. */
async function read(pdf, ...regions) {
  const [{ values, doubts }] = await rowsOf(pdf, regions);
  return [values[0], ...doubts.filter(({ region }) => region === 0).map(({ kind }) => kind)];
}

/** Runs a test with the region as it is drawn today, and as it was released. */
function inBothForms(name, sample, box, test) {
  it(name, async () => test(await drawOn(sample, box)));
  it(`${name}, in a released template`, async () => test(released(await drawOn(sample, box))));
}

describe('a value after its label', () => {
  const ended = centred(700, 'For the year ended January 28, 2031');
  const date = around(201, 700, 19, 16);
  inBothForms('has no word of the label in larger or smaller type', ended, date, async (region) => {
    for (const size of [7, 10, 14])
      assert.deepEqual(await read(centred(650, 'For the Year Ended May 3, 2032', size), region), ['May 3, 2032']);
  });
  inBothForms('ends with its date', ended, date, async (region) => {
    assert.deepEqual(await read(centred(650, 'For the year ended June 30, 2032, or', 11), region), ['June 30, 2032']);
  });

  const buyer = typed(72, 700, 'Buyer: Alder Ltd');
  inBothForms('goes on to the end of its cell', buyer, around(72, 700, 7, 9), async (region) => {
    const longer = typed(72, 700, 'Buyer: Birchwoodland Timber Ltd') + typed(400, 700, 'Other column');
    assert.deepEqual(await read(longer, region), ['Birchwoodland Timber Ltd']);
  });
  it('wraps, and ends before the next label', async () => {
    const region = await drawOn(buyer, around(72, 700, 7, 9));
    const wrapped = typed(72, 700, 'Buyer: Birch and') + typed(114, 688, 'Daughters') + typed(72, 676, 'Phone: 555');
    assert.deepEqual(await read(wrapped, region), ['Birch and\nDaughters']);
    assert.deepEqual(await read(typed(72, 700, 'Buyer: Elm Ltd Code: 17'), region), ['Elm Ltd']);
  });

  const head = typed(72, 700, 'Invoice No. 471102 of 05.03.2031');
  inBothForms('leaves out what the sample left out', head, around(72, 700, 12, 6), async (region) => {
    assert.deepEqual(await read(head, region), ['471102']);
    assert.deepEqual(await read(typed(90, 600, 'Invoice No. K-21012345 of 16.09.2031'), region), ['K-21012345']);
  });
  it('in a released template stays a part of its cell, and says so', async () => {
    const name = typed(72, 700, 'Name: Ada Stone');
    assert.deepEqual(await read(name, released(await drawOn(name, around(72, 700, 6, 3)))), ['Ada', 'cut']);
    assert.deepEqual(await read(name, await drawOn(name, around(72, 700, 6, 3))), ['Ada']);
  });
});

describe('a value by a caption', () => {
  const cover = (name, size, y) =>
    centred(y + 60, 'File number 1-95') +
    centred(y, name, size) +
    centred(y - 12, '(Exact name of the company as it is registered)', 7);
  it('stands above it, in any size', async () => {
    const region = await drawOn(cover('ALDER INC.', 10, 600), around(276, 600, 0, 10));
    assert.equal(region.anchor.text, 'Exact name of the company as it is registered');
    assert.deepEqual(await read(cover('Birchwood Timber Corporation', 22, 480), region), [
      'Birchwood Timber Corporation',
    ]);
    assert.deepEqual(await read(cover('', 10, 600), region), ['', 'empty']);
  });
  it('is found where the caption wraps otherwise, and not by the text far before it', async () => {
    const sample =
      typed(72, 600, 'Oregon') +
      typed(400, 600, '41-0907') +
      typed(390, 590, '(I.R.S. Employer', 7) +
      typed(385, 582, 'Identification No.)', 7);
    const region = await drawOn(sample, around(400, 600, 0, 7));
    const other =
      typed(72, 500, 'Maine') + typed(380, 500, '95-4803') + typed(320, 488, '(IRS Employer Identification Number)', 8);
    assert.deepEqual(await read(other, region), ['95-4803']);
  });
  it('is doubted below a label that has become a caption', async () => {
    const region = await drawOn(typed(72, 700, 'Symbol', 7) + typed(72, 689, 'BBY'), around(72, 689, 0, 3));
    assert.deepEqual(
      await read(typed(72, 611, 'NKE') + typed(72, 600, '(Symbol)', 7) + typed(72, 589, 'NOTES'), region),
      ['NOTES', 'layout'],
    );
  });
  it('stands below a label that is nearer than the next', async () => {
    const stack = (y, label, value) => typed(72, y, label, 7) + typed(72, y - 11, value);
    const region = await drawOn(stack(700, 'Order', 'A-17') + stack(670, 'Account', 'B-9'), around(72, 689, 0, 4));
    assert.deepEqual(await read(stack(700, 'Account', 'B-4') + stack(640, 'Order', 'A-180044'), region), ['A-180044']);
  });
});

describe('a label', () => {
  const line = (y, label, value, x = 72) => typed(x, y, label) + typed(x + 200, y, value);
  const total = line(700, 'Total', '12.50');
  const amount = around(272, 700, 0, 5);

  inBothForms('is not the beginning of another', total, amount, async (region) => {
    assert.deepEqual(await read(line(600, 'Total tax', '2.00'), region), ['', 'no-label']);
    assert.deepEqual(await read(line(700, 'Total tax', '2.00') + line(680, 'Total', '9.00'), region), ['9.00']);
  });
  inBothForms(
    'is not the beginning of another that runs into its value',
    typed(72, 700, 'Invoice F-17'),
    around(72, 700, 8, 4),
    async (region) => {
      assert.deepEqual(await read(typed(72, 600, 'Invoice corrected F-3'), region), ['', 'no-label']);
    },
  );
  inBothForms('that only ends another is doubted', total, amount, async (region) => {
    assert.deepEqual(await read(typed(48, 600, 'Net total') + typed(272, 600, '7.00'), region), ['7.00', 'label']);
  });
  inBothForms('that stands twice is doubted, unless one is where it was', total, amount, async (region) => {
    assert.deepEqual(await read(line(650, 'Total', '1.00') + line(600, 'Total', '2.00'), region), ['1.00', 'several']);
    assert.deepEqual(await read(line(700, 'Total', '1.00') + line(600, 'Total', '2.00'), region), ['1.00']);
  });
  inBothForms('on its own page beats one in a sentence elsewhere', total, amount, async (region) => {
    const sentence = typed(72, 700, 'Total: 99.00 was the sum that all of the partners paid last year');
    assert.deepEqual(await read([line(600, 'Total', '4.00', 150), sentence], region), ['4.00']);
  });
  it('is found with "number" shortened, with a note, and misspelt, with a doubt', async () => {
    const region = await drawOn(line(700, 'Account number', 'A-17'), around(272, 700, 0, 4));
    const [{ values, doubts, notes }] = await rowsOf(line(600, 'ACCOUNT NO.', 'A-9'), [region]);
    assert.deepEqual([values, doubts, notes[0].message], [['A-9'], [], 'its label is printed "ACCOUNT NO."']);
    assert.deepEqual(await read(line(600, 'Acount number', 'A-9'), region), ['A-9', 'label']);
    assert.deepEqual(await read(line(600, 'Order number', 'A-9'), region), ['', 'no-label']);
  });
  it('may be one of several', async () => {
    const region = { ...(await drawOn(typed(72, 700, 'Facture F-17'), around(72, 700, 8, 4))), otherLabels: ['Avoir'] };
    assert.deepEqual(await read(typed(72, 700, 'Avoir A-5') + line(600, 'Facture liée', 'F-17'), region), ['A-5']);
  });
  it('is taught by a click on the right value, and the old one still holds', async () => {
    const region = await drawOn(total, amount);
    const other = (value) => typed(300, 420, 'Amount due', 7) + typed(300, 408, `${value} EUR`);
    const label = await withRegions(other('80.00'), async (document) =>
      labelAt(await document.page(1), region, [305, 411, 305, 411], {}),
    );
    const taught = { ...region, otherLabels: [label] };
    assert.deepEqual([await read(other('1,080.25'), taught), await read(total, taught)], [['1,080.25'], ['12.50']]);
  });
});

describe('a label that the sample has twice', () => {
  const party = (y, heading, fields) =>
    show(72, y, heading, 10, 'Bold') + fields.map((text, i) => typed(72, y - 14 * (i + 1), text)).join('');
  const invoice = (seller, buyer) => party(700, 'Seller', seller) + party(660 - 14 * seller.length, 'Buyer', buyer);

  it('is told by its heading, and is never taken from under another', async () => {
    const region = await drawOn(invoice(['VAT: DE11'], ['VAT: DE22']), around(72, 632, 5, 4));
    assert.deepEqual(await read(invoice(['Name: Elm', 'Town: Ulm', 'VAT: DE33'], ['VAT: DE44']), region), ['DE44']);
    assert.deepEqual(await read(invoice(['VAT: DE33'], ['Name: Elm']), region), ['', 'no-label']);
  });
  it('is doubted under another heading, in a released template', async () => {
    const region = released(await drawOn(invoice(['VAT: DE11'], ['VAT: DE22']), around(72, 632, 5, 4)));
    assert.deepEqual(await read(invoice(['VAT: DE33'], ['Name: Elm']), region), ['DE33', 'layout']);
  });
  it('is doubted under the heading beside its own, in a released template', async () => {
    const seller = party(700, 'Seller', ['VAT: DE11']) + show(320, 700, 'Buyer', 10, 'Bold');
    const region = released(await drawOn(seller + typed(320, 686, 'VAT: DE22'), around(320, 686, 5, 4)));
    assert.deepEqual(await read(seller, region), ['DE11', 'layout']);
  });
  it('is told by its turn where it has no heading', async () => {
    const amounts = (top, ...values) => values.map((text, i) => typed(72, top - 50 * i, `Amount: ${text}`)).join('');
    const region = await drawOn(amounts(700, '1.00', '2.00'), around(72, 650, 8, 4));
    assert.deepEqual(await read(amounts(640, '3.00', '4.00'), region), ['4.00']);
    assert.deepEqual(await read(amounts(640, '3.00'), region), ['3.00', 'several']);
  });
});

describe('a figure', () => {
  const on = async (sample, other) =>
    read(
      typed(72, 700, `Field: ${other}`),
      await drawOn(typed(72, 700, `Field: ${sample}`), around(72, 700, 7, sample.length)),
    );

  it('keeps its groups and its sign, and is not taken for a date', async () => {
    for (const [sample, other] of [
      ['DE89 3704 0044', 'GB29 NWBK 6016'],
      ['PO-17', 'PO 88'],
      ['12.50', '61.50 CR'],
      ['12.50', '2,001.00'],
      ['BR', '1257L'],
    ])
      assert.deepEqual(await on(sample, other), [other]);
  });
  it('is doubted if its cell has more', async () => {
    for (const [sample, other] of [
      ['PO-17', 'PO-7 rev 2'],
      ['12.50', '12.5 k'],
      ['1 May 2031', '1 May 2031 to 3 May 2031'],
      ['1 May 2031', '1-15 May 2031'],
    ])
      assert.ok((await on(sample, other)).length > 1, other);
  });
  it("follows its row's label past a rate and another figure", async () => {
    const row = (y, rate, tax) => typed(72, y, `VAT ${rate}`) + typed(200, y, '300.00') + typed(280, y, tax);
    const region = await drawOn(row(600, '20%', '60.00'), around(280, 600, 0, 5));
    assert.deepEqual(await read(typed(280, 600, '99.00') + row(500, '7%', '21.00'), region), ['21.00']);
  });
  it('that is missing is not the next label', async () => {
    assert.deepEqual(await on('Ada Stone', 'Grade: 4'), ['', 'empty']);
  });
  it('is doubted if a later page has another under the same label', async () => {
    const total = (y, amount) => typed(72, y, `Total: ${amount}`);
    const region = await drawOn(total(500, '12.50'), around(72, 500, 7, 5));
    assert.deepEqual(await read([total(90, '900.00'), total(700, '950.00')], region), ['900.00', 'several']);
  });
});

describe('a row of results', () => {
  const head = show(72, 714, 'Test', 10, 'Bold') + show(250, 714, 'Result', 10, 'Bold');
  const results = (...rows) =>
    head + rows.map(([test, result], i) => typed(72, 700 - 14 * i, test) + typed(250, 700 - 14 * i, result)).join('');

  it('is found by its own name, and not by a longer one or by the heading of its column', async () => {
    const region = await drawOn(results(['Hemoglobin', '13.8'], ['Iron', '92']), around(250, 700, 0, 4));
    assert.deepEqual(await read(results(['Hemoglobin A1c', '5.4'], ['Hemoglobin', '<0.5']), region), ['<0.5']);
    assert.deepEqual(await read(results(['Hemoglobin', ''], ['Iron', '92']), region), ['', 'empty']);
  });
  it('may have a digit in its name', async () => {
    assert.equal(
      (await drawOn(results(['Hemoglobin A1c', '5.4']), around(250, 700, 0, 3))).anchor.text,
      'Hemoglobin A1c',
    );
  });
});

it('a name over an address ends before the street', async () => {
  const vendor = (...lines) =>
    show(72, 714, 'Vendor', 10, 'Bold') + lines.map((text, i) => typed(72, 700 - 12 * i, text)).join('');
  const short = vendor('Acme Ltd', '51 Mill Road');
  const long = vendor('Pacific Marine', 'Services', '7 Dock Lane');
  assert.deepEqual(await read(long, await drawOn(short, around(72, 700, 0, 8))), ['Pacific Marine\nServices', 'shape']);
  assert.deepEqual(await read(short, await drawOn(long, [71, 685, 160, 709])), ['Acme Ltd']);
});

describe('a doubt', () => {
  it('is said of a region on a page that the file lacks', async () => {
    const region = { x: 70, y: 690, width: 99, height: 20 };
    const [{ doubts }] = await rowsOf(typed(72, 700, 'one'), [
      { ...region, pages: '1' },
      { ...region, pages: '2' },
    ]);
    assert.deepEqual(
      doubts.map(({ message }) => message),
      ['the file has no page 2'],
    );
  });
  it('is said of a value of another shape', async () => {
    const region = await drawOn(typed(72, 700, 'Due: 03.02.2031'), around(72, 700, 5, 10));
    assert.deepEqual(await read(typed(72, 700, 'Due: on delivery'), region), ['on delivery', 'shape']);
  });

  const letter = (name, top = 600) =>
    typed(300, 740, name) +
    ['Buyer:', 'Order:', 'Terms:'].map((label, i) => typed(72, top - 20 * i, `${label} 1${i}`)).join('');
  const name = around(300, 740, 0, 9);
  it('is said of a value without a label on a page that is laid out otherwise', async () => {
    const region = await drawOn(letter('Alder Ltd'), name);
    assert.deepEqual(await read(letter('Birchwood Timber'), region), ['Birchwood Timber']);
    assert.deepEqual(await read(letter('Page one', 450), region), ['Page one', 'layout']);
  });
  it('about the layout comes from the labels of a released template, but not from a total that moves down', async () => {
    const region = released(await drawOn(letter('Alder Ltd'), name));
    const order = released(await drawOn(letter('Alder Ltd'), around(72, 580, 7, 2)));
    assert.deepEqual(await read(letter('Elm Ltd', 450), region, order), ['Elm Ltd']);
    assert.deepEqual(await read(typed(300, 740, 'Elm Ltd') + typed(300, 300, 'Order: 4'), region, order), [
      'Elm Ltd',
      'layout',
    ]);
  });
});

const LABELS = ['Total', 'Total tax', 'Net total', 'Date', 'Due date', 'No.', 'Order No.', 'Name', 'Buyer name'];
const value = fc.constantFrom(
  '12.50',
  '1,250.00 EUR',
  '3 May 2031',
  '03.02.2031',
  'A-17',
  '471102',
  'Alder Ltd',
  'paid',
  '12 Elm Road',
);
const field = fc.record({
  label: fc.constantFrom(...LABELS),
  colon: fc.constantFrom('', ':'),
  value,
  x: fc.constantFrom(60, 75, 330),
  side: fc.constantFrom('run-in', 'beside', 'below', 'above'),
});
const page = fc.array(field, { minLength: 1, maxLength: 6 });

/** The page's content, and the rectangle around each value. */
function setFields(fields) {
  const set = fields.map(({ label, colon, value: text, x, side }, i) => {
    const y = 720 - 45 * i;
    const name = label + colon;
    if (side === 'run-in') return [typed(x, y, `${name} ${text}`), around(x, y, name.length + 1, text.length)];
    const [valueX, valueY] = { beside: [x + 110, y], below: [x, y - 12], above: [x, y + 12] }[side];
    return [
      typed(x, y, side === 'above' ? `(${label})` : name) + typed(valueX, valueY, text),
      around(valueX, valueY, 0, text.length),
    ];
  });
  return { content: set.map(([content]) => content).join(''), boxes: set.map(([, box]) => box) };
}

it('a template reads from its sample what its rectangles hold, and a run gives what the preview shows on any file', () =>
  fc.assert(
    fc.asyncProperty(
      fc.array(page, { minLength: 1, maxLength: 2 }),
      fc.array(page, { minLength: 1, maxLength: 3 }),
      async (sample, other) => {
        const contentsOf = (pages) => pages.map((fields) => setFields(fields).content);
        const regions = await Promise.all(setFields(sample[0]).boxes.map((box) => drawOn(contentsOf(sample), box)));
        const [{ values, doubts }] = await rowsOf(contentsOf(sample), regions);
        assert.deepEqual([values, doubts], [sample[0].map((drawn) => drawn.value), []]);
        for (const template of [{ regions }, { regions: regions.map(released) }]) {
          await withRegions(contentsOf(other), async (document) => {
            const [row] = await document.read(template);
            for (const [i, region] of template.regions.entries()) {
              const preview = await document.preview(template, region, 1);
              const inRun = row.doubts.filter((doubt) => doubt.region === i).map(({ message }) => message);
              assert.deepEqual([preview.text, preview.doubts.map(({ message }) => message)], [row.values[i], inRun]);
            }
          });
        }
      },
    ),
    seeded(40),
  ));

it('on files of one layout every value is right, and none is doubted', async () => {
  const flushRight = (y, text) => typed(540 - 6 * text.length, y, text);
  const bill = ({ buyer, number, day, cents, items }) => {
    const total = (cents / 100).toLocaleString('en', { minimumFractionDigits: 2 });
    const end = 600 - 14 * items;
    const content =
      typed(72, 740, buyer) +
      typed(330, 700, `Invoice No. ${number} of ${day}.03.2031`) +
      typed(72, 640, 'Item') +
      typed(330, 640, 'Price') +
      flushRight(640, 'Total') +
      Array.from(
        { length: items },
        (_, i) => typed(72, 620 - 14 * i, 'Rope') + typed(330, 620 - 14 * i, '1.00') + flushRight(620 - 14 * i, '3.00'),
      ).join('') +
      ['Total tax', 'Total']
        .map((label, i) => typed(330, end - 14 * i, label) + flushRight(end - 14 * i, i ? total : '0.20'))
        .join('');
    return { content, values: [buyer, number, `${day}.03.2031`, total] };
  };
  const sample = bill({ buyer: 'Alder Ltd', number: 'F-17', day: 11, cents: 1250, items: 2 });
  const boxes = [around(72, 740, 0, 9), around(330, 700, 12, 4), around(330, 700, 20, 10), around(510, 558, 0, 5)];
  const regions = await Promise.all(boxes.map((box) => drawOn(sample.content, box)));
  const facts = fc.record({
    buyer: fc.constantFrom('Elm', '3M Company', 'Birchwood Timber and Daughters'),
    number: fc.nat(999_999).map((count) => `F-${count}`),
    day: fc.integer({ min: 1, max: 31 }),
    cents: fc.nat(99_999_999),
    items: fc.integer({ min: 1, max: 20 }),
  });
  await fc.assert(
    fc.asyncProperty(facts.map(bill), async ({ content, values }) => {
      const [row] = await rowsOf(content, regions);
      assert.deepEqual([row.values, row.doubts], [values, []]);
    }),
    seeded(100),
  );
});

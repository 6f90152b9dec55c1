import { makePdf, show } from '../support/pdf.mjs';
import { coloured, flushRight, table } from './typeset.mjs';

const INVOICES = [
  [
    '2026-0141',
    '2026-03-02',
    [
      ['Paper, A4, 80 g', 40, 4.2],
      ['Toner, black', 2, 61.5],
    ],
  ],
  [
    '2026-0142',
    '2026-03-09',
    [
      ['Binding, spiral', 120, 1.85],
      ['Covers, clear', 120, 0.4],
      ['Delivery', 1, 12],
    ],
  ],
  [
    '2026-0157',
    '2026-04-14',
    [
      ['Posters, A1', 75, 14.9],
      ['Proof', 1, 35],
    ],
  ],
  ['2026-0163', '2026-05-05', [['Toner, returned', -1, 61.5]]],
];

const money = (amount) => amount.toLocaleString('en', { minimumFractionDigits: 2 });

function invoice(number, date, items) {
  const total = items.reduce((sum, [, count, price]) => sum + count * price, 0);
  const field = (y, label, value, size = 11) => show(380, y, label, size, 'Bold') + flushRight(540, y, value, size);
  const rows = items.map(([name, count, price]) => [name, String(count), money(price), money(count * price)]);
  const content = [
    coloured('0.1 0.25 0.45', show(72, 710, 'Invoice', 28, 'Bold')),
    show(72, 686, 'Sample Print Shop, 1 Example Street', 10),
    field(716, 'Number', number),
    field(696, 'Date', date),
    table(630, [72, 300, 380, 460, 540], [['Item', 'Quantity', 'Price', 'Amount'], ...rows]),
    field(500, 'Total', money(total), 14),
    coloured('0.4 0.4 0.4', show(72, 450, 'Payable within 30 days. This is a sample, and nothing is owed.', 9)),
  ];
  return makePdf(content.join(''), {
    info: { Title: `Invoice ${number}`, Author: 'Sample Print Shop', CreationDate: `D:${date.replaceAll('-', '')}` },
  });
}

export function invoices() {
  const field = (name, y) => ({ name, pages: '1', x: 440, y, width: 108, height: 18, minOverlap: 0.5 });
  const template = { version: 1, regions: [field('number', 711), field('date', 691), field('total', 496)] };
  return {
    ...Object.fromEntries(INVOICES.map((own) => [`invoices/invoice-${own[0]}.pdf`, invoice(...own)])),
    'invoices/invoice.regions.json': `${JSON.stringify(template, null, 2)}\n`,
  };
}

// A folder of mixed papers: the bills of a shop, whose total moves down with their items, and a bank's statement of two pages.
import { makePdf, show } from '../support/pdf.mjs';
import { flushRight, rule } from './typeset.mjs';

const GOODS = [
  ['Tauwerk, 12 mm', 40, 3.2],
  ['Fender, blau', 6, 24.9],
  ['Ankerkette', 1, 1180],
  ['Schäkel', 24, 2.15],
  ['Seekarte', 2, 31],
  ['Lampe', 3, 18.4],
];
const printed = (amount, locale) => amount.toLocaleString(locale, { minimumFractionDigits: 2 });

/** `places` are where each column begins, or with a minus where it ends. */
function rowsFrom(top, places, rows) {
  const cell = (text, place, y, font) =>
    place < 0 ? flushRight(-place, y, text, 10, font) : show(place, y, text, 10, font);
  const texts = rows.flatMap((row, r) =>
    row.map((text, c) => cell(text, places[c], top - 18 * r, r === 0 ? 'Bold' : 'F')),
  );
  return texts.join('') + rule(72, top - 6, 540, top - 6);
}

export function bill(number, date, count) {
  const items = GOODS.slice(0, count);
  const total = items.reduce((sum, [, quantity, price]) => sum + quantity * price, 0);
  const field = (y, label, value) => show(380, y, label, 10, 'Bold') + flushRight(540, y, value, 10);
  const rows = items.map(([name, quantity, price]) => [
    name,
    String(quantity),
    printed(price, 'de'),
    printed(quantity * price, 'de'),
  ]);
  return makePdf(
    [
      show(72, 710, 'Muster Bootsbedarf', 20, 'Bold'),
      field(716, 'Rechnung', `Nr. ${number}`),
      field(698, 'Datum', date),
      rowsFrom(630, [72, -360, -450, -540], [['Artikel', 'Menge', 'Preis', 'Betrag'], ...rows]),
      field(606 - 18 * count, 'Summe', printed(total, 'de')),
    ].join(''),
  );
}

/** Its second page has no head, and nothing is paid out there. */
export function statement() {
  let balance = 500;
  const entries = Array.from({ length: 36 }, (_, i) => {
    const amount = i % 3 === 0 && i < 30 ? -(20 + i) : 15 + 2.5 * i;
    const day = new Date(Date.UTC(2026, 2, 1 + i)).toLocaleDateString('en-GB', { timeZone: 'UTC' });
    const [out, paid] = [-amount, amount].map((sum) => (sum > 0 ? printed(sum, 'en') : ''));
    return [day, amount < 0 ? 'Chandlery' : 'Mooring fee', out, paid, printed((balance += amount), 'en')];
  });
  const places = [72, 150, -370, -455, -540];
  const later = entries
    .slice(30)
    .flatMap((row, r) =>
      row.map((text, c) =>
        c < 2 ? show(places[c], 720 - 18 * r, text, 10) : flushRight(-places[c], 720 - 18 * r, text, 10),
      ),
    );
  const foot = (page) => show(72, 40, `Page ${page} of 2`, 8);
  return makePdf([
    show(72, 710, 'Sample Savings Bank', 20, 'Bold') +
      rowsFrom(630, places, [['Date', 'Details', 'Paid out', 'Paid in', 'Balance'], ...entries.slice(0, 30)]) +
      foot(1),
    later.join('') + foot(2),
  ]);
}

export function bills() {
  const field = (name, label, y, more) => ({
    name,
    pages: '1',
    x: 460,
    y: y - 4,
    width: 88,
    height: 16,
    minOverlap: 0.5,
    wholeWords: true,
    anchor: { text: label, x: 380, y },
    ...more,
  });
  const table = (name, y, height) => ({
    name,
    pages: '1',
    x: 64,
    y,
    width: 484,
    height,
    minOverlap: 0.5,
    table: true,
    grow: true,
  });
  const json = (template) => `${JSON.stringify({ version: 1, ...template }, null, 2)}\n`;
  return {
    'bills/bill-17.pdf': bill(17, '3. März 2026', 2),
    'bills/bill-21.pdf': bill(21, '14.04.2026', 6),
    'bills/bill-22.pdf': bill(22, 'folgt', 1),
    'bills/statement.pdf': statement(),
    'bills/shop.regions.json': json({
      match: 'Muster Bootsbedarf',
      locale: 'de',
      regions: [
        field('number', 'Rechnung', 716, { pattern: '\\d+' }),
        field('date', 'Datum', 698, { type: 'date' }),
        field('total', 'Summe', 570, { type: 'number' }),
        table('items', 588, 54),
      ],
    }),
    'bills/bank.regions.json': json({
      match: 'Sample Savings Bank',
      locale: 'en-GB',
      regions: [table('entries', 84, 558)],
    }),
  };
}

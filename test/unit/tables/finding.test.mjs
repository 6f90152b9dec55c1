import assert from 'node:assert/strict';
import { describe, it } from 'node:test';
import fc from 'fast-check';
import { findTables } from '../../../src/tables/finding/find-tables';
import { readTable } from '../../../src/tables/grid/read-table';
import { framesOf } from '../../../src/text/page-text';
import { Column, table } from '../../samples/typeset.mjs';
import { lines, show } from '../../support/pdf.mjs';
import { pageOf } from '../../support/read.mjs';
import { seeded } from '../../support/seeded.mjs';
import { across, brief, cells, down } from './typed.mjs';

const ROWS = ['Boat|Length|Berth', 'Punt|4.5|12', 'Yawl|9.1|3', 'Ketch|12.0|7'];
const SENTENCE = 'The harbour takes boats of every kind and gives each of them a berth for the whole of the season. ';

const set = (rows, top = 700, left = 80, font = 'F') =>
  cells(
    rows,
    rows.map((_, i) => top - 14 * i),
    { left, font },
  );
const paragraph = (x, y, width, count) =>
  new Column(x, y, width, { size: 10 }).paragraph(SENTENCE.repeat(count).trim()).content;

async function tablesOn(content, options) {
  const page = await pageOf(content, options);
  return findTables(page, framesOf(page, {})).tables;
}

function finds(cases) {
  for (const [name, [content, ...expected]] of Object.entries(cases))
    it(name, async () => assert.deepEqual((await tablesOn(content)).map(brief), expected));
}

describe('tables are found', () => {
  const ruled = (top, edges = [72, 170, 270, 400]) =>
    table(
      top,
      edges,
      ROWS.map((row) => row.split('|')),
    );
  const PAIRS = ['Boat|Berth', 'Punt|12', 'Yawl|3'];
  const boxed = (top, count, places) =>
    down(places, top - 14 * count, top) +
    across(
      Array.from({ length: count + 1 }, (_, i) => top - 14 * i),
      places[0],
      places.at(-1),
    );
  finds({
    'by their rules': [ruled(700), ROWS],
    'by their alignment, between paragraphs': [
      paragraph(72, 760, 460, 3) + set(ROWS) + paragraph(72, 640, 460, 3),
      ROWS,
    ],
    'side by side': [ruled(700, [40, 120, 200, 280]) + ruled(700, [300, 380, 460, 540]), ROWS, ROWS],
    'one under the other, where the head comes again': [set(ROWS) + set(ROWS, 625), ROWS, ROWS],
    'on a turned page': [{ content: set(ROWS), entries: '/Rotate 90' }, ROWS],
    'in one column of two': [
      paragraph(60, 740, 235, 9) + paragraph(315, 740, 235, 2) + set(PAIRS, 661, 330) + paragraph(315, 600, 235, 2),
      PAIRS,
    ],
    'across two columns': [set(ROWS, 740, 200) + paragraph(60, 660, 235, 6) + paragraph(315, 660, 235, 6), ROWS],
    'with the titles of their groups': [
      set([...ROWS, 'Dinghies', 'Skiff|3.0|1']),
      [...ROWS, 'Dinghies||', 'Skiff|3.0|1'],
    ],
    'with a heading over their columns': [
      show(215, 714, 'In the port', 10) + set(ROWS),
      ['Boat|In the port|', '|Length|Berth', ...ROWS.slice(1)],
    ],
    'with the end of their last cell': [set([...ROWS, 'and tender']), [...ROWS.slice(0, 3), 'Ketch/and tender|12.0|7']],
    'without their notes': [set([...ROWS, 'Source:|the port']), ROWS],
    'without the running head': [set(['Guide|Harbour|12'], 760) + set(ROWS, 725), ROWS],
    'without a caption in their frame': [
      set(['Table 1. Boats', ...ROWS], 714) +
        boxed(710, 4, [72, 170, 270, 400]) +
        down([72, 400], 710, 724) +
        across([724]),
      ROWS,
    ],
    'with names that stand outside their rules': [set(ROWS) + boxed(710, 4, [170, 270, 400]), ROWS],
    'with rows that follow their rules': [set(ROWS) + boxed(710, 2, [72, 170, 270, 400]), ROWS],
    'apart where they share only a frame': [
      set(['From|To', 'Us|You'], 728, 150) +
        boxed(738, 2, [72, 230, 400]) +
        set(ROWS) +
        boxed(710, 4, [72, 170, 270, 400]),
      ['From|To', 'Us|You'],
      ROWS,
    ],
  });

  it('with the caption above or below them', async () => {
    const found = await tablesOn(
      show(80, 720, 'Table 1. Boats', 10) +
        set(ROWS) +
        set(ROWS, 500) +
        show(80, 436, 'Table 2: More', 10) +
        set(ROWS, 300) +
        show(80, 320, 'Table 3 shows these.', 10),
    );
    assert.deepEqual(
      found.map(({ caption, headerRows }) => [caption, headerRows]),
      [
        ['Table 1. Boats', 1],
        ['Table 2: More', 1],
        [null, 1],
      ],
    );
  });

  it('by their tags, which also give the rows', async () => {
    const texts = [
      [80, 700, 'Rope'],
      [80, 688, 'Ladder'],
      [180, 700, 'Deck'],
      [180, 688, 'Aft'],
      [80, 676, 'Flag'],
      [180, 676, 'Mast'],
    ];
    const element = (type, kids) => `<< /S /${type} /Pg @page1 /K [${kids}] >>`;
    const rows = [
      ['0 1', '2 3'],
      ['4', '5'],
    ].map((row) => element('TR', row.map((kids) => element('TD', kids)).join(' ')));
    const content = texts.map(([x, y, text], i) => `/TD << /MCID ${i} >> BDC ${show(x, y, text, 10)} EMC `).join('');
    const found = await tablesOn(content, {
      catalog: `/StructTreeRoot << /K [${element('Table', rows.join(' '))}] >>`,
    });
    assert.deepEqual(found.map(brief), [['Rope/Ladder|Deck/Aft', 'Flag|Mast']]);
  });

  it('as full grids that lose no text, whatever is on the page', async () => {
    const word = fc.record({
      column: fc.nat(4),
      row: fc.nat(9),
      lift: fc.constantFrom(0, 0, 0, 5),
      text: fc.constantFrom('Rope', 'and', '12', '4.5', 'A much longer name of it', '$'),
    });
    const rule = fc.tuple(fc.boolean(), fc.nat(4), fc.nat(9), fc.nat(9));
    const draw = ([isLevel, column, row, length]) =>
      isLevel
        ? across([697 - 14 * row], 72 + 100 * column, 172 + 100 * length)
        : down([72 + 100 * column], 697 - 14 * (row + length), 711 - 14 * row);
    await fc.assert(
      fc.asyncProperty(
        fc.uniqueArray(word, { minLength: 12, maxLength: 40, selector: ({ row, column }) => 10 * row + column }),
        fc.array(rule, { maxLength: 12 }),
        async (words, rules) => {
          const page = await pageOf(
            words
              .map(({ column, row, lift, text }) => show(80 + 100 * column, 700 - 14 * row + lift, text, 8))
              .join('') + rules.map(draw).join(''),
          );
          const whole = readTable(page, framesOf(page, {}), [0, 0, 612, 792], {});
          const letters = (texts) => [...texts.join('').replace(/\s/g, '')].sort().join('');
          assert.equal(letters(whole.rows.flat()), letters(words.map(({ text }) => text)));
          for (const { rows, spans, columns } of [whole, ...findTables(page, framesOf(page, {})).tables]) {
            assert.ok(rows.every(({ length }) => length === columns.length));
            const covered = spans.flatMap((span) =>
              Array.from({ length: span.rows * span.columns }, (_, i) => [
                span.row + Math.floor(i / span.columns),
                span.column + (i % span.columns),
                i,
              ]),
            );
            assert.ok(covered.every(([row, column, i]) => i === 0 || rows[row][column] === ''));
            assert.equal(new Set(covered.map(([row, column]) => `${row} ${column}`)).size, covered.length);
          }
        },
      ),
      seeded(250),
    );
  });
});

describe('no table is found in', () => {
  const numbered = ['x = 1|# one', 'y = 2|# two', 'z = 3|# three', 'w = 4|# four'];
  const bars = [0, 1, 2].map((i) => `q .5 g ${180 + 60 * i} 660 30 40 re f Q `).join('');
  const axes = set(['30|||9', '20|||6', '10|||3', '0|2029|2030|0'], 690);
  finds({
    'columns of prose': [[60, 230, 400].map((x) => paragraph(x, 700, 150, 1).replace(/[\d.]+ Tw/g, '0 Tw')).join('')],
    'a list': [set(['1.|Ropes', '2.|Fenders', '3.|Flags', '4.|Oars', '5.|Sails'])],
    'terms with their paragraphs': [
      [0, 1, 2, 3]
        .map((i) => show(72, 700 - 28 * i, `Term${'s'.repeat(i)}`, 10) + paragraph(150, 700 - 28 * i, 300, 1))
        .join(''),
    ],
    contents: [set(['Harbour|1', 'Tides|4', 'Boats|9', 'Fees|12'])],
    'contents with leaders under a running head': [
      across([712]) +
        show(80, 716, 'Guide', 10) +
        show(180, 716, 'Spring', 10) +
        lines('Harbour ........ 1\nTides .......... 4\nBoats .......... 9', { x: 80, y: 700, size: 10, font: 'Mono' }),
    ],
    'an index': [set(['anchor, 12, 40|keel, 3', 'berth, 7|mast, 9, 11', 'buoy, 2|oar, 5', 'deck, 31|rope, 6'])],
    code: [paragraph(72, 760, 460, 3) + set(['int|depth;', 'char|name;', 'long|tide;', 'bool|open;'], 700, 80, 'Mono')],
    'code with comments': [set(numbered, 700, 80, 'Mono')],
    'numbered lines': [
      [0, 1, 2, 3].map((i) => show(60, 700 - 14 * i, String(41 + i), 6)).join('') + set(['a|1', 'b|2', 'c|3', 'd|4']),
    ],
    'numbered formulas': [set(['a|= b + c|(1)', 'd|= e + f|(2)', 'g|= h + i|(3)'])],
    'labels and their values': [set(['Name:|Punt', 'Berth:|12', 'Port:|Hull', 'Flag:|Red'])],
    'a chart of bars': [axes + bars],
    'a chart of lines': [`${axes}110 650 m 200 690 l 370 660 l S`],
    'two lines that happen to have gaps': [set(['Harbour office|Open daily', 'Quay Road|Closed Sundays'])],
  });
});

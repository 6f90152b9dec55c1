import assert from 'node:assert/strict';
import fs from 'node:fs';
import path from 'node:path';
import { describe, it } from 'node:test';
import { strFromU8, unzipSync } from 'fflate';
import fc from 'fast-check';
import { toCsv } from '../../../src/formats/csv';
import { glyphBox } from '../../../src/page/page';
import { overlapShare, RegionGrid } from '../../../src/regions/capture';
import { markdownTable } from '../../../src/text/markdown/table';
import { PageRegions } from '../../../src/regions/reading/page-regions';
import { flipped } from '../../../src/regions/region';
import { writeTabula } from '../../../src/regions/tabula';
import { parseTemplate, writeTemplate } from '../../../src/regions/template';
import { table } from '../../samples/typeset.mjs';
import { commandLine } from '../../support/cli.mjs';
import { root } from '../../support/paths.mjs';
import { lines, makePdf, show, textPdf } from '../../support/pdf.mjs';
import { assertClose, pageOf, textOf } from '../../support/read.mjs';
import { withRegions } from '../../support/regions.mjs';
import { seeded } from '../../support/seeded.mjs';

const region = (x, y, width, height, more) => ({ x, y, width, height, ...more });
async function valuesOf(content, ...regions) {
  const page = await pageOf(content);
  return new PageRegions(page, null).values(new RegionGrid(regions, page.width, page.height));
}
const textsOf = async (...args) => (await valuesOf(...args)).map(({ text }) => text);

describe('the rule', () => {
  // Each glyph's box is 5 wide, and reaches from 498 to 508.
  const word = show(100, 500, 'abcdef', 10, 'U');

  it('takes a glyph for any overlap, unless minOverlap asks for more', async () => {
    const shares = [undefined, 0.3, 0.5, 1].map((minOverlap) => region(104, 490, 13, 30, { minOverlap }));
    assert.deepEqual(await textsOf(word, ...shares), ['abcd', 'bcd', 'bc', 'bc']);
  });

  it('takes none that only touches the edge', async () => {
    assert.deepEqual(await textsOf(word, region(105, 490, 10, 30), region(90, 508, 99, 9)), ['bc', '']);
  });

  it("lays the text out by the region's mode and direction", async () => {
    const content =
      show(200, 500, 'right', 10, 'Mono') + show(140, 500, 'left', 10, 'Mono') + show(100, 400, 'abc םולש', 10);
    const modes = ['layout', 'location', 'stream'].map((mode) => region(90, 490, 300, 30, { mode }));
    const directions = ['ltr', 'rtl'].map((direction) => region(90, 390, 300, 30, { direction }));
    assert.deepEqual(await textsOf(content, ...modes, ...directions), [
      'left      right',
      'left right',
      'right\nleft',
      'abc שלום',
      'שלום abc',
    ]);
  });

  it('gives a region over the whole page the text of the layout mode', async () => {
    const piece = fc.record({
      x: fc.integer({ min: 20, max: 200 }),
      y: fc.integer({ min: 400, max: 460 }),
      size: fc.constantFrom(6, 10, 18),
      text: fc.stringMatching(/^[a-c1 é\u00ad-]{1,9}$/),
      actual: fc.option(fc.constantFrom('', ' x', 'x ', 'a b'), { freq: 2 }),
    });
    const paint = ({ x, y, size, text, actual }) =>
      actual === null ? show(x, y, text, size) : `/Span <</ActualText (${actual})>> BDC ${show(x, y, text, size)} EMC `;
    await fc.assert(
      fc.asyncProperty(fc.array(piece, { minLength: 1, maxLength: 20 }), async (pieces) => {
        const content = pieces.map(paint).join('');
        const whole = await textOf(content, { mode: 'layout' });
        assert.deepEqual(await textsOf(content, region(0, 0, 612, 792)), [whole.trim()]);
      }),
      seeded(60),
    );
  });

  it('takes each glyph that overlaps a region, whatever their sizes', async () => {
    const page = await pageOf(show(100, 500, 'abc', 4) + show(100, 400, 'def', 40) + show(100, 100, 'g', 300));
    const boxes = page.glyphs.map(glyphBox);
    const side = fc.double({ min: 0.5, max: 120, noNaN: true });
    const place = fc.double({ min: 60, max: 520, noNaN: true });
    fc.assert(
      fc.property(place, place, side, side, (x, y, width, height) => {
        const [{ text }] = new PageRegions(page, null).values(new RegionGrid([region(x, y, width, height)], 612, 792));
        const touched = [...'abcdefg'].filter((_, i) => overlapShare(boxes[i], [x, y, x + width, y + height]) >= 0);
        assert.equal(text.replace(/\s/g, ''), touched.join(''));
      }),
      seeded(500),
    );
  });

  it('gives overlapping regions the same brackets', async () => {
    const both = region(90, 490, 300, 30);
    assert.deepEqual(await textsOf(show(100, 500, '(םולש) א'), both, both), ['א (שלום)', 'א (שלום)']);
  });

  it('shows what is taken, what is cut, and the tightest rectangle', async () => {
    const { taken, cut, tight } = await withRegions(word, (document) =>
      document.preview({ regions: [] }, region(104, 490, 13, 30, { minOverlap: 0.5 }), 1),
    );
    assertClose(
      [[...taken], [...cut], tight],
      [
        [105, 498, 110, 508, 110, 498, 115, 508],
        [100, 498, 105, 508, 115, 498, 120, 508],
        [105, 498, 115, 508],
      ],
    );
  });

  const places = {
    0: region(18, 54, 54, 26),
    90: region(54, 328, 26, 54),
    180: region(328, 520, 54, 26),
    270: region(520, 18, 26, 54),
  };
  for (const [rotate, place] of Object.entries(places)) {
    it(`holds at /Rotate ${rotate} with an offset CropBox and UserUnit`, async () => {
      const content = show(110, 230, 'total other', 10, 'U') + show(110, 245, 'above', 10, 'U');
      assert.deepEqual(
        await textsOf({ content, entries: `/CropBox [100 200 300 500] /UserUnit 2 /Rotate ${rotate}` }, place),
        ['total'],
      );
    });
  }
});

describe('tables', () => {
  const rowsOf = async (content, method = true) =>
    (await valuesOf(content, region(60, 500, 500, 220, { table: method })))[0].table.rows;
  const ROWS = [
    ['Item', 'Count', 'Price'],
    ['Red apples', '3', '1.20'],
    ['Pears', '', '0.95'],
    ['Plums', '12', '2.10'],
  ];
  const aligned = (rows, leading = 14) =>
    rows.flatMap((row, r) => row.map((cell, c) => show(80 + 130 * c, 690 - leading * r, cell, 10))).join('');

  it('come from ruling lines', async () =>
    assert.deepEqual(await rowsOf(table(700, [72, 200, 300, 400], ROWS), 'lines'), ROWS));
  it('come from alignment', async () => assert.deepEqual(await rowsOf(aligned(ROWS)), ROWS));

  it('on a page that is turned', async () => {
    const [{ table: found }] = await valuesOf(
      { content: table(700, [72, 200, 300, 400], ROWS), entries: '/Rotate 90' },
      region(600, 200, 120, 350, { table: true }),
    );
    assert.deepEqual([found.rows, found.grid.length], [ROWS, 5]);
  });

  it('keep a wrapped cell in its row', async () => {
    const rows = await rowsOf(
      aligned([ROWS[0], ['Apples from the', '3', '1.20'], ['old orchard', '', ''], ROWS[3]], 12),
    );
    assert.deepEqual(rows, [ROWS[0], ['Apples from the\nold orchard', '3', '1.20'], ROWS[3]]);
  });

  it('keep a head of several lines as one row, where only the head is ruled off', async () => {
    const rows = await rowsOf(
      `${aligned([['Kind of', 'Number', 'Unit'], ['Fruit', 'Sold', 'Price'], ...ROWS.slice(1)])} 72 672 m 400 672 l S`,
    );
    assert.deepEqual(rows, [['Kind of\nFruit', 'Number\nSold', 'Unit\nPrice'], ...ROWS.slice(1)]);
  });

  it('are not upset by a heading that spans columns', async () => {
    const rows = await rowsOf(show(200, 706, 'A heading over the count and the price', 10) + aligned(ROWS));
    assert.deepEqual(rows.slice(2), ROWS.slice(1));
  });

  it('become Markdown in which text stays text', () => {
    assert.equal(
      markdownTable({
        rows: [
          ['a|b', '[x](y)'],
          ['<b>', 'two\nlines'],
        ],
        spans: [],
        headerRows: 1,
        columns: [],
      }),
      '| a\\|b | \\[x\\](y) |\n| --- | --- |\n| \\<b\\> | two lines |\n',
    );
  });
});

describe('templates', () => {
  const faults = {
    '': 'the file is empty',
    '{"regions": [}': 'line 1, column 14 is not JSON: value expected',
    '{"version": 3, "regions": []}': 'version: this PDF Loupe reads versions 1 and 2, not 3',
    '{"version": 1}': 'regions: it is missing',
    '{"regions": [{"x": 1, "y": 1, "width": 1}]}': 'regions[0].height: it is missing',
    '{"regions": [{"x": "1", "y": 1, "width": 1, "height": 1}]}': 'regions[0].x: it must be a number, not "1"',
    '{"regions": [{"x": 1, "y": 1, "width": -4, "height": 1}]}': 'regions[0].width: it must be above 0, not -4',
    '[{"page": 1, "x1": 1}]': '[0].y1: it is missing, and a bare list is read as a Tabula template',
  };
  const having = (more) => JSON.stringify({ regions: [region(1, 1, 1, 1, { name: 'a' }), region(1, 1, 1, 1, more)] });
  faults[having({ name: 'a' })] = 'regions[1].name: "a" is also the name of regions[0]';
  faults[having({ pages: '5-2' })] = 'regions[1].pages: the page range "5-2" runs backward';
  faults[having({ minOverlap: 50 })] = 'regions[1].minOverlap: it must be from 0 to 1, not 50';
  faults[having({ mode: 'fancy' })] =
    'regions[1].mode: it must be one of reading, layout, location, stream, not "fancy"';
  for (const [text, message] of Object.entries(faults)) {
    it(message, () => assert.throws(() => parseTemplate(text), { kind: 'usage', message }));
  }

  it('keep the keys and the line ends that they had', () => {
    const before =
      '{\r\n"$schema": "s", "regions": [{"colour": "red", "x": 1, "y": 2, "width": 3, "height": 4}], "note": {"a": 1}}';
    const after = writeTemplate(parseTemplate(before).regions, before);
    assert.deepEqual(JSON.parse(after), { version: 1, ...JSON.parse(before) });
    assert.match(after, /"colour": "red",\r\n/);
  });

  it('go to Tabula and come back', () => {
    const drawn = region(40, 600, 120, 16, { pages: '2', table: 'lines' });
    const text = writeTabula([drawn], [792, 842]);
    assert.deepEqual(JSON.parse(text), [
      { page: 2, extraction_method: 'lattice', x1: 40, x2: 160, y1: 226, y2: 242, width: 120, height: 16 },
    ]);
    assert.deepEqual(flipped(parseTemplate(text).regions[0], 842), drawn);
  });

  it('have a schema that names every key', () => {
    const schema = JSON.parse(fs.readFileSync(path.join(root, 'media/schemas/regions.schema.json'), 'utf8'));
    for (const key of Object.keys(schema.properties.regions.items.properties)) {
      assert.throws(() => parseTemplate(having({ [key]: {} })), new RegExp(`regions\\[1\\]\\.${key}[:.]`));
    }
  });

  it('are read or refused by name, whatever they hold', () => {
    const valid = having({ pages: '1-', mode: 'stream' });
    const mutated = fc
      .tuple(fc.nat(valid.length), fc.nat(6), fc.oneof(fc.string(), fc.json()))
      .map(([at, cut, text]) => valid.slice(0, at) + text + valid.slice(at + cut));
    const refusesWell = (text) => {
      try {
        return parseTemplate(text).regions.every(({ width }) => width > 0);
      } catch (error) {
        return error.kind === 'usage';
      }
    };
    fc.assert(fc.property(fc.oneof(mutated, fc.json()), refusesWell), seeded(2000));
    assert.ok(refusesWell('['.repeat(100_000)));
  });
});

it('CSV keeps a formula as text and a negative amount as a number', () => {
  const cells = ['=1+1', '@SUM(A1)', '+cmd|x', '-2+3', ' =x', '-1,234.50', '-12 %', '-5', 'a;b', 'é'];
  assert.equal(
    toCsv([cells], { forExcel: true }),
    `\ufeff'=1+1,'@SUM(A1),'+cmd|x,'-2+3,' =x,"-1,234.50",-12 %,-5,"a;b",é\r\n`,
  );
});

describe('the regions command', () => {
  const template = JSON.stringify(
    {
      version: 1,
      regions: [region(60, 710, 200, 30), region(60, 690, 200, 22, { name: 'second', pages: 'last', minOverlap: 0.5 })],
    },
    null,
    2,
  );
  const cli = commandLine({
    't.regions.json': template,
    'utf16.regions.json': Buffer.from(`\ufeff${template.replaceAll('\n', '\r\n')}`, 'utf16le'),
    'tabula.json': JSON.stringify([
      { page: 1, extraction_method: 'guess', x1: 60, x2: 260, y1: 52, y2: 76, width: 200, height: 24 },
    ]),
    'bad.regions.json': '{"regions": [{"x": 1}]}',
    'in/a.pdf': makePdf([show(72, 720, 'one'), lines('two\n-7.50', { leading: 22 })]),
    'in/b.pdf': textPdf('=café'),
    'broken.pdf': 'junk',
  });
  const boxes = Object.fromEntries(
    JSON.parse(template).regions.map(({ name = 'region1', x, y, width, height }) => [
      name,
      [x, y, x + width, y + height],
    ]),
  );
  const placesOn = (page, ...names) => Object.fromEntries(names.map((name) => [name, { page, box: boxes[name] }]));
  const ROWS = [
    { file: 'in/a.pdf', page: 1, values: { region1: 'one' }, places: placesOn(1, 'region1') },
    {
      file: 'in/a.pdf',
      page: 2,
      values: { region1: 'two', second: '-7.50' },
      places: placesOn(2, 'region1', 'second'),
    },
    {
      file: 'in/b.pdf',
      page: 1,
      values: { region1: '=café', second: '' },
      places: placesOn(1, 'region1', 'second'),
      warnings: ['second: it is empty'],
    },
  ];

  it('gives a row for each file and page that a region covers', () => {
    for (const name of ['t.regions.json', 'utf16.regions.json'])
      assert.deepEqual(cli.json('regions', name, 'in'), ROWS);
    assert.equal(
      cli.output('regions', 't.regions.json', 'in', '--format', 'csv'),
      "\ufefffile,page,region1,second\r\nin/a.pdf,1,one,\r\nin/a.pdf,2,two,-7.50\r\nin/b.pdf,1,'=café,\r\n",
    );
  });

  it('expands a wildcard that the shell has left, and reports one that matches nothing', () => {
    assert.deepEqual(cli.json('regions', 't.regions.json', 'in/?.PDF'), ROWS);
    for (const pattern of ['in/[ab]*.pdf', 'out/*.pdf']) {
      const { status, stderr } = cli.run('regions', 't.regions.json', pattern);
      assert.deepEqual([status, stderr], [1, `pdf-loupe: ${pattern}: no such file or directory\n`]);
    }
  });

  it('says each doubt in a column of the CSV if asked, and always in a workbook, whose cell it colours', () => {
    const csv = cli.output('regions', 't.regions.json', 'in/b.pdf', '--format', 'csv', '--warnings');
    assert.equal(csv, "\ufefffile,page,region1,second,warnings\r\nin/b.pdf,1,'=café,,second: it is empty\r\n");
    for (const name of ['a', 'b']) cli.run('regions', 't.regions.json', `in/${name}.pdf`, '--out', `${name}.xlsx`);
    const [clean, doubtful] = ['a', 'b'].map((name) =>
      unzipSync(fs.readFileSync(path.join(cli.folder, `${name}.xlsx`))),
    );
    const has = (parts, text) => Object.values(parts).some((part) => strFromU8(part).includes(text));
    assert.deepEqual(
      [clean, doubtful].map((parts) => [has(parts, 'second: it is empty'), has(parts, 'FFEB9C')]),
      [
        [false, false],
        [true, true],
      ],
    );
  });

  it("takes Tabula's template", () => {
    assert.deepEqual(cli.json('regions', 'tabula.json', 'in/a.pdf'), [
      {
        ...ROWS[0],
        tables: { region1: [['one']] },
        spans: { region1: [] },
        places: { region1: { page: 1, box: [60, 716, 260, 740] } },
      },
    ]);
  });

  it('reports a file that fails, and goes on', () => {
    const { status, stdout, stderr } = cli.run('regions', 't.regions.json', 'broken.pdf', 'in', '--format', 'json');
    assert.deepEqual([status, JSON.parse(stdout), stderr], [1, ROWS, 'pdf-loupe: broken.pdf: it is not a PDF\n']);
  });

  it('refuses a faulty template', () =>
    cli.fails(2, /bad\.regions\.json: regions\[0\]\.y: it is missing/, 'regions', 'bad.regions.json', 'in'));
});

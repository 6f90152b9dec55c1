import assert from 'node:assert/strict';
import { describe, it } from 'node:test';
import { chart } from '../../samples/figures.mjs';
import { lines, show } from '../../support/pdf.mjs';
import { prose, withStructure } from '../../support/structure.mjs';

const figuresOf = (page) => withStructure([prose(20), page], (ask, scope) => ask.figures(scope, 2));
/** Each figure's label, and its box to the nearest ten points. */
const found = async (page) =>
  (await figuresOf(page)).map(({ label, box }) => [label, ...box.map((edge) => 10 * Math.round(edge / 10))]);
const caption = (x, y, text) => show(x, y, text, 10);
const table = (y) =>
  [0, 1, 2, 3]
    .map(
      (row) =>
        `100 ${y - 20 * row} 300 20 re S\n${['Port', 'Depth', 'Berths'].map((word, i) => show(105 + 100 * i, y - 20 * row + 6, row ? `${row}${i}5` : word, 10)).join('')}`,
    )
    .join('') + `200 ${y - 60} 100 80 re S\n`;

describe('a figure', () => {
  it('is a drawing with its labels, without its caption or the prose around it', async () => {
    const page = prose(8) + chart(150, 420) + caption(150, 390, 'Figure 1: Tides') + prose(8, { y: 350 });
    assert.deepEqual(await found(page), [['Figure 1', 150, 410, 350, 540]]);
  });

  it('takes all the drawings over its caption, but none beyond prose', async () => {
    const page =
      chart(100, 620) +
      prose(3, { y: 580 }) +
      chart(80, 400) +
      chart(320, 400) +
      caption(250, 370, 'Figure 2. Two ports');
    assert.deepEqual(await found(page), [
      ['Figure 2', 80, 390, 520, 520],
      [null, 100, 610, 300, 740],
    ]);
  });

  it('stands under its caption where only a table is above', async () => {
    const page = table(640) + caption(150, 550, 'Figure 3. Timing') + chart(150, 410);
    assert.deepEqual(await found(page), [['Figure 3', 150, 400, 350, 530]]);
  });

  it('is told from its neighbour in one frame, whose caption is on the same line', async () => {
    const conditions = show(
      60,
      556,
      'at the outer gauge, in calm weather, above chart datum, unless it is noted otherwise',
      8,
    );
    const page = `${conditions}60 380 490 170 re S\n${chart(80, 420)}${chart(330, 420)}${caption(120, 388, 'Figure 4. Spring tide')}${caption(370, 388, 'Figure 5. Neap tide')}`;
    const figures = await figuresOf(page);
    assert.deepEqual(
      figures.map(({ caption: text }) => text),
      ['Figure 4. Spring tide', 'Figure 5. Neap tide'],
    );
    assert.ok(figures[0].box[2] < 330 && figures[1].box[0] > 280);
  });

  it('reaches across its notes in small type', async () => {
    const notes = lines(
      'The heights were measured at the outer gauge of the harbour in calm weather.\nThey are given above chart datum, and are rounded to ten centimetres.',
      { x: 150, y: 395, size: 7 },
    );
    assert.deepEqual(
      (await found(prose(8) + chart(150, 420) + notes + caption(150, 365, 'Figure 6: Tides'))).map(([label]) => label),
      ['Figure 6'],
    );
  });

  it('may be a listing, although the next figure is near', async () => {
    const listing = lines('for (i = 0; i < n; i++) {\n  sum += tide[i];\n}', { y: 700, size: 9, font: 'Mono' });
    const page =
      listing + caption(72, 650, 'Figure 1. The loop') + chart(72, 500) + caption(72, 470, 'Figure 2. Its time');
    const [first, second] = await found(page);
    assert.deepEqual([first[2] > 650, second], [true, ['Figure 2', 70, 490, 270, 620]]);
  });

  it('may be a grid under its caption, as a register is', async () => {
    const page = prose(2, { y: 720 }) + caption(150, 670, 'Figure 8. Control register') + table(640);
    assert.deepEqual(await found(page), [['Figure 8', 100, 580, 400, 660]]);
  });

  it('may be text alone', async () => {
    const [{ box }] = await figuresOf(
      show(72, 730, 'Prompts', 18, 'Bold') + prose(3) + caption(72, 640, 'Figure 7: The prompt'),
    );
    assert.ok(box[1] > 655 && box[3] < 725);
  });

  it('needs no caption if it is large, or a chart of bars', async () => {
    const bars = [160, 90, 120, 40].map((length, i) => `0.3 g 100 ${300 - 25 * i} ${length} 15 re f 0 g\n`).join('');
    assert.deepEqual(await found(prose(5) + chart(100, 450) + bars), [
      [null, 100, 440, 300, 570],
      [null, 100, 220, 260, 320],
    ]);
  });

  it('is no icon, table, or rounded ground of a note', async () => {
    const ground = '0.9 g 60 180 m 480 180 l 500 180 500 200 500 280 c 60 280 l f 0 g\n';
    assert.deepEqual(
      await found(
        chart(72, 700, 20, 20) + caption(100, 670, 'Table 1: Ports') + table(640) + ground + prose(6, { y: 265 }),
      ),
      [],
    );
  });
});

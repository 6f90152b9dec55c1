import assert from 'node:assert/strict';
import { describe, it } from 'node:test';
import { lines, show } from '../../../support/pdf.mjs';
import { textOf } from '../../../support/read.mjs';

const LAW = [
  'A keeper of a light shall report each fault to the',
  'harbour master on the same day, and shall enter the in-',
  'spection in the book that is kept for the purpose by',
  'the door of the lamp room, where any pilot may see',
  'it and may ask the keeper for a copy of any page.',
];
const JOINED = LAW.join('\n').replace('in-\nspection ', 'inspection\n');
const beside = (texts, label, { x = 60, size = 11, font } = {}) =>
  texts
    .map((text, i) => (label(i) ? show(x, 700 - 14 * i, label(i), size, font) : '') + show(96, 700 - 14 * i, text, 11))
    .join('');
const counting = (i) => String(i + 1);

describe('line numbers', () => {
  it('beside prose come after it, on the left or the right', async () => {
    for (const x of [60, 420]) assert.equal(await textOf(beside(LAW, counting, { x })), `${JOINED}\n\n1\n2\n3\n4\n5`);
  });

  it('in small type come after any text, however near they stand', async () => {
    assert.equal(await textOf(beside(['Make', 'Run'], counting, { x: 88, size: 6 })), 'Make\nRun\n\n1\n2');
  });

  it('on every fifth line come after it', async () => {
    const verses = Array(10).fill('The tide comes in and the tide goes out again');
    assert.match(await textOf(beside(verses, (i) => (i % 5 === 4 ? counting(i) : ''))), /^(The tide.*\n){10}\n5\n10$/);
  });

  it('down a whole page come after it, also where lines are empty', async () => {
    assert.match(
      await textOf(
        beside(
          Array.from({ length: 22 }, (_, i) => (i < 2 ? 'Q. Yes?' : '')),
          counting,
        ),
      ),
      /^Q. Yes\?\nQ. Yes\?\n\n1\n2\n/,
    );
  });

  it('are not the raised marks of footnotes', async () => {
    const notes = [1, 2].map((n) => show(80, 103 - 11 * n, String(n), 6) + show(96, 100 - 11 * n, 'Ibid.', 9));
    assert.match(await textOf(notes.join('')), /^1\s+Ibid.\s+2\s+Ibid.$/);
  });

  it('are not the numbers of steps, or of the rows of a table', async () => {
    assert.match(
      await textOf(beside(Array(5).fill('Turn the wheel of the sluice once more'), counting)),
      /^1 Turn.*\n2 Turn/,
    );
    assert.match(
      await textOf(beside(LAW, counting) + lines('4\n9\n2\n7\n1', { x: 450, y: 700, leading: 14 })),
      /^1 A keeper/,
    );
    assert.match(await textOf(beside(LAW, (i) => String(3 * i + 2))), /^2 A keeper/);
  });
});

describe('a note in the margin', () => {
  it('in small type follows its paragraph', async () => {
    assert.equal(
      await textOf(beside(LAW, (i) => ['Daily', 'report'][i], { x: 40, size: 8 })),
      `${JOINED}\n\nDaily\nreport`,
    );
  });

  it('in any type follows the paragraph that it would interrupt', async () => {
    assert.equal(await textOf(beside(LAW, (i) => (i === 3 ? 'Pilots' : ''), { x: 40 })), `${JOINED}\n\nPilots`);
  });

  it('is not a label beside the first line', async () => {
    assert.match(await textOf(beside(LAW, (i) => (i === 0 ? 'Duty' : ''), { x: 40 })), /^Duty A keeper/);
  });
});

it('ruby comes after the text that it spells', async () => {
  const page =
    show(72, 700, '港の灯台は夜になると光り', 14) +
    show(100, 714, 'とうだい', 7) +
    show(72, 674, 'ます。船は港へ帰ります。', 14) +
    show(114, 688, 'ふね', 7);
  assert.equal(
    (await textOf(page)).replace(/\n+/g, '|').replace('光り|ます', '光ります'),
    '港の灯台は夜になると光ります。船は港へ帰ります。|とうだい|ふね',
  );
});

describe('a drop cap', () => {
  const cap = show(72, 688, 'L', 30, 'Serif');
  const [first, second, third] = [
    show(92, 700, 'IGHTS were lit', 10),
    show(92, 688, 'along the quay', 10),
    show(72, 676, 'every evening.', 10),
  ];

  it('joins its word in any paint order', async () => {
    for (const order of [
      [cap, first, second, third],
      [first, cap, second, third],
      [first, second, third, cap],
      [cap, third, second, first],
    ]) {
      assert.equal(await textOf(order.join('')), 'LIGHTS were lit\nalong the quay\nevery evening.');
    }
  });

  it('is not a large letter beside a single line', async () =>
    assert.doesNotMatch(await textOf(first + third + cap), /LIGHTS/));
});

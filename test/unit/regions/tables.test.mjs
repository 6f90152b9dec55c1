import assert from 'node:assert/strict';
import { describe, it } from 'node:test';
import { RegionGrid } from '../../../src/regions/capture';
import { PageRegions } from '../../../src/regions/page-regions';
import { show } from '../../support/pdf.mjs';
import { pageOf } from '../../support/read.mjs';
import { mono, replaced, turned } from '../text/cases.mjs';

async function valueOf(content, region) {
  const page = await pageOf(content);
  return new PageRegions(page, null).values(new RegionGrid([region], page.width, page.height))[0];
}

/** Cells are separated by `|`, and lie 100 points apart. The first line is at 700, and each is 12 below the last. */
const cells = (lines, heights = lines.map((_, i) => 700 - 12 * i)) =>
  lines.flatMap((line, r) => line.split('|').map((cell, c) => mono(80 + 100 * c, heights[r], cell))).join('');
const across = (heights, from = 72, to = 400) => heights.map((y) => `${from} ${y} m ${to} ${y} l S `).join('');
const down = (places, from = 600, to = 712) => places.map((x) => `${x} ${from} m ${x} ${to} l S `).join('');

/** Each case is a content stream, the rows with `/` for a line break in a cell, and the method. */
function finds(cases) {
  for (const [name, [content, expected, table = true]] of Object.entries(cases)) {
    it(name, async () => {
      const { rows } = (await valueOf(content, { x: 60, y: 500, width: 500, height: 230, table })).table;
      assert.deepEqual(
        rows.map((row) => row.join('|').replaceAll('\n', '/')),
        expected,
      );
    });
  }
}

describe("a table's columns", () => {
  const TWO = ['A|B', 'C|D'];
  const runOn = (text) => cells(['A|B', 'C|D', 'E|F']) + mono(80, 664, text);
  const dashes = Array.from({ length: 20 }, (_, i) => down([150], 660 + 3 * i, 662 + 3 * i)).join('');
  finds({
    'are none without text': ['', []],
    'come from rules alone with "lines"': [cells(['A|B|C', 'D|E|F']) + down([150]), ['A/D|B C/E F'], 'lines'],
    'come from white space alone with "alignment"': [mono(80, 700, 'ab cd') + down([95]), ['ab cd'], 'alignment'],
    'come from a dashed rule': [`.2 w ${cells(['A|B'])}${dashes}`, ['A|B'], 'lines'],
    'do not come from a rule above or below the text': [
      cells(['A|B']) + down([150], 600, 650) + down([150], 715, 728),
      ['A B'],
      'lines',
    ],
    'are not made by two rules with nothing between': [cells(TWO) + down([140, 160]), TWO],
    'are not made by a frame that touches the text': [cells(TWO) + down([80.5]), TWO],
    'split words at a rule': [mono(80, 700, 'ab cd ef') + down([95]), ['ab|cd ef']],
    'split two strings that touch at a rule': [mono(80, 700, 'ab') + mono(92, 700, 'cd') + down([92]), ['ab|cd']],
    'do not split a word at a rule': [cells(['Abcdefghijkl', 'A|B']) + down([120]), ['Abcdefghijkl|', 'A|B']],
    'do not split a heading above a rule': [
      mono(80, 700, 'Ab cd') + mono(80, 688, 'E') + mono(110, 688, 'F') + down([95], 600, 697),
      ['Ab cd|', 'E|F'],
    ],
    'split numbers that run together': [runOn('1 234567 890123 4'), ['A|B', 'C|D', 'E|F', '1 234567|890123 4']],
    'but not words': [runOn('1 23456a 890123 4'), ['A|B', 'C|D', 'E|F', '1 23456a 890123 4|']],
    'nor a number and a word': [runOn('1 234567 a90123 4'), ['A|B', 'C|D', 'E|F', '1 234567 a90123 4|']],
    'nor one number': [runOn('12345678901234567'), ['A|B', 'C|D', 'E|F', '12345678901234567|']],
    'keep a currency sign with its amount': [cells(['A|$|1', 'B|$|2']), ['A|$ 1', 'B|$ 2']],
    'do not take an amount for a sign': [cells(['$1|A', '$2|B']), ['$1|A', '$2|B']],
    'may have a single cell': [cells(['A|B', 'C', 'D']), ['A|B', 'C|', 'D|']],
    'need most lines between rules': [
      cells(['A|B|C', 'D|E', 'F|G', 'H|I']) + mono(380, 700, 'J') + down([150, 350]),
      ['A|B C|J', 'D|E|', 'F|G|', 'H|I|'],
    ],
    'need two lines against a spanning one': [
      cells(['A|B', 'Cccccccccccccccccccccc', 'D']),
      ['A B', 'Cccccccccccccccccccccc', 'D'],
    ],
    'are not made by a thin river of white space': [
      mono(80, 700, 'Aaaaaaaaaa') + mono(150, 700, 'Bbbb') + mono(80, 688, 'Cccccccc') + mono(142, 688, 'Dddd'),
      ['Aaaaaaaaaa Bbbb', 'Cccccccc Dddd'],
    ],
    'end where no heading crosses, though wider space lies under it': [
      mono(130, 712, 'Quantities') + cells(['A|1', 'B|2']),
      ['|Quantities', 'A|1', 'B|2'],
    ],
    'split only the words beside a rule': [mono(80, 700, 'ab cd ef') + down([113]), ['ab cd|ef']],
    'take a turned heading': [cells(TWO) + turned(90, 190, 708, 'x'), ['A|B/x', 'C|D']],
  });
});

describe("a table's rows", () => {
  const RULED = ['A|1', 'B|2', 'C|X', 'D|Y'];
  finds({
    'come from rules alone with "lines"': [cells(['A|1', 'B|2']) + down([150]), ['A/B|1/2'], 'lines'],
    'do not come from an underline': [cells(['Abc', 'Def']) + across([698], 79, 99), ['Abc/Def'], 'lines'],
    'come from a rule that is longer on either side': [
      cells(['Abc', 'Def', 'Ghi']) + across([698], 72, 98) + across([686], 80, 120),
      ['Abc', 'Def', 'Ghi'],
      'lines',
    ],
    'do not come from a rule beside the text': [cells(['Abc', 'Def']) + across([698], 300, 400), ['Abc/Def'], 'lines'],
    'do not come from the underline of a number in groups': [
      cells(['1 234|A', 'Def|B']) + down([150]) + across([698], 79, 111),
      ['1 234/Def|A/B'],
      'lines',
    ],
    'come from a rule that touches the feet of the letters': [
      cells(['Abc', 'Def']) + across([700.5]),
      ['Abc', 'Def'],
      'lines',
    ],
    'hold several lines where all are ruled': [cells(RULED) + across([697, 685]), ['A|1', 'B|2', 'C/D|X/Y']],
    'but not where there is one rule': [cells(RULED) + across([697]), RULED],
    'nor where rules enclose pairs of data rows': [
      cells(['A|1', 'B|2', 'C|3', 'D|4']) + across([697, 685]),
      ['A|1', 'B|2', 'C|3', 'D|4'],
    ],
    'nor three data rows': [
      cells(['A|1', 'B|2', 'C|3', 'D|4', 'E|5', 'F|6']) + across([697, 685, 673]),
      ['A|1', 'B|2', 'C|3', 'D|4', 'E|5', 'F|6'],
    ],
    'of a header are split by white space': [
      cells(['A|B', 'C|D', 'E|1'], [700, 680, 668]) + across([677]),
      ['A|B', 'C|D', 'E|1'],
    ],
    'of a header are split under a spanning heading': [
      cells(['|Spans over two of the columns', 'A|B|C', 'D|1|2', 'E|3|4']) + across([685]),
      ['|Spans over two of the columns|', 'A|B|C', 'D|1|2', 'E|3|4'],
    ],
    'of a header keep a spanning heading of two lines': [
      cells(['|Spans over two of the columns', '|And goes on over both of them', 'A|B|C', 'D|1|2', 'E|3|4']) +
        across([673]),
      ['|Spans over two of the columns/And goes on over both of them|', 'A|B|C', 'D|1|2', 'E|3|4'],
    ],
    'of words are no header below the second rule': [
      cells(['A|B', 'C|D', 'E|F', 'G|H', 'I|1', 'J|2', 'K|3', 'L|4']) + across([697, 685, 661, 637]),
      ['A|B', 'C|D', 'E|F', 'G|H', 'I|1', 'J|2', 'K|3', 'L|4'],
    ],
    'take a number that ends a wrapped first cell': [
      cells(['A|B', 'C|D', '2024', 'G|H'], [700, 686, 676, 662]),
      ['A|B', 'C/2024|D', 'G|H'],
    ],
    'of a header may hold numbers': [cells(['A|B|C', '|1|2', 'D|3|4']) + across([685]), ['A|B/1|C/2', 'D|3|4']],
    'take a cell that is centred beside two lines': [
      cells(['A', '|1', 'B', 'C|2'], [700, 694, 688, 670]),
      ['A/B|1', 'C|2'],
    ],
    'end at white space': [cells(['A|B', '|c'], [700, 680]), ['A|B', '|c']],
    'take values on the last line of a wrapped cell': [cells(['A|1', 'Long', 'name|2']), ['A|1', 'Long/name|2']],
    'do not wrap from a later cell into a first one': [cells(['A|1', '|2', 'b|3']), ['A|1', '|2', 'b|3']],
    'nor from a first cell into a later one': [cells(['A|1', 'B', '|b|2']), ['A|1|', 'B||', '|b|2']],
    'may begin in lower case': [cells(['a|x', 'b|y']), ['a|x', 'b|y']],
    'may have numbers and no first cell': [cells(['A|1', '|2']), ['A|1', '|2']],
    'take a wrapped later cell': [cells(['A|B', '|C']), ['A|B/C']],
    'may have only a first cell': [cells(['A|B', 'C']), ['A|B', 'C|']],
    'take a line that is closer than usual': [
      cells(['A|B', 'C|D', 'E|F', 'G|H'], [700, 686, 676, 662]),
      ['A|B', 'C/E|D/F', 'G|H'],
    ],
    'may vary a little in spacing': [
      cells(['A|B', 'C|D', 'E|F', 'G|H'], [700, 686, 673, 659]),
      ['A|B', 'C|D', 'E|F', 'G|H'],
    ],
  });
});

it('a region takes a glyph of no width only if it lies inside', async () => {
  const region = { y: 690, width: 10, height: 30 };
  const texts = [69, 75, 81].map(async (x) => (await valueOf(show(80, 700, '\u0301', 10, 'U'), { ...region, x })).text);
  assert.deepEqual(await Promise.all(texts), ['', '\u0301', '']);
});

it('a region takes ActualText for any of its glyphs', async () => {
  const { text } = await valueOf(replaced('word', mono(80, 700, 'abcd')), { x: 99, y: 690, width: 50, height: 30 });
  assert.equal(text, 'word');
});

it('a region takes a glyph with exactly the share that it asks for, however that is rounded', async () => {
  for (const x of [80.1, 80.3, 125.3, 126.7]) {
    const { text } = await valueOf(mono(x, 700, 'a', 7), {
      x: x + 2.1,
      y: 690,
      width: 50,
      height: 30,
      minOverlap: 0.5,
    });
    assert.equal(text, 'a');
  }
});

it('two regions over one right-to-left line mirror its bracket once each', async () => {
  const page = await pageOf(show(80, 700, 'דג (בא'));
  const region = { x: 60, y: 690, width: 99, height: 30 };
  const values = new PageRegions(page, null).values(new RegionGrid([region, region], page.width, page.height));
  assert.deepEqual(
    values.map(({ text }) => text),
    ['אב) גד', 'אב) גד'],
  );
});

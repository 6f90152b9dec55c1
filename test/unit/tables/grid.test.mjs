import assert from 'node:assert/strict';
import { describe, it } from 'node:test';
import { PageRegions } from '../../../src/regions/reading/page-regions';
import { flushRight } from '../../samples/typeset.mjs';
import { show } from '../../support/pdf.mjs';
import { pageOf } from '../../support/read.mjs';
import { mono, turned } from '../text/cases.mjs';
import { across, brief, cells, down, shade } from './typed.mjs';

const valueOf = async (content, region) => new PageRegions(await pageOf(content), null).value(region, {});

/** Each case is a content stream, the rows with `/` for a line break in a cell, the method, and the merged cells. */
function finds(cases) {
  for (const [name, [content, expected, table = true, spans]] of Object.entries(cases)) {
    it(name, async () => {
      const { table: found } = await valueOf(content, { x: 60, y: 500, width: 500, height: 230, table });
      assert.deepEqual(brief(found), expected);
      if (spans)
        assert.deepEqual(
          found.spans.map((span) => Object.values(span).join()),
          spans,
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
      cells(['A|B', 'D|E|C', 'F|G', 'H|I']) + mono(380, 700, 'J') + down([150, 350]),
      ['A|B|J', 'D|E C|', 'F|G|', 'H|I|'],
    ],
    'between rules are made by their headings, though most of their cells are empty': [
      cells(['Part|MIN|MAX', 'Supply||17', 'Load||210', 'Pulse|12']) + mono(380, 700, 'UNIT') + down([150, 350]),
      ['Part|MIN|MAX|UNIT', 'Supply||17|', 'Load||210|', 'Pulse|12||'],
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
      ['A|Spans over two of the columns|', '|B|C', 'D|1|2', 'E|3|4'],
    ],
    'of a header keep a spanning heading of two lines': [
      cells(['|Spans over two of the columns', '|And goes on over both of them', 'A|B|C', 'D|1|2', 'E|3|4']) +
        across([673]),
      ['A|Spans over two of the columns/And goes on over both of them|', '|B|C', 'D|1|2', 'E|3|4'],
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

describe("a table's tight columns", () => {
  const LOTS = [
    ['5120', 'AB'],
    ['87', 'CD'],
    ['43310', 'EF'],
  ];
  const lots = (gap) =>
    LOTS.map(
      ([lot, grade], i) => flushRight(120, 700 - 14 * i, lot, 10) + show(120 + gap, 700 - 14 * i, grade, 10),
    ).join('');
  const wordByWord = ['an', 'en', 'on', 'un'].map((word, i) => show(200 + 15 * i, 700, word, 10)).join('');
  const figures = (y) => flushRight(320, y, '20%', 10) + flushRight(360.5, y, '2', 10);
  finds({
    'are parted where each line begins a string at one place': [lots(3.5), ['5120|AB', '87|CD', '43310|EF']],
    'but not by a plain space': [
      lots(2.78) + cells(['|1', '|2', '|3'], [700, 686, 672]),
      ['5120 AB|1', '87 CD|2', '43310 EF|3'],
    ],
    'nor where every word is placed by itself': [
      lots(3.5) + wordByWord + cells(['||1', '||2', '||3'], [700, 686, 672]),
      ['5120 AB|an en on un|1', '87 CD||2', '43310 EF||3'],
    ],
    'part two headings that stand over their columns': [
      show(303.3, 700, 'Tax Quantity', 10) + figures(680),
      ['Tax|Quantity', '20%|2'],
    ],
    'part amounts with one space between them': [
      mono(80, 700, '1.50 22.00') + mono(80, 688, '3.25 41.10'),
      ['1.50|22.00', '3.25|41.10'],
    ],
    'but not thousands, nor the groups of an account': [
      mono(80, 700, '1 250,50') + mono(80, 688, '4111 1111'),
      ['1 250,50', '4111 1111'],
    ],
    'part headings at a gap that is wider than a space': [
      show(150, 700, 'Weight', 10) +
        show(186, 700, 'Control', 10) +
        [688, 676].map((y) => show(160, y, '1', 10) + show(199, y, '2', 10)).join(''),
      ['Weight|Control', '1|2', '1|2'],
    ],
    'are not made by a heading that stands beside its figures': [
      cells(['A|B|C', 'D||1', 'E||2']) + mono(230, 688, '7') + mono(230, 676, '8'),
      ['A|B|C', 'D|7|1', 'E|8|2'],
    ],
    'keep one that has only a heading': [cells(['A|B|C', 'D||1', 'E||2']), ['A|B|C', 'D||1', 'E||2']],
  });
});

describe("a table's cells", () => {
  const spacedDots = [0, 1, 2, 3, 4].map((i) => mono(100 + 14 * i, 700, '.')).join('');
  finds({
    'lose their dot leaders': [
      mono(80, 700, 'Wheat............120') + mono(80, 688, 'Rye . . . . . . . 85'),
      ['Wheat|120', 'Rye|85'],
    ],
    'and leaders that are widely spaced': [cells(['A|1', 'B|2']) + spacedDots, ['A|1', 'B|2']],
    'and the two dots after a long name': [cells(['Long name . .|1', 'B|2']), ['Long name|1', 'B|2']],
    'keep an ellipsis, and a dot for a missing value': [
      cells(['More...|.|.|.|.', 'B|1|2|3|4']),
      ['More...|.|.|.|.', 'B|1|2|3|4'],
    ],
    'lose a typed rule': [cells(['A|B', '--------', 'C|1']), ['A|B', 'C|1']],
    'keep a footnote mark apart from its number': [
      cells(['A|17.25', 'B|2']) + mono(210, 704, '3', 6),
      ['A|17.25³', 'B|2'],
    ],
  });
});

describe("a table's merged cells", () => {
  const frame = (bottom) => down([72, 170, 400], bottom, 711) + across([711, bottom]);
  finds({
    'span the columns that no rule parts': [
      mono(270, 700, 'H') +
        cells(['A', '|B|C', 'D|1|2']) +
        frame(672) +
        down([270], 672, 697) +
        across([697], 170) +
        across([685]),
      ['A|H|', '|B|C', 'D|1|2'],
      true,
      ['0,0,2,1', '0,1,1,2'],
    ],
    'span the columns that a short rule underlines': [
      cells(['|H', 'A|B|C|D', 'E|1|2|3']) + across([697], 175, 300) + across([685]),
      ['A|H||D', '|B|C|', 'E|1|2|3'],
      true,
      ['0,0,2,1', '0,1,1,2', '0,3,2,1'],
    ],
    'span the columns that a heading is centred on': [
      mono(228, 700, 'In') + cells(['', 'A|B|C', 'E|1|2']) + across([685]),
      ['A|In|', '|B|C', 'E|1|2'],
      true,
      ['0,0,2,1', '0,1,1,2'],
    ],
    'span the rows that no rule parts': [
      cells(['A|B|C', '|D|1', 'N|E|2', '|F|3', 'M|G|4']) +
        frame(648) +
        down([270], 648, 711) +
        across([697, 661]) +
        across([685, 673], 170),
      ['A|B|C', 'N|D|1', '|E|2', '|F|3', 'M|G|4'],
      true,
      ['1,0,3,1'],
    ],
    'span a group of rows that their name is centred on': [
      cells(['A|B|C', '|D|1', 'N|E|2', '|F|3', 'M|G|4']) + across([697, 661]),
      ['A|B|C', 'N|D|1', '|E|2', '|F|3', 'M|G|4'],
      true,
      ['1,0,3,1'],
    ],
    'are not made by a rule above a sum': [
      cells(['A|1', 'B|2', 'Sum|3']) + across([685], 170),
      ['A|1', 'B|2', 'Sum|3'],
      true,
      [],
    ],
    'span a row whose title is centred': [
      mono(200, 688, 'T') +
        cells(['A|1|2', '', 'B|3|4']) +
        down([170, 270], 697, 711) +
        down([170, 270], 672, 685) +
        across([697, 685]),
      ['A|1|2', 'T||', 'B|3|4'],
      true,
      ['1,0,1,3'],
    ],
  });
});

describe("a table's wrapped cells", () => {
  const bold = (y, text) => show(80, y, text, 10, 'Bold');
  finds({
    'may stand at the foot of their row': [
      cells(['A|B|1', '|C', 'D|E|2', 'F|G|3'], [700, 686, 674, 660]),
      ['A|B|1', 'D|C/E|2', 'F|G|3'],
    ],
    'may be centred on their figures': [
      cells(['|A', 'B|C|1', '|D', '|E', 'F|G|2', '|H'], [700, 689, 678, 664, 653, 642]),
      ['B|A/C/D|1', 'F|E/G/H|2'],
    ],
    'follow the shading': [
      shade(685, 12) + cells(['H|I|J', 'A|B|1', '|C', 'D|E|2', 'F|G|3']) + shade(649, 12),
      ['H|I|J', 'A|B|1', 'D|C/E|2', 'F|G|3'],
    ],
    'but not that of each line in a shaded cell': [
      shade(673, 24) + shade(685, 12) + cells(['H|I', 'A|1', 'b', 'C|2']),
      ['H|I', 'A/b|1', 'C|2'],
    ],
    'are not parted by a white rule on white': [`1 G ${across([697])}${cells(['A|B', '|c'])}`, ['A|B/c']],
    'may be as loosely spaced as the rows': [
      cells(['1|A|9', '|B', '2|C|8', '|D'], [700, 684, 668, 652]),
      ['1|A/B|9', '2|C/D|8'],
    ],
    'may have the figures on their last line': [
      cells(['A|B|1', 'C|D', '|E|2', 'F|G|3']),
      ['A|B|1', 'C|D/E|2', 'F|G|3'],
    ],
    'go on after a comma': [cells(['A|1', 'Bolts,|2', 'M8', 'C|3']), ['A|1', 'Bolts,/M8|2', 'C|3']],
    'go on indented after a full line': [
      cells(['A|1', 'North|2', '', 'C|3']) + mono(86, 676, 'Sea'),
      ['A|1', 'North/Sea|2', 'C|3'],
    ],
    'do not take a bold title, however near': [
      cells(['A|1', 'B|2', '', 'C|3'], [700, 686, 0, 662]) + bold(676, 'T'),
      ['A|1', 'B|2', 'T|', 'C|3'],
    ],
    'nor one that begins further left': [
      cells(['A|1', 'B|2', '', 'C|3'], [700, 686, 0, 662]) + mono(68, 676, 'T'),
      ['A|1', 'B|2', 'T|', 'C|3'],
    ],
    'nor a row of a list of names in lower case': [
      cells(['Option|Type|Default', 'quiet|flag|off', 'output|path', 'colour|word|auto']),
      ['Option|Type|Default', 'quiet|flag|off', 'output|path|', 'colour|word|auto'],
    ],
    'never hold two records, though rules part all the others': [
      cells(['H|I', 'T', 'A|1', 'B|2', 'U', 'C|3', 'V', 'D|4']) + across([697, 685, 661, 649, 637, 625]),
      ['H|I', 'T|', 'A|1', 'B|2', 'U|', 'C|3', 'V|', 'D|4'],
    ],
  });
});

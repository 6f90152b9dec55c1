import { describe } from 'node:test';
import { show } from '../../../support/pdf.mjs';
import { line, mono, reads, replaced, turned } from '../cases.mjs';

const any = (x, y, text, size = 10) => show(x, y, text, size, 'U');
/** Painted between two pieces, so that the second does not simply follow the first. */
const ELSEWHERE = mono(72, 100, 'end');
const LOCATION = { mode: 'location' };
const STREAM = { mode: 'stream' };

describe('text painted later beside a word', () => {
  const beside = (piece, word = 'base') => mono(72, 700, word) + ELSEWHERE + piece;
  reads({
    'a short script of full size': [beside(mono(96, 704, 'n')), 'basen\nend', LOCATION],
    'a long one is another line': [beside(mono(102, 704, 'next'), 'based'), 'next\nbased\nend', LOCATION],
    'so is one as long as the word': [beside(mono(84, 704, 'cd'), 'ab'), 'cd\nab\nend', LOCATION],
    'tiny text is no script': [beside(mono(96, 704, 'x', 3)), 'x\nbase\nend', LOCATION],
    'nor is text at a distance': [beside(mono(101, 704, 'x', 7)), 'x\nbase\nend', LOCATION],
    'ruby is a line by itself': [beside(any(96, 705, 'か', 5)), 'か\nbase\nend', LOCATION],
    'but a Latin script is not': [beside(mono(96, 705, 'x', 5)), 'baseˣ\nend', LOCATION],
    'nor a lower ideograph': [beside(any(96, 703, 'か', 5)), 'baseか\nend', LOCATION],
    'much larger text is another word': [beside(mono(96, 700, 'BIG', 30)), 'base BIG\nend', LOCATION],
    'a tiny script of a script is not lost': [
      beside(mono(96, 705, 'abc', 7) + mono(72, 88, '.') + mono(108.6, 703, 'i', 4)),
      'i\nbaseᵃᵇᶜ\nend\n.',
      LOCATION,
    ],
    'a doubled letter is no copy': [beside(mono(83.9, 700, 'ly'), 'al'), 'ally\nend', LOCATION],
    'a long stacked line is no script': [
      beside(mono(72, 705, 'a second long line', 8), 'the line under it'),
      'a second long line\nthe line under it\nend',
      LOCATION,
    ],
  });
});

describe('the size and baseline of a line', () => {
  const far = mono(300, 700, 'far');
  reads({
    'are those of larger text painted after its mark': [
      mono(72, 702, '1', 7) + ELSEWHERE + mono(76.2, 700.5, 'note') + mono(300, 698.4, 'far'),
      '1note far\nend',
      LOCATION,
    ],
    'also if that text is short': [
      mono(72, 702, '1', 7) + ELSEWHERE + mono(76.2, 700.5, 'no') + mono(300, 698.4, 'far'),
      '1no far\nend',
      LOCATION,
    ],
    'or follows a long label': [
      mono(72, 702, 'a smaller label', 7) + ELSEWHERE + mono(139, 700.5, 'note') + mono(300, 698.4, 'far'),
      'a smaller label note far\nend',
      LOCATION,
    ],
    'are those of the largest letter, in a short line': [
      mono(72, 700, 'A') + mono(78, 700, 'bcdefgh', 8) + mono(72, 688, 'next'),
      'Abcdefgh\nnext',
    ],
    'are those of its capitals, if they are many': [
      mono(72, 700, 'ABCD') + mono(96, 700, 'efghijklmnop', 8) + mono(72, 688, 'next'),
      'ABCDefghijklmnop\nnext',
    ],
    'are not those of a mark that begins it': [
      mono(72, 704, '1', 6) + mono(75.6, 700, 'note') + far,
      '¹note far',
      LOCATION,
    ],
  });
});

describe('a large glyph before the first of two lines', () => {
  const opening = (cap, x = 90, y = 700, text = 'nce') => mono(72, 680, cap, 30) + mono(x, y, text);
  reads({
    'is no drop cap if it is a sign': [opening('{'), 'nce\n{', LOCATION],
    'or before a number': [opening('O', 90, 700, '12'), '12\nO', LOCATION],
    'or far from the line': [opening('O', 120), 'nce\nO', LOCATION],
    'or under the line': [opening('O', 72), 'nce\nO', LOCATION],
    'or far below it': [opening('O', 90, 720), 'nce\nO', LOCATION],
    'or hardly larger': [mono(72, 690, 'O', 15) + mono(81, 700, 'nce'), 'nce\nO', LOCATION],
  });
});

describe('overlapping text', () => {
  reads({
    'a letter over itself in another size is no copy': [mono(72, 700, 'o') + mono(72, 700, 'o', 14), 'oo'],
    'a subscript under the same superscript is no copy': [
      mono(72, 700, 'x') + mono(78, 703, 'i', 7) + mono(78, 698, 'i', 7),
      'xⁱi',
    ],
    'a fraction stays before the text after it': [
      mono(72, 700, 'x=') + mono(84, 703, '1', 7) + mono(89, 700, 'and more') + ELSEWHERE + mono(84, 697, '2', 7),
      'x=¹2and more\nend',
      LOCATION,
    ],
    'one struck letter stays in its word': [mono(72, 700, 'a=b') + mono(78.1, 700, '/'), 'a=/b'],
    'a figure that is typed over another stays apart from it': [
      mono(72, 700, 'Total 1,200.00') + mono(108, 700, '1,900.00'),
      'Total 1,200.00 1,900.00',
    ],
    'struck letters may be overprinted': [
      [72, 84, 72, 84].map((x) => mono(x, 700, '=') + mono(x + 0.1, 700, '/')).join(''),
      '=/ =/',
    ],
    'a second pass that fills the gaps may strike a few letters': [
      mono(72, 700, 'a= c= e g i k') + line('[-610 (/b) -600 (/d) -600 (f) -600 (h) -600 (j) -600 (l)] TJ', 'Mono'),
      'a=/bc=/defghijkl',
    ],
    'in paint order, a piece painted leftward begins a line': [
      mono(90, 700, 'def') + mono(72, 700, 'abc'),
      'def\nabc',
      STREAM,
    ],
    'so does a piece at another angle': [mono(72, 100, 'ab') + turned(90, 100, 300, 'cd'), 'ab\ncd', STREAM],
  });
});

describe('pieces in paint order', () => {
  reads({
    'do not join across another line': [
      mono(72, 700, 'ab') + mono(78, 600, 'x') + mono(84, 700, 'cd'),
      'ab\nx\ncd',
      STREAM,
    ],
    'nor leftward for a slight overlap': [mono(90, 700, 'def') + mono(72.5, 700, 'abc'), 'def\nabc', STREAM],
    'nor at another angle, though level in their own frames': [
      mono(72, 700, 'ab') + turned(10, 75.4, 724.1, 'cd'),
      'ab\ncd',
      STREAM,
    ],
    'join leftward before and after a Hebrew letter': [
      any(100, 700, 'א') + any(95, 700, '1') + any(90, 700, 'ב'),
      'א1ב',
      STREAM,
    ],
  });
});

describe('accents and marks', () => {
  const box = any(72, 700, '☐');
  reads({
    'a check mark ticks its box': [box + any(72.5, 700, '✓'), '☒'],
    'but not one beside it': [any(60, 700, '✓') + box + any(90, 700, '✓'), '✓ ☐ ✓'],
    'or on another line': [box + any(72, 688, '✓'), '☐\n✓'],
    'nor a letter': [any(72, 700, 'a') + any(72.5, 700, '✓'), 'a✓'],
    'another sign does not tick a box': [box + any(72.5, 700, '➀'), '☐➀'],
    'an accent with a width goes by its centre': [mono(72, 700, 'ae') + mono(75.3, 700, '´'), 'aé'],
    'each copy of an overprinted letter takes its own accent': [
      (mono(72, 700, 'e') + mono(72, 700, '´')).repeat(2),
      'é',
    ],
    'an accent does not reach the line below': [mono(72, 700, '´') + mono(72, 688, 'e'), '´\ne'],
    'a caret painted apart stays a caret': [mono(72, 700, 'abcdefg') + mono(72.1, 700, '^'), 'a^bcdefg'],
    'a voicing mark joins its kana': [any(72, 700, 'か') + any(72, 700, '゛'), 'が'],
    'a combining mark joins a sign': [any(72, 700, '=\u0338'), '≠'],
    'a spacing accent does not': [mono(72, 700, '=') + mono(72.1, 700, '´'), '=´'],
    'a combining mark may lie a little beside its letter': [any(72, 700, 'e') + any(79, 700, '\u0301'), 'é'],
  });
});

describe('the direction of a line', () => {
  const column = (text, step, drift = 0) =>
    [...text].map((glyph, i) => any(300 + drift * i, 700 - step * i, glyph)).join('');
  const row = (step, drop = 0) =>
    [...'日本語'].map((glyph, i) => show(300 + step * i, 700 - drop * i, glyph, 10, 'V')).join('');
  reads({
    'slightly skewed lines are read with the horizontal ones': [
      turned(2, 72, 700, 'one') + mono(72, 686, 'two more'),
      'one\ntwo more',
    ],
    'skewed lines stay apart': [turned(20, 72, 700, 'one') + turned(20, 95, 690, 'two'), 'one\n\ntwo'],
    'a skewed word far along the line is separate': [
      turned(20, 72, 700, 'one') + turned(24, 166, 734.2, 'go'),
      'one\n\ngo',
    ],
    'a sharp turn ends a line': [turned(20, 72, 700, 'one') + turned(80, 89, 706, 'go'), 'one\n\ngo'],
    'so does a turn off the baseline': [turned(20, 72, 700, 'one') + turned(35, 93, 694.9, 'go'), 'one\n\ngo'],
    'letters fan out on a curve through the horizontal': [
      turned(10, 72, 700, 'a') + turned(0, 79.68, 701.35, 'b') + turned(-10, 87.48, 701.35, 'c'),
      'abc',
    ],
    'stacked Latin letters are lines': [column('abc', 12), 'a\nb\nc'],
    'so are ideographs far apart': [column('日本語', 20), '日\n本\n語'],
    'or when a Latin letter is among them': [column('a日本', 12), 'a\n日\n本'],
    'or ends them': [column('日本a', 12), '日\n本\na'],
    'or upside down': [
      [...'日本語'].map((glyph, i) => turned(180, 300, 700 - 12 * i, glyph, 'U')).join(''),
      '語\n本\n日',
    ],
    'or on a slope': [column('日本語', 12, 4), '日\n本\n語'],
    'punctuation may stand aside in a vertical line': [column('日本', 10) + any(305, 684, '。'), '日本。'],
    'glyphs of a vertical font that are far apart are columns': [row(30), '語\n\n本\n\n日'],
    'so are those at different heights': [row(12, 3), '語\n本\n日'],
    'or set upside down': [
      [...'日本語'].map((glyph, i) => turned(180, 300 + 12 * i, 700, glyph, 'V')).join(''),
      '日\n本\n語',
    ],
    'or painted leftward': [row(-12), '日\n本\n語'],
    'or too few without a Latin letter before them': [
      mono(290, 700, 'a') + show(300, 700, '日', 10, 'V') + show(312, 700, '本', 10, 'V'),
      '本\n日\n\na',
    ],
    'colons painted upward stay on their lines': [
      [700, 688, 676].map((y) => any(72, y, '日本')).join('') + [676, 688, 700].map((y) => any(92, y, '：')).join(''),
      '日本：\n日本：\n日本：',
    ],
    'ActualText may stand for a space glyph': [replaced('word', mono(72, 700, ' ')), 'word'],
    'ActualText has the width of its first line': [
      replaced('word', mono(72, 700, 'wo') + mono(72, 688, 'rdrdrdrdrd')) + mono(90, 700, 'next'),
      'word next',
    ],
  });
});

describe('Latin letters that are painted last begin a line', () => {
  const TEXT = '日本語文';
  const apart = (latin, ideographs) => [ideographs + latin, `abcde${TEXT}`];
  const each = (paint) => [...TEXT].map((glyph, i) => paint(glyph, 10 * i)).join('');
  reads({
    'down a vertical font': apart(turned(270, 296.2, 730, 'abcde'), show(300, 700, TEXT, 10, 'V')),
    'down stacked glyphs of a horizontal font': apart(
      turned(270, 301.2, 738.8, 'abcde'),
      each((glyph, by) => any(300, 700 - by, glyph)),
    ),
    'down a turned horizontal font': apart(turned(270, 300, 730, 'abcde'), turned(270, 300, 700, TEXT, 'U')),
    'down one that is also skewed': apart(turned(270, 300, 730, 'abcde'), turned(270.1, 300, 700, TEXT, 'U')),
    'along a row of a vertical font': apart(
      mono(72, 691.2, 'abcde'),
      each((glyph, by) => show(107 + by, 700, glyph, 10, 'V')),
    ),
    'along a turned vertical font': apart(mono(72, 696.2, 'abcde'), turned(90, 102, 700, TEXT, 'V')),
    'along one that is also skewed': apart(mono(72, 696.2, 'abcde'), turned(89.9, 102, 700, TEXT, 'V')),
  });
});

describe('mixed directions', () => {
  const hebrew = (visual) => any(72, 700, visual);
  const WIDE = mono(72, 600, 'a much longer line that sets the margins');
  reads({
    'a range of numbers': [hebrew('10-20 בא'), 'אב 10-20'],
    'a currency sign before a number': [hebrew('$5 בא'), 'אב $5'],
    'a comma after a number': [hebrew('דג ,5 בא'), 'אב 5, גד'],
    'a full stop before one': [hebrew('דג 5. בא'), 'אב .5 גד'],
    'a per cent sign after Arabic digits': [hebrew('%٥٠ با'), 'اب ٥٠%'],
    'a per cent sign before them': [hebrew('٥٠% با'), 'اب %٥٠'],
    'two numbers in Hebrew run right to left': [hebrew('דג 10 20 בא'), 'אב 20 10 גד'],
    'brackets mapped by their meaning, back to back': [hebrew(')4()ב(15 דג'), 'גד 15(ב)(4)'],
    'an accent stays on its letter': [hebrew('דג e\u0301 בא'), 'אב é גד'],
    'Arabic digits do not turn a page': [hebrew('abcd با') + any(72, 688, '١٢٣٤٥'), 'abcd اب\n١٢٣٤٥'],
    'a number inside Hebrew inside English': [hebrew('say דג 12 בא now'), 'say אב 12 גד now'],
    'a number after English inside Hebrew': [hebrew('דג Windows 10 בא'), 'אב Windows 10 גד'],
    'brackets that end English inside Hebrew': [hebrew('דג f(x) בא'), 'אב f(x) גד'],
    'an Arabic per cent sign after European digits': [hebrew('٪50 با'), 'اب 50٪'],
    'signs in English inside Hebrew are not mirrored': [hebrew('דג a<b בא'), 'אב a<b גד'],
    'a lone bracket is mirrored': [hebrew('דג (בא'), 'אב) גד'],
    'also if it closes': [hebrew('דג) בא'), 'אב (גד'],
    'ActualText is not mirrored': [any(72, 700, 'דג') + replaced('<', any(82, 700, '>')) + any(87, 700, 'בא'), 'אב<גד'],
    'even if it names the shape': [any(72, 700, 'דג') + replaced('<', any(82, 700, '<')) + any(87, 700, 'בא'), 'אב<גד'],
    'English at both ends holds against half': [hebrew('abc חזוהדגבא def'), 'abc אבגדהוזח def'],
    'Hebrew at both ends decides': [hebrew('ב many english words א'), 'א many english words ב'],
    'English at both ends yields to a Hebrew majority': [hebrew('b חזוהדגבא a'), 'a אבגדהוזח b'],
    'but not on an English page': [
      hebrew('b חזוהדגבא a') + WIDE,
      'b אבגדהוזח a\n\na much longer line that sets the margins',
    ],
    'a line from margin to margin goes by an English majority': [hebrew('abcd בא'), 'abcd אב'],
    'or by a Hebrew one': [hebrew('ab דגבא') + any(72, 688, 'efg'), 'אבגד ab\nefg'],
    'a line at the left margin begins there': [
      hebrew('ab דגבא') + WIDE,
      'ab אבגד\n\na much longer line that sets the margins',
    ],
    'a line at the right margin begins there': [
      any(277, 700, 'abcd בא') + WIDE,
      'אב abcd\n\na much longer line that sets the margins',
    ],
    'a centred line goes by its majority': [
      any(150, 700, 'abcd בא') + any(150, 688, 'ab דגבא') + WIDE,
      'abcd אב\nאבגד ab\n\na much longer line that sets the margins',
    ],
    'a direction that is asked for holds without Hebrew': [hebrew('.abc'), 'abc.', { direction: 'rtl' }],
    'the layout mode begins at the right': [
      any(72, 700, 'דג') + any(102, 700, 'בא') + any(72, 688, 'וה'),
      'אב    גד\n      הו',
      { mode: 'layout' },
    ],
  });
});

describe('a label that is set anew over the old one', () => {
  const twice = (x, y, text = 'older') => mono(72, 700, 'older') + ELSEWHERE + mono(x, y, text);
  reads({
    'is read once': [twice(76, 699), 'older\nend', LOCATION],
    'also where other text puts the two in different rows': [
      mono(300, 702, 'far') + twice(76, 698.5),
      'far\nolder\nend',
      LOCATION,
    ],
    'but the same word further on is read again': [twice(108, 700), 'older older\nend', LOCATION],
  });
});

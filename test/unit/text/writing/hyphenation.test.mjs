import assert from 'node:assert/strict';
import { describe, it } from 'node:test';
import { extractText } from '../../../../src/text/page-text';
import { lines, show } from '../../../support/pdf.mjs';
import { pageOf } from '../../../support/read.mjs';
import { mono, reads, replaced, turned } from '../cases.mjs';

const broken = (text) => lines(text, { font: 'U' });

describe('a line end', () => {
  const cases = {
    'after a common first part': ['self-\nmade', 'self-made'],
    'after a word that only may be one': ['second-\nary', 'secondary'],
    'before a long ending': ['real-\nistically', 'realistically'],
    'before what looks like a word': ['high-\nperformance', 'high-performance'],
    'before a word of the page': ['short-\nrange or range', 'short-range\nor range'],
    'after a short one': ['ill-\nustrate', 'illustrate'],
    'before a common last part': ['rule-\nbased', 'rule-based'],
    'before one that follows a syllable': ['un-\nknown', 'unknown'],
    'between a short common first part and a common last one': ['so-\ncalled', 'so-called'],
    'between a number and what it counts': ['six-\nmonth', 'six-month'],
    'before a suffix': ['high-\nest', 'highest'],
    'after an acronym': ['PDF-\nfile', 'PDF-file'],
    'in capitals': ['CHAP-\nTER', 'CHAPTER'],
    'after one letter': ['e-\nmail', 'e-mail'],
    'before a linking word': ['state-\nof-the-art', 'state-of-the-art'],
    'after a digit': ['32-\nbit', '32-bit'],
    'before a digit': ['mid-\n1990', 'mid-1990'],
    'at a non-breaking hyphen': ['co\u2011\nop', 'co\u2011op'],
    'at a soft hyphen, even in a compound': ['self\u00ad\nmade', 'selfmade'],
    'at the dash of a range': ['10–\n20', '10–20'],
    'at a dash after a word': ['then–\n20', 'then–\n20'],
    'at a dash before a word': ['10–\nthen', '10–\nthen'],
    'after a sign': ['(a)-\nnext', '(a)-\nnext'],
    'before a sign': ['word-\n(next)', 'word-\n(next)'],
    'before a syllable that looks like a conjunction': ['mirr-\nor mirror', 'mirror\nmirror'],
    'in Korean': ['한국어한국어\n한국어', '한국어한국어\n한국어'],
    'after a short line of ideographs': ['日本語日本\n日本語日本語日本語', '日本語日本\n日本語日本語日本語'],
    'after one that is nearly full': ['日本語日本\n日本語日本語', '日本語日本日本語日本語'],
    'in a narrow list of ideographs': ['日本\n中国', '日本\n中国'],
    'between ideographs and Latin letters': ['日本語日本\nabcdefgh日', '日本語日本\nabcdefgh日'],
    'between Latin letters and ideographs': ['abcdefgh\n日本語', 'abcdefgh\n日本語'],
  };
  reads(Object.fromEntries(Object.entries(cases).map(([name, [text, read]]) => [name, [broken(text), read]])));
  const first = (text) => mono(72, 700, text);
  reads({
    'is kept in the location mode': [broken('exam-\nple'), 'exam-\nple', { mode: 'location' }],
    'at a change of font': [first('macro-') + show(72, 688, 'name', 10), 'macro-name'],
    'at a hyphen with an empty ActualText': [
      first('self') + replaced('', mono(96, 700, '-')) + mono(72, 688, 'made'),
      'selfmade',
    ],
    'at another glyph with one': [
      first('self') + replaced('', mono(96, 700, '*')) + mono(72, 688, 'made'),
      'self\nmade',
    ],
    'before another block': [first('exam-') + mono(72, 600, 'ple'), 'example'],
    'before one that begins with a capital': [first('exam-') + mono(72, 600, 'Note'), 'exam-\n\nNote'],
    'before one that follows a capital': [first('PDF-') + mono(72, 600, 'note'), 'PDF-\n\nnote'],
    'before one of another size': [first('exam-') + mono(72, 600, 'note', 8), 'exam-\n\nnote'],
    'before one at another angle': [first('exam-') + turned(90, 300, 300, 'note'), 'exam-\n\nnote'],
    'before another block of ideographs': [show(72, 700, '日本語日本') + show(72, 600, '中国'), '日本語日本\n\n中国'],
  });
});

describe('a word may also be read as two', () => {
  const raised = (text, rise = 4, size = 6) => mono(72, 700, 'word') + mono(96, 700 + rise, text, size);
  const cases = {
    'at a hyphen that was dropped': [broken('exam-\nple'), [4]],
    'at a soft hyphen': [mono(72, 700, 'ab') + replaced('\u00ad', mono(84, 700, '-')) + mono(90, 700, 'cd'), [2]],
    'before a footnote mark': [raised('1'), [4]],
    'after one': [mono(72, 704, '1', 6) + mono(75.6, 700, 'word'), [1]],
    'before a raised letter': [raised('a'), [4]],
    'but not before a subscript': [raised('1', -2), []],
    'or a raised digit of full size': [raised('1', 4, 10), []],
  };
  for (const [name, [content, offsets]] of Object.entries(cases)) {
    it(name, async () => assert.deepEqual(extractText(await pageOf(content)).softBreaks, offsets));
  }
});

describe('written text', () => {
  reads({
    'shows a soft hyphen that has a width': [show(72, 700, 'co\u00adop', 10, 'U'), 'co-op'],
    'has no empty line between the only two rows of a layout': [
      mono(72, 700, 'a') + mono(72, 600, 'b'),
      'a\nb',
      { mode: 'layout' },
    ],
    'does not double the spaces of ActualText': [
      mono(72, 700, 'a') + replaced(' b ', mono(84, 700, 'x')) + mono(96, 700, 'c'),
      'a b c',
    ],
    'has an empty line between directions in the layout mode': [
      mono(72, 700, 'one') + turned(90, 300, 300, 'go'),
      'one\n\ngo',
      { mode: 'layout' },
    ],
  });
});

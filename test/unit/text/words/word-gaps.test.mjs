import { describe } from 'node:test';
import { show, unicode } from '../../../support/pdf.mjs';
import { line, mono, reads } from '../cases.mjs';

/** `<90>` in the text is a gap of 90 thousandths of an em. */
const set = (text, font) => line(`[(${text.replace(/<(-?\d+)>/g, (_, gap) => `) ${-gap} (`)})] TJ`, font);
const spaced = (word, gap) => [...word].join(`<${gap}>`);
/** Glyphs of the font U, one every `step` points. */
const stepped = (parts, step) => parts.map((part, i) => show(72 + step * i, 700, part, 10, 'U')).join('');

describe('narrow gaps', () => {
  reads({
    'a narrow space glyph separates words': [set('a <-200>b and c'), 'a b and c'],
    'so does a space of an OCR layer, where words touch': [`3 Tr ${set('one <-278>two')}`, 'one two'],
    'dense gaps are not looked for beside space glyphs': [set('quick<100>ness of<100>fer'), 'quickness offer'],
    'nor among as many ordinary gaps': [set('some<300>ker<100>ned<300>words'), 'some kerned words'],
    'nor in slightly spaced text': [
      set(['abc', 'def', 'ghi'].map((part) => spaced(part, 50)).join('<80>')),
      'abcdefghi',
    ],
    'a thin space counts among wide ones': [
      set('some<330>words<330>and<330>500<170>px<330>more'),
      'some words and 500 px more',
    ],
    'one tight word gap does not lower the threshold': [set('ker<120>ned<200>word'), 'kerned word'],
    'narrow space glyphs do': [set('up <-78>to <-78>5<120>000'), 'up to 5 000'],
    'one very narrow gap is kerning': [set('water<72>fall'), 'waterfall'],
    'so is one beside kerning as strong': [set('W<-80>ater<100>fall'), 'Waterfall'],
    'so are gaps of unlike widths': [set('abc<70>def<100>ghi<140>jkl'), 'abcdefghijkl'],
    'so are gaps that would make very short words': [set('ab<100>cd<100>ef<100>gh'), 'abcdefgh'],
    'or very long ones': [
      set('donaudampfschifffahrts<100>gesellschaftskapitaen'),
      'donaudampfschifffahrtsgesellschaftskapitaen',
    ],
    'a gap before a sign is kerning': [set('really<100>?!?'), 'really?!?'],
    'a gap at a change of font is an italic correction': [line('(half) Tj /Bold 10 Tf [-100 (way)] TJ'), 'halfway'],
    'a gap at a change of baseline': [line('(half) Tj 2 Ts [-100 (way)] TJ'), 'halfway'],
    'Thai is justified without word gaps': [stepped(['กขคง', 'จฉชซ', 'ญดตถ'], 21), 'กขคงจฉชซญดตถ'],
    'kerning does not lower it': [set('a ke<50>r<120>n<50>ed<250>word<250>here'), 'a kerned word here'],
    'a gap is measured by the smaller letter': [mono(72, 700, 'A', 16) + mono(83.4, 700, 'b c'), 'A b c'],
    'but by the larger one before a script': [mono(72, 700, 'a x') + mono(91.2, 703, '2', 6), 'a x²'],
    'a gap in a subscript under a superscript': [
      mono(72, 700, 'x') + mono(78, 703, 'abcd', 7) + mono(78, 698, 'i', 7) + mono(86, 698, 'j', 7),
      'xabcdi j',
    ],
    'a middle dot is no ideograph': [mono(72, 700, 'ab') + mono(86.5, 700, '·'), 'ab ·'],
    'a narrow gap between an ideograph and a Latin letter': [stepped(['日', 'abc'], 12.5), '日abc'],
    'a wider one between ideographs': [stepped(['日本', '語'], 25), '日本語'],
    'dense gaps must outnumber the ordinary ones': [
      set('one<200>two<100>s<200>and<100>so<200>more'),
      'one twos andso more',
    ],
    'a wide gap between an ideograph and a Latin letter': [stepped(['日', 'abc'], 14.5), '日 abc'],
  });
});

describe('letter spacing', () => {
  reads({
    'two letters spaced by Tc': [line('3 Tc (No 1) Tj'), 'No 1'],
    'a lone pair that Tc sets apart is two words': [line('5 Tc (ab) Tj'), 'a b'],
    'a short word spaced by Tc': [line('5 Tc (THE) Tj'), 'THE'],
    'a number spaced by Tc': [line('2 Tc (2024) Tj'), '2024'],
    'digits that Tc sets far apart': [line('5 Tc (2024) Tj'), '2 0 2 4'],
    'letters that Tc sets in cells': [line('20 Tc (abc) Tj'), 'a b c'],
    'slight spacing raises the threshold': [set(`${spaced('123', 90)}<170>${spaced('456', 90)}`), '123456'],
    'spacing may vary a little': [set('H<120>E<200>A<290>D<200>I<290>N<200>G'), 'HEADING'],
    'uneven gaps are word gaps': [set('a<200>b<400>c<650>d<200>e<650>f'), 'a b c d e f'],
    'three single letters are words': [set(spaced('abc', 300)), 'a b c'],
    'a formula with a tight pair is not spaced': [set('a<300>b<300>c<300>de<300>f<300>g'), 'a b c de f g'],
    'ideographs may be spaced': [line(`6.5 Tc ${unicode('日本語')} Tj`, 'U'), '日本語'],
    'space glyphs are not part of the spacing': [
      set(`${spaced('AB', 200)} <200>${spaced('CD', 200)} <200>${spaced('EF', 200)}`),
      'AB CD EF',
    ],
    'a setting turns it off': [set(spaced('WIDE', 300)), 'W I D E', { wordGap: 0.5 }],
  });
});

describe('a spaced word in an ordinary line', () => {
  const [before, word, after] = ['something rather', spaced('wide', 200), 'follows afterward'];
  reads({
    'at the start': [set(`${word} ${after}`), `wide ${after}`],
    'at the end': [set(`${before} ${word}`), `${before} wide`],
    'between wider gaps': [set(`${before}<500>${word}<500>${after}`), `${before} wide ${after}`],
    'before punctuation': [set(`${before} ${word}<200>, ${after}`), `${before} wide , ${after}`],
    'with gaps that vary a little': [set(`${before} w<200>i<280>d<200>e ${after}`), `${before} wide ${after}`],
    'not from a kerned pair': [set(`${before} a<100>b<170>c<170>d ${after}`), `${before} ab c d ${after}`],
    'before a narrow space': [set(`${before} ${word} ${after}`), `${before} wide ${after}`],
    'not without a wider gap before it': [set(`${before}<200>${word} ${after}`), `${before} w i d e ${after}`],
    'nor without one after it': [set(`${before} ${word}<200>${after}`), `${before} w i d e ${after}`],
    'not of three letters': [set(`${before} ${spaced('xyz', 200)} one<200>more`), `${before} x y z one more`],
    'not after a digit': [set(`${before} ${spaced('1xyz', 200)} ${after}`), `${before} 1 x y z ${after}`],
    'not across a change of font': [
      line(`[(${before} x) -200 (y) -200] TJ /Bold 10 Tf [(z) -200 (w ${after})] TJ`),
      `${before} x y z w ${after}`,
    ],
    'not with a setting': [set(`${before} ${word}`), `${before} w i d e`, { wordGap: 0.5 }],
  });
});

import { makePdf, show, textString } from '../support/pdf.mjs';
import { Column, centred, coloured, rule, table } from './typeset.mjs';

const folio = (label) => centred(40, label, 9, 'Serif');

export function kerningPaper() {
  const title = 'Telling Kerning from Word Gaps';
  const left = new Column(72, 610, 225)
    .heading('1  Introduction')
    .paragraph(
      `A PDF page does not store words. It stores glyphs and the places where they are painted, and a reader
      must work out for itself where one word ends and the next begins. Many producers never paint a space at all.
      They move the pen a little further, with the same operator that they use for kerning.`,
    )
    .paragraph(
      `The two kinds of movement overlap in size. A kerning table pulls the letters of a pair together or
      pushes them apart by a few hundredths of an em. A justified line in a narrow column may shrink its word gaps to
      little more than that. Any fixed threshold therefore splits some words and joins others.`,
    )
    .heading('2  What a line says about itself')
    .paragraph(`Within one line the word gaps are all alike, because the typesetter shares the slack evenly among
      them. Kerning values, on the other hand, differ from pair to pair. The gaps of a line thus fall into two groups,
      and the threshold belongs between them, wherever that happens to be at this font size.`)
    .paragraph(`A letter-spaced heading is the opposite case. Every gap is wide, and the word gaps are wider still.
      Taking the usual gap of the line as zero turns it into an ordinary line again.`);
  const right = new Column(315, 610, 225)
    .heading('3  Ligatures and accents')
    .paragraph(
      `A ligature is one glyph for several letters, so an efficient office may hold a single glyph for three
      of them. An accent is often the reverse: the word café may be painted as four letters and a stroke, with the
      pen moved back between them. A naïve reader sees that movement as very strong kerning.`,
    )
    .heading('4  Columns')
    .paragraph(
      `The gutter between two columns is just one more gap, and on a single line it may be no wider than the
      space after a full stop. What sets it apart is that it stays in the same place from line to line. The baseline
      grid is of no help here, since both columns usually share it.`,
    )
    .paragraph(
      `Tables have gutters too, but are read across. The order in which the cells were painted is a good
      witness, and so is their content: prose fills its lines, and numbers do not.`,
    )
    .heading('5  Sizes of gaps')
    .paragraph('The next page lists the gaps that a reader meets, from the narrowest to the widest.');
  const first = [
    centred(706, title, 20, 'SerifBold'),
    centred(682, 'A sample paper that comes with PDF Loupe', 11, 'Italic'),
    rule(72, 650, 540, 650),
    left.content,
    right.content,
    coloured('0 0.3 0.7', show(315, right.y, 'Go to the table', 10.5, 'Serif')),
    folio('1'),
  ];
  const second = [
    show(72, 710, 'Table 1. Gaps between glyphs, in ems', 11, 'SerifBold'),
    table(
      696,
      [72, 300, 420, 540],
      [
        ['Kind of gap', 'From', 'To'],
        ['Kerning', '-0.15', '0.05'],
        ['Word gap, dense setting', '0.07', '0.15'],
        ['Word gap, ordinary setting', '0.20', '0.50'],
        ['Gutter', '0.80', '3.00'],
      ],
    ),
    new Column(72, 560, 468).heading('6  Conclusion').paragraph(`No one number separates kerning from word gaps in all
      documents, but nearly every line carries the evidence that is needed to separate them in that line.`).content,
    folio('2'),
  ];
  const link = `/Annots [<< /Type /Annot /Subtype /Link /Border [0 0 0] /Rect [315 ${right.y - 3} 380 ${right.y + 10}] /Dest [@page2 /XYZ 72 730 null] >>]`;
  return makePdf([{ content: first.join(''), entries: link }, second.join('')], {
    info: {
      Title: title,
      Author: 'PDF Loupe samples',
      Keywords: 'typography, extraction',
      CreationDate: 'D:20240312093000Z',
    },
    catalog: '/Outlines @outline',
    objects: {
      outline: '<< /First @intro /Last @end /Count 2 >>',
      intro: `<< /Title ${textString('Introduction')} /Parent @outline /Next @end /Dest [@page1 /Fit] >>`,
      end: `<< /Title ${textString('Conclusion')} /Parent @outline /Prev @intro /Dest [@page2 /XYZ 72 580 null] >>`,
    },
  });
}

export function styleGuide() {
  const page = (label, heading, ...paragraphs) => {
    const column = new Column(90, 690, 432, { size: 11.5, font: 'F' }).heading(heading);
    for (const paragraph of paragraphs) column.paragraph(paragraph);
    return column.content + folio(label);
  };
  const pages = [
    centred(480, 'House Style', 32, 'Bold') + centred(448, 'A sample guide that comes with PDF Loupe', 12, 'F'),
    page(
      'ii',
      'Preface',
      'This guide has page labels: its front matter is numbered i and ii, and its first chapter begins on page 1.',
    ),
    page(
      '1',
      'Type',
      'Set running text at a font size of 10 to 12 points, with a baseline distance a fifth larger.',
      'Leave kerning switched on. In headings above 24 points, check the kerning of each pair by eye.',
    ),
    page(
      '2',
      'Tables',
      'Set numbers flush right and words flush left. Figures in a table take no kerning, so that they line up.',
      'An invoice shows its number, its date and its total in the same place on every page.',
    ),
  ];
  return makePdf(pages, {
    info: {
      Title: 'House Style',
      Author: 'PDF Loupe samples',
      Keywords: 'typography',
      CreationDate: 'D:20250901120000Z',
    },
    catalog: '/PageLabels << /Nums [0 << /S /r >> 2 << /S /D >>] >>',
  });
}

export function datasheet() {
  const text = new Column(72, 660, 468, { size: 10, font: 'F' })
    .heading('Description')
    .paragraph(
      `The SMP3300 is an imaginary low-dropout voltage regulator for battery-powered designs. It delivers 300 mA
      at a fixed 3.3 V, and shuts down by itself when its junction passes the thermal limit.`,
    )
    .heading('Electrical characteristics');
  const content = [
    coloured('0.1 0.25 0.45', '0 720 612 72 re f'),
    coloured('1 1 1', show(72, 748, 'SMP3300 Voltage Regulator', 20, 'Bold')),
    text.content,
    table(
      text.y + 6,
      [72, 280, 345, 410, 475, 540],
      [
        ['Parameter', 'Min', 'Typ', 'Max', 'Unit'],
        ['Input voltage', '3.5', '5.0', '6.0', 'V'],
        ['Output voltage', '3.23', '3.30', '3.37', 'V'],
        ['Dropout voltage', '', '120', '200', 'mV'],
        ['Quiescent current', '', '25', '40', 'µA'],
        ['Junction temperature', '-40', '', '125', '°C'],
      ],
    ),
  ];
  return makePdf(content.join(''), {
    info: { Title: 'SMP3300 Datasheet', Keywords: 'regulator', CreationDate: 'D:20230620080000Z' },
  });
}

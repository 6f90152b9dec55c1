// Markdown is judged by what a CommonMark parser makes of it.
import assert from 'node:assert/strict';
import { describe, it } from 'node:test';
import fc from 'fast-check';
import MarkdownIt from 'markdown-it';
import { annotationsMarkdown, notesMarkdown } from '../../../src/inspect/reports';
import { inlineMarkdown } from '../../../src/text/markdown/inline';
import { markdownCell, markdownTable, pipeRows } from '../../../src/text/markdown/table';
import { lines, literal, show } from '../../support/pdf.mjs';
import { seeded } from '../../support/seeded.mjs';
import { prose, rolesOf, tagged, withStructure, words } from '../../support/structure.mjs';

const parser = new MarkdownIt({ html: true });
/** The HTML of a PDF's Markdown, on one line and without its comments. */
const htmlOf = (pages, options) =>
  withStructure(
    pages,
    async (ask, scope) => {
      const numbers = Array.from({ length: scope.last }, (_, i) => i + 1);
      return parser.render(await ask.markdown(scope, numbers)).replace(/<!--.*?-->|\n(?=<|$)/g, '');
    },
    options,
  );
/** Asserts that a page, under a paragraph of ordinary text, has a piece of HTML. */
async function has(content, expected, { entries, ...options } = {}) {
  const html = await htmlOf([{ content: prose(6) + content, entries }], options);
  assert.ok(html.includes(expected), `${html}\nlacks ${expected}`);
}
/** One line of `[font, text]` pairs. */
const styled = (y, ...parts) =>
  `BT 72 ${y} Td ${parts.map(([font, text]) => `/${font} 11 Tf ${literal(text)} Tj`).join(' ')} ET\n`;
const text = (y, content, options) => lines(content, { y, size: 11, leading: 14, ...options });
/** In the font U, each letter is 5 points wide. */
const even = (x, y, content, size = 10) => show(x, y, content, size, 'U');
const rule = (from, to, y) => `0.4 w ${from} ${y} m ${to} ${y} l S\n`;
const link = (rectangle, url) => `<< /Subtype /Link /Rect [${rectangle}] /A << /S /URI /URI ${literal(url)} >> >>`;

describe('the looks of text', () => {
  it('are bold, italics and code', () =>
    has(
      styled(
        500,
        ['F', 'You must '],
        ['Bold', 'never'],
        ['F', ' call '],
        ['Mono', 'a_b*'],
        ['F', ' as in '],
        ['Italic', 'The Plot'],
        ['F', '.'],
      ),
      '<p>You must <strong>never</strong> call <code>a_b*</code> as in <em>The Plot</em>.</p>',
    ));

  it('leave a variable and an identifier plain', () =>
    withStructure(prose(6) + styled(500, ['F', 'Let '], ['Italic', 'x'], ['F', ' be R_x.']), async (ask, scope) =>
      assert.match(await ask.markdown(scope, [1]), /^Let x be R_x\.$/m),
    ));

  it('show what is struck out', () =>
    has(even(72, 500, 'within thirty sixty days.') + rule(107, 137, 503), 'within <s>thirty</s> sixty days.'));

  it('show an overbar, but no underline of the line above', async () => {
    await has(even(72, 500, 'Pull OE low.') + rule(97, 107, 508.5), 'Pull O\u0305E\u0305 low.');
    await has(even(72, 510, 'Keep it and') + even(72, 500, 'Pull OE low.') + rule(97, 107, 508.5), 'Pull OE low.');
  });

  it('keep subscripts', () =>
    has(
      even(72, 500, 'V') + even(77, 498, 'DD', 7) + even(89, 500, 'and CO') + even(119, 498, '2', 7),
      'V<sub>DD</sub> and CO₂',
    ));

  it('never change the text, nor make markup of it', () => {
    const flag = fc.boolean();
    const unit = fc.constantFrom(...'ab1 _*~`[]()<>!\\&#|.:^é“©', 'amp;');
    const url = fc.constantFrom(undefined, undefined, 'https://a.example/(x)|<y>', 'javascript:alert(1)');
    const run = fc.record({
      text: fc.string({ unit, maxLength: 4 }),
      bold: flag,
      italic: flag,
      strike: flag,
      code: flag,
      url,
    });
    const check = (runs, tokens) => {
      const shown = tokens.filter(({ type }) => type === 'text' || type === 'code_inline');
      const squeezed = (parts) => parts.join('').replace(/\s/g, '');
      assert.equal(squeezed(shown.map(({ content }) => content)), squeezed(runs.map((one) => one.text)));
      for (const token of tokens) {
        if (token.type === 'html_inline') assert.match(token.content, /^<(\/?del|!-- --)>$/);
        if (token.type === 'link_open') assert.equal(token.attrGet('href'), 'https://a.example/%28x%29%7C%3Cy%3E');
      }
    };
    fc.assert(
      fc.property(fc.array(run, { maxLength: 5 }), (runs) => {
        check(runs, parser.parseInline(inlineMarkdown(runs), {})[0].children);
        const table = parser.parse(pipeRows([[markdownCell(runs)]]), {});
        check(runs, table.find(({ type }) => type === 'inline').children);
      }),
      seeded(2000),
    );
  });
});

describe('addresses', () => {
  const sentence = even(72, 500, 'Read the guide first.');

  it('of links are kept', () =>
    has(sentence, 'Read <a href="https://example.org/a">the guide</a> first.', {
      entries: `/Annots [${link('96 497 143 510', 'https://example.org/a')}]`,
    }));

  it('that lead elsewhere than to the web are not', () =>
    has(sentence, '<p>Read the guide first.</p>', { entries: `/Annots [${link('96 497 143 510', 'file:///a')}]` }));

  it('are whole although a line end broke them', async () => {
    await has(
      text(500, 'It is at https://doi.org\n/10.1145/a_b. The next sentence.'),
      'at <code>https://doi.org/10.1145/a_b</code>. The next',
    );
    await has(
      text(500, 'See https://example.org/long-\nname for more.'),
      '<code>https://example.org/long-name</code> for',
    );
    await has(text(500, 'It is at https://example.org/\nand nowhere else.'), '<code>https://example.org/</code> and');
  });

  it('that are printed and linked become one link', () => {
    const url = 'https://example.org/a_b';
    return has(even(72, 500, 'https://example') + even(72, 488, '.org/a_b'), `<a href="${url}">${url}</a>`, {
      entries: `/Annots [${link('71 498 150 509', url)} ${link('71 486 115 497', url)}]`,
    });
  });
});

describe('a form', () => {
  const widget = (name, rectangle, entries) => `<< /Subtype /Widget /T (${name}) /Rect [${rectangle}] ${entries} >>`;
  const objects = {
    surname: widget('a', '140 495 300 512', '/FT /Tx /V (Thistle*wood)'),
    shed: widget('b', '72 458 83 469', '/FT /Btn /V /Yes'),
    secret: widget('c', '140 415 300 432', '/FT /Tx /Ff 8192 /V (hunter2)'),
  };
  it('has its values beside their labels, but no password', () =>
    has(
      text(500, 'Surname:') + text(460, 'I want a shed', { x: 90 }) + text(420, 'Password:'),
      '<p>Surname: Thistle*wood</p><p>☒ I want a shed</p><p>Password:</p>',
      {
        entries: '/Annots [@surname @shed @secret]',
        catalog: '/AcroForm << /Fields [@surname @shed @secret] >>',
        objects,
      },
    ));
});

describe('covered text', () => {
  it('is left out', () =>
    has(`${text(500, 'Old label')} 1 g 60 490 200 30 re f 0 g ${text(480, 'New label')}`, '.</p><p>New label</p>'));

  it('is kept under the picture of a scan', async () =>
    assert.match(
      await htmlOf(`${text(500, 'All there is.')} 612 0 0 792 0 0 cm BI /W 1 /H 1 /BPC 8 /CS /G ID \x80 EI`),
      /All there is/,
    ));
});

it('a fraction stands in its formula', () =>
  has(
    even(200, 500, 'M =') +
      even(220, 507, 'a + b') +
      rule(220, 245, 502.5) +
      even(230, 493, 'c') +
      even(250, 500, '+ 1'),
    '.</p><p>M = (a + b)/c + 1</p>',
  ));

it('a small fraction within a paragraph takes nothing from the line above, and is not struck', () =>
  has(
    even(72, 511, 'activation function. One example of such a thing') +
      even(72, 500, 'is the sigmoid function f(x) =') +
      even(234, 504, '1', 7) +
      rule(225, 246, 502.5) +
      even(225, 496, '1+e+ab', 7) +
      even(248, 500, 'as shown.'),
    'such a thing is the sigmoid function f(x) = 1/(1+e+ab) as shown.',
  ));

it('equations in a cell keep their lines', () =>
  assert.equal(markdownCell([{ text: 'a = 4 cm\nv1 = 18 m/s' }]), 'a = 4 cm<br>v1 = 18 m/s'));

describe('a fraction whose bar is a row of overlapping hyphens', () => {
  const bar = Array.from({ length: 14 }, (_, i) => show(220 + 1.66 * i, 500, '-', 10)).join('');
  const fraction = even(199, 500, 'M =') + even(220, 507, 'a + b') + even(230, 493, 'c') + bar;

  it('stands in its formula', () => has(fraction + even(250, 500, '+ 1'), '<p>M = (a + b)/c + 1</p>'));

  it('keeps the tall brackets around it', () => {
    const brackets = even(215, 504, '⎛') + even(215, 495, '⎝') + even(245, 504, '⎞') + even(245, 495, '⎠');
    return has(fraction + brackets + even(255, 500, '+ 1'), '<p>M = ((a + b)/c) + 1</p>');
  });
});

describe('the end of a line', () => {
  it('is kept in an address', () =>
    has(
      text(500, 'Harbour Office of the North Coast\n4 Quay Street\nHull'),
      '<p>Harbour Office of the North Coast<br>\n4 Quay Street<br>\nHull</p>',
    ));

  it('is kept in an address whose lines are of one length', () =>
    has(text(500, 'Hotel Saint Denis\nStephanie Hoarau\n42 Stadium Road\n97400 Saint Denis'), 'Hoarau<br>'));

  it('is not kept where a name wraps', () =>
    has(text(500, 'The Harbour Office and Customs House\nBoard of\nPilots'), 'House Board of Pilots</p>'));

  it('ends a paragraph between sentences that stand far apart', () =>
    has(
      text(500, 'The most is 1526 Hz.\nThe least is 24 Hz.\nIt is set in sleep.', { leading: 22 }),
      '<p>The most is 1526 Hz.</p><p>The least is 24 Hz.</p>',
    ));

  it('ends a paragraph before a bold label', () =>
    has(
      text(500, 'No other setting of the pins is possible here.') +
        styled(486, ['Bold', 'Remark:'], ['F', ' The pins are read only once.']),
      'here.</p><p><strong>Remark:</strong>',
    ));
});

it('the lines over and under a statement are two paragraphs', () => {
  const rows = ['Income|815|105', 'Tax|625|586', 'Other|138|102', 'Total|1,578|793'].map((row, i) =>
    row
      .split('|')
      .map((cell, j) => even(72 + 200 * j, 480 - 14 * i, cell))
      .join(''),
  );
  const content =
    text(530, 'All amounts are in millions (unaudited)') + rows.join('') + text(410, 'See Notes to the Statements.');
  return has(content, '</table><p>See Notes');
});

it("a section's number stays with its title where the page is read in columns", () => {
  const left = show(72, 750, 'LIS3DH', 10, 'Bold') + show(72, 715, '8.11', 14, 'Bold');
  const right = show(400, 750, 'Registers', 10, 'Bold') + show(130, 715, 'Control register', 14, 'Bold');
  const page = (top) => top + prose(6, { y: 680 });
  const head = show(72, 750, 'LIS3DH', 10, 'Bold') + show(400, 750, 'Registers', 10, 'Bold');
  return htmlOf([page(head), page(left + right), page(head)]).then((html) =>
    assert.match(html, />8\.11 Control register<\/h/),
  );
});

for (const [name, title] of Object.entries({
  'is mostly a number': show(72, 740, 'Invoice FA-2017-0009', 18, 'Bold'),
  'has wide spaces': even(72, 740, 'Invoice', 18) + even(156, 740, 'FA-2017-0009', 18),
}))
  it(`a large title that ${name} is a heading`, () => has(title, '<h1>Invoice FA-2017-0009</h1>'));

describe('a paragraph goes on', () => {
  it('within a word, past the headings inside a table', async () => {
    const first = prose(6, { last: `${words(55)} corre-` }) + show(200, 300, 'Event Detection', 16, 'Bold');
    assert.match(await htmlOf([first, prose(6, { first: `lation of ${words(58)}` })]), /correlation of/);
  });

  it('under the chart that it flows around', () => {
    const narrow = text(
      500,
      'About half of the voters say\nthat they follow the news of\nthe election closely. And most',
    );
    const chart =
      show(330, 505, 'Young voters lag behind', 14, 'Bold') + show(330, 488, 'Share of those who follow it', 8);
    const rest = text(
      458,
      'Democrats are about as likely as Republicans to say that they have read about it this week.',
    );
    return has(narrow + chart + rest, 'And most Democrats are');
  });

  it('on the next page after a word that ends no sentence', async () => {
    const html = await htmlOf([
      prose(6, { last: 'The centre is located in' }),
      prose(6, { first: `Ontario, ${words(60)}` }),
    ]);
    assert.match(html, /located in Ontario/);
  });
});

it('a short line in italics over a paragraph is a heading', () =>
  has(text(520, 'Supply Chain Financing', { font: 'Italic' }) + prose(4, { y: 494 }), '>Supply Chain Financing</h'));

it('an entry of the contents that wraps is one item', () =>
  has(
    text(
      500,
      'Tides . . . . . . . 1\nUsing the lights with and without\nexternal drivers . . . . . 1\nLocks . . . . . . . 1',
    ),
    '<li>Using the lights with and without external drivers … 1</li>',
  ));

it('headings of two columns that touch are not written again under their table', async () => {
  const ruled =
    [512, 480, 462, 444].map((y) => rule(70, 330, y)).join('') +
    [70, 150, 240, 330].map((x) => `${x} 444 m ${x} 512 l S `).join('');
  const head =
    even(189.8, 500, 'Collateral') + even(240.2, 500, 'Amount') + even(195, 486, 'Received') + even(245, 486, 'Left');
  const rows = [468, 450].map((y) => even(72, y, 'Swaps') + even(200, y, '12') + even(280, y, '7')).join('');
  const html = await htmlOf([prose(6) + ruled + head + rows]);
  assert.deepEqual([/Collateral Received/.test(html), /CollateralAmount/.test(html)], [true, false]);
});

it('a numbered listing keeps its short lines and its indents', () => {
  const code = ['\\def\\example{%', '    \\relax', '}', '}'].map(
    (line, i) =>
      show(72, 500 - 12 * i, `${870 + 2 * i * i}`, 6) +
      show(88 + 6 * line.search(/\S/), 500 - 12 * i, line.trim(), 10, 'Mono'),
  );
  return has(code.join(''), '870 \\def\\example{%\n872    \\relax\n878 }\n888 }');
});

it('lettered notes at the foot of a page stay apart', () =>
  has(
    `72 112 100 .4 re f ${lines('(a) Represents the balance before the change was made.\n(b) There were no extensions.', { y: 100, size: 8, leading: 10 })}`,
    'made.</p><p>(b) There',
  ));

it('lines of a cell that wrap before a figure, or between ideographs, are joined', () =>
  assert.deepEqual(
    ['the speed is\n6.43 m/s', '支付的现\n金'].map((cell) => markdownCell([{ text: cell }])),
    ['the speed is 6.43 m/s', '支付的现金'],
  ));

describe('lists', () => {
  it('keep an empty box that stands before a ticked one', () => has(even(72, 500, '□ Yes √ No'), '□ Yes √ No'));

  it('keep bold items apart', () =>
    has(text(500, '- Access keys\n- Temporary keys', { font: 'Bold' }), 'keys</strong></li><li><strong>Temporary'));

  it('leave a note its asterisk', () => has(text(500, '* See the annex.'), '<p>* See the annex.</p>'));

  it('leave a number alone that opens a line by chance', () =>
    has(
      text(
        500,
        'We see that (1) the first task gains from every demo.\n(2) The second task does not gain from any of these.',
      ),
      'demo. (2) The second',
    ));

  it('leave a sentence alone that numbers its parts', () =>
    has(text(500, '1) updating the model, or 2) altering its output.'), '<p>1) updating the model'));

  it('take the "o" that Word uses as a bullet', () =>
    has(
      ['the net proceeds, or', 'the market value.']
        .map((item, i) => show(72, 500 - 14 * i, 'o', 11, 'Mono') + show(92, 500 - 14 * i, item, 11))
        .join(''),
      '<ul><li>the net proceeds, or</li><li>the market value.</li></ul>',
    ));

  it('keep a tagged item whole across a page', async () => {
    const tag = (id, content) => `/P << /MCID ${id} >> BDC ${content} EMC\n`;
    const item = (page) => `<< /S /LI /Pg @page${page} /K 0 >>`;
    const pages = [
      tag(0, text(100, `28. They said that ${words(50)}\nthey do not believe that there will`)),
      tag(0, text(700, `be much of an impact on the bank, ${words(30)}\nand went on.`)),
    ];
    const html = await htmlOf(pages, { catalog: `/StructTreeRoot << /K [${item(1)} ${item(2)}] >>` });
    assert.match(html, /there will be much/);
  });

  it('take steps whose numbers are only bold', () =>
    has(
      styled(500, ['Bold', '1'], ['F', ' Turn it on.']) + styled(486, ['Bold', '2'], ['F', ' Pair it.']),
      '<ol><li>Turn it on.</li><li>Pair it.</li></ol>',
    ));

  it('keep a tick', () => has(even(72, 500, '☒ Annual report'), '<li>[x] Annual report</li>'));

  it('join a box to the text beside it', () =>
    has(even(72, 476, '☐') + even(100, 470, 'Transition report'), '<li>[ ] Transition report</li>'));

  it('take the bullets of ZapfDingbats', () =>
    has(
      ['Tent', 'Stove']
        .map((item, i) => show(72, 500 - 14 * i, 'l', 8, 'Z') + show(86, 500 - 14 * i, item, 11))
        .join(''),
      '<ul><li>Tent</li><li>Stove</li></ul>',
      { fonts: { Z: '<< /Type /Font /Subtype /Type1 /BaseFont /ZapfDingbats >>' } },
    ));
});

it('a printed program is code, and a typed letter is not', async () => {
  const typed = (content) => htmlOf(text(700, content, { font: 'Mono' }));
  assert.match(
    await typed('def count(rows):\n    n = 0\n    return rows[n]'),
    /^<pre><code>def count\(rows\):\n {4}n = 0\n/,
  );
  assert.match(await typed('Dear member(s), the rent\nis due (as ever) in May.'), /^<p>Dear/);
});

describe('a table', () => {
  const frame = `${[520, 500, 470, 450].map((y) => rule(70, 400, y)).join('')} ${[70, 150, 400].map((x) => `${x} 450 m ${x} 520 l S`).join(' ')}\n`;
  const cells =
    even(75, 506, 'Pin') +
    even(155, 506, 'Use') +
    even(75, 487, 'OE') +
    rule(75, 85, 495.5) +
    even(155, 487, '0: enabled') +
    even(155, 475, '1: disabled') +
    even(75, 456, 'V') +
    even(80, 454, 'DD', 7) +
    even(155, 456, 'old supply') +
    rule(155, 170, 459);

  it('keeps overbars, subscripts, line breaks and struck text', () =>
    has(
      frame + cells,
      '<tr><td>O\u0305E\u0305</td><td>0: enabled<br>1: disabled</td></tr><tr><td>V<sub>DD</sub></td><td><s>old</s> supply</td>',
    ));
});

it("a person's notes have none of the file's links", () => {
  const base = { page: 1, author: null, url: null, targetPage: null, text: null, color: null, replies: [] };
  const annotations = [
    { ...base, type: 'Link', contents: null, targetPage: 2 },
    { ...base, type: 'Text', contents: 'Check this' },
  ];
  assert.equal(notesMarkdown(annotations), '- **Text**, p. 1\n\n  Check this\n');
  assert.match(annotationsMarkdown(annotations), /Link/);
});

describe('the text of a figure', () => {
  it('is one note where it cannot be read', async () => {
    const labels = [500, 460, 420].map((y) => even(72, y, '\ufffd\ufffd\ufffd')).join('');
    const html = await htmlOf([prose(6) + labels]);
    assert.deepEqual([html.match(/cannot be read/g)?.length, html.includes('\ufffd')], [1, false]);
  });

  it('has a caption of its own under its notes', () =>
    has(
      show(110, 112, '* The pin needs a resistor.', 8) + show(72, 100, 'Fig 27. A backlight', 9, 'Bold'),
      '<p><strong>Fig 27. A backlight</strong></p>',
    ));
});

describe('what is written beside the text', () => {
  const markdownOf = (content) => withStructure([content], (ask, scope) => ask.markdown(scope, [1]));

  it("is a table's warning, in a comment that the PDF's text cannot end", async () => {
    const row = (y, ...cells) => cells.map((cell, i) => even(72 + 150 * i, y, cell)).join('');
    const table =
      row(700, 'Item', 'Held') +
      rule(70, 320, 696) +
      row(684, 'Sales', '1.5 2 --> x') +
      row(672, 'Tax', '4.5') +
      row(660, 'Fees', '6.5');
    const markdown = await markdownOf(table);
    assert.match(markdown, /\|\n\n<!-- check the table: column 2 may be two[^>]*-->\n$/);
  });

  it('is not the dots of a widely spaced leader', async () => {
    const dots = [500, 470, 440].map((y) => even(300, y, '.')).join('');
    assert.doesNotMatch(await markdownOf(prose(6) + dots), /^\\?\.$/m);
  });
});

it('a line of prose with a long address in typewriter type is no listing', async () => {
  const line = styled(560, ['F', 'of '], ['Mono', 'https://www.example.org/licenses/terms-and-conditions.html']);
  const html = await htmlOf([prose(6) + text(574, 'You may choose any later version') + line]);
  assert.doesNotMatch(html, /<pre>/);
});

it('a list within a sentence stays in its paragraph', async () => {
  const content =
    'We tune the model in the two stages that are named as follows:\n1) instruction tuning and 2) alignment tuning.';
  assert.doesNotMatch(await htmlOf([prose(6) + text(560, content)]), /<ol>/);
});

it('a note with a hanging number is a footnote where its mark is of full size', async () => {
  const call = text(560, 'The ships brought saffron and myrrh.25 They left in spring.');
  const note = show(72, 100, '25', 9) + show(98, 100, 'Beckford, An Arabian Tale, 165.', 9);
  assert.deepEqual(await rolesOf(prose(6) + call + note), [['footnote: 25 Beckford, An Arabian Tale, 165.']]);
});

describe('a line', () => {
  const letters = (x, y, text) => show(x, y, text, 10, 'U');
  const bar = (from, to, y) => `0.4 w ${from} ${y} m ${to} ${y} l S\n`;

  it('has no overbar where a border is drawn in pieces, of which one fits a letter', () =>
    has(letters(72, 500, 'U.S. rates') + bar(72, 77, 508.5) + bar(77, 200, 508.5), 'U.S. rates'));

  it('that hangs under the colon of a list item is part of the item', () =>
    has(
      letters(72, 500, '• Data rate:') +
        letters(82, 488, '8 to 860 a second') +
        letters(72, 476, '• A reference that drifts little in the heat'),
      '<li>Data rate: 8 to 860 a second</li>',
    ));

  it('is not struck where its raised mark is underlined', () =>
    has(letters(72, 500, 'A claim') + show(107, 504, '12', 7, 'U') + bar(107, 114, 503.2), '<p>A claim¹²</p>'));

  it('that hangs from the number of an exhibit opens a paragraph', () => {
    const entry = (y, number) =>
      letters(72, y, number) + letters(130, y, 'Deed of the firm, as filed in the year (see the list)');
    return has(entry(500, '3.2') + entry(488, '4.1'), '<p>4.1 Deed');
  });

  it('of a heading goes on after a broken word, although it is smaller', () =>
    has(
      show(72, 500, 'REASONING BY AB-', 20) + show(72, 478, 'STRACTION', 16) + prose(3, { y: 450 }),
      'AB-STRACTION</h',
    ));

  it('of two figures on an axis is no list item', async () =>
    assert.doesNotMatch(await htmlOf(prose(4) + letters(72, 500, '50') + letters(110, 500, '100')), /<ol/));

  it('in bold and another colour, well under a value, is not joined to it', async () => {
    const value = (y, text) => letters(72, y, text);
    const label = (y, text) => `q 0 0 1 rg ${show(72, y, text, 10, 'Bold')} Q `;
    const html = await htmlOf(
      label(700, 'Very likely') + value(682, '9 in 10 or so') + label(664, 'Likely') + value(646, '2 in 3 or so'),
    );
    assert.match(html, /<p>9 in 10 or so<\/p>/);
  });

  it('well under a short numbered heading is a heading of its own, although it is short too', () =>
    has(
      show(72, 500, '13. Debt', 12, 'Bold') + show(72, 477, 'Credit Lines', 12, 'Bold') + prose(3, { y: 450 }),
      '13. Debt</h',
    ));
});

it('aligned lines in which no table was found say that they may be none', async () => {
  const labels = [
    ['Clock', 'Data'],
    ['Ground', 'Supply'],
    ['Reset', 'Enable'],
  ];
  const content = labels
    .map(([left, right], i) => show(72, 500 - 14 * i, left) + show(300, 500 - 14 * i, right))
    .join('');
  assert.match(
    await withStructure(content, (ask, scope) => ask.markdown(scope, [1])),
    /Enable \|\n+<!-- check the table: only the gaps/,
  );
});

it('tables that stand side by side, and are painted across, are each written once', async () => {
  const frame = (left) =>
    [512, 496, 482, 468].map((y) => `${left} ${y} m ${left + 200} ${y} l S `).join('') +
    [0, 100, 200].map((x) => `${left + x} 468 m ${left + x} 512 l S `).join('');
  const rows = [
    ['Tax', 'Base', 'Sum', 'Due'],
    ['Low', '530', 'Net', '147'],
    ['High', '620', 'Gross', '383'],
  ];
  const text = rows
    .flatMap((row, i) => row.map((cell, c) => show([76, 176, 324, 424][c], 500 - 14 * i, cell, 10)))
    .join('');
  const html = await htmlOf(prose(4) + frame(72) + frame(320) + text);
  assert.deepEqual(html.match(/<th>\w+|<table>/g), ['<table>', '<th>Tax', '<th>Base', '<table>', '<th>Sum', '<th>Due']);
  assert.equal(html.match(/383/g).length, 1);
});

describe('the texts around a chart', () => {
  it('keep a title apart from its subtitle, although they share a tag', async () => {
    const box =
      show(72, 500, 'Ships over time, in all ports:', 11, 'Serif') +
      show(72, 487, '% of all ships that call', 8, 'Italic');
    assert.match(
      await htmlOf(
        ...tagged([
          ['P', prose(6)],
          ['P', box],
        ]),
      ),
      /ports:<\/p><p><em>% of all/,
    );
  });

  it('keep the note, the source and the publisher apart', () =>
    has(
      text(500, 'Note: Ships without a name are not shown.\nSource: A survey of all the ports in May.') +
        show(72, 472, 'HARBOUR TRUST', 11, 'Serif'),
      'not shown.</p><p>Source: A survey of all the ports in May.</p><p>HARBOUR TRUST</p>',
    ));
});

it('a label that stands a little under the last row of a table is not lost', async () => {
  const rows = [1, 2, 3].map((n) => {
    const y = 520 - 21 * n;
    return even(72, y - 4.5, `Berth 9.${n}`, 9) + even(200, y, 'Deep water', 9) + even(400, y, `${9 * n}.3`, 9);
  });
  assert.match(await htmlOf([prose(6) + rows.join('')]), /Berth 9\.3/);
});

it('ruled contents are no table, though the same rows without their title are', async () => {
  const entries = ['Anchors', 'Berths', 'Cables', 'Docks', 'Engines', 'Ferries'].map(
    (title, i) =>
      rule(70, 420, 676 - 16 * i) +
      '0.4 w 70 692 m 70 596 l 130 692 m 130 596 l 390 692 m 390 596 l 420 692 m 420 596 l 70 692 m 420 692 l S\n' +
      even(72, 680 - 16 * i, `Item ${i + 1}.`) +
      even(140, 680 - 16 * i, title) +
      even(400, 680 - 16 * i, `${i + 3}`),
  );
  const count = (title) =>
    withStructure(
      [show(72, 705, title, 12, 'Bold') + entries.join('')],
      async (ask, scope) => (await ask.tables(scope, [1])).tables.length,
    );
  assert.deepEqual([await count('Contents'), await count('Stock')], [0, 1]);
});

it('a list that runs on in the next column keeps its levels', async () => {
  const column = (x, ...items) =>
    items
      .map((item, i) =>
        lines(`\u2022 ${item} is one of the items\nthat run over two lines here.`, {
          x,
          y: 500 - 30 * i,
          size: 11,
          leading: 13,
        }),
      )
      .join('');
  const html = await htmlOf([column(72, 'Rope', 'Tar', 'Oars') + column(320, 'Sail', 'Nets', 'Lamp')]);
  assert.deepEqual([html.match(/<ul>/g).length, html.match(/<li>/g).length], [1, 6]);
});

it('an overbar is one although the line above stands close over it', () =>
  has(
    even(72, 511, 'The master acknowledges it') + even(72, 500, 'Then the pin R/W is low') + rule(147, 152, 508.6),
    'R/W\u0305',
  ));

it("a table that a sentence leads into has its section's heading as its title, and one under an address has none", async () => {
  const table = ['Item|2031', 'Rope|100', 'Tar|200', 'Oars|300'].map(
    (row, i) => even(72, 560 - 14 * i, row.split('|')[0]) + even(300, 560 - 14 * i, row.split('|')[1]),
  );
  const titleAfter = (lead) =>
    withStructure(
      [
        show(72, 720, 'Note 19 - Stores', 14, 'Bold') +
          prose(7, { y: 696 }) +
          text(584, lead, { size: 10 }) +
          table.join(''),
      ],
      async (ask, scope) => (await ask.tables(scope, [1])).tables[0].title,
    );
  assert.equal(await titleAfter('The stores were as follows:'), 'Note 19 - Stores');
  assert.equal(await titleAfter('Quay seven, Leith'), null);
});

describe('numbered lines', () => {
  const numbered = (...steps) =>
    steps
      .map(([indent, step], i) => even(72, 500 - 12 * i, `${i + 1}:`) + even(92 + indent, 500 - 12 * i, step))
      .join('');

  it('are a listing if they are the steps of an algorithm', () =>
    has(
      numbered([0, 'for each y do'], [15, 'count y'], [0, 'end for']),
      '<pre><code>1:  for each y do\n2:     count y\n3:  end for',
    ));

  it('are no listing otherwise', async () =>
    assert.doesNotMatch(await htmlOf([prose(6) + numbered([0, 'Moor'], [0, 'Land'], [0, 'Pay'])]), /<pre>/));
});

describe('a sentence that opens with a word in large type', () => {
  it('is no heading', async () => {
    const opening = 'BT /F 20 Tf 72 500 Td (Proximity. ) Tj /F 11 Tf (We see things that are close) Tj ET\n';
    assert.doesNotMatch(await htmlOf([prose(6) + opening + text(484, 'together as parts of a group.')]), /<h\d>/);
  });
});

describe('a title in the first row of a table', () => {
  it('stands once, above it', () => {
    const rows = [
      ['# Targets', ''],
      ['Year', 'Goal'],
      ['2005', '7'],
    ];
    const spans = [{ row: 0, column: 0, rows: 1, columns: 2 }];
    const html = parser.render(markdownTable({ rows, spans, headerRows: 2, columns: [0, 1] })).replaceAll('\n', '');
    assert.match(html, /^<p># Targets<\/p><table><thead><tr><th>Year<\/th><th>Goal</);
  });
});

describe('a small picture', () => {
  const picture = (x) => `q 12 0 0 12 ${x} 498 cm BI /W 2 /H 2 /BPC 8 /CS /G ID \x80\x10\x40\x20 EI Q\n`;
  const markdownOf = (content) => withStructure([prose(6) + content], (ask, scope) => ask.markdown(scope, [1]));

  it('leaves a mark within its sentence', async () =>
    assert.match(
      await markdownOf(even(72, 500, 'Touch') + picture(100) + even(115, 500, 'to start.')),
      /Touch <!-- picture --> to start\./,
    ));

  it('may be drawn, but is no mark in the legend of a chart', async () => {
    const drawn = (after) =>
      markdownOf(`${even(72, 500, 'Touch')}102 498 m 112 503 l 102 508 l f\n${even(115, 500, after)}`);
    assert.match(await drawn('to start.'), /Touch <!-- picture --> to start\./);
    assert.doesNotMatch(await drawn('Sound'), /picture/);
  });

  it('leaves none as one of several tiles', async () =>
    assert.doesNotMatch(await markdownOf(even(72, 500, 'Touch') + picture(100) + picture(111)), /picture/));

  it('leaves none as a bullet, or under text', async () => {
    for (const x of [56, 100])
      assert.doesNotMatch(await markdownOf(picture(x) + even(72, 500, 'Touch it to start.')), /picture/);
  });
});

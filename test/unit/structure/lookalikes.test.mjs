// Text that resembles a running head, a heading or a paragraph, and is something else.
import assert from 'node:assert/strict';
import { it } from 'node:test';
import { lines, show } from '../../support/pdf.mjs';
import { marked, prose, rolesOf, withStructure } from '../../support/structure.mjs';

const header = (content) => `/Artifact << /Type /Pagination /Subtype /Header >> BDC ${content} EMC\n`;
const markdownOf = (pages, options) => withStructure(pages, (ask, scope) => ask.markdown(scope, [scope.last]), options);

it("a chart's text in mid-page is no running head, whatever its tag", async () => {
  const page =
    header(show(72, 750, 'Report', 9)) + prose(6) + header(show(200, 560, 'All adults', 9)) + prose(6, { y: 500 });
  assert.deepEqual(await rolesOf(page), [['header: Report']]);
});

it('the first line of a lone page is no running head if it is in the type of the body', async () =>
  assert.deepEqual(await rolesOf(show(72, 750, 'Dear Ms Alder', 11) + prose(6)), [[]]));

it('a page number right under a short text is a foot if it counts the pages', async () => {
  const page = (number, y) => prose(8) + show(300, y, String(number), 11);
  assert.deepEqual(await rolesOf([page(1, 100), page(2, 500), page(9, 400)]), [['footer: 1'], ['footer: 2'], []]);
});

it('a heading under a numbered one is its own, unless the first has wrapped', async () => {
  const page = (title) =>
    prose(6) + lines(title, { y: 580, size: 11, leading: 14, font: 'Bold' }) + prose(6, { y: 540 });
  assert.deepEqual(await rolesOf(page('1.1 Results\nA Cheap Method for Small Plots')), [
    ['heading: 1.1 Results', 'heading: A Cheap Method for Small Plots'],
  ]);
  assert.deepEqual(await rolesOf(page('1.1 A Cheap Method for Small\nGarden Plots')), [
    ['heading: 1.1 A Cheap Method for Small Garden Plots'],
  ]);
});

it('a caption without a number, and a sentence that leads in, are no headings', async () => {
  const page = (title) => prose(6) + show(72, 580, title, 11, 'Bold') + prose(6, { y: 555 });
  assert.deepEqual(await rolesOf(page('Table: Observers')), [['caption: Table: Observers']]);
  assert.deepEqual(await rolesOf(page('With this in mind, here are the seven areas that we have chosen:')), [[]]);
});

it('bold text is no heading where the bookmarks list the headings and none looks like it', async () => {
  const titles = ['Locks', 'Weirs', 'Boats', 'Tolls'];
  const page =
    titles.map((title, i) => show(72, 700 - 120 * i, title, 16) + prose(4, { y: 675 - 120 * i })).join('') +
    show(72, 200, 'Typical use', 11, 'Bold') +
    prose(4, { y: 175 });
  const objects = Object.fromEntries(
    titles.map((title, i) => [
      `b${i}`,
      `<< /Title (${title}) /Dest [@page1 /Fit] ${i < 3 ? `/Next @b${i + 1}` : ''} >>`,
    ]),
  );
  assert.match(await markdownOf(page), /^## Typical use$/m);
  assert.match(await markdownOf(page, { catalog: '/Outlines << /First @b0 >>', objects }), /^\*\*Typical use\*\*$/m);
});

it('a running foot that reaches into the margin is neither a note nor a table', async () => {
  const page = (number) =>
    prose(30, { x: 150 }) +
    show(50, 67, 'PX100', 5) +
    show(220, 67, 'All information is subject to disclaimers.', 5) +
    show(440, 67, 'All rights reserved.', 5) +
    show(50, 54, 'Data sheet', 8, 'Bold') +
    show(255, 54, 'Rev. 4', 8, 'Bold') +
    show(480, 54, `${number} of 3`, 8, 'Bold');
  const pages = [1, 2, 3].map(page);
  assert.doesNotMatch(await markdownOf(pages), /PX100|Data sheet/);
  const found = await withStructure(pages, (ask, scope) => ask.tables(scope, [1, 2, 3]));
  assert.deepEqual(found.tables, []);
});

it('a table is written once and whole, although other text comes between its lines', async () => {
  const rules = [520, 500, 440]
    .map((y) => `70 ${y} m 540 ${y} l S`)
    .concat([70, 300, 540].map((x) => `${x} 440 m ${x} 520 l S`));
  const column = (x, head) => show(x, 506, head, 11, 'Bold') + prose(4, { x, y: 487, length: 38 });
  const page = `${rules.join(' ')} ${column(75, 'Before')} ${show(72, 420, 'A note.', 11)} ${column(305, 'After')}`;
  const markdown = await markdownOf(page);
  assert.equal(markdown.match(/Before|After/g).length, 2);
  assert.match(markdown, /^\| Before \| After \|$/m);
});

it('a denominator is no footnote under its rule', async () => {
  const fraction = `${show(200, 207, 'a + b + c', 11)} 200 203 m 245 203 l S ${show(205, 191, '2 - n', 11)}`;
  assert.ok(
    !(await rolesOf(marked(720, 'It grows as n', '2', ' does.') + prose(6) + fraction))[0].join().includes('footnote'),
  );
});

import assert from 'node:assert/strict';
import { describe, it } from 'node:test';
import { numbersIn } from '../../../src/structure/roles/page-numbers';
import { lines, show } from '../../support/pdf.mjs';
import { footnote, marked, prose, rolesOf, structureOf, words } from '../../support/structure.mjs';

const pagesOf = (count, page) => Array.from({ length: count }, (_, i) => page(i + 1));
/** Body-size type at this height has nothing for it but what other pages say. */
const head = (text, x = 72) => show(x, 690, text, 11);
const body = () => prose(8, { y: 660 });
const row = (y, cells, size = 11) => cells.map((text, i) => show(72 + 150 * i, y, text, size)).join('');

describe('running heads and feet over several pages', () => {
  it('are found where they alternate', async () => {
    const titles = ['The Harbour Book', 'Winter Work'];
    assert.deepEqual(
      await rolesOf(pagesOf(4, (n) => head(titles[n % 2]) + body())),
      pagesOf(4, (n) => [`header: ${titles[n % 2]}`]),
    );
  });

  it('are found on a page that has one of its own, at the height of the others', async () => {
    const roles = await rolesOf(pagesOf(5, (n) => head(n === 3 ? 'A Short Chapter' : 'Moorings') + body()));
    assert.deepEqual(roles[2], ['header: A Short Chapter']);
  });

  it("are found by a part's name, beside a section that changes with every page", async () => {
    const sections = ['Contents', 'List of tables', 'List of figures', 'Block diagram'];
    const roles = await rolesOf(
      pagesOf(4, (n) => show(72, 715, sections[n - 1], 11, 'Bold') + show(480, 715, 'LIS3DH', 11, 'Bold') + body()),
    );
    assert.deepEqual(
      roles.map((page) => page.join(' ').replaceAll('header: ', '')),
      sections.map((name) => `${name} LIS3DH`),
    );
    assert.ok(roles.flat().every((role) => role.startsWith('header')));
  });

  it('are found where the text begins right beside them, if they stand to one side', async () => {
    const link = show(470, 730, 'Table of Contents', 9);
    const roles = await rolesOf(
      pagesOf(7, (n) => link + (n === 4 ? show(72, 720, 'Goodwill is tested.', 11) : '') + body()),
    );
    assert.deepEqual(roles[3], ['header: Table of Contents']);
  });

  it('are found under the number of a short page', async () => {
    const foot = (n, y) => show(300, y, `A-${n}`, 10) + show(72, y - 24, 'Global Award Agreement', 8);
    const roles = await rolesOf(pagesOf(4, (n) => prose(8 + n, { y: 700 }) + foot(n, 520 - 14 * n)));
    assert.deepEqual(roles[1], ['footer: A-2', 'footer: Global Award Agreement']);
  });

  it('are found by their count, though every page words them anew', async () => {
    const titles = ['Anchors', 'Berths', 'Cables'];
    assert.deepEqual((await rolesOf(pagesOf(3, (n) => head(`${titles[n - 1]} ${n + 40}`) + body()))).flat(), [
      'header: Anchors 41',
      'header: Berths 42',
      'header: Cables 43',
    ]);
  });

  it('give the number that most pages count with, not one that fits by chance', async () => {
    const foot = (n) => row(40, [n === 2 ? '1' : 'Draft', 'Harbour Rev 2', `${n + 20}/54`]);
    const { pages } = await structureOf(pagesOf(5, (n) => body() + foot(n)));
    assert.deepEqual(
      pages.map(({ label }) => label),
      ['21', '22', '23', '24', '25'],
    );
  });

  it('are not the headings of sections that each open a page', async () => {
    const titles = ['Terms', 'Warranty', 'Returns'];
    const heading = (n) => show(72, 690, String(n), 14, 'Bold') + show(96, 690, titles[n - 1], 14, 'Bold');
    const { sections } = await structureOf(pagesOf(3, (n) => heading(n) + body()));
    assert.deepEqual(
      sections.map(({ title }) => title),
      ['1 Terms', '2 Warranty', '3 Returns'],
    );
  });

  it('may have several rows', async () => {
    const roles = await rolesOf(pagesOf(2, () => lines('Harbour Trust\nMinutes', { y: 704, size: 11 }) + body()));
    assert.deepEqual(roles[0], ['header: Harbour Trust', 'header: Minutes']);
  });

  it('may be a letterhead in large type', async () => {
    assert.deepEqual((await rolesOf(pagesOf(3, () => show(72, 720, 'Harbour Trust', 20) + body())))[1], [
      'header: Harbour Trust',
    ]);
  });

  it('are found in the margin of a double-spaced manuscript, whose repeated lines are none', async () => {
    const page = () =>
      show(72, 745, 'Tides, draft', 11) +
      prose(24, { y: 719, leading: 26, first: 'The same first line', last: 'the same last line.' });
    assert.deepEqual(
      await rolesOf(pagesOf(2, page)),
      pagesOf(2, () => ['header: Tides, draft']),
    );
  });

  const none = {
    'lines of the body that repeat': () =>
      prose(8, { first: 'Every page begins with these very words and goes on from them' }),
    'the head of a table': () =>
      row(730, ['Berth', 'Depth', 'Keeper']) +
      row(708, ['North', '4.5', words(12)]) +
      row(694, ['South', '2', words(12)]),
    'a caption': () => show(72, 730, 'Table 3 (continued)', 11) + body(),
    'the title of two slides': (n) => show(72, 720, n < 3 ? 'Results' : 'Outlook', 24) + body(),
    'a footnote': (n) => body() + footnote(60, n, 'Ibid.'),
    'a line that only some pages set off': (n) => (n <= 2 ? head('Examples') + body() : prose(8, { y: 690 })),
  };
  for (const [name, page] of Object.entries(none)) {
    it(`are not ${name}`, async () =>
      assert.deepEqual(
        (await rolesOf(pagesOf(5, page))).flat().filter((role) => /^(header|footer)/.test(role)),
        [],
      ));
  }
});

describe('running heads and feet on a single page', () => {
  const cases = [
    ['a page number', show(300, 130, '- 17 -', 11), 'footer: - 17 -'],
    ['small type', show(72, 715, 'Journal of Tides', 8), 'header: Journal of Tides'],
    ['italics', show(72, 715, 'Journal of Tides', 11, 'Italic'), 'header: Journal of Tides'],
    ['an imprint', show(72, 100, 'Copyright 2031 Harbour Trust.', 8), 'footer: Copyright 2031 Harbour Trust.'],
    [
      'a section and a page number',
      show(72, 690, '3   Moorings', 11) + show(500, 690, '41', 11),
      'header: 3 Moorings 41',
    ],
    ['plain type in the margin', show(72, 745, 'Harbour Trust', 11, 'Serif'), 'header: Harbour Trust'],
    ['bold type far up in the margin', show(72, 755, 'Harbour Trust', 12, 'Bold'), 'header: Harbour Trust'],
    [
      'a download stamp',
      show(72, 20, 'Downloaded from a library on 3 May.', 11),
      'watermark: Downloaded from a library on 3 May.',
    ],
    ['text along the edge', 'BT /F 9 Tf 0 1 -1 0 25 300 Tm (Job 4711, proof) Tj ET', 'watermark: Job 4711, proof'],
    ['a slanted watermark', 'BT /F 60 Tf .7 .7 -.7 .7 150 400 Tm (DRAFT) Tj ET', 'watermark: DRAFT'],
    ['a level watermark', show(100, 580, 'DRAFT', 70), 'watermark: DRAFT'],
    [
      'an artifact',
      `/Artifact << /Type /Pagination /Subtype /Header >> BDC ${head('Any words.')} EMC`,
      'header: Any words.',
    ],
  ];
  for (const [name, content, role] of cases)
    it(`are found by ${name}`, async () => assert.deepEqual(await rolesOf(body() + content), [[role]]));

  const none = {
    'a heading': show(72, 745, 'Moorings', 11, 'Bold') + prose(8, { y: 722 }),
    'a numbered heading': show(72, 720, '3', 11) + show(95, 720, 'Moorings', 11) + body(),
    'the end of a paragraph': show(72, 715, 'and so it stayed.', 9) + body(),
    'a line of a table of contents': row(720, ['Moorings', '', '12']) + row(695, ['Lights', '', '19']) + body(),
  };
  for (const [name, content] of Object.entries(none)) {
    it(`are not ${name}`, async () =>
      assert.deepEqual(
        (await rolesOf(content)).flat().filter((role) => /^header/.test(role)),
        [],
      ));
  }
});

describe('running heads and feet on a page that was taken out of a longer document', () => {
  const number = (text) => show(300, 40, text, 11);
  const rule = (y) => `0.4 w 70 ${y} m 545 ${y} l S\n`;
  const spread = (y, right = 'Moorings') => show(72, y, 'HB200', 13, 'Bold') + show(480, y, right, 13, 'Bold');
  const furniture = async (content) => {
    const roles = (await rolesOf(body() + content)).flat().filter((role) => /^(header|footer)/.test(role));
    return roles.map((role) => role.slice('header: '.length)).join(' ');
  };

  it('are a row that spans the top over a rule, unless the page is the first', async () => {
    assert.equal(await furniture(spread(728) + rule(722) + number('7')), 'HB200 Moorings 7');
    assert.equal(await furniture(spread(728) + rule(722) + number('1')), '1');
    assert.equal(await furniture(spread(728) + number('7')), '7');
  });

  it('are no such row with an amount, and none under another head', async () => {
    assert.equal(await furniture(spread(728, '41.50') + rule(722) + number('7')), '7');
    const under = show(72, 760, 'Harbour Trust', 8) + spread(728) + rule(722) + number('7');
    assert.equal(await furniture(under), 'Harbour Trust 7');
  });

  it('are the rows over an imprint', async () => {
    const head = show(400, 742, 'HB200, HB201', 14, 'Bold') + row(730, ['www.harbour.example', '', 'Rev 3'], 11);
    assert.equal(await furniture(head + number('7')), 'HB200, HB201 www.harbour.example Rev 3 7');
  });

  it('are the rows that count the pages, although they are set like a table', async () => {
    const foot = (count) =>
      row(66, ['HB200', 'Subject to change', 'NXR'], 9) + row(55, ['Data sheet', 'Rev 4', count], 9);
    assert.match(await furniture(foot('11 of 52')), /^HB200 .* 11 of 52$/);
    assert.equal(await furniture(foot('52 of 11')), '');
  });

  it('are a number in the middle under a short text, and none to one side', async () => {
    assert.equal(await furniture(show(300, 400, '26', 11)), '26');
    assert.equal(await furniture(show(200, 400, '26', 11)), '');
  });

  it('are a count of pages in Chinese', () => {
    const text = '第6 页共9 页';
    assert.deepEqual(numbersIn({ text, page: 1 }, [{ from: 0, to: text.length }]), [
      { prefix: '', numerals: 'arabic', shift: 5, distinct: true },
    ]);
  });

  it('are an imprint that opens with the number under a rule, as a footnote would', async () => {
    const foot = row(44, ['16', 'Feedback', 'Copyright 2031'], 8);
    assert.equal(
      await furniture(marked(500, 'See the', '16', ' notes.') + rule(56) + foot),
      '16 Feedback Copyright 2031',
    );
  });

  it('are no footnote with an address, whose mark is in brackets', async () => {
    const note = `BT /F 8 Tf 72 80 Td (\\() Tj /F 5 Tf 3 Ts (4) Tj 0 Ts /F 8 Tf (\\) See www.harbour.example) Tj ET\n`;
    const roles = await rolesOf(body() + marked(500, 'The tables are online \\(', '4', '\\) as well.') + note);
    assert.deepEqual(roles, [['footnote: (⁴) See www.harbour.example']]);
  });
});

describe('page labels', () => {
  const labels = async (numbers, options) =>
    (
      await structureOf(
        numbers.map((number) => body() + (number && show(300, 50, number, 11))),
        options,
      )
    ).pages.map(({ label }) => label);

  it('are the printed numbers, carried over to pages that have none', async () => {
    assert.deepEqual(await labels(['', 'ii', 'iii', '', '', '2', '3', '']), [
      'i',
      'ii',
      'iii',
      'iv',
      '1',
      '2',
      '3',
      '4',
    ]);
    assert.deepEqual(await labels(['A-7', 'A-8']), ['A-7', 'A-8']);
    assert.deepEqual(await labels(['Page 211 of 300']), ['211']);
    assert.deepEqual(await labels(['', '']), ['1', '2']);
  });

  it('are those that the file states, unless it only counts its pages', async () => {
    assert.deepEqual(await labels(['7', '8'], { catalog: '/PageLabels << /Nums [0 << /S /A >>] >>' }), ['A', 'B']);
    assert.deepEqual(await labels(['7', '8'], { catalog: '/PageLabels << /Nums [0 << /S /D >>] >>' }), ['7', '8']);
  });
});

describe('the first line of pages with a narrow margin', () => {
  it('is no running head where each page has other words there', async () => {
    const titles = ['Risk Factors', 'Legal Proceedings', 'Capital Resources', 'Plan Assets'];
    const roles = await rolesOf(titles.map((title) => show(72, 745, title, 11, 'Serif') + prose(8, { y: 720 })));
    assert.deepEqual(
      roles.flat().filter((role) => role.startsWith('header')),
      [],
    );
  });
});

it('a small label at the top of a figure is no running head if no other page has it, but a first page has its own', async () => {
  const rolesWithLabelOn = async (page) =>
    (await rolesOf(pagesOf(4, (n) => (n === page ? show(72, 715, 'Error case', 8) : '') + body()))).flat();
  assert.deepEqual(await rolesWithLabelOn(3), []);
  assert.deepEqual(await rolesWithLabelOn(1), ['header: Error case']);
});

it('a running head in small type is one also on a page that has it a little lower', async () => {
  const roles = await rolesOf(pagesOf(4, (n) => show(72, n === 3 ? 715 : 730, 'Harbour Trust', 8) + body()));
  assert.deepEqual(roles[2], ['header: Harbour Trust']);
});

it('a running head is one also on the page that lacks its tag', async () => {
  const small = show(72, 730, 'Harbour Trust', 8);
  const artifact = `/Artifact << /Type /Pagination /Subtype /Header >> BDC ${small} EMC\n`;
  const roles = await rolesOf(pagesOf(4, (n) => (n === 3 ? small : artifact) + body()));
  assert.deepEqual(roles[2], ['header: Harbour Trust']);
});

it("a cover's imprint is no running foot, though that of a full page is", async () => {
  const imprint = show(72, 60, 'Available at http://example.org/tides', 8);
  const footOf = async (first) => (await rolesOf([first + imprint, prose(30)]))[0];
  assert.deepEqual(await footOf(prose(3)), []);
  assert.deepEqual(await footOf(prose(30)), ['footer: Available at http://example.org/tides']);
});

it('an artifact at the edge is a running head, though its page number stands apart', async () => {
  const artifact = `/Artifact BMC ${show(72, 760, '8', 11, 'Bold')}${show(95, 760, 'Keel and Mole', 11)} EMC `;
  assert.deepEqual(await rolesOf(artifact + prose(8, { y: 725 })), [['header: 8 Keel and Mole']]);
});

describe('what looks like a running head or foot', () => {
  const furnitureOf = async (pages) =>
    (await rolesOf(pages)).map((roles) => roles.filter((role) => /^(header|footer)/.test(role)));

  it('is content if it numbers the heading under it anew on each page', async () => {
    const page = (n) =>
      show(72, 740, `NOTE ${2 * n + 10}`, 10, 'Bold') +
      show(72, 716, ['LEASES', 'TAXES', 'DEBT', 'STOCK'][n - 1], 14, 'Bold') +
      body();
    assert.deepEqual((await furnitureOf(pagesOf(4, page))).flat(), []);
  });

  it('is content where a bold banner first says what the text does not', async () => {
    const banner = (n) => (n <= 3 ? 'Inadequate' : 'Outstanding');
    const heads = await furnitureOf(pagesOf(6, (n) => show(450, 750, banner(n), 12, 'Bold') + body()));
    assert.deepEqual(
      heads.map(({ length }) => length),
      [0, 1, 1, 0, 1, 1],
    );
  });

  it('is content again where such a banner stands over a new title', async () => {
    const titles = ['Safety', 'Safety', 'Care', 'Food', 'Food', 'Food'];
    const page = (n) => show(450, 750, n <= 3 ? 'Inadequate' : 'Good', 12, 'Bold') + show(72, 700, titles[n - 1], 24);
    const heads = await furnitureOf(pagesOf(6, (n) => page(n) + body()));
    assert.deepEqual(
      heads.map(({ length }) => length),
      [0, 1, 0, 0, 1, 1],
    );
  });

  it('is content where a heading that every entry has happens to open page after page', async () => {
    const usage = (y) => show(72, y, 'Usage', 11, 'Bold');
    const top = usage(720) + prose(8, { y: 695 });
    assert.deepEqual((await furnitureOf(pagesOf(4, () => top + usage(400) + prose(4, { y: 375 })))).flat(), []);
    assert.equal((await furnitureOf(pagesOf(4, () => top + prose(4, { y: 375 })))).flat().length, 4);
  });

  it('is content where slide after slide names the source of its chart', async () => {
    const feet = async (text) => (await furnitureOf(pagesOf(4, () => body() + show(72, 30, text, 9)))).flat();
    assert.deepEqual(await feet('Source: Harbour survey'), []);
    assert.equal((await feet('Source: https://example.org/tides')).length, 4);
  });

  it("is content where an invoice's foot gives the firm's account, also if it is marked as an artifact", async () => {
    const foot = (text) => show(72, 50, 'Harbour Works Ltd', 7) + show(72, 40, text, 7);
    for (const mark of [(content) => content, (content) => `/Artifact << /Subtype /Footer >> BDC ${content} EMC`]) {
      assert.deepEqual(await furnitureOf(body() + mark(foot('IBAN DE88 2008 0000'))), [[]]);
      assert.notDeepEqual(await furnitureOf(body() + mark(foot('All rights reserved'))), [[]]);
    }
  });

  it("is content if it ends in a number, and the page's own number stands under it", async () => {
    const page = body() + row(110, ['Claims', '41']) + show(300, 60, 'ii', 11);
    assert.deepEqual(await furnitureOf(page), [['footer: ii']]);
  });

  it('is content low on a slide, if no nearby page has a foot', async () => {
    const pages = pagesOf(4, (n) => body() + (n === 2 ? row(30, ['Clinics', 'Public health']) : ''));
    assert.deepEqual((await furnitureOf(pages)).flat(), []);
  });

  it('is a foot although the text of one page comes right down to it', async () => {
    const page = (n) =>
      body() +
      (n === 2 ? show(72, 58, 'the last line of a full page', 11) : '') +
      row(46, [`${n + 10}`, 'Send us your remarks'], 8);
    assert.deepEqual((await furnitureOf(pagesOf(4, page)))[1], ['footer: 12 Send us your remarks']);
  });

  it("is a foot although it opens with the page's number under a rule, as a footnote would", async () => {
    const foot = (n) =>
      `72 56 m 540 56 l S BT /F 6 Tf 72 46 Td 3 Ts (${n + 10}) Tj 0 Ts ET ${show(100, 46, 'Send us your remarks', 8)} ${show(400, 46, 'Harbour Works', 8)}`;
    assert.deepEqual(
      (await furnitureOf(pagesOf(4, (n) => body() + foot(n)))).map(({ length }) => length),
      [1, 1, 1, 1],
    );
  });

  it('is a foot wherever it follows the text of a printed web page, if it counts the pages', async () => {
    const page = (n) => prose(4 + 3 * n, { y: 700 }) + show(72, 600 - 45 * n, `2031 FORM 10-K ${n + 30}`, 8);
    assert.deepEqual((await furnitureOf(pagesOf(4, page)))[1], ['footer: 2031 FORM 10-K 32']);
  });
});

import assert from 'node:assert/strict';
import { describe, it } from 'node:test';
import { sectionPath } from '../../../src/page/structure-model';
import { findSections } from '../../../src/structure/outline/lookup';
import { lines, show, textString } from '../../support/pdf.mjs';
import { prose, structureOf, withStructure } from '../../support/structure.mjs';

/** Headings `[text, size, font]` down a page, each over a paragraph. */
const page = (...headings) =>
  headings
    .map(
      ([text, size = 11, font = 'Bold'], i) => show(72, 690 - 90 * i, text, size, font) + prose(3, { y: 665 - 90 * i }),
    )
    .join('');
const outlineOf = async (pages, options) =>
  (await structureOf(pages, options)).sections.map(({ level, title }) => `${level} ${title}`);
const afterText = (content) => outlineOf([prose(6), content]);

describe('headings by layout', () => {
  it('take their levels from their numbers', async () => {
    assert.deepEqual(await afterText(page(['1 Tides'], ['1.1 Neap'], ['1.1.1 Low'], ['2 Lights'])), [
      '1 1 Tides',
      '2 1.1 Neap',
      '3 1.1.1 Low',
      '1 2 Lights',
    ]);
  });

  it('take their levels from their look', async () => {
    assert.deepEqual(
      await afterText(page(['Tides', 18], ['Neap', 14, 'F'], ['LOW WATER', 11, 'F'], ['Mud'], ['Lights', 18])),
      ['1 Tides', '2 Neap', '3 LOW WATER', '4 Mud', '1 Lights'],
    );
  });

  it('may hang from a label, and are no remark in brackets', async () => {
    const item = (y, label, title) =>
      show(72, y, label, 13, 'Bold') + show(150, y, title, 13, 'Bold') + prose(3, { y: y - 25 });
    const content = page(['(in millions)']) + item(600, 'Item 1A.', 'Risks') + item(510, 'Item 2.', 'Properties');
    assert.deepEqual(await afterText(content), ['1 Item 1A. Risks', '1 Item 2. Properties']);
  });

  it('fit in among numbered ones', async () => {
    assert.deepEqual(
      await afterText(page(['Preface', 20], ['1 Tides', 16], ['1.1 Neap', 13], ['Mud'], ['Sources', 16])),
      ['1 Preface', '1 1 Tides', '2 1.1 Neap', '3 Mud', '1 Sources'],
    );
  });

  it('put letters under roman numerals, and chapters under parts', async () => {
    assert.deepEqual(await afterText(page(['I. TIDES', 11, 'F'], ['A. Neap', 11, 'Italic'], ['II. LIGHTS', 11, 'F'])), [
      '1 I. TIDES',
      '2 A. Neap',
      '1 II. LIGHTS',
    ]);
    assert.deepEqual(await afterText(page(['Part I Water', 18], ['Chapter 1 Tides', 18])), [
      '1 Part I Water',
      '2 Chapter 1 Tides',
    ]);
  });

  it("join a chapter's label and the lines of its title", async () => {
    const opening =
      show(72, 700, 'Chapter 2', 16, 'Bold') +
      lines('Lights and\nSignals', { y: 660, size: 24, font: 'Bold' }) +
      prose(6, { y: 580 });
    assert.deepEqual(await afterText(opening), ['1 Chapter 2 Lights and Signals']);
  });

  it('are parted from each other and from text that follows without a gap', async () => {
    assert.deepEqual(
      await afterText(
        lines('1 Tides\n1.1 Neap', { y: 690, size: 11, leading: 14, font: 'Bold' }) + prose(5, { y: 662 }),
      ),
      ['1 1 Tides', '2 1.1 Neap'],
    );
  });

  it('may be run into their paragraph, if they are numbered', async () => {
    const runIn = (y, title) => `BT /Bold 11 Tf 72 ${y} Td (${title}) Tj /F 11 Tf ( The water falls slowly.) Tj ET`;
    assert.deepEqual(await afterText(prose(4) + runIn(600, '2.1. Neap tides.') + runIn(560, 'Warning.')), [
      '1 2.1. Neap tides',
    ]);
  });

  it('may be plain, if the contents list them', async () => {
    const contents =
      show(72, 700, 'Contents', 16) + lines('Tides . . . . . . 2\nLights . . . . . . 2', { y: 670, size: 11 });
    assert.deepEqual(await outlineOf([contents, page(['Tides', 11, 'Serif'], ['An aside', 11, 'Serif'])]), ['1 Tides']);
  });

  it('include the letters of an index, below all others', async () => {
    const group = (y, letter, names) =>
      show(72, y, letter, 9, 'Bold') +
      lines(names.map((name, i) => `${name}, ${9 - i}`).join('\n'), { y: y - 14, size: 9 });
    const index =
      show(72, 700, 'Index', 16) +
      group(670, 'A', ['aft', 'ahoy', 'anchor', 'astern']) +
      group(590, 'B', ['berth', 'bilge', 'boom', 'bow']);
    assert.deepEqual(await afterText(index), ['1 Index', '2 A', '2 B']);
  });

  const none = {
    'a bold sentence': page(['Never open the sluice at night.']),
    'a formula': page(['x = y + 2', 14]),
    'the labels of a figure':
      prose(3) + ['North', 'East', 'South'].map((label, i) => show(200, 550 - 90 * i, label, 11, 'Bold')).join(''),
    'a numbered item in italics': page(['2. The wheel is then turned slowly.', 11, 'Italic']),
  };
  for (const [name, content] of Object.entries(none))
    it(`are not ${name}`, async () => assert.deepEqual(await afterText(content), []));

  it('are not the title and the authors', async () => {
    const paper =
      show(200, 700, 'On Tides', 20) +
      show(200, 670, 'The Harbour Trust', 13) +
      show(72, 620, '1 Introduction', 14, 'Bold') +
      prose(6, { y: 600 });
    const { sections, pages } = await structureOf(paper);
    assert.deepEqual(
      sections.map(({ title }) => title),
      ['1 Introduction'],
    );
    assert.deepEqual(
      pages[0].blocks.map(({ role }) => role),
      ['heading', 'paragraph', 'heading', 'paragraph'],
    );
  });
});

describe('bookmarks', () => {
  const item = (title, rest) => `<< /Title ${textString(title)} ${rest} >>`;
  const options = {
    catalog: '/Outlines << /First @group >>',
    objects: {
      group: item('Water', '/First @tides /Next @web'),
      tides: item('Tides', '/Dest [@page1 /Fit] /Next @figure'),
      figure: item('A place', '/Dest [@page1 /XYZ 72 615 0]'),
      web: item('Our site', '/A << /S /URI /URI (https://example.org) >>'),
    },
  };
  const content = page(['1 Tides', 11, 'F'], ['Mud', 14]);

  it('come before the layout, and find their headings', async () => {
    const { sections, pages } = await structureOf(content, options);
    assert.deepEqual(
      sections.map(({ title, level, source }) => `${source} ${level} ${title}`),
      ['bookmark 1 Water', 'bookmark 2 Tides', 'bookmark 2 A place'],
    );
    assert.deepEqual(
      [sections[1].box.map(Math.round), sections[2].box],
      [
        [72, 688, 108, 699],
        [72, 615, 72, 615],
      ],
    );
    assert.deepEqual(
      pages[0].blocks.map(({ role, level, from }) => [
        role,
        level,
        sectionPath(sections, { page: 1, offset: from }).join('/'),
      ]),
      [
        ['heading', 2, 'Water/Tides'],
        ['paragraph', undefined, 'Water/Tides'],
        ['heading', 3, 'Water/A place'],
        ['paragraph', undefined, 'Water/A place'],
      ],
    );
  });

  it('are ignored on request', async () => {
    const sections = await withStructure(
      [prose(3), content],
      (ask, scope) => ask.sections({ ...scope, detect: true }),
      options,
    );
    assert.deepEqual(
      sections.map(({ title, source }) => [title, source]),
      [['Mud', 'layout']],
    );
  });
});

it('a section is found by its path, title, number or a part of its title', () => {
  const sections = [
    [1, '1 Tides'],
    [2, '1.1 Care'],
    [1, '2 Lights and Signals'],
    [2, '2.1 Care'],
  ].map(([level, title]) => ({ level, title }));
  const expected = {
    '2 lights and signals > 2.1 care': [3],
    care: [1, 3],
    TIDES: [0],
    'Section 2.1': [3],
    signals: [2],
    fog: [],
    '': [],
  };
  for (const [wanted, found] of Object.entries(expected))
    assert.deepEqual(findSections(sections, wanted), found, wanted);
});

it('a bold heading is parted from the bold italics under it', async () => {
  const fonts = {
    Both: '<< /Type /Font /Subtype /Type1 /BaseFont /Helvetica-BoldOblique /Encoding /WinAnsiEncoding >>',
  };
  const lead = 'Rising rates raise the cost of our debt, and could have other effects on us.';
  const content = show(72, 690, 'Financial Risks', 11, 'Bold') + show(72, 676, lead, 11, 'Both') + prose(3, { y: 650 });
  assert.deepEqual(await outlineOf([prose(6), content], { fonts }), ['1 Financial Risks']);
});

it("a paper's front matter goes on past a long list of authors, up to its abstract", async () => {
  const authors = lines(
    Array(3).fill('Ada Keel, Ben Mole, Cy Sluice, Di Buoy, Ed Skiff, Flo Quay, Gus Rope').join('\n'),
    { y: 690, size: 11 },
  );
  const front = show(72, 730, 'On the Tides', 20, 'Bold') + authors + show(72, 630, 'Harbour Institute', 13);
  const text = (y, title) => show(72, y, title, 12, 'Bold') + prose(6, { y: y - 22 });
  assert.deepEqual(await outlineOf([front + text(590, 'Abstract') + text(450, 'Methods')]), [
    '1 Abstract',
    '1 Methods',
  ]);
});

describe("a filing's stacked headings", () => {
  const bold = (y, text, x = 72) => show(x, y, text, 11, 'Bold');
  const outline = async (content) =>
    (await structureOf([content])).sections.map(({ level, title }) => `${level} ${title}`);

  it('are a part, its item and a heading within that, although they look alike and are evenly spaced', async () =>
    assert.deepEqual(
      await outline(
        bold(700, 'PART II', 290) +
          bold(677, 'Item 5. Market for Common Equity') +
          bold(654, 'Dividend Policy') +
          prose(8, { y: 631 }),
      ),
      ['1 PART II', '2 Item 5. Market for Common Equity', '3 Dividend Policy'],
    ));

  it('end in one in italics', async () => {
    const sentence = lines('Selected data of the segment were as follows,\nin millions of dollars, for the year.', {
      y: 454,
      size: 11,
      leading: 14,
    });
    const section = bold(500, 'Segment Summary') + show(72, 477, 'Domestic Segment', 11, 'Italic') + sentence;
    assert.deepEqual(await outline(prose(8, { y: 700 }) + section), ['1 Segment Summary', '2 Domestic Segment']);
  });

  it('are apart also on successive lines, and so are two in the same type that stand as far apart as paragraphs', async () => {
    const first = bold(700, 'PART I - FINANCIAL INFORMATION') + bold(686, 'Item 1. Statements') + prose(8, { y: 663 });
    const second = bold(500, 'Balance Sheet Items') + bold(477, 'Cash and Equivalents') + prose(8, { y: 454 });
    assert.deepEqual(await outline(first + second), [
      '1 PART I - FINANCIAL INFORMATION',
      '2 Item 1. Statements',
      '3 Balance Sheet Items',
      '3 Cash and Equivalents',
    ]);
  });
});

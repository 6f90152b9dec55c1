import assert from 'node:assert/strict';
import { describe, it } from 'node:test';
import { readStructure } from '../../../src/structure/document';
import { lines, show } from '../../support/pdf.mjs';
import { footnote, marked, prose, rolesOf, structureOf, tagged, words } from '../../support/structure.mjs';

const rolesOn = async (...args) => (await rolesOf(...args))[0];
const below = (text, options) => lines(text, { y: 580, size: 11, leading: 14, ...options });
const rows = (table, y = 580) =>
  table.map((cells, i) => cells.map((text, j) => show(72 + 200 * j, y - 14 * i, text, 11)).join('')).join('');

describe('roles by layout', () => {
  const cases = {
    'bullets and numbers': [
      below('- rope\n- chain\n1. Lift the lid\n2) Fill it\n(c) Close it'),
      [
        'list-item: - rope',
        'list-item: - chain',
        'list-item: 1. Lift the lid',
        'list-item: 2) Fill it',
        'list-item: (c) Close it',
      ],
    ],
    'bullets that are drawn': [
      `62 582 4 4 re f 62 568 4 4 re f ${below('rope\nchain')}`,
      ['list-item: rope', 'list-item: chain'],
    ],
    'numbered steps': [
      [1, 2, 3, 4, 5]
        .map(
          (n) =>
            show(72, 590 - 14 * n, `${n}`, 11) + show(96, 590 - 14 * n, `Turn the wheel of the sluice, step ${n}`, 11),
        )
        .join(''),
      [1, 2, 3, 4, 5].map((n) => `list-item: ${n} Turn the wheel of the sluice, step ${n}`),
    ],
    code: [below('make\nmake install', { font: 'Mono' }), ['code: make make install']],
    'a caption': [below('Figure 2: The quay'), ['caption: Figure 2: The quay']],
    'no caption in a sentence': [below('Figure 2 shows the quay.'), []],
    'a table': [
      rows([
        ['Berth', 'Depth'],
        ['North', '4.5'],
        ['South', '2'],
      ]),
      ['table: Berth Depth North 4.5 South 2'],
    ],
    'no table in numbered formulas': [
      rows([
        ['a = b', '(1)'],
        ['b = c', '(2)'],
        ['c = d', '(3)'],
      ]),
      [],
    ],
    contents: [
      below('Tides . . . . . . 3\nLights . . . . . . 9'),
      ['contents: Tides . . . . . . 3', 'contents: Lights . . . . . . 9'],
    ],
    'no contents in amounts that fall': [below('Rope . . . . . . 30\nChain . . . . . . 9\nTar . . . . . . 2'), []],
    'a footnote': [
      footnote(90, '1', 'At low water.') + footnote(79, '2', 'Or so.'),
      ['footnote: ¹At low water.', 'footnote: ²Or so.'],
    ],
    'a footnote whose mark is level, and called': [
      marked(560, 'The quay', '4', ' is old.') + show(72, 100, '4 Built in stone.', 9),
      ['footnote: 4 Built in stone.'],
    ],
    'a footnote that goes on under a rule': [
      `72 112 100 .4 re f ${show(72, 100, 'and was built again in stone after the great storm.', 9)}`,
      ['footnote: and was built again in stone after the great storm.'],
    ],
    'one that goes on with a name from a program': [
      `72 112 100 .4 re f ${show(72, 100, 'text-model-002, text-model-003', 9, 'Mono')}${show(72, 89, 'and two more.', 9)}`,
      ['footnote: text-model-002, text-model-003 and two more.'],
    ],
    'its last words, which are shorter than the rule': [
      `72 112 100 .4 re f ${show(72, 100, 'the great storm.', 9)}`,
      ['footnote: the great storm.'],
    ],
    'no footnote in the label of a line to sign on': [`72 112 100 .4 re f ${show(72, 100, 'Signature', 9)}`, []],
    'no footnote above more of the body': [footnote(560, '1', 'Under a table.') + prose(3, { y: 520 }), []],
    'a footnote under its own rule, above a float': [
      `72 212 100 .4 re f ${footnote(200, '1', 'At low water.')}${show(72, 100, 'Figure 1: The quay.', 11)}`,
      ['footnote: ¹At low water.', 'caption: Figure 1: The quay.'],
    ],
    'a note in the margin': [lines('High\nwater', { x: 480, y: 672, size: 8 }), ['margin: High water']],
  };
  for (const [name, [content, roles]] of Object.entries(cases))
    it(name, async () => assert.deepEqual(await rolesOn(prose(6) + content), roles));

  it('contents without leaders, whose pages the file has', async () => {
    const entries = ['Tides', 'Lights', 'Ropes', 'Boats', 'Quays'].map((title, i) => [title, `${i + 1}`]);
    const rolesWith = async (count) =>
      (await rolesOn([rows(entries), ...Array.from({ length: count }, () => prose(3))])).map(
        (role) => role.split(':')[0],
      );
    assert.deepEqual(await rolesWith(4), Array(5).fill('contents'));
    assert.deepEqual(await rolesWith(1), ['table']);
  });

  it('an index, but not a list of sources with their years', async () => {
    const names = ['anchor', 'berth', 'cable', 'dock', 'ebb', 'fender', 'gale', 'hull'];
    const listed = (number) => below(names.map((name, i) => `${name}, ${number(i)}`).join('\n'));
    assert.equal(
      (await rolesOn(listed((i) => `${(i * 7) % 5}, 9`))).filter((role) => role.startsWith('index')).length,
      8,
    );
    assert.deepEqual(await rolesOn(listed((i) => 1990 + ((i * 7) % 5))), []);
  });

  it('no code in a typewritten page', async () =>
    assert.deepEqual(await rolesOn(prose(8, { font: 'Mono', length: 60 }) + below('Signed', { y: 500 })), []));

  it('paragraphs that only an indent or a short line parts', async () => {
    const indented =
      prose(3) +
      show(90, 658, `A ${words(66)}`, 11) +
      prose(2, { y: 644, first: words(), last: 'and ends.' }) +
      prose(2, { y: 616 });
    assert.deepEqual(
      (await structureOf(indented)).pages[0].blocks.map((block) => block.lines.length),
      [3, 3, 2],
    );
  });
});

describe('roles by tags', () => {
  it('come before the look, also through a role map', async () => {
    const at = (i, text) => show(72, 600 - 14 * i, text, 11);
    const elements = [
      ['H1', 'one'],
      ['Kop', 'two'],
      ['Sect/Sect/H', 'three'],
      ['L/LI/LBody/P', 'four'],
      ['Code', 'five'],
      ['Caption/P', 'six'],
      ['FENote/P', 'seven'],
      ['TOC/TOCI', 'eight'],
      ['P', 'nine'],
    ];
    const { pages, sections } = await structureOf(
      ...tagged(
        elements.map(([type, text], i) => [type, at(i, text)]),
        '/Kop /H2',
      ),
    );
    assert.deepEqual(
      pages[0].blocks.map(({ role }) => role),
      ['heading', 'heading', 'heading', 'list-item', 'code', 'caption', 'footnote', 'contents', 'paragraph'],
    );
    assert.deepEqual(
      sections.map(({ title, level, source }) => `${source} ${level} ${title}`),
      ['tag 1 one', 'tag 2 two', 'tag 2 three'],
    );
  });

  it('do not make furniture of a page that is all an artifact', async () => {
    assert.deepEqual(await rolesOn(`/Artifact << /Type /Pagination >> BDC ${prose(4)} EMC`), []);
  });
});

it('a document that defeats the pass is paragraphs, with all its text', async () => {
  const { pages } = await structureOf(prose(3));
  const [{ page, text }] = pages[0].blocks;
  const [block] = readStructure([page], { pages: 1, bookmarks: null }).pages[0].blocks;
  assert.deepEqual([block.role, block.text], ['paragraph', text]);
  assert.match(block.verdict.reason, /could not be read/);
});

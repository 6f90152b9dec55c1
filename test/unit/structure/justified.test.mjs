import assert from 'node:assert/strict';
import { describe, it } from 'node:test';
import { findTables } from '../../../src/tables/finding/find-tables';
import { framesOf } from '../../../src/text/page-text';
import { flushRight, rule, widthOf } from '../../samples/typeset.mjs';
import { show } from '../../support/pdf.mjs';
import { pageOf } from '../../support/read.mjs';
import { rolesOf } from '../../support/structure.mjs';

const [LEFT, RIGHT, SIZE] = [72, 290, 10];

/** Each line's words are spread evenly, up to its margin. */
const spread = (texts, marginOf = () => RIGHT) =>
  texts.flatMap((text, line) => {
    const words = text.split(' ');
    const space = (marginOf(line) - LEFT - widthOf(words.join(''), SIZE)) / (words.length - 1);
    const startOf = (i) => LEFT + widthOf(words.slice(0, i).join(''), SIZE) + i * space;
    return words.map((word, i) => show(startOf(i), 700 - 12 * line, word, SIZE));
  });
/** Rows whose last cell is at the margin. `place` sets the cell between, if there is one. */
const rows = (table, place) =>
  table.flatMap(([first, last, middle], i) => [
    show(LEFT, 700 - 12 * i, first, SIZE),
    place?.(700 - 12 * i, middle) ?? '',
    flushRight(RIGHT, 700 - 12 * i, last, SIZE),
  ]);

const LOOSE = ['in the sources unpacked', 'downloading manually you execute', 'recommended from the level'];
const BOATS = [
  ['Punt', 'moored', 'north'],
  ['Yawl', 'at sea', 'south quay'],
  ['Ketch', 'sold', 'pool'],
  ['Gig', 'laid up', 'slipway'],
];
const isTable = async (parts) => (await rolesOf(parts.join('')))[0].some((role) => role.startsWith('table'));

describe('the loose lines of a justified column', () => {
  it('are no table', async () => assert.equal(await isTable(spread(LOOSE)), false));

  it('are none where two of them have an edge in common', async () =>
    assert.equal(await isTable(spread(['you may not copy the work', 'you may not copy work the'])), false));

  it('are none where one of two ends in the name of a part', async () =>
    assert.equal(await isTable(spread(['small and precise converters', 'offered in the leadless QFN-10'])), false));

  it('are none where they end in broken words', async () => {
    const broken = ['use the installed and up-', 'dated functions of several pack-', 'ages implement special methods'];
    assert.equal(await isTable(spread(broken)), false);
  });

  it('are not found as one where their spaces are nearly in line, unless a rule runs between them', async () => {
    const content = spread([
      'normal boats and barges',
      'seldom moors for winter',
      'unless their old owners',
      'decide upon our harbor',
    ]).join('');
    const countOn = async (own) => {
      const page = await pageOf(own);
      return findTables(page, framesOf(page, {})).tables.length;
    };
    assert.deepEqual([await countOn(content), await countOn(content + rule(LEFT, 673, RIGHT, 673))], [0, 1]);
  });
});

describe('rows are still a table', () => {
  const cases = {
    'with a column that is flush left': rows(BOATS, (y, text) => show(160, y, text, SIZE)),
    'with one that is flush right': rows(BOATS, (y, text) => flushRight(200, y, text, SIZE)),
    'with one that is centred': rows(BOATS, (y, text) => show(180 - widthOf(text, SIZE) / 2, y, text, SIZE)),
    'with a label and a value each': rows(BOATS),
    'if those under the first end in figures': spread([
      'in the sources unpacked',
      'downloading manually you 4.5',
      'recommended from the 300',
    ]),
    'if three of many have a cell in line': spread([...LOOSE, LOOSE[0], LOOSE[0]]),
    'if they do not end at one margin': spread(LOOSE, (line) => RIGHT + 9 * line),
  };
  for (const [name, parts] of Object.entries(cases)) it(name, async () => assert.equal(await isTable(parts), true));
});

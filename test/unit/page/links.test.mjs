import assert from 'node:assert/strict';
import { it } from 'node:test';
import fc from 'fast-check';
import { findLinks, formatLink } from '../../../src/page/document/links';
import { seeded } from '../../support/seeded.mjs';

/** What the links of a text open, on a disk with these files. */
const opened = (text, ...files) =>
  findLinks(text).map(({ paths }) => paths.find(({ path }) => files.includes(path))?.path);

it('links are found in comments and Markdown, and web addresses are left alone', () => {
  const text = '//docs/a.PDF#page=12.';
  const [{ paths, page, end }] = findLinks(text);
  assert.deepEqual([paths[0].path, page, text.slice(paths[0].start, end)], ['docs/a.PDF', 12, 'docs/a.PDF#page=12']);
  assert.deepEqual(
    opened('[x](<my file.pdf#page=2>), (../b%20c.pdf#page=3)', 'file.pdf', 'my file.pdf', '../b c.pdf'),
    ['my file.pdf', '../b c.pdf'],
  );
  assert.deepEqual(opened('100%.pdf#page=1 a%20b.pdf#page=1', '100%.pdf', 'a%20b.pdf'), ['100%.pdf', 'a%20b.pdf']);
  assert.deepEqual(findLinks('https://example.org/a.pdf#page=2 a.pdf https://example.org/(1),a.pdf#page=1'), []);
  assert.deepEqual(opened('[https://example.org](a.pdf#page=1)', 'a.pdf'), ['a.pdf']);
});

it('a path is not cut at a space, a bracket or a sign before it', () => {
  const files = ['report.pdf', 'refs/annual report.pdf', 'spec (1).pdf', "o'report.pdf"];
  const cases = {
    '"refs/annual report.pdf#page=3"': 'refs/annual report.pdf',
    'see refs/annual report.pdf#page=3': 'refs/annual report.pdf',
    '"old/annual report.pdf#page=3"': undefined,
    '"see report.pdf#page=3"': 'report.pdf',
    '[x](spec%20(1).pdf#page=3)': 'spec (1).pdf',
    'as spec (1).pdf#page=3 says': 'spec (1).pdf',
    'if (i < n) // report.pdf#page=3': 'report.pdf',
    "o'report.pdf#page=3": "o'report.pdf",
    'file=report.pdf#page=3': 'report.pdf',
  };
  for (const [text, file] of Object.entries(cases)) assert.deepEqual(opened(text, ...files), [file], text);
  assert.deepEqual(opened('the annual report.pdf#page=3', 'annual report.pdf', 'report.pdf'), ['report.pdf']);
});

const characters = (signs) =>
  fc.oneof(fc.constantFrom(...signs), fc.string({ unit: 'grapheme', minLength: 1, maxLength: 1 }));
const lead = fc.constantFrom('', '// ', 'if (i < n) x = "a"; // ', '- see ', 'a/b.pdf#page=1 and ', "don't miss ");
/** A file for every ending of the path: the decoys that a wrong cut would open. */
const endingsOf = (path) => [...path].map((_, i, all) => all.slice(i).join(''));

it('any name survives being written as a link and read back, wherever it is pasted', () => {
  const name = fc.string({ unit: characters(' #%()<>:?&.,=\'"é\u0301'), minLength: 1 });
  const around = fc.constantFrom(['', ''], ['[this](', ').'], ['"', '"'], ['<', '>'], ['`', '`']);
  fc.assert(
    fc.property(name, name, lead, around, (stem, root, before, [open, close]) => {
      const link = { path: `/a/${stem}.pdf`, page: 7, box: [-1, 2.5, 3, 4], root };
      const text = before + open + formatLink(link) + close;
      const path = opened(text, ...endingsOf(link.path)).at(-1);
      const { page, box, root: named } = findLinks(text).at(-1);
      assert.deepEqual({ path, page, box, root: named }, link);
    }),
    seeded(500),
  );
});

it('any name that is typed in quotes opens its own file', () => {
  const name = fc.string({ unit: characters(" ()[],=';é"), minLength: 1 }).filter((text) => !/["%/:\n]/.test(text));
  fc.assert(
    fc.property(name, lead, (stem, before) => {
      const path = `refs/${stem}.pdf`;
      assert.equal(opened(`${before}"${path}#page=3"`, ...endingsOf(path)).at(-1), path);
    }),
    seeded(500),
  );
});

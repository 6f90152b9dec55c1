import assert from 'node:assert/strict';
import { describe, it } from 'node:test';
import { markdownCell } from '../../../../src/text/markdown/table';
import { extractText } from '../../../../src/text/page-text';
import { Spelling } from '../../../../src/text/writing/spelling';
import { commandLine } from '../../../support/cli.mjs';
import { lines, textPdf } from '../../../support/pdf.mjs';
import { pageOf, textOf } from '../../../support/read.mjs';

describe('a hyphen that its page leaves open', () => {
  const cli = commandLine({
    'a.pdf': textPdf([
      'They agreed to co-\noperate on a short-\nrange plan despite its short-\ncomings.',
      'A blank.',
      'We co-operate. The range has shortcomings.',
    ]),
    'alone.pdf': textPdf('They agreed to co-\noperate on it.'),
  });
  const flat = (...args) => cli.output('text', ...args).replace(/\s+/g, ' ');

  for (const options of [[], ['--body'], ['--format', 'markdown']]) {
    it(`is settled by the words of later pages, with "${options.join(' ')}"`, () =>
      assert.match(
        flat('a.pdf', ...options),
        /co-operate on a short-range plan despite its shortcomings\..*blank.*We co/,
      ));
  }
  it('is no evidence for itself', () => assert.match(flat('alone.pdf'), /cooperate/));
});

describe('a long document that breaks no known word', () => {
  const filler = { text: 'Our marketing is all there is to it. '.repeat(300) };
  const guess = (before, after) => ({ before, after, kept: false });
  const corrected = (before, after, ...others) => {
    const page = { text: before + after, hyphenGuesses: [guess(before, after)] };
    return new Spelling([page, ...others]).corrected(page.text, page.hyphenGuesses);
  };

  it('keeps the hyphen before a word of its own', () => {
    assert.equal(corrected('vendor', 'marketing', filler), 'vendor-marketing');
    assert.equal(corrected('acquain', 'tance', filler), 'acquaintance');
  });

  it('is told from a short one, and from one that breaks a word that its page has elsewhere', async () => {
    assert.equal(corrected('vendor', 'marketing', { text: 'Our marketing.' }), 'vendormarketing');
    const hyphenated = extractText(await pageOf(lines('The har-\nbour is a harbour.')));
    assert.equal(corrected('vendor', 'marketing', filler, hyphenated), 'vendormarketing');
  });
});

it('a count in figures keeps its hyphens', async () =>
  assert.equal(await textOf(lines('Only 21-year-\nold men voted.')), 'Only 21-year-old\nmen voted.'));

describe("a hyphen at the end of a cell's line", () => {
  const cell = (text, page) => markdownCell([{ text }], new Spelling([page]));
  const hyphenating = { text: 'harbour', hyphenGuesses: [{ before: 'har', after: 'bour', isKnown: true }] };

  it('goes if the document has the word, or hyphenates others', () => {
    assert.equal(cell('sodium chlo-\nride', { text: 'Chloride' }), 'sodium chloride');
    assert.equal(cell('sodium chlo-\nride', hyphenating), 'sodium chloride');
  });

  it('stays otherwise, and in a compound', () => {
    assert.equal(cell('sodium chlo-\nride', { text: 'Salt' }), 'sodium chlo-ride');
    assert.equal(cell('water-\nbased', hyphenating), 'water-based');
  });
});

import assert from 'node:assert/strict';
import { describe, it } from 'node:test';
import { commandLine } from '../../../support/cli.mjs';
import { textPdf } from '../../../support/pdf.mjs';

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

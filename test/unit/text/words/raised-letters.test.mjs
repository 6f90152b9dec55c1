import assert from 'node:assert/strict';
import { describe, it } from 'node:test';
import { indexPdfs, matching } from '../../../support/index.mjs';
import { makePdf } from '../../../support/pdf.mjs';
import { line, reads } from '../cases.mjs';

/** `^…^` is set small and raised. */
const set = (text) =>
  line(
    text
      .split('^')
      .map((part, i) => `/F ${i % 2 ? '7 Tf 4' : '10 Tf 0'} Ts (${part}) Tj`)
      .join(' '),
  );

describe('a superscript', () => {
  reads({
    'is an exponent': [set('2 x 10^6^ and 10^-12^ m'), '2 x 10⁶ and 10⁻¹² m'],
    'marks an author': [set('Ada^a,b^ wrote'), 'Adaᵃ,ᵇ wrote'],
    'opens an affiliation': [set('^a^Department'), 'ᵃDepartment'],
    'opens a word inside a line': [set('and ^14^C dating'), 'and ¹⁴C dating'],
    'may have full size, if the operator raises it': [line('(x) Tj 4 Ts (2) Tj'), 'x²'],
    'is no ordinal ending': [set('the 21^st^ time'), 'the 21st time'],
    'is no letter of a logo': [set('L^A^TEX'), 'LATEX'],
    'stays plain if it is a word': [set('x^model^'), 'xmodel'],
    'or if Unicode cannot spell it': [set('x^2q^'), 'x2q'],
    'or in the text layer of a scan': [`3 Tr ${set('10^6^')}`, '106'],
  });

  it('is found in both forms, and leaves its word findable', async () => {
    const index = await indexPdfs({ a: makePdf(set('^a^Department has 10^12^ m^2^ of x^model^ here')) });
    for (const query of ['department', '"10 12"', '10¹²', '1012', 'm2', 'm²', 'model', '"m 2 of"'])
      assert.deepEqual(matching(index, query), ['a'], query);
    for (const query of ['1012 m2', '10¹² m²'])
      assert.deepEqual(matching(index, query, { syntax: 'literal' }), ['a'], query);
  });
});

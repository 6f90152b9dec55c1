import assert from 'node:assert/strict';
import { describe, it } from 'node:test';
import { findReferenced, referenceAt } from '../../../src/structure/output/references';
import { lines, show } from '../../support/pdf.mjs';
import { prose, structureOf } from '../../support/structure.mjs';

describe('a reference that is no link', () => {
  it('is read from the words under the pointer', () => {
    const at = (marked) => {
      const reference = referenceAt(marked.replace('^', ''), marked.indexOf('^'));
      return reference && `${reference.kind} ${reference.label}`;
    };
    const texts = [
      'see [3, 1^2].',
      '[^Knu84]',
      'in F^ig. 2.1.',
      'Table\n^IV shows',
      '(Section ^4.2)',
      'a ta^ble is',
      'Ac^ceptable 3',
    ];
    assert.deepEqual(texts.map(at), [
      'citation 12',
      'citation Knu84',
      'figure 2.1',
      'table IV',
      'section 4.2',
      undefined,
      undefined,
    ]);
  });

  it('leads to the entry of a bibliography, a caption or a heading, and not to another mention', async () => {
    const structure = await structureOf([
      show(72, 730, '1 Ropes', 18, 'Bold') + prose(8, { first: '[2] begins a line of the body, as in Figure 1.' }),
      show(72, 730, '2 Knots', 18, 'Bold') + prose(8) + show(72, 400, 'Figure 1: A bowline', 9),
      lines('[1] A first book\n[2] A second book'),
      prose(8, { first: '[2] comes again in the appendix' }),
    ]);
    const pageOf = (kind, label) => findReferenced(structure, { kind, label }, 1)?.page;
    assert.deepEqual(
      [pageOf('citation', '2'), pageOf('figure', '1'), pageOf('section', '2'), pageOf('table', '1')],
      [3, 2, 2, undefined],
    );
  });
});

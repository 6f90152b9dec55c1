import assert from 'node:assert/strict';
import { it } from 'node:test';
import fc from 'fast-check';
import { formatAnswer, piecesOf, ROOM, runsOf, withinBudget } from '../../../../src/formats/chat-answer';
import { seeded } from '../../../support/seeded.mjs';

const text = fc
  .array(fc.tuple(fc.constantFrom('word ', '\n', '"', '\u0001', '𝒳', '語'), fc.nat(900)), { maxLength: 12 })
  .map((runs) => runs.map(([unit, count]) => unit.repeat(count)).join(''));

function assertFits(answer) {
  const json = formatAnswer(answer);
  assert.ok(json.length < 8192 && json.split('\n').every((line) => line.length < 2000));
  return JSON.parse(json);
}

it('a text of any length is read whole, in answers that Copilot does not cut', () =>
  fc.assert(
    fc.property(text, (whole) => {
      let read = '';
      while (read.length < whole.length) {
        const pieces = [assertFits({ text: piecesOf(whole.slice(read.length), ROOM).join('') }).text].flat();
        assert.ok(pieces.every((piece) => piece !== '' && piece.isWellFormed()));
        read += pieces.join('');
      }
      assert.equal(read, whole);
    }),
    seeded(200),
  ));

it('items of any size give an answer that fits, and is not empty', () =>
  fc.assert(
    fc.property(fc.array(fc.record({ value: text }), { minLength: 1 }), (items) => {
      assert.ok(assertFits({ items: withinBudget(items) }).items.length > 0);
    }),
    seeded(100),
  ));

it('long rows make short runs', () => {
  const rows = ['a', 'b', 'c', 'd'.repeat(50), 'e'];
  assert.deepEqual(runsOf(rows, 2, 40), [['a', 'b'], ['c'], [rows[3]], ['e']]);
});

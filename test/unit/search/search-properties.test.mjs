import assert from 'node:assert/strict';
import { it } from 'node:test';
import fc from 'fast-check';
import { Budget } from '../../../src/search/query/budget';
import { parseQuery } from '../../../src/search/query/parser';
import { search } from '../../../src/search/search';
import { Completer, didYouMean } from '../../../src/search/suggestions';
import { indexTexts, matching } from '../../support/index.mjs';
import { seeded } from '../../support/seeded.mjs';

// Few letters and short words, so that queries match often and words repeat.
const word = fc.string({ unit: fc.constantFrom('a', 'b', 'c'), minLength: 1, maxLength: 3 });
const spelled = fc
  .tuple(word, fc.nat(5))
  .map(([own, style]) => (style === 0 ? own.toUpperCase() : style === 1 ? own.replace('a', 'á') : own));
const document = fc.record({
  pages: fc.array(fc.array(spelled, { maxLength: 14 }), { minLength: 1, maxLength: 3 }),
  title: fc.array(word, { maxLength: 3 }),
});
const folded = (words) => words.map((own) => own.toLowerCase().replace('á', 'a'));

function editDistance(a, b) {
  if (a === '' || b === '') return a.length + b.length;
  const swap = a[0] === b[1] && a[1] === b[0] && a.length > 1 ? 1 + editDistance(a.slice(2), b.slice(2)) : Infinity;
  return Math.min(
    swap,
    Number(a[0] !== b[0]) + editDistance(a.slice(1), b.slice(1)),
    1 + editDistance(a.slice(1), b),
    1 + editDistance(a, b.slice(1)),
  );
}

/** Tries every way to give each of the phrase's words an occurrence of its own. */
function hasPhrase(words, phrase, slop, chosen = []) {
  const shifted = chosen.map((position, i) => position - i);
  if (Math.max(...shifted) - Math.min(...shifted) > slop) return false;
  if (chosen.length === phrase.length) return true;
  return words.some(
    (own, at) =>
      own === phrase[chosen.length] && !chosen.includes(at) && hasPhrase(words, phrase, slop, [...chosen, at]),
  );
}

/** A term is its text, and a test of a list of words. */
const term = fc.oneof(
  word.map((own) => ({ text: own, test: (words) => words.includes(own) })),
  fc.tuple(fc.array(word, { minLength: 2, maxLength: 4 }), fc.nat(5)).map(([phrase, slop]) => ({
    text: `"${phrase.join(' ')}"~${slop}`,
    test: (words) => hasPhrase(words, phrase, slop),
  })),
  fc.tuple(fc.constantFrom('', '*', '?'), word, fc.constantFrom('*', '?', '*a', '')).map((parts) => {
    const pattern = new RegExp(`^${parts.join('').replaceAll('*', '.*').replaceAll('?', '.')}$`);
    return { text: parts.join(''), test: (words) => words.some((own) => pattern.test(own)) };
  }),
  fc.tuple(word, word).map(([a, b]) => ({
    text: `/(${a}|${b})c?/`,
    test: (words) => words.some((own) => new RegExp(`^(${a}|${b})c?$`).test(own)),
  })),
  fc.tuple(word, word, fc.nat(2)).map(([a, b, edits]) => ({
    text: `${a}${b}~${edits}`,
    test: (words) => words.some((own) => editDistance(own, a + b) <= edits),
  })),
);

const { query } = fc.letrec((tie) => ({
  query: fc.oneof(
    { maxDepth: 3 },
    fc
      .tuple(term, fc.constantFrom('text', 'title'))
      .map(([{ text, test }, field]) => ({ text: `${field}:${text}`, test: (fields) => test(fields[field]) })),
    fc
      .tuple(tie('query'), tie('query'))
      .map(([a, b]) => ({ text: `(${a.text} ${b.text})`, test: (fields) => a.test(fields) && b.test(fields) })),
    fc
      .tuple(tie('query'), tie('query'))
      .map(([a, b]) => ({ text: `(${a.text} OR ${b.text})^2`, test: (fields) => a.test(fields) || b.test(fields) })),
    tie('query').map((inner) => ({ text: `(NOT ${inner.text})`, test: (fields) => !inner.test(fields) })),
  ),
}));

const indexOf = (documents) =>
  indexTexts(
    Object.fromEntries(
      documents.map(({ pages, title }, i) => [
        i,
        { text: pages.map((words) => words.join(' ')).join('\f'), properties: { Title: title.join(' ') } },
      ]),
    ),
  );

it('the engine matches the same files as a naive scan, in file and in page scope', () =>
  fc.assert(
    fc.property(
      fc.array(document, { minLength: 1, maxLength: 6 }),
      fc.array(fc.tuple(query, fc.constantFrom('file', 'page')), { minLength: 5, maxLength: 5 }),
      (documents, searches) => {
        const index = indexOf(documents);
        for (const [{ text, test }, scope] of searches) {
          const units = ({ pages }) => (scope === 'page' ? pages : [pages.flat()]);
          const expected = documents.flatMap((own, i) =>
            units(own).some((words) => test({ text: folded(words), title: own.title })) ? [String(i)] : [],
          );
          assert.deepEqual(matching(index, text, { scope }), expected);
        }
      },
    ),
    seeded(300),
  ));

it('the hits of single words are exactly their occurrences, on the right pages', () =>
  fc.assert(
    fc.property(document, word, word, (own, a, b) => {
      const expected = own.pages.flatMap((words, i) =>
        folded(words).flatMap((one) => (one === a || one.startsWith(b) ? [i + 1] : [])),
      );
      const [file] = search(indexOf([own]), { query: `text:(${a} OR ${b}*)`, hits: 99 }).files;
      assert.deepEqual([file?.hitCount ?? 0, file?.hits.map(({ page }) => page) ?? []], [expected.length, expected]);
      for (const { snippet, marks } of file?.hits ?? []) {
        for (const [one] of marks.map((range) => folded([snippet.slice(...range)])))
          assert.ok(one === a || one.startsWith(b));
      }
    }),
    seeded(300),
  ));

const PIECES = [
  ...'()[]{}"“~^*?:/\\+-!<>=,. 0a検\ud800\0',
  ' AND ',
  ' OR ',
  'NOT ',
  ' TO ',
  '&&',
  'title:',
  'pages:',
  'page:',
  'geo:',
  'is:',
  'region:',
  'created:',
  '__proto__',
];
const anyText = fc.oneof(
  fc.string({ unit: 'binary' }),
  fc.string({ unit: fc.constantFrom(...PIECES), maxLength: 24, size: 'max' }),
);

it('no string makes the parser, the search or the suggestions throw', () => {
  const index = indexTexts({ a: { text: 'a 0 検 a0', properties: { Title: 'a' } } });
  fc.assert(
    fc.property(anyText, fc.boolean(), (text, prefix) => {
      for (const { column } of parseQuery(text, () => true).problems)
        assert.ok(column >= 1 && column <= text.length + 1);
      assert.ok(search(index, { query: text, prefix, explain: true }).total <= 1);
      new Completer(index).complete(text);
      didYouMean(index, { query: text }, new Budget());
    }),
    seeded(4000),
  );
});

/** A question in OpenSearch's query DSL. The server has no stems, so a word is looked for by its stem's letters. */
import { readQuestion } from '../search/question/question';
import { Terms, yearForms, type Term } from '../search/question/terms';
import { neighboursOf } from '../search/question/naming';
import { anyOf, boosted, type Dsl } from './word-queries';

/** A server takes 1,024 clauses in all, and each word is looked for in several fields and forms. */
const MAX_TERMS = 20;
const MAX_FORMS = 6;
/** A shorter stem begins too many other words. */
const MIN_PREFIX_LENGTH = 4;
/** What a word counts for in a file's name or title, in a heading, and beside the next one, against 1 in the text. */
const BOOSTS = { name: 6, heading: 0.6, neighbours: 0.5, namedPage: 100 };

/** Null if the question has no word. */
export function questionQueries(text: string): { files: Dsl; withHits: Dsl; ranked: Dsl } | null {
  const question = readQuestion(text);
  const terms = new Terms(question, 'english', () => true).all
    .toSorted((a, b) => b.weight - a.weight)
    .slice(0, MAX_TERMS);
  const namedPages = question.pages.filter((page) => /^\d+$/.test(page)).map(Number);
  if (terms.length === 0) return null;
  const inField = (field: string): Dsl => anyOf(terms.map((term) => boosted(formsOf(term, field), term.weight)));
  const pairs = neighboursOf(terms).map(([first, second]) => [first.word, second.word]);
  const names = [...terms.map(({ word }) => word), ...pairs.map((pair) => pair.join(''))].join(' ');
  const inName = ['name', 'title'].map((field) => ({
    match: { [`words.${field}`]: { query: names, boost: BOOSTS.name } },
  }));
  const withHits = anyOf([inField('pages.text'), { terms: { 'pages.number': namedPages, boost: BOOSTS.namedPage } }]);
  const should = [
    boosted(inField('pages.headings'), BOOSTS.heading),
    ...pairs.map((pair) => ({ match_phrase: { 'pages.text': { query: pair.join(' '), boost: BOOSTS.neighbours } } })),
  ];
  return {
    files: { bool: { must: inField('text'), should: inName } },
    withHits,
    ranked: {
      function_score: { query: { bool: { must: withHits, should } }, field_value_factor: { field: 'pages.weight' } },
    },
  };
}

/** A word's forms count as one word, by the best of them. */
function formsOf({ word, stem }: Term, field: string): Dsl {
  // The stem of "policy" is "polici".
  const opening = stem.replace(/i$/, '');
  const years = yearForms(word);
  const hasEndings = /^\p{L}+$/u.test(opening) && opening.length >= MIN_PREFIX_LENGTH && word.startsWith(opening);
  const forms = years.length > 0 ? years : [...new Set([word, stem, ...(hasEndings ? [] : [`${stem}s`])])];
  const prefix = { prefix: { [field]: { value: opening, rewrite: `top_terms_blended_freqs_${MAX_FORMS}` } } };
  const exact = (hasEndings ? [word] : forms).map((form) => ({ term: { [field]: form } }));
  return { dis_max: { queries: hasEndings ? [...exact, prefix] : exact } };
}

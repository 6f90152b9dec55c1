/** The words that hold a sentence together and name nothing. They show a document's language, and a question does without them. */
import { fold } from './fold';
import { stopWordsOf } from './language';
import type { Language } from './languages';
import { wordsOf } from './tokenizer';

/** A few of each language's commonest words, which the others hardly use. */
const MARKERS: Partial<Record<Language, readonly string[]>> = {
  english: ['the', 'and', 'of', 'with', 'that'],
  arabic: ['في', 'من', 'على', 'إلى', 'التي'],
  catalan: ['amb', 'els', 'dels', 'aquest', 'però'],
  czech: ['jsou', 'nebo', 'které', 'jako', 'při'],
  danish: ['og', 'af', 'til', 'ikke', 'være'],
  dutch: ['het', 'een', 'van', 'voor', 'niet'],
  finnish: ['että', 'ovat', 'myös', 'kanssa', 'sekä'],
  french: ['les', 'des', 'est', 'dans', 'pour'],
  german: ['der', 'und', 'die', 'mit', 'nicht'],
  hungarian: ['az', 'hogy', 'egy', 'nem', 'vagy'],
  italian: ['di', 'che', 'della', 'gli', 'sono'],
  norwegian: ['og', 'av', 'til', 'ikke', 'være'],
  portuguese: ['não', 'uma', 'com', 'dos', 'são'],
  romanian: ['și', 'pentru', 'sunt', 'cu', 'din'],
  russian: ['что', 'для', 'это', 'при', 'или'],
  spanish: ['el', 'los', 'las', 'por', 'del'],
  swedish: ['och', 'att', 'för', 'inte', 'är'],
  turkish: ['ve', 'bir', 'için', 'ile', 'bu'],
};
/** With fewer markers than this, a text is too short to tell, and is taken for English. */
const MIN_MARKERS = 3;

/** The words that open a question. */
const INTERROGATIVES: Partial<Record<Language, readonly string[]>> = {
  english: ['what', 'which', 'who', 'whom', 'whose', 'when', 'where', 'why', 'how'],
  dutch: ['wat', 'welk', 'welke', 'wie', 'wanneer', 'waar', 'waarom', 'hoe', 'hoeveel'],
  french: ['quel', 'quelle', 'quels', 'quelles', 'qui', 'quoi', 'quand', 'pourquoi', 'comment', 'combien'],
  german: ['was', 'welche', 'welcher', 'welches', 'wer', 'wann', 'wo', 'warum', 'wie', 'wieviel', 'wofür'],
  italian: ['cosa', 'quale', 'quali', 'chi', 'quando', 'dove', 'perché', 'come', 'quanto', 'quanti', 'quanta'],
  portuguese: ['qual', 'quais', 'quem', 'quando', 'onde', 'como', 'quanto', 'quantos', 'quanta', 'quantas'],
  russian: ['что', 'какой', 'какая', 'какие', 'кто', 'когда', 'где', 'почему', 'как', 'сколько'],
  spanish: ['qué', 'cuál', 'cuáles', 'quién', 'cuándo', 'dónde', 'cómo', 'cuánto', 'cuántos', 'cuánta', 'cuántas'],
};

/** What English has beyond Lucene's short list of stop words. */
const ENGLISH_FUNCTION_WORDS = {
  auxiliaries: ['am', 'were', 'been', 'being', 'do', 'does', 'did', 'done', 'have', 'has', 'had', 'having'],
  modals: ['can', 'cannot', 'could', 'shall', 'should', 'would', 'might', 'must'],
  pronouns: ['i', 'me', 'my', 'you', 'your', 'he', 'him', 'his', 'she', 'her', 'its', 'we', 'our', 'them', 'those'],
  quantifiers: ['many', 'much', 'any', 'some', 'each', 'every', 'all', 'both', 'either', 'more', 'most', 'other'],
  prepositions: ['about', 'among', 'between', 'during', 'from', 'than', 'through', 'upon', 'within', 'according'],
  conjunctions: ['so', 'also', 'because', 'whether', 'while', 'nor', 'here', 'just', 'only', 'very', 'please'],
} as const;
/** The apostrophe and ending of "what's", "don't" or "Nike's", and the elided article of "l'usine". */
export const CONTRACTION =
  /n['’]t(?!\p{L})|(?<=\p{L})['’](?:s|re|ve|ll|d|m)(?!\p{L})|(?<!\p{L})(?:[dl]|qu)['’](?=\p{L})/giu;

const functionWords = new Map<Language, ReadonlySet<string>>();
const interrogatives = new Set(Object.values(INTERROGATIVES).flat().map(fold));

/** The folded words that a question to a document in this language does without. A question in English may be put to any. */
export function functionWordsOf(language: Language): ReadonlySet<string> {
  const known = functionWords.get(language);
  if (known) return known;
  const wordsIn = (name: Language): string[] => [...stopWordsOf(name), ...(INTERROGATIVES[name] ?? []).map(fold)];
  const words = new Set([...wordsIn(language), ...wordsIn('english'), ...Object.values(ENGLISH_FUNCTION_WORDS).flat()]);
  functionWords.set(language, words);
  return words;
}

/** Whether a text begins as a question does, in one of the languages whose interrogatives are known. */
export function opensQuestion(text: string): boolean {
  return interrogatives.has(fold(wordsOf(text, 'standard').at(0) ?? ''));
}

/** The language whose markers a text has most often. `count` is given a folded word. */
export function detectLanguage(count: (word: string) => number): Language {
  let best = { language: 'english' as Language, markers: MIN_MARKERS - 1 };
  for (const [language, words] of Object.entries(MARKERS) as [Language, readonly string[]][]) {
    const markers = words.reduce((sum, word) => sum + count(fold(word)), 0);
    if (markers > best.markers) best = { language, markers };
  }
  return best.language;
}

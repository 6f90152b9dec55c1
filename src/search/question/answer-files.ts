/** Answers a question from an index: it chooses the likeliest files by counts, ranks their pages, and then the files. */
import { greatest, total } from '../../page/statistics';
import type { SearchDocument } from '../index/document';
import { BODY } from '../index/schema';
import type { SearchIndex } from '../index/search-index';
import type { Budget } from '../query/budget';
import type { AnswerScore } from '../query/search-types';
import type { FoundFile } from '../results/found';
import { topOf } from '../results/top';
import { AnswerHits } from './answer-hits';
import { DocumentAnswer } from './document-answer';
import { LikelyFiles, type FileEvidence } from './likely-files';
import { closenessScore, type Meaning } from './meaning';
import type { Question } from './question';
import { FILE_WEIGHTS } from './weights';

/** How many files have their pages ranked: so many by their words, and with a model so many more by their meaning. */
const MAX_ANSWER_FILES = 20;
const MAX_FILES_BY_MEANING = 10;
/** A file below this share of the best one's score is no result. */
const MIN_SHARE_OF_BEST = 0.3;

export function answerFiles(
  index: SearchIndex,
  documents: readonly SearchDocument[],
  question: Question,
  { budget, meaning }: { budget: Budget; meaning?: Meaning },
): FoundFile[] {
  if (!index.schema.isIndexed(BODY)) return [];
  const likely = new LikelyFiles(index, question, budget);
  const evidence = likely.evidenceOf(documents).map(({ document, words, name }) => {
    const closeness = meaning?.(document);
    const similarity = closeness ? greatest([...closeness.values()], (page) => page.similarity) : -Infinity;
    return { document, words, name, closeness, similarity };
  });
  const byPath = (a: FileEvidence, b: FileEvidence): number => (a.document.file.id < b.document.file.id ? -1 : 1);
  const byWords = topOf(evidence, MAX_ANSWER_FILES, (a, b) => b.words + b.name - (a.words + a.name) || byPath(a, b));
  // Files are compared by meaning only once all have their vectors. Before that, those that were done first would win.
  const withVectors = evidence.every(({ closeness }) => closeness)
    ? evidence.filter(({ closeness }) => closeness?.size)
    : [];
  const byMeaning = topOf(withVectors, MAX_FILES_BY_MEANING, (a, b) => b.similarity - a.similarity || byPath(a, b));
  const files = [...new Set([...byWords, ...byMeaning])].flatMap(({ document, words, name, closeness, similarity }) => {
    budget.check();
    const terms = likely.termsFor(document);
    const answer = new DocumentAnswer(document, question, terms, closeness);
    if (answer.pages.length === 0) return [];
    const onBestPage = answer.signals.termsOn(answer.pages[0].page);
    const parts = {
      text: FILE_WEIGHTS.text * words,
      name: FILE_WEIGHTS.name * name,
      cover: FILE_WEIGHTS.cover * likely.shareOf(terms, (term) => Number(answer.onCover.has(term))),
      page:
        FILE_WEIGHTS.page *
        likely.shareOf(terms, (term, number) => Number(onBestPage.has(number) || answer.named.has(term))),
      meaning:
        closeness?.size && byMeaning.length > 0
          ? FILE_WEIGHTS.meaning * closenessScore(similarity, byMeaning[0].similarity)
          : 0,
    };
    const scores = (Object.entries(parts) as [AnswerScore['evidence'], number][]).flatMap(
      ([evidence, score]): AnswerScore[] => (score > 0 ? [{ kind: 'answer', evidence, score }] : []),
    );
    const hits = new AnswerHits(answer, index.schema);
    return { document, score: total(scores, ({ score }) => score), hits, answer: answer.fit, explain: () => scores };
  });
  const best = greatest(files, ({ score }) => score);
  return files.filter(({ score }) => score >= MIN_SHARE_OF_BEST * best);
}

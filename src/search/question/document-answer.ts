/** The pages of one document that answer a question, best first. The order depends on that document alone. */
import { greatest, total } from '../../page/statistics';
import { ZONE_KINDS } from '../../page/structure-model';
import type { SearchDocument } from '../index/document';
import type { Postings } from '../postings/postings';
import type { AnswerFit } from '../query/search-types';
import { bodyOf } from '../matching/clause-matches';
import { closenessScore, meaningShare, type Closeness } from './meaning';
import { termsInName } from './naming';
import { PageSignals, stretchAt } from './page-signals';
import type { Question } from './question';
import { followReferences, type Referenced } from './references';
import { findTerms } from './term-places';
import type { Term, Terms } from './terms';
import { NAMING_WEIGHT } from './weights';

const POINTER = ZONE_KINDS.indexOf('pointer');
/** Nearly every page has some word of a question, so only this many are results, and none below this share of the best. */
const MAX_ANSWER_PAGES = 20;
const MIN_SHARE_OF_BEST = 0.15;
/** A page probably answers if it has this share of the question's rare words, or a passage at this cosine. */
const LIKELY_COVERAGE = 0.4;
const LIKELY_SIMILARITY = 0.5;

export interface AnswerPage {
  readonly page: number;
  /** From 0 to 1, which the best page has. */
  readonly score: number;
}

export class DocumentAnswer {
  readonly body: Postings;
  readonly signals: PageSignals;
  readonly referenced: readonly Referenced[];
  /** The terms in the file's name or title, and those in the large type of its first page. */
  readonly named: ReadonlySet<Term>;
  readonly onCover: ReadonlySet<Term>;
  readonly pages: readonly AnswerPage[];
  /** The share of a page's score that comes from meaning. */
  readonly meaningShare: number;
  readonly fit: AnswerFit;

  constructor(
    readonly document: SearchDocument,
    question: Question,
    readonly terms: Terms,
    readonly closeness?: ReadonlyMap<number, Closeness>,
  ) {
    const body = (this.body = bodyOf(document));
    const positions = findTerms(document, body, terms);
    this.named = termsInName(document.file, terms);
    this.onCover = new Set(terms.all.filter((_, i) => isOnCover(body, positions[i])));
    const signals = (this.signals = new PageSignals(
      body,
      terms.all.map((term, i) => ({
        positions: positions[i],
        weight: term.weight * (this.named.has(term) ? NAMING_WEIGHT : 1),
        places: term.places,
      })),
    ));
    this.referenced = followReferences(document, body, question, terms);
    for (const { page, share } of this.referenced) signals.addReference(page, share);
    const byWords = bestPages(signals.pages.map((page) => ({ page, score: signals.scoreOf(page) })));
    const match =
      byWords.length > 0 ? signals.scoreOf(byWords[0].page) / (total(signals.weights, (weight) => weight) || 1) : 0;
    this.meaningShare = closeness?.size ? meaningShare(match) : 0;
    const ranked = closeness?.size ? this.#blend(byWords, closeness) : byWords;
    this.pages = ranked.slice(0, MAX_ANSWER_PAGES).filter(({ score }) => score >= MIN_SHARE_OF_BEST);
    const best = this.pages.at(0)?.page ?? 0;
    const isLacking = (term: Term, i: number): boolean =>
      term.weight === 1 && positions[i].length === 0 && !this.named.has(term);
    this.fit = {
      isLikely:
        this.#coverageOf(best) >= LIKELY_COVERAGE || (closeness?.get(best)?.similarity ?? 0) >= LIKELY_SIMILARITY,
      missing: terms.all.filter(isLacking).map(({ places }) => question.words[places[0]].text),
    };
  }

  /** The share of the question's rare words that a page has, or that name its file. A page that the question names has all. */
  #coverageOf(page: number): number {
    if (this.referenced.some((place) => place.page === page)) return 1;
    const { weights } = this.signals;
    const present = this.signals.termsOn(page);
    const covered = weights.filter((_, term) => present.has(term) || this.named.has(this.terms.all[term]));
    return total(covered, (weight) => weight) / total(weights, (weight) => weight) || 0;
  }

  #blend(byWords: readonly AnswerPage[], closeness: ReadonlyMap<number, Closeness>): AnswerPage[] {
    const share = this.meaningShare;
    const scores = new Map(byWords.map(({ page, score }) => [page, (1 - share) * score]));
    const closest = greatest([...closeness.values()], ({ similarity }) => similarity);
    for (const [page, { similarity }] of closeness)
      scores.set(page, (scores.get(page) ?? 0) + share * closenessScore(similarity, closest));
    return bestPages([...scores].map(([page, score]) => ({ page, score })));
  }
}

/** Sorts the pages, and scales their scores so that the best has 1. */
function bestPages(pages: AnswerPage[]): AnswerPage[] {
  const sorted = pages.filter(({ score }) => score > 0).sort((a, b) => b.score - a.score || a.page - b.page);
  return sorted.map(({ page, score }) => ({ page, score: score / sorted[0].score }));
}

function isOnCover({ sectionStarts, zoneStarts, zoneEnds, zoneKinds }: Postings, positions: Int32Array): boolean {
  for (const position of positions) {
    if (position >= sectionStarts[1]) break;
    const zone = stretchAt(zoneStarts, zoneEnds, position);
    if (zone >= 0 && zoneKinds[zone] !== POINTER) return true;
  }
  return false;
}

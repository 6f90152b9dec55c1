/** Search results in words, for the command line and for editor documents. */
import type {
  AnswerFit,
  AnswerScore,
  FileResult,
  Hit,
  MeaningState,
  PassageScore,
  PictureFile,
  Reading,
  ScorePart,
} from './query/search-types';

const SIGNAL_NAMES: Readonly<Record<PassageScore['signal'], string>> = {
  words: 'the words',
  nearness: 'the words near each other',
  phrase: 'the words as a phrase',
  heading: 'a heading or bookmark',
  prominence: 'bold or large type',
  spelling: 'the exact spelling',
};

/** The note to show when a loose query found its results under a wider reading. */
export const READING_NOTES: Readonly<Partial<Record<Reading, string>>> = {
  path: "searched as a file's path",
  text: 'searched as plain text',
  'inside-words': 'searched inside words',
  question: 'answered as a question',
};

export const EVIDENCE_NAMES: Readonly<Record<AnswerScore['evidence'], string>> = {
  text: "the question's words in its text",
  name: 'those in its name or title',
  cover: 'those in the large type of its first page',
  page: 'those on its best page',
  meaning: 'the passage that is closest in meaning',
};

/** How many of a question's missing words are named. */
const MAX_MISSING_WORDS = 4;

/** The warning for an answer that is not to be trusted. */
export function describeDoubt(answer: AnswerFit | undefined): string | undefined {
  if (!answer || answer.isLikely) return undefined;
  const words = answer.missing.slice(0, MAX_MISSING_WORDS).map((word) => `“${word}”`);
  const lacks = words.length > 0 ? `, and its file lacks ${words.join(', ')}` : '';
  return `not sure: the best page has little of the question${lacks}`;
}

export function describeMeaning(state: MeaningState | undefined): string | undefined {
  if (state?.kind === 'failed') return `answered by words alone, since ${state.problem}`;
  if (state?.kind !== 'preparing') return undefined;
  return `search by meaning is ${Math.floor((100 * state.done) / state.total)}% ready; until then, words answer for the other files`;
}

export function describePictures(files: readonly PictureFile[]): string {
  const places = files.map(({ path, pages }) => `${pages} ${pages === 1 ? 'page' : 'pages'} of ${path}`);
  return `the answer may be in pictures (${places.join(', ')})`;
}

export function describeSignal({ signal, page, field }: PassageScore): string {
  return `${SIGNAL_NAMES[signal]} ${field ? `in ${field}, as its best passage` : `on p. ${page}`}`;
}

/** Where a hit is, as in "p. 3", "title" or "bookmark, p. 3". */
export function placeOf({ page, field, inText, ocr }: Hit): string {
  return [inText ? '' : field, page === null ? '' : `p. ${page}`, ocr && 'OCR'].filter(Boolean).join(', ');
}

/** For a view that shows the name of a hit's attachment apart from its snippet. */
export function withoutAttachmentName(hit: Hit): Hit {
  if (hit.attachment === undefined) return hit;
  const { length } = `${hit.attachment}: `;
  const marks = hit.marks.map(([start, end]) => [start - length, end - length] as const);
  return { ...hit, snippet: hit.snippet.slice(length), marks };
}

export function formatDistance(km: number): string {
  return km < 1 ? `${Math.round(km * 1000)} m` : `${Number(km.toPrecision(km < 1000 ? 3 : 5)).toLocaleString('en')} km`;
}

export function figure(value: number): string {
  return String(Number(value.toFixed(value < 0.01 ? 5 : 3)));
}

export function reportHit(hit: Hit): string {
  const section = hit.section?.at(-1);
  return `${placeOf(hit)}${section ? ` (${section})` : ''}: ${hit.snippet}`;
}

export function reportFile(file: FileResult, hits: readonly Hit[] = file.passages): string[] {
  const facts = [
    `${file.hitCount}${file.hasMoreHits ? '+' : ''} ${file.hitCount === 1 && !file.hasMoreHits ? 'hit' : 'hits'}`,
    `score ${figure(file.score)}`,
  ];
  if (file.source) facts.push(`in ${file.source.index}`);
  if (file.distanceKm !== undefined) facts.push(formatDistance(file.distanceKm));
  return [
    `${file.path} (${facts.join(', ')})`,
    ...hits.map((hit) => `  ${reportHit(hit)}`),
    ...(file.explanation ?? []).map((part) => `  + ${figure(part.score)} for ${explain(part)}`),
  ];
}

function explain(part: ScorePart): string {
  if (part.kind === 'passage') return describeSignal(part);
  if (part.kind === 'answer') return EVIDENCE_NAMES[part.evidence];
  if (part.kind === 'closeness') return `${part.term} ${part.exact ? 'as written' : 'nearly as written'}`;
  return [
    `${part.term} in ${part.field}: boost ${figure(part.boost)}`,
    `weight ${figure(part.weight)}`,
    `rarity ${figure(part.rarity)} (in ${part.matchingFiles} of ${part.files} files)`,
    `${figure(part.saturation)} (frequency ${part.frequency}, length factor ${figure(part.lengthFactor)})`,
  ].join(' × ');
}

/** The count that stands beside a file: its hits in the text, as the viewer counts them, or else those in its fields. */
export function shownHitCount({ textHitCount, hitCount }: FileResult): number {
  return textHitCount || hitCount;
}

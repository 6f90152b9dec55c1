/** Search results in words, for the command line and for editor documents. */
import type { FileResult, Hit, ScorePart } from './query/search-types';

/** Where a hit is, as in "p. 3", "title" or "bookmark, p. 3". */
export function placeOf({ page, field, inText, ocr }: Hit): string {
  return [inText ? '' : field, page === null ? '' : `p. ${page}`, ocr && 'OCR'].filter(Boolean).join(', ');
}

export function formatDistance(km: number): string {
  return km < 1 ? `${Math.round(km * 1000)} m` : `${Number(km.toPrecision(km < 1000 ? 3 : 5)).toLocaleString('en')} km`;
}

export function figure(value: number): string {
  return String(Number(value.toFixed(value < 0.01 ? 5 : 3)));
}

export function reportFile(file: FileResult): string[] {
  const facts = [`${file.hitCount} ${file.hitCount === 1 ? 'hit' : 'hits'}`, `score ${figure(file.score)}`];
  if (file.distanceKm !== undefined) facts.push(formatDistance(file.distanceKm));
  return [
    `${file.path} (${facts.join(', ')})`,
    ...file.hits.map((hit) => `  ${placeOf(hit)}: ${hit.snippet}`),
    ...(file.explanation ?? []).map((part) => `  + ${figure(part.score)} for ${explain(part)}`),
  ];
}

function explain(part: ScorePart): string {
  if (part.kind === 'closeness') return `${part.term} ${part.exact ? 'as written' : 'nearly as written'}`;
  return [
    `${part.term} in ${part.field}: boost ${figure(part.boost)}`,
    `weight ${figure(part.weight)}`,
    `rarity ${figure(part.rarity)} (in ${part.matchingFiles} of ${part.files} files)`,
    `${figure(part.saturation)} (frequency ${part.frequency}, length factor ${figure(part.lengthFactor)})`,
  ].join(' × ');
}

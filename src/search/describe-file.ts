/** A found file as it is shown. This opens its record and cuts its snippets. */
import type { SearchDocument } from './index/document';
import type { SearchIndex } from './index/search-index';
import type { FileResult } from './query/search-types';
import { distanceKm, type Circle } from './query/values';
import { bestPassages } from './results/file-hits';
import type { FoundFile } from './results/found';
import type { SearchPlan } from './retrieval/plan';

export function describeFile(
  file: FoundFile,
  index: SearchIndex,
  { hits: wanted, explain }: Pick<SearchPlan, 'hits' | 'explain'>,
  circles: readonly Circle[],
): FileResult {
  const { document, hits, score } = file;
  const distance = distanceOf(document, circles);
  const title = index.schema.isStored('title') ? document.file.title : undefined;
  const { candidates } = hits;
  return {
    id: document.file.id,
    path: document.file.path,
    contentKey: document.file.key,
    ...(title !== undefined && { title }),
    pages: document.file.pages,
    score,
    hitCount: hits.count,
    textHitCount: hits.textCount,
    fields: hits.fields,
    ...(!Number.isNaN(distance) && { distanceKm: distance }),
    hits: hits.slice(0, wanted),
    passageCount: candidates.length,
    passages: bestPassages(candidates, wanted),
    ...(file.answer && { answer: file.answer }),
    ...(explain && { explanation: file.explain() }),
  };
}

/** The kilometres to the nearest centre. NaN if the file has no location, or the query no `geo:` term. */
export function distanceOf({ file: { location } }: SearchDocument, circles: readonly Circle[]): number {
  return location && circles.length > 0 ? Math.min(...circles.map((circle) => distanceKm(circle, location))) : NaN;
}

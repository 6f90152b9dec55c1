/** Finds the place on a page that a passage shows. */
import { total } from '../../page/statistics';
import { ZONE_KINDS, type ZoneKind } from '../../page/structure-model';
import { countUpTo, type Postings } from '../postings/postings';
import type { QueryPart } from './page-scores';

/** The number of words that a snippet shows from its first match on, roughly. */
const WINDOW = 14;
/** What a match is worth in each kind of zone. In plain text it is worth 1. */
export const ZONE_FACTORS: Readonly<Record<ZoneKind, number>> = { heading: 2, prominent: 1.5, pointer: 0.01 };
/** A later match in the window is worth less by about this share for each word of distance from the first. */
const COST_OF_DISTANCE = 0.03;

/** Of the positions of a page's hits, the index of the one at which the densest match begins. */
export function bestPlace(body: Postings, parts: readonly QueryPart[], hits: Int32Array): number {
  const worth = Array.from(hits, (position) =>
    total(parts, ({ starts, weight }) => {
      const next = starts.at(countUpTo(starts, position - 1)) ?? Infinity;
      const distance = next - position;
      return distance < Math.max(WINDOW, 2 * parts.length)
        ? (weight * factorAt(body, next)) / (1 + COST_OF_DISTANCE * distance)
        : 0;
    }),
  );
  return worth.reduce((best, value, i) => (value > worth[best] ? i : best), 0);
}

function factorAt({ zoneStarts, zoneEnds, zoneKinds }: Postings, position: number): number {
  const zone = countUpTo(zoneStarts, position) - 1;
  return zone >= 0 && position < zoneEnds[zone] ? ZONE_FACTORS[ZONE_KINDS[zoneKinds[zone]]] : 1;
}

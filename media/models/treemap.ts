/** Lays a file's bytes out as rectangles: one group for each kind, and in it one tile for each large object. */
import { hierarchy, treemap } from 'd3-hierarchy';
import type { SizedObject, SizeKind, SizeReport } from '../../src/page/document/size-model';
import { groupBy, total } from '../../src/page/statistics';

/** An object with a smaller share of the file would be too small to click, and joins the rest of its kind. */
const MIN_SHARE = 0.002;
const PERCENT = 100;

interface Part {
  readonly kind: SizeKind;
  readonly bytes: number;
  /** Undefined for the rest of a kind. */
  readonly object?: SizedObject;
}

/** Its edges are in per cent of the map's side. */
export interface Tile extends Part {
  readonly left: number;
  readonly top: number;
  readonly width: number;
  readonly height: number;
}

interface Node {
  readonly part?: Part;
  readonly children?: Node[];
}

export function tilesOf({ bytes, kinds, objects }: SizeReport): Tile[] {
  const large = groupBy(
    objects.filter((object) => object.bytes >= MIN_SHARE * bytes),
    ({ kind }) => kind,
  );
  const children = kinds.map(({ kind, bytes: ofKind }): Node => {
    const parts: Part[] = (large.get(kind) ?? []).map((object) => ({ kind, bytes: object.bytes, object }));
    const rest = { kind, bytes: ofKind - total(parts, (part) => part.bytes) };
    return { children: [...parts, ...(rest.bytes > 0 ? [rest] : [])].map((part) => ({ part })) };
  });
  const root = hierarchy<Node>({ children }).sum(({ part }) => part?.bytes ?? 0);
  return treemap<Node>()
    .size([PERCENT, PERCENT])(root)
    .leaves()
    .flatMap(({ data: { part }, x0, y0, x1, y1 }) =>
      part ? { ...part, left: x0, top: y0, width: x1 - x0, height: y1 - y0 } : [],
    );
}

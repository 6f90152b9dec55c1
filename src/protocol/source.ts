/** What can be asked of a worker about a PDF as it is written. Pages count from 1, and operators from 0. */
import type { Point } from '../page/geometry';
import type {
  LitArea,
  ObjectEntry,
  ObjectNode,
  ObjectOverview,
  ObjectPlace,
  ObjectRecord,
  OperatorDetail,
  OperatorRecord,
  PaintRecord,
  Painted,
  Revision,
  TagArea,
  TagNode,
  TagPlace,
  ValueAddress,
} from '../page/document/source-model';

export interface OperatorRequests {
  operators(page: number): { operators: OperatorRecord[]; damage: string | null };
  /** The page's content as text, with one operator on each line. */
  operatorText(page: number): string;
  operatorThatPainted(page: number, painted: Painted): number | null;
  explainOperator(page: number, index: number): OperatorDetail | null;
  paintedBy(page: number, first: number, last: number): LitArea | null;
  /** A PDF with only that page, drawn up to and with the operator. */
  pageUpTo(page: number, index: number): Uint8Array;
  paintsAt(page: number, point: Point, reach: number): PaintRecord[];
}

export interface TagRequests {
  /** The number of top-level elements in the tag tree. Null if the file has no tags. */
  tagCount(): number | null;
  tagChildren(id: number, from: number, to: number): TagNode[];
  areasOfTag(id: number): LitArea[];
  tagOf(page: number, painted: Painted): TagPlace | null;
  tagAreas(page: number): TagArea[];
  /** Those of the pages that paint something which is neither tagged nor an artifact. */
  untagged(pages: readonly number[]): { page: number; operators: number; excerpt: string }[];
  areaOfUntagged(page: number): LitArea | null;
}

export const STREAM_FORMS = ['decoded', 'raw'] as const;
export type StreamForm = (typeof STREAM_FORMS)[number];

/** Requests about a PDF's objects. They need no pages, and so also serve a file that is too damaged to show. */
export interface ObjectRequests {
  overview(): ObjectOverview;
  objects(): ObjectEntry[];
  describeObject(number: number): ObjectEntry;
  object(number: number): ObjectRecord;
  objectText(number: number): string;
  objectStream(number: number, form: StreamForm): { bytes: Uint8Array; problem?: string };
  placeOf(address: ValueAddress): ObjectPlace;
  references(number: number): ObjectPlace[];
  objectNumbers(from: number, to: number): readonly number[];
  objectNodes(numbers: readonly number[]): ObjectNode[];
  childNodes(address: ValueAddress, from: number, to: number): ObjectNode[];
  revisions(): Revision[];
}

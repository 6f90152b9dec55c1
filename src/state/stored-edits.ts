/** The formats in which edits are stored. Users have them, so a schema may only gain optional keys. */
import * as v from 'valibot';
import type { Edit } from '../page/document/edits';
import type { SavedWork } from './saved-work';

const coordinate = v.pipe(v.number(), v.finite());
const point = v.tuple([coordinate, coordinate]);
const color = v.pipe(v.string(), v.regex(/^#[\da-f]{6}$/));
const place = { page: v.pipe(v.number(), v.integer(), v.minValue(1)), id: v.string() };
const mark = v.object({
  ...place,
  kind: v.picklist(['highlight', 'note']),
  quads: v.pipe(v.array(v.tuple([point, point, point, point])), v.minLength(1)),
  color,
  contents: v.string(),
  author: v.string(),
  date: v.pipe(v.string(), v.isoTimestamp()),
});
const entry = {
  field: v.string(),
  widget: v.string(),
  value: v.union([v.string(), v.array(v.string()), v.literal(false)]),
};

export const editSchema: v.GenericSchema<unknown, Edit> = v.variant('type', [
  v.object({ type: v.literal('add'), mark }),
  v.object({ type: v.literal('change'), ...place, contents: v.optional(v.string()), color: v.optional(color) }),
  v.object({ type: v.literal('remove'), ...place }),
  v.object({ type: v.literal('fill'), ...entry }),
]);

/** The file of a hot-exit backup. */
export const backupSchema = v.object({
  version: v.literal(1),
  digest: v.string(),
  originalSize: v.number(),
  saved: v.array(editSchema),
  edits: v.array(editSchema),
});

/** One file's value in `viewer.savedWork.v1`. */
export const savedWorkSchema: v.GenericSchema<unknown, SavedWork> = v.object({
  marks: v.array(mark),
  entries: v.array(
    v.object({ ...entry, savedAs: v.nullable(v.union([v.string(), v.boolean(), v.array(v.string())])) }),
  ),
});

import * as v from 'valibot';
import { PAGE_LAYOUTS, PANELS, ZOOM_MODES } from '../protocol/viewer';

/** A viewer's place, in `viewer.places.v1` and in the state of its tab. It may only gain optional keys. */
export const placeSchema = v.object({
  page: v.pipe(v.number(), v.integer(), v.minValue(1)),
  offset: v.number(),
  across: v.optional(v.number()),
  zoom: v.union([v.pipe(v.number(), v.gtValue(0)), v.picklist(ZOOM_MODES)]),
  rotation: v.picklist([0, 90, 180, 270]),
  layout: v.optional(v.picklist(PAGE_LAYOUTS)),
  trimmed: v.optional(v.boolean()),
  thumbnails: v.optional(v.boolean()),
  panel: v.optional(v.nullable(v.picklist(PANELS))),
});

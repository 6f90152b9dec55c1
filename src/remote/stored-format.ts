/**
 * Format 1 of what a remote index stores: a file's `head` and each page's `data`, as deflated JSON in base64. Teams have
 * indexes in it, so these schemas never change. They name no internal type: when one of those changes, this file stops
 * compiling, and the functions below must convert.
 */
import { deflateRawSync, inflateRawSync } from 'node:zlib';
import * as v from 'valibot';
import { Failure, messageOf } from '../page/failure';
import type { StoredText } from '../search/postings/postings-writer';
import type { FileHead } from './stored-file';

const MAX_UNPACKED_BYTES = 64 * 2 ** 20;

const list = <Item extends v.GenericSchema>(item: Item): v.GenericSchema<unknown, readonly v.InferOutput<Item>[]> =>
  v.array(item);
/** A damaged PDF can give a coordinate that is not finite, which JSON writes as null. */
const coordinate = v.fallback(v.pipe(v.number(), v.finite()), 0);
const point = v.pipe(v.tuple([coordinate, coordinate]), v.readonly());
const box = v.pipe(v.tuple([coordinate, coordinate, coordinate, coordinate]), v.readonly());
const textPlace = v.object({ page: v.number(), offset: v.number() });
const pagedText = v.object({ text: v.string(), page: v.nullable(v.number()) });

const infoSchema = v.object({
  pages: v.number(),
  properties: v.record(v.string(), v.string()),
  xmp: v.record(v.string(), list(v.string())),
  created: v.nullable(v.string()),
  modified: v.nullable(v.string()),
  bookmarks: list(v.object({ ...pagedText.entries, level: v.number(), point: v.nullable(point) })),
  pageLabels: v.nullable(list(v.string())),
  annotations: list(pagedText),
  formValues: list(pagedText),
  location: v.nullable(v.object({ lat: v.number(), lon: v.number() })),
  encrypted: v.boolean(),
  tagged: v.boolean(),
  hasForm: v.boolean(),
  attachedPdfs: list(v.object({ name: v.string(), size: v.number() })),
});

const sectionSchema = v.object({
  ...textPlace.entries,
  title: v.string(),
  level: v.number(),
  label: v.string(),
  box,
  source: v.picklist(['bookmark', 'tag', 'layout']),
});

const headSchema = v.object({
  folder: v.string(),
  file: v.object({ id: v.string(), path: v.string(), size: v.number(), key: v.string() }),
  stamp: v.string(),
  facts: v.object({
    info: infoSchema,
    labels: list(v.string()),
    sections: list(sectionSchema),
    fonts: list(v.string()),
    scanned: v.boolean(),
    recognized: list(v.number()),
  }),
  words: v.number(),
});

const pageSchema = v.object({
  text: v.string(),
  softBreaks: list(v.number()),
  continuations: list(v.object({ from: textPlace, to: textPlace, hyphenated: v.boolean() })),
  zones: list(v.pipe(v.tuple([v.number(), v.number(), v.picklist(['heading', 'prominent', 'pointer'])]), v.readonly())),
});

export function packHead(head: FileHead): string {
  return pack(headSchema, head);
}

export function unpackHead(packed: string): FileHead {
  return unpack(headSchema, packed);
}

export function packPage(page: StoredText): string {
  return pack(pageSchema, page);
}

export function unpackPage(packed: string): StoredText {
  return unpack(pageSchema, packed);
}

/** Encodes a value as deflated JSON in base64. Keys that the schema does not have are left out. */
function pack<Stored>(schema: v.GenericSchema<unknown, Stored>, value: NoInfer<Stored>): string {
  return deflateRawSync(JSON.stringify(v.parse(schema, value))).toString('base64');
}

function unpack<Stored>(schema: v.GenericSchema<unknown, Stored>, packed: string): Stored {
  try {
    const json = inflateRawSync(Buffer.from(packed, 'base64'), { maxOutputLength: MAX_UNPACKED_BYTES }).toString();
    return v.parse(schema, JSON.parse(json));
  } catch (error) {
    throw new Failure('damaged', `what the remote index stores of a file is damaged: ${messageOf(error)}`);
  }
}

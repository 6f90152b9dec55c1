import { RecordReader } from '../../src/library/store/record-reader';
import { buildRecord } from '../../src/library/store/record';
import { indexRecord } from '../../src/library/store/record-index';
import { readSettings } from '../../src/platform/settings';
import { documentHandlers } from '../../src/library/workers/handlers/document';
import { SearchIndex } from '../../src/search/index/search-index';
import { mergeSegments } from '../../src/search/segments/merge';
import { inMemory } from '../../src/search/segments/parts';
import { Segment } from '../../src/search/segments/segment';
import { search } from '../../src/search/search';
import { withDocument } from './read.mjs';

const NO_INFO = {
  properties: {},
  xmp: {},
  created: null,
  modified: null,
  bookmarks: [],
  annotations: [],
  formValues: [],
  location: null,
  attachedPdfs: [],
};

/** Settings by their keys under `pdfLoupe.`. */
export const settingsOf = (settings = {}) => readSettings((key) => settings[key]);

/** A segment for each file. */
class Builder {
  #contents = new Map();

  constructor(settings) {
    this.index = new SearchIndex(settingsOf(settings), ({ file }) => this.#contents.get(file.id));
  }

  add(path, size, record) {
    this.#contents.set(path, new RecordReader(() => inMemory(record)));
    this.index.add(
      new Segment(inMemory(indexRecord(record, { id: path, path, size, key: path }, this.index.schema.settings))),
    );
  }
}

/** Makes one of some of an index's segments. */
export function merge(index, homes = index.segments) {
  if (homes.length > 0)
    index.replace(
      homes,
      new Segment(inMemory(mergeSegments(homes.map(({ segment, live }) => ({ segment, kept: live }))))),
    );
  return index;
}

/** An index of real PDFs, given as bytes by path. */
export async function indexPdfs(files, settings) {
  const builder = new Builder(settings);
  for (const [path, bytes] of Object.entries(files)) {
    await withDocument(bytes, async (pdf) => {
      const ask = documentHandlers(pdf, () => undefined);
      const facts = { info: await ask.info(), attached: await ask.attachedTexts() };
      builder.add(path, bytes.length, await ask.record(facts, [], {}));
    });
  }
  return merge(builder.index);
}

/** An index of texts, for tests of the search alone. A file is a text with `\f` between pages, or `{ text, ...info }`. */
export function indexTexts(files, settings, isMerged = true) {
  const builder = new Builder(settings);
  for (const [path, file] of Object.entries(files)) {
    const { text, size = 1000, ...info } = typeof file === 'string' ? { text: file } : file;
    const pages = text.split('\f').map((page, i) => ({
      summary: { page: i + 1, width: 612, height: 792, text: page, lines: [], rules: [] },
      softBreaks: [],
      boxes: new Uint8Array(),
      facts: {
        page: i + 1,
        glyphs: page.length,
        unmapped: 0,
        images: 0,
        scanned: false,
        unread: null,
        damage: null,
        fonts: [],
      },
    }));
    builder.add(path, size, buildRecord({ ...NO_INFO, pages: pages.length, ...info }, pages));
  }
  return isMerged ? merge(builder.index) : builder.index;
}

/** The matching paths, in the order of the results. */
export const ranked = (index, query, options) =>
  search(index, { query, limit: 1000, ...options }).files.map(({ path }) => path);
export const matching = (index, query, options) => ranked(index, query, options).sort();

/** The marked text of each hit of the first file. */
export function marked(index, query, options) {
  const [file] = search(index, { query, hits: 100, ...options }).files;
  return file.hits.map(({ snippet, marks }) => marks.map((range) => snippet.slice(...range)).join('|'));
}

import { inflateSync } from 'node:zlib';
import type { AttachedText, AttachedTexts } from '../../page/document/attached-text';
import type { DocumentInfo } from '../../page/document/document-info';
import type { PageLayout, Section } from '../../page/structure-model';
import type { Content } from '../../search/index/document';
import { intsOf } from '../../search/postings/bytes';
import type { StoredText } from '../../search/postings/postings-writer';
import { decodeWordBoxes, type WordBox } from '../../search/postings/word-boxes';
import type { ByteSource } from '../../search/segments/parts';
import { FILE_PARTS, FOOTER_BYTES, PAGE_PARTS, type RecordFacts, type RecordOutline } from './record';

const LINE_FEED = 0x0a;
/** Most parts inflate to less. zlib would make a buffer of 16 kB for each. */
const INFLATION = { chunkSize: 4096 };

/** Reads the parts of a record as they are asked for. `record.ts` has the format. */
export class RecordReader implements Content {
  readonly #source: ByteSource;
  /** Where each part begins, and where the last one ends. */
  readonly #offsets: Int32Array;
  #outline: RecordOutline | undefined;
  #facts: RecordFacts | undefined;

  /** `describe` gives the error that is thrown, here and by every method, if the record is missing or corrupt. */
  constructor(
    open: () => ByteSource,
    private readonly describe = (cause: unknown): unknown => cause,
  ) {
    try {
      this.#source = open();
      const end = this.#source.length - FOOTER_BYTES;
      const [count] = intsOf(this.#source.read(end, this.#source.length));
      const start = end - count * Int32Array.BYTES_PER_ELEMENT;
      if (count <= FILE_PARTS.length || start < 0) throw new Error('its table of parts is corrupt');
      this.#offsets = intsOf(this.#source.read(start, end));
      if (this.#offsets[count - 1] !== start) throw new Error('its table of parts is corrupt');
    } catch (error) {
      throw describe(error);
    }
  }

  get pageCount(): number {
    return (this.#offsets.length - 1 - FILE_PARTS.length) / PAGE_PARTS.length;
  }

  get facts(): RecordFacts {
    return (this.#facts ??= this.#ofFile('facts') as RecordFacts);
  }

  get info(): DocumentInfo {
    return this.facts.info;
  }

  get fonts(): readonly string[] {
    return this.facts.fonts;
  }

  get scanned(): boolean {
    return this.facts.scanned;
  }

  get labels(): readonly string[] {
    return this.#readOutline().labels;
  }

  get sections(): readonly Section[] {
    return this.#readOutline().sections;
  }

  get recognized(): readonly number[] {
    return this.#readOutline().recognized;
  }

  get attached(): AttachedTexts {
    return this.#ofFile('attached') as AttachedTexts;
  }

  text(page: number): StoredText {
    const stored = this.#ofPage(page, 'text');
    const end = stored.indexOf(LINE_FEED);
    const { softBreaks, continuations, zones } = JSON.parse(stored.toString('utf8', 0, end)) as StoredText;
    return { softBreaks, continuations, zones, text: stored.toString('utf8', end + 1) };
  }

  wordBoxes(page: number): WordBox[] {
    return decodeWordBoxes(this.#ofPage(page, 'boxes'));
  }

  layout(page: number): PageLayout {
    return JSON.parse(this.#ofPage(page, 'layout').toString()) as PageLayout;
  }

  attachedTexts(): readonly AttachedText[] {
    return this.attached.texts;
  }

  #readOutline(): RecordOutline {
    return (this.#outline ??= this.#ofFile('outline') as RecordOutline);
  }

  #ofPage(page: number, name: (typeof PAGE_PARTS)[number]): Buffer {
    return this.#part((page - 1) * PAGE_PARTS.length + PAGE_PARTS.indexOf(name));
  }

  #ofFile(name: (typeof FILE_PARTS)[number]): unknown {
    return JSON.parse(this.#part(this.pageCount * PAGE_PARTS.length + FILE_PARTS.indexOf(name)).toString());
  }

  #part(index: number): Buffer {
    try {
      return inflateSync(this.#source.read(this.#offsets[index], this.#offsets[index + 1]), INFLATION);
    } catch (error) {
      throw this.describe(error);
    }
  }
}

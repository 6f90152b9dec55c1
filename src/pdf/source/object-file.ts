import { attempt, Failure, messageOf } from '../../page/failure';
import { TRAILER, type ObjectEntry } from '../../page/document/source-model';
import { describeDamage } from '../damage';
import { createManager, openingFailure } from '../manager';
import { dictAt, listAt, nameAt, numberAt, textAt } from '../objects/entries';
import { BaseStream, Dict, Lexer, PasswordException, Ref, Stream, type XRef } from '../pdfjs/core';

const OBJECT_HEAD_BYTES = 32;

/**
 * A file's raw objects, parsed apart from the document because pdf.js alters the objects that it draws with. It also
 * opens a file whose pages cannot be found.
 */
export class ObjectFile {
  /** The numbers of the objects in use, ascending. */
  readonly numbers: readonly number[];
  /** The file's trailer dictionary, or an empty one. */
  readonly trailer: Dict;
  #referrers: Map<number, number[]> | undefined;
  #pages: number[] | undefined;

  /** Throws a `locked` failure, or a `damaged` one if there is no object at all. */
  static open(bytes: Uint8Array, password?: string): ObjectFile {
    const document = createManager(bytes, password).pdfDocument;
    const errors: unknown[] = [];
    for (const recoveryMode of [false, true]) {
      try {
        document.checkHeader();
        document.parseStartXRef();
        document.xref.parse(recoveryMode);
        break;
      } catch (error) {
        if (error instanceof PasswordException) throw openingFailure(bytes, password, error);
        errors.push(error);
      }
    }
    const problems = [
      ...(errors.length > 1 ? [describeDamage(bytes, errors[1])] : []),
      ...(errors.length > 0 ? ['its cross-reference table cannot be used, so the objects were searched for'] : []),
    ];
    if (errors.length === 0) enterOwnStream(document.xref, document.startXRef);
    const file = new ObjectFile(document.xref, problems);
    if (file.numbers.length === 0) throw openingFailure(bytes, password, errors.at(-1));
    return file;
  }

  private constructor(
    readonly xref: XRef,
    readonly problems: readonly string[],
  ) {
    if (problems.length > 0) this.#enterObjectStreams();
    this.numbers = this.#inUse();
    this.trailer = xref.trailer ?? new Dict();
  }

  refTo(number: number): Ref {
    const entry = this.xref.getEntry(number);
    return Ref.get(number, entry?.uncompressed ? entry.gen : 0);
  }

  /** Throws if there is no such object, or it cannot be read. */
  fetch(number: number): unknown {
    if (number === TRAILER) return this.trailer;
    const entry = this.xref.getEntry(number);
    if (!entry) throw new Failure('usage', `there is no object ${number}`);
    try {
      // The encryption dictionary and cross-reference streams are never encrypted.
      const ref = this.refTo(number);
      const encrypt = this.trailer.getRaw('Encrypt');
      const value = this.xref.fetchIfRef(ref, ref === encrypt);
      const isTable = value instanceof BaseStream && nameAt(value.dict, 'Type') === 'XRef';
      return isTable ? this.xref.fetchIfRef(ref, true) : value;
    } catch (error) {
      const place = entry.uncompressed ? `at byte ${this.offsetOf(number)}` : `in object stream ${entry.offset}`;
      throw new Failure('damaged', `object ${number} ${place} cannot be read (${messageOf(error).replace(/\.$/, '')})`);
    }
  }

  offsetOf(number: number): number | null {
    const entry = this.xref.getEntry(number);
    return entry?.uncompressed ? entry.offset + this.xref.stream.start : null;
  }

  describe(number: number): ObjectEntry {
    const entry = this.xref.getEntry(number);
    let [value, problem]: [unknown, string?] = [null];
    try {
      value = this.fetch(number);
    } catch (error) {
      problem = messageOf(error);
    }
    const dict = dictOf(value);
    return {
      number,
      generation: this.refTo(number).gen,
      type: nameAt(dict, 'Type') === undefined ? null : (textAt(dict, 'Type') ?? null),
      subtype: nameAt(dict, 'Subtype') === undefined ? null : (textAt(dict, 'Subtype') ?? null),
      streamBytes: value instanceof BaseStream ? storedLength(value) : null,
      offset: this.offsetOf(number),
      objectStream: entry && !entry.uncompressed ? entry.offset : null,
      ...(problem && { problem }),
    };
  }

  /** The objects that refer to an object, ascending, so the trailer comes first. The first call reads every object. */
  referrersOf(number: number): readonly number[] {
    if (!this.#referrers) {
      this.#referrers = new Map();
      for (const from of [TRAILER, ...this.numbers]) {
        for (const to of new Set(referencesIn(attempt(() => this.fetch(from))))) {
          const known = this.#referrers.get(to);
          if (known) known.push(from);
          else this.#referrers.set(to, [from]);
        }
      }
    }
    return this.#referrers.get(number) ?? [];
  }

  /** The object numbers of the pages, in the order of the page tree. Without a tree, they are in ascending order. */
  get pages(): readonly number[] {
    if (this.#pages) return this.#pages;
    const pages = [] as number[];
    const seen = new Set<number>();
    const pending = [dictAt(this.trailer, 'Root')?.getRaw('Pages')];
    while (pending.length > 0) {
      const ref = pending.pop();
      if (!(ref instanceof Ref) || seen.has(ref.num)) continue;
      seen.add(ref.num);
      const kids = attempt(() => dictOf(this.fetch(ref.num))?.get('Kids'));
      if (Array.isArray(kids)) for (const kid of kids.toReversed()) pending.push(kid);
      else if (seen.size > 1) pages.push(ref.num);
    }
    const isPage = (number: number): boolean => this.describe(number).type === 'Page';
    return (this.#pages = pages.length > 0 ? pages : this.numbers.filter(isPage));
  }

  #inUse(): number[] {
    const numbers = Object.keys(this.xref.entries).map(Number);
    return numbers.filter((number) => number > TRAILER && this.xref.getEntry(number));
  }

  /**
   * Adds the objects inside object streams to the cross-reference table. Searching a damaged file finds only those
   * outside.
   */
  #enterObjectStreams(): void {
    for (const number of this.#inUse().reverse()) {
      const stream = attempt(() => this.xref.fetchIfRef(this.refTo(number)));
      if (!(stream instanceof BaseStream) || nameAt(stream.dict, 'Type') !== 'ObjStm') continue;
      attempt(() => {
        const lexer = new Lexer(stream);
        for (let place = 0; place < (numberAt(stream.dict, 'N') ?? 0); place++) {
          const [inner] = [lexer.getObj(), lexer.getObj()];
          if (typeof inner !== 'number') return;
          this.xref.entries[inner] ??= { offset: number, gen: place, uncompressed: false };
        }
      });
    }
  }
}

/** Adds the cross-reference stream at `offset` to the table, since it need not list itself. */
function enterOwnStream(xref: XRef, offset: number): void {
  const lexer = new Lexer(new Stream(xref.stream.bytes, xref.stream.start + offset, OBJECT_HEAD_BYTES));
  const [number, gen] = attempt(() => [lexer.getObj(), lexer.getObj()]) ?? [];
  if (typeof number === 'number' && typeof gen === 'number')
    xref.entries[number] ??= { offset, gen, uncompressed: true };
}

/** A dictionary, or that of a stream. */
export function dictOf(value: unknown): Dict | undefined {
  return value instanceof BaseStream ? value.dict : value instanceof Dict ? value : undefined;
}

/** What an array or a dictionary holds, with references as they are. */
export function entriesOf(value: unknown): (readonly [key: string | number, value: unknown])[] {
  return Array.isArray(value) ? [...value.entries()] : [...(dictOf(value)?.getRawEntries() ?? [])];
}

export function filtersOf({ dict }: BaseStream): unknown[] {
  return listAt(dict, 'Filter');
}

function referencesIn(value: unknown): number[] {
  return value instanceof Ref ? [value.num] : entriesOf(value).flatMap(([, item]) => referencesIn(item));
}

function storedLength(stream: BaseStream): number {
  let stored = stream;
  while (stored.stream) stored = stored.stream;
  return (stored instanceof Stream && stored.length) || (numberAt(stream.dict, 'Length') ?? 0);
}

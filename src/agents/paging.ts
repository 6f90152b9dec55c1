/** Keeps an answer within a number of characters, and says how to go on. */
import { createHash } from 'node:crypto';
import * as v from 'valibot';
import { Failure } from '../page/failure';
import { described, wholeNumber, type ToolAnswer } from './tool';

export const DEFAULT_MAX_CHARS = 8000;
/** The least that leaves room for a path, a cursor and some text, and the most that is given whatever is asked. */
const MIN_CHARS = 200;
const MOST_CHARS = 200_000;
const STAMP_LENGTH = 6;
/** A part of a text takes at most this share of an answer, so that one always fits. */
const PART_SHARE = 0.2;
/** Copilot cuts lines at 2,000 characters. */
const MAX_PART_LENGTH = 1900;

export const PAGING = {
  maxChars: v.optional(described(wholeNumber(MIN_CHARS), `Default ${DEFAULT_MAX_CHARS}`)),
  cursor: v.optional(described(v.string(), 'nextCursor of the same call')),
};

export interface PagingInput {
  readonly maxChars?: number;
  readonly cursor?: string;
}

/** One of the things that an answer lists. `place` is where an answer that begins with it starts. */
export interface Item<Value> {
  readonly place: readonly number[];
  readonly value: Value;
  /** A lower bound of the characters that it takes. */
  readonly size: number;
}

/** An answer without its cursor. The notes say what the reader should know of it. */
export interface Draft extends Pick<ToolAnswer, 'text' | 'data'> {
  readonly notes?: readonly (string | false | undefined)[];
}

export class Pager {
  readonly maxChars: number;
  /** Where the answer starts. Empty for the first. */
  readonly start: readonly number[];
  readonly #stamp: string;

  /** A cursor holds only for the same arguments, and the same `version` of what they name. */
  constructor({ maxChars = DEFAULT_MAX_CHARS, cursor, ...request }: PagingInput, version = '') {
    this.maxChars = Math.min(maxChars, MOST_CHARS);
    const asked = JSON.stringify([Object.entries(request).sort(), version]);
    this.#stamp = createHash('sha256').update(asked).digest('hex').slice(0, STAMP_LENGTH);
    const [, stamp, place] = /^([\da-f]+)-(\d+(?:\.\d+)*)$/.exec(cursor ?? '') ?? [];
    if (cursor !== undefined && stamp !== this.#stamp)
      throw new Failure(
        'usage',
        'the cursor is not from a call with these arguments, or the file has changed; repeat the arguments of that call, or start again without a cursor',
      );
    this.start = cursor === undefined ? [] : place.split('.').map(Number);
  }

  get partLength(): number {
    return Math.min(Math.floor(PART_SHARE * this.maxChars), MAX_PART_LENGTH);
  }

  /** Numbers the values of a list, from the cursor on. */
  itemsOf<Value>(values: readonly Value[]): Item<Value>[] {
    return values.map((value, i) => ({ place: [i], value, size: 1 })).slice(this.start.at(0));
  }

  /** Answers with as many of the items as fit, in the text and in the data. It takes no more from `items` than that needs. */
  async answer<Value>(
    items: Iterable<Item<Value>> | AsyncIterable<Item<Value>>,
    draft: (values: Value[]) => Draft,
    maxCount = Infinity,
  ): Promise<ToolAnswer> {
    const taken: Item<Value>[] = [];
    let size = 0;
    for await (const item of items) {
      taken.push(item);
      if (size > this.maxChars || taken.length > maxCount) break;
      size += item.size;
    }
    const answerWith = (count: number): ToolAnswer =>
      this.#finish(draft(taken.slice(0, count).map(({ value }) => value)), taken.at(count)?.place);
    const fits = ({ text, data }: ToolAnswer): boolean =>
      Math.max(text.length, JSON.stringify(data).length) <= this.maxChars;
    let fitting = Math.min(1, taken.length);
    for (let most = Math.min(taken.length, maxCount); fitting < most;) {
      const count = Math.ceil((fitting + most) / 2);
      if (fits(answerWith(count))) fitting = count;
      else most = count - 1;
    }
    return this.#cutShort(answerWith(fitting));
  }

  #finish({ text, data, notes: all = [] }: Draft, next: readonly number[] | undefined): ToolAnswer {
    const notes = [...new Set(all.filter((note) => typeof note === 'string'))];
    const nextCursor = next && `${this.#stamp}-${next.join('.')}`;
    const lines = [
      text.trimEnd(),
      ...notes.map((note) => `Note: ${note}`),
      nextCursor && `More: repeat the call with cursor "${nextCursor}"`,
    ];
    return {
      text: lines.filter(Boolean).join('\n\n'),
      data: { ...data, ...(notes.length > 0 && { notes }), nextCursor },
    };
  }

  /** Only a single item can be too long. Its data stays whole. */
  #cutShort(answer: ToolAnswer): ToolAnswer {
    if (answer.text.length <= this.maxChars) return answer;
    const { nextCursor } = answer.data;
    const end = `…\nCut short: raise maxChars.${typeof nextCursor === 'string' ? ` Next cursor: "${nextCursor}"` : ''}`;
    return { ...answer, text: answer.text.slice(0, this.maxChars - end.length).toWellFormed() + end };
  }
}

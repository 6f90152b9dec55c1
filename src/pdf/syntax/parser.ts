/** Puts a content stream's tokens together into arrays, dictionaries and inline images. */
import {
  Dict,
  EvaluatorPreprocessor,
  Lexer,
  Name,
  Parser,
  Ref,
  Stream,
  type BaseStream,
  type XRef,
} from '../pdfjs/core';
import { ARRAY_END, ARRAY_START, DICT_END, DICT_START, END, type ContentLexer } from './lexer';
import { Keyword } from './operators';

/** pdf.js takes all the rest of a stream for the data of an image whose end it misses. */
const ENDS_IMAGE = /EI[\sQ]*$/;
const TAIL_BYTES = 32;

/** The next value, or the next keyword outside of any value. */
export function readValue(lexer: ContentLexer, xref: XRef): unknown {
  const token = lexer.next();
  if (token === ARRAY_START) return readItems(lexer, xref, ARRAY_END);
  return token === DICT_START ? dictOf(readItems(lexer, xref, DICT_END), xref) : token;
}

function readItems(lexer: ContentLexer, xref: XRef, closing: Keyword): unknown[] {
  const items: unknown[] = [];
  for (let item = readValue(lexer, xref); item !== closing; item = readValue(lexer, xref)) {
    if (!(item instanceof Keyword)) items.push(item);
    else if (item === END)
      throw new Error(`the stream ends inside ${closing === ARRAY_END ? 'an array' : 'a dictionary'}`);
    else if (item.text === 'R') endReference(items);
  }
  return items;
}

/** Turns the last two items into a reference. The standard forbids one in a content stream, and readers follow it. */
function endReference(items: unknown[]): void {
  const [number, generation] = items.slice(-2);
  if (typeof number === 'number' && typeof generation === 'number') items.splice(-2, 2, Ref.get(number, generation));
}

function dictOf(items: readonly unknown[], xref: XRef): Dict {
  const dict = new Dict(xref);
  for (let i = 0; i + 1 < items.length; i++) {
    const key = items[i];
    if (key instanceof Name) dict.set(key.name, items[++i]);
  }
  return dict;
}

/** A stream over any bytes. pdf.js's own takes them to begin where their buffer does. */
class ContentSource extends Stream {
  override makeSubStream(start: number, length = this.length - start, dict?: Dict): Stream {
    return new Stream(new Uint8Array(this.bytes.subarray(start, start + length)), 0, length, dict);
  }
}

/** pdf.js's lexer, which notes where it last began to read. Its parser reads one token past an inline image. */
class ImageLexer extends Lexer {
  lastRead = 0;

  constructor(private readonly source: Stream) {
    super(source, EvaluatorPreprocessor.opMap);
  }

  override getObj(): unknown {
    this.lastRead = this.source.pos;
    return super.getObj();
  }
}

/**
 * Reads the inline image whose `BI` is the last token, and moves the lexer past its `EI`. pdf.js finds where the data
 * ends, which depends on its filter.
 */
export function readInlineImage(lexer: ContentLexer, xref: XRef): BaseStream {
  const source = new ContentSource(lexer.bytes, 0, lexer.bytes.length);
  source.pos = lexer.start;
  const imageLexer = new ImageLexer(source);
  const image = new Parser({ lexer: imageLexer, xref }).getObj() as BaseStream;
  lexer.position = Math.max(imageLexer.lastRead, lexer.position);
  const isLast = lexer.position >= lexer.bytes.length;
  if (isLast && !ENDS_IMAGE.test(lexer.textBetween(Math.max(0, lexer.position - TAIL_BYTES), lexer.bytes.length)))
    throw new Error('an inline image has no end');
  return image;
}

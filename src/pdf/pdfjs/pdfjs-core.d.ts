/** The parser inside pdf.js's worker, as the hooks in build/pdfjs-hooks.js export it. Only what this folder uses is declared. */
declare module 'pdfjs-core' {
  export const SymbolSetEncoding: readonly string[];
  export const MacStandardGlyphOrdering: readonly string[];
  /** The standard fonts' widths, by font and glyph name. A monospaced font has one number. */
  export function getMetrics(): Record<string, number | (() => Record<string, number | undefined>)>;
  export function getGlyphsUnicode(): Record<string, number | undefined>;
  export function stringToPDFString(bytes: string, keepEscapes?: boolean): string;
  export function clearGlobalCaches(): void;
  export function setWarningHandler(handler: (message: string) => void): void;

  export class PasswordException extends Error {}
  export class XRefParseException extends Error {}

  /** Glyph names by character code. */
  export type GlyphNames = Readonly<Record<number, string | undefined>>;
  export class Font {
    builtInEncoding?: GlyphNames;
    convert(name: string, font: unknown, properties: { builtInEncoding?: GlyphNames }): Uint8Array;
  }
  export function getEncoding(name: string): GlyphNames | null;
  /** What the parser of a font program is told, and what it adds. */
  export interface ProgramProperties {
    length1?: number;
    length2?: number;
    firstChar?: number;
    lastChar?: number;
    widths?: Readonly<Record<number, number | undefined>>;
    fontMatrix?: readonly number[];
    builtInEncoding?: GlyphNames;
  }
  export class CFFParser {
    constructor(file: BaseStream, properties: ProgramProperties, analysesAccents: boolean);
    parse(): {
      readonly isCIDFont: boolean;
      /** The name or the CID of each glyph. */
      readonly charset: { readonly charset: readonly (string | number)[] };
      readonly encoding: { readonly encoding: Readonly<Record<number, number>> } | null;
      readonly widths: readonly number[];
      readonly fdArray: readonly { getByName(name: 'FontMatrix'): readonly number[] | null }[];
    };
  }
  export class CFFCompiler {
    compile(): unknown;
  }
  export class Type1Parser {
    extractFontProgram(properties: ProgramProperties): object;
  }
  export class Type1Font {
    constructor(name: string, file: BaseStream, properties: ProgramProperties);
    readonly charstrings: readonly { readonly glyphName: string; readonly width: number }[];
    getType2Charstrings(): unknown[];
    wrap(): unknown[];
  }
  export function adjustType1ToUnicode(properties: unknown, encoding: unknown): void;

  export class Name {
    static get(name: string): Name;
    readonly name: string;
  }
  export class Ref {
    static get(number: number, generation: number): Ref;
    static fromString(id: string): Ref | null;
    readonly num: number;
    readonly gen: number;
    toString(): string;
  }
  export class Dict {
    constructor(xref?: XRef);
    static readonly empty: Dict;
    static merge(options: { xref: XRef; dictArray: Dict[]; mergeSubDicts: boolean }): Dict;
    readonly objId: string | null;
    readonly xref: XRef | null;
    get(key: string, alternative?: string): unknown;
    getArray(key: string): unknown;
    getRaw(key: string): unknown;
    getKeys(): Iterable<string>;
    getRawEntries(): Iterable<[string, unknown]>;
    clone(): Dict;
    has(key: string): boolean;
    set(key: string, value: unknown): void;
  }
  export class BaseStream {
    readonly dict: Dict | undefined;
    readonly isAsync: boolean;
    /** Whether its last filter is one for images. */
    readonly isImageStream: boolean;
    /** The input of the stream's last filter. */
    readonly stream?: BaseStream;
    /** The stream decrypted, but before any filter. */
    getOriginalStream(): BaseStream;
    reset(): void;
    getBytes(length?: number): Uint8Array;
    asyncGetBytes(): Promise<Uint8Array | null>;
  }
  export class Stream extends BaseStream {
    constructor(bytes: Uint8Array, start: number, length: number, dict?: Dict);
    readonly bytes: Uint8Array;
    readonly length: number;
    pos: number;
    makeSubStream(start: number, length?: number, dict?: Dict): Stream;
  }
  export class DecodeStream extends BaseStream {
    readonly stream: BaseStream;
    asyncGetBytesFromDecompressionStream(
      format: string,
    ): Promise<{ decompressed: Uint8Array | null; compressed: Uint8Array }>;
  }
  export class FlateStream extends DecodeStream {}
  export class JpegStream extends DecodeStream {}

  export interface ColorSpace {
    readonly name: string;
    getRgbHex(components: readonly unknown[], offset: number): string;
  }
  export const ColorSpaceUtils: Record<'gray' | 'rgb' | 'cmyk', ColorSpace> & { parse(options: object): ColorSpace };
  /** Each of these widens `bounds`, which are left, bottom, right and top. */
  export const Util: {
    pointBoundingBox(x: number, y: number, bounds: number[]): void;
    bezierBoundingBox(
      ...pointsAndBounds: [number, number, number, number, number, number, number, number, number[]]
    ): void;
  };
  export function parseMarkedContentProps(xref: XRef, properties: unknown, resources: Dict): unknown;

  export class LocalColorSpaceCache {
    getByName(name: string): unknown;
  }
  export class PDFImage {
    static buildImage(options: object): Promise<PDFImage>;
    /** Decodes a stencil mask. For a mask of one opaque pixel, `data` is absent. */
    static createMask(options: { image: BaseStream }): Promise<{ data?: Uint8Array }>;
    readonly drawWidth: number;
    readonly drawHeight: number;
    createImageData(
      forceRgba: true,
      offscreen: false,
    ): Promise<{ width: number; height: number; data: Uint8ClampedArray }>;
  }

  export const EOF: unique symbol;
  /** A keyword, an operator or a bracket. */
  export class Cmd {
    static get(name: string): Cmd;
    readonly cmd: string;
  }
  export type KnownOperators = Readonly<Record<string, { numArgs: number; variableArgs: boolean } | null | undefined>>;
  export class Lexer {
    constructor(stream: BaseStream, knownOperators?: KnownOperators);
    /** The byte before the stream's position, or -1 at its end. */
    readonly currentChar: number;
    nextChar(): number;
    getObj(): unknown;
  }
  /** pdf.js's object parser. It reads two tokens ahead. */
  export class Parser {
    constructor(options: { lexer: Lexer; xref?: XRef | null });
    getObj(): unknown;
  }
  export const EvaluatorPreprocessor: { readonly opMap: KnownOperators };

  /** Of an object in an object stream, `offset` is that stream's number, and `gen` its place there. */
  export interface XRefEntry {
    readonly offset: number;
    readonly gen: number;
    readonly uncompressed: boolean;
  }
  export interface XRef {
    readonly trailer: Dict;
    readonly encrypt: object | null | undefined;
    readonly stream: { readonly start: number; readonly bytes: Uint8Array };
    /** The cross-reference entries by object number, with holes and free entries. */
    readonly entries: (XRefEntry | undefined)[];
    parse(recoveryMode: boolean): void;
    getEntry(number: number): XRefEntry | null;
    fetchIfRef(value: unknown, leaveEncrypted?: boolean): unknown;
  }

  export interface XmlNode {
    readonly nodeName: string;
    readonly textContent: string;
    readonly childNodes?: readonly XmlNode[];
    readonly attributes?: readonly { name: string; value: string }[];
  }
  export class SimpleXMLParser {
    constructor(options: { hasAttributes: boolean });
    parseFromString(xml: string): { documentElement: XmlNode } | undefined;
  }

  export interface Catalog {
    readonly fontCache: { readonly size: number; clear(): void };
    readonly metadata: { rawData: string } | null;
    readonly pageLabels: readonly string[] | null;
    readonly destinations: ReadonlyMap<string, unknown>;
    readonly optionalContentConfig: {
      baseState: string | null;
      on: Iterable<string>;
      off: Iterable<string>;
    } | null;
  }
  export interface CorePage {
    readonly pageDict: Dict;
    readonly ref: Ref | null;
    readonly resources: Dict;
    readonly view: readonly [number, number, number, number];
    readonly rotate: number;
    getBoundingBox(name: string): number[] | null;
    readonly userUnit: number;
    _createPartialEvaluator(handler: DataHandler): PartialEvaluator;
  }
  export interface CoreDocument {
    readonly xref: XRef;
    readonly catalog: Catalog;
    readonly numPages: number;
    readonly version: string | null;
    readonly startXRef: number;
    checkHeader(): void;
    parseStartXRef(): void;
    getPage(index: number): Promise<CorePage>;
  }
  export interface DataHandler {
    send(): void;
    sendWithPromise(action: string, request: { kind: string; filename: string }): Promise<Uint8Array>;
  }
  export class LocalPdfManager {
    constructor(options: {
      source: Uint8Array;
      docId: string;
      password: string | undefined;
      handler: DataHandler;
      evaluatorOptions: object;
    });
    readonly pdfDocument: CoreDocument;
    initDocument(recoveryMode: boolean): Promise<void>;
    terminate(): void;
  }

  export interface CoreFont {
    readonly name?: string;
    readonly error?: string;
    readonly isType3Font?: boolean;
    readonly composite?: boolean;
    readonly vertical?: boolean;
    readonly ascent?: number;
    readonly descent?: number;
    readonly fontMatrix?: readonly number[];
    readonly widths?: Readonly<Record<number, number>>;
    readonly differences?: ReadonlyMap<number, string>;
    /** The encoding of a Type 1 or CFF program. `shortcuts.ts` keeps it. */
    readonly builtInEncoding?: GlyphNames;
    /** The style bits in a TrueType program's `head` table. A hook keeps them. */
    readonly macStyle?: number;
    /** The name in a TrueType program, of a font that Windows' printer driver has renamed. A hook keeps it. */
    readonly programName?: string;
    /** Whether the font's program is absent or broken. */
    readonly missingFile?: boolean;
    readonly toUnicode?: {
      get(code: number): string | number | undefined;
      charCodeOf(text: string): number;
      forEach(visit: (code: number, firstCodePoint: number) => void): void;
    };
    readonly cMap?: {
      lookup(code: number): number | string | undefined;
      readCharCode(bytes: string, offset: number, out: { charcode: number; length: number }): void;
    };
    _charToGlyph(code: number): { unicode: string; width: number; vmetric?: readonly number[] };
  }
  export class IdentityToUnicodeMap {
    readonly firstChar: number;
  }
  export class TranslatedFont {
    readonly font: CoreFont;
    readonly dict: unknown;
    loadType3Data(): Promise<void>;
  }

  export interface PartialEvaluator {
    readonly xref: XRef;
    readonly _pdfFunctionFactory: unknown;
    readonly globalColorSpaceCache: unknown;
    loadFont(name: string | null, ref: unknown, resources: Dict): Promise<TranslatedFont>;
  }
}

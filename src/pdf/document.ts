import { Failure, messageOf } from '../page/failure';
import { IDENTITY, multiply, transformBox } from '../page/geometry';
import type { Page } from '../page/page';
import { unlessFault } from '../runtime/faults';
import {
  BaseStream,
  Dict,
  XRefParseException,
  withWarnings,
  type CoreDocument,
  type CorePage,
  type LocalPdfManager,
} from './pdfjs/core';
import { createManager, dataHandler, openingFailure } from './manager';
import { Destinations } from './objects/destinations';
import { appearancesOn } from './content/appearances';
import { Interpreter } from './content/interpreter';
import type { ReplayObserver } from './content/observer';
import { pageContent } from './content/page-content';
import { Resources } from './content/resources';
import { Layers } from './objects/layers';
import { MarkedContentStack } from './content/marked-content';
import { dictAt, fetchObject } from './objects/entries';
import { pageTransform } from './objects/page-transform';
import { Replay } from './content/replay';
import { Structure } from './objects/structure-tree';
import { readBeads } from './objects/threads';

/** The warnings after which pdf.js drops content that may hold text. */
const LOST_CONTENT = /translateFont failed|^Invalid stream/;

/** A loaded font takes about a third of a megabyte. A file that was merged from many has new fonts on every page. */
const MAX_KEPT_FONTS = 150;

const EMPTY_PAGE: Omit<Page, 'number' | 'damage'> = {
  width: 0,
  height: 0,
  userToPage: IDENTITY,
  pathCount: 0,
  segmentCount: 0,
  outlineSegmentCount: 0,
  glyphs: [],
  switchedOffCount: 0,
  rules: [],
  shades: [],
  figures: [],
  dots: [],
  images: [],
  shapes: [],
  overlays: [],
  beads: [],
};

/** Receives a page's replay before it begins, and gives what follows it. */
type Observe = (replay: Replay) => ReplayObserver;

interface Reading {
  readonly withShapes: boolean;
  readonly withFields: boolean;
  readonly observe?: Observe;
}

/** An open PDF. Read one page at a time, and close it when done. */
export class PdfDocument {
  readonly core: CoreDocument;
  /** The document's catalog dictionary. */
  readonly root: Dict | undefined;
  readonly #structure: Structure;
  readonly #layers: Layers;
  #pages: Map<number, CorePage> | undefined;
  #destinations: Destinations | undefined;
  readonly #beads: Map<string, number[][]>;

  /** Throws a `locked` or `damaged` failure. */
  static async open(bytes: Uint8Array, password?: string): Promise<PdfDocument> {
    const manager = createManager(bytes, password);
    try {
      let wasRebuilt = false;
      await manager.initDocument(false).catch((error: unknown) => {
        if (!(error instanceof XRefParseException)) throw error;
        wasRebuilt = true;
        return manager.initDocument(true);
      });
      if (manager.pdfDocument.numPages < 1) throw new Error('it has no pages');
      return new PdfDocument(manager, wasRebuilt);
    } catch (error) {
      manager.terminate();
      throw openingFailure(bytes, password, error);
    }
  }

  private constructor(
    private readonly manager: LocalPdfManager,
    /** Whether its table of objects was damaged, so that they had to be searched for. */
    readonly wasRebuilt: boolean,
  ) {
    this.core = manager.pdfDocument;
    this.root = dictAt(this.core.xref.trailer, 'Root');
    this.#structure = new Structure(this.root);
    this.#layers = new Layers(this.core.catalog);
    this.#beads = readBeads(this.root);
  }

  get pageCount(): number {
    return this.core.numPages;
  }

  /** Pages count from 1. A broken page gives what could be read of it, and says so in `damage`. */
  page(number: number, withShapes = true, observe?: Observe): Promise<Page> {
    return this.#read(number, { withShapes, withFields: false, observe });
  }

  /** A page with the appearances that its form fields have stored. */
  pageWithFields(number: number): Promise<Page> {
    return this.#read(number, { withShapes: true, withFields: true });
  }

  async #read(number: number, reading: Reading): Promise<Page> {
    const { fontCache } = this.core.catalog;
    if (fontCache.size > MAX_KEPT_FONTS) fontCache.clear();
    try {
      return await this.#replay(await this.core.getPage(number - 1), number, reading);
    } catch (error) {
      return { ...EMPTY_PAGE, number, damage: messageOf(unlessFault(error)) };
    }
  }

  /** The pages that can be reached, by their numbers. */
  async corePages(): Promise<ReadonlyMap<number, CorePage>> {
    if (this.#pages) return this.#pages;
    const pages = new Map<number, CorePage>();
    for (let number = 1; number <= this.pageCount; number++) {
      const page = await this.core.getPage(number - 1).catch(() => undefined);
      if (page) pages.set(number, page);
    }
    return (this.#pages = pages);
  }

  async destinations(): Promise<Destinations> {
    return (this.#destinations ??= new Destinations(this.core.catalog, await this.corePages()));
  }

  /** The decoded bytes of the stream with an id such as `12R`. */
  async streamBytes(id: string): Promise<Uint8Array> {
    const stream = fetchObject(this.core.xref, id);
    if (!(stream instanceof BaseStream)) throw new Failure('damaged', `object ${id} is not a stream`);
    return new Uint8Array((stream.isAsync && (await stream.asyncGetBytes())) || stream.getBytes());
  }

  close(): void {
    this.manager.terminate();
  }

  async #replay(page: CorePage, number: number, { withShapes, withFields, observe }: Reading): Promise<Page> {
    const id = page.ref?.toString() ?? '';
    const userToPage = pageTransform(page);
    const marks = new MarkedContentStack(id, this.#structure, this.#layers);
    const replay = new Replay(userToPage, marks, withShapes);
    replay.observer = observe?.(replay);
    const evaluator = page._createPartialEvaluator(dataHandler);
    const onWarning = (message: string): void => {
      if (LOST_CONTENT.test(message))
        replay.damage ??= /"(?:\w*(?:Error|Exception): )([^]*)"/.exec(message)?.[1] ?? message;
    };
    await withWarnings(onWarning, async () => {
      const content = await pageContent(page.pageDict);
      const resources = new Resources(page.resources, evaluator);
      // Some producers put a part of the page's resources on its content stream.
      const onStream = dictAt(content.dict, 'Resources');
      const dictArray = onStream && [onStream, page.resources];
      const merged = dictArray && Dict.merge({ xref: this.core.xref, dictArray, mergeSubDicts: true });
      await new Interpreter(replay, merged ? new Resources(merged, evaluator) : resources).run(content);
      for (const { form, placement, opacity, layer } of appearancesOn(page.pageDict, { withShapes, withFields })) {
        if (this.#layers.hides(resources.layer(layer))) continue;
        replay.beginAnnotation(multiply(placement, userToPage), opacity);
        marks.begin('Annot');
        await new Interpreter(replay, resources).paintForm(form);
        marks.end();
      }
    });
    const [, , width, height] = transformBox(userToPage, page.view);
    const beads = (this.#beads.get(id) ?? []).map((rectangle) => transformBox(userToPage, rectangle));
    const { typesetter, lineArt, dots, images, shapes, overlays, pathCount, segmentCount, outlineSegmentCount } =
      replay;
    return {
      number,
      width,
      height,
      userToPage,
      glyphs: typesetter.glyphs,
      switchedOffCount: typesetter.switchedOffCount,
      ...lineArt,
      dots,
      images,
      shapes,
      pathCount,
      segmentCount,
      outlineSegmentCount,
      overlays,
      beads,
      damage: replay.damage,
    };
  }
}

/** Pages often share one list of resources, and with it each other's forms and images. */
import { PdfDict, PdfName, PdfStream } from '@libpdf/core';
import { setOrDelete, type ObjectGraph } from './object-graph';

/** The kinds of resource that can hold a page's content. Colour spaces cannot, and some are used without being named. */
const CATEGORIES = ['XObject', 'Pattern', 'Shading', 'Font', 'ExtGState', 'Properties'];
/** A name, and the operator that paints an XObject if that follows. One inside a string only keeps more than is needed. */
const NAME = /\/([^\0\t\n\f\r ()<>[\]{}/%]*)(?=((?:[\0\t\n\f\r ]|%[^\r\n]*[\r\n])+Do)?)/g;

/** The resources that some content asks for. */
interface Uses {
  readonly painted: Set<string>;
  readonly named: Set<string>;
}

/** Gives each page, and each form, pattern and Type 3 font that it uses, a list of only the resources that it names. */
export class ResourcePruner {
  /** For each object that is in use, what it asks of the resources of whatever paints it. */
  readonly #inherited = new Map<PdfDict, Uses>();
  /** Whether some content could not be decoded, so that all its resources were kept. */
  keptUnread = false;

  constructor(private readonly graph: ObjectGraph) {}

  get used(): Iterable<PdfDict> {
    return this.#inherited.keys();
  }

  prunePage(page: PdfDict, annotations: readonly PdfDict[]): void {
    const { graph } = this;
    const appearances = annotations
      .flatMap((annotation) => ['AP', 'MK'].flatMap((key) => this.#valuesOf(graph.dictAt(annotation, key))))
      .flatMap((look) => (look instanceof PdfStream ? [look] : this.#valuesOf(look)));
    const contents = graph.itemsAt(page, 'Contents').flatMap((item) => graph.dict(item) ?? []);
    this.#prune(page, contents, appearances);
    // Some producers put resources into a content stream's own dictionary.
    for (const stream of contents) if (stream.has('Resources')) this.#prune(stream, contents);
  }

  /**
   * Prunes `owner`'s resources to those that `contents` name. `painted` are further forms that may draw on them.
   * Returns the names that were not found, which may be inherited.
   */
  #prune(owner: PdfDict, contents: readonly PdfDict[], painted: readonly PdfDict[] = []): Uses {
    const { graph } = this;
    const resources = graph.dictAt(owner, 'Resources');
    const uses = this.#usesOf(contents);
    if (!uses) return { painted: new Set(), named: new Set() };
    const add = (more: Uses): void => {
      for (const name of more.painted) uses.painted.add(name);
      for (const name of more.named) uses.named.add(name);
    };
    for (const form of painted) add(this.#visit(form));
    const kept = new Map(CATEGORIES.map((category) => [category, new PdfDict()]));
    const lacking: Uses = { painted: new Set(), named: new Set() };
    // A set visits what is added during the loop.
    for (const name of uses.named) {
      let isFound = false;
      for (const [category, list] of kept) {
        const resource = graph.dictAt(resources, category)?.get(name);
        if (!resource || (category === 'XObject' && !uses.painted.has(name))) continue;
        isFound = true;
        list.set(name, resource);
        const dict = graph.dict(resource);
        if (dict) add(this.#visit(dict));
      }
      if (!isFound) lacking.named.add(name);
      if (!isFound && uses.painted.has(name)) lacking.painted.add(name);
    }
    if (resources) {
      const pruned = new PdfDict(resources);
      for (const [category, list] of kept) setOrDelete(pruned, category, list.size > 0 && list);
      owner.set('Resources', pruned);
    }
    // /PieceInfo is where an editing program keeps its own copy of the whole document.
    owner.delete('PieceInfo');
    return lacking;
  }

  #visit(resource: PdfDict): Uses {
    const { graph } = this;
    let uses = this.#inherited.get(resource);
    if (uses) return uses;
    this.#inherited.set(resource, (uses = { painted: new Set(), named: new Set() }));
    const maskGroup = graph.dictAt(graph.dictAt(resource, 'SMask'), 'G');
    const isImage = graph.at(resource, 'Subtype') === PdfName.of('Image') || resource.has('Width');
    if (maskGroup) uses = this.#visit(maskGroup);
    else if (resource.has('CharProcs'))
      uses = this.#prune(resource, this.#valuesOf(graph.dictAt(resource, 'CharProcs')));
    else if (resource instanceof PdfStream && !isImage && !resource.has('ShadingType'))
      uses = this.#prune(resource, [resource]);
    this.#inherited.set(resource, uses);
    return uses;
  }

  #usesOf(contents: readonly PdfDict[]): Uses | undefined {
    const uses: Uses = { painted: new Set(), named: new Set() };
    try {
      const texts = contents.map((stream) =>
        stream instanceof PdfStream ? Buffer.from(stream.getDecodedData()).toString('latin1') : '',
      );
      for (const [, spelled, paints] of texts.join('\n').matchAll(NAME)) {
        const bytes = spelled.replace(/#([\da-f]{2})/gi, (_, hex: string) => String.fromCharCode(parseInt(hex, 16)));
        const name = Buffer.from(bytes, 'latin1').toString();
        uses.named.add(name);
        if (paints) uses.painted.add(name);
      }
      return uses;
    } catch {
      this.keptUnread = true;
      return undefined;
    }
  }

  #valuesOf(dict: PdfDict | undefined): PdfDict[] {
    return [...(dict ?? [])].flatMap(([, value]) => this.graph.dict(value) ?? []);
  }
}

/** The whole structure tree of a tagged PDF (ISO 32000, 14.7), and the operators that its elements hold. */
import type { Fact } from '../../page/document/source-model';
import type { PdfDocument } from '../document';
import { dictAt, idAt, listAt, nameAt, numberAt, textAt } from '../objects/entries';
import { standardType } from '../objects/structure-tree';
import { Dict } from '../pdfjs/core';
import type { Step, Trace } from './trace';

const FACT_NAMES = { T: 'Title', Alt: 'Alt', ActualText: 'ActualText', E: 'Expansion', Lang: 'Language' };

export interface TagElement {
  /** Elements are numbered depth first, so those inside one follow it, up to before its `end`. */
  readonly id: number;
  end: number;
  readonly dict: Dict;
  readonly parent: TagElement | undefined;
  readonly children: TagElement[];
  /** The pages on which the element has content directly, and not through its children. */
  readonly pages: Set<number>;
  readonly annotations: { readonly page: number; readonly dict: Dict }[];
}

export class TagTree {
  /** All elements, the root first. Empty in a file without tags. */
  readonly elements: TagElement[] = [];
  /** The element that holds each marked-content sequence, by the id of its page or form and its MCID. */
  readonly #byContent = new Map<string, TagElement>();
  readonly #roleMap: Dict | undefined;

  static async read(pdf: PdfDocument): Promise<TagTree> {
    const pages = [...(await pdf.corePages())].map(([number, { ref }]) => [ref?.toString(), number] as const);
    return new TagTree(dictAt(pdf.root, 'StructTreeRoot'), new Map(pages));
  }

  private constructor(root: Dict | undefined, pageNumbers: ReadonlyMap<string | undefined, number>) {
    this.#roleMap = dictAt(root, 'RoleMap');
    const seen = new Set<Dict>();
    const pending: [node: unknown, parent: TagElement | undefined, pageId: string][] = [[root, undefined, '']];
    for (let next = pending.pop(); next; next = pending.pop()) {
      const [node, parent] = next;
      const dict = node instanceof Dict ? node : undefined;
      const pageId = idAt(dict, 'Pg') ?? next[2];
      const mcid = typeof node === 'number' ? node : numberAt(dict, 'MCID');
      const annotation = dictAt(dict, 'Obj');
      const page = pageNumbers.get(pageId);
      if (parent && (mcid !== undefined || annotation)) {
        if (page) parent.pages.add(page);
        if (page && annotation) parent.annotations.push({ page, dict: annotation });
        else this.#byContent.set(`${idAt(dict, 'Stm') ?? pageId} ${mcid}`, parent);
      } else if (dict && !seen.has(dict)) {
        seen.add(dict);
        const id = this.elements.length;
        const element = { id, end: id + 1, dict, parent, children: [], pages: new Set<number>(), annotations: [] };
        this.elements.push(element);
        parent?.children.push(element);
        for (const kid of listAt(dict, 'K').reverse()) pending.push([kid, element, pageId]);
      }
    }
    for (const { parent, end } of this.elements.toReversed()) if (parent) parent.end = Math.max(parent.end, end);
  }

  /** The element that holds what a step paints. */
  elementOf({ core }: Trace, { content, effect }: Step): TagElement | undefined {
    const mcid = effect?.marks?.mcid ?? null;
    if (mcid === null) return undefined;
    return (
      this.#byContent.get(`${content.dict?.objId} ${mcid}`) ?? this.#byContent.get(`${core.ref?.toString()} ${mcid}`)
    );
  }

  typeOf({ dict }: TagElement): string {
    return textAt(dict, 'S') ?? '';
  }

  roleOf({ dict }: TagElement): string {
    return standardType(nameAt(dict, 'S') ?? '', this.#roleMap);
  }

  factsOf({ dict }: TagElement): Fact[] {
    return Object.entries(FACT_NAMES).flatMap(([key, name]): Fact[] => {
      const text = textAt(dict, key);
      return text ? [[name, text]] : [];
    });
  }

  /** The first pages that have content of an element, or of those inside it. */
  pagesOf({ id, end }: TagElement, limit: number): number[] {
    const pages = new Set<number>();
    for (let i = id; i < end && pages.size < limit; i++) for (const page of this.elements[i].pages) pages.add(page);
    return [...pages].slice(0, limit);
  }
}

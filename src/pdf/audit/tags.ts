/** The structure tree, with what is wrong in its shape. It is read without recursion, and only to a depth. */
import type { Place, TagAttributes, TagSubject, Visit } from '../../page/document/subjects';
import { attempt } from '../../page/failure';
import { roundedBox, unite, type Box } from '../../page/geometry';
import { MAX_TAG_DEPTH } from '../../page/limits';
import { decodeName, dictAt, dictsAt, idAt, listAt, nameAt, numberAt, textAt, textOf } from '../objects/entries';
import { Dict, Name, Ref } from '../pdfjs/core';
import { visitPhrases } from './phrases';
import { objectOf } from './places';
import { RoleMap } from './role-map';

/** The types that only group other elements, and so may stand between a list and its items. */
const TRANSPARENT_ROLES = ['NonStruct', 'Div', 'Part'];
const NO_ATTRIBUTES: TagAttributes = { rowSpan: 1, columnSpan: 1, scope: undefined, headers: [], isPrintField: false };

type Tag = { -readonly [Key in keyof TagSubject]: TagSubject[Key] } & {
  readonly dict: Dict;
  readonly children: Tag[];
  /** The element whose /K has this one. */
  readonly holder: Tag | undefined;
  readonly depth: number;
};

export class Tags {
  /** Whether a part of the tree was not read, so that content without a known tag may still have one. */
  isPartial = false;
  /** The elements in reading order. The root is not among them. */
  readonly #byDict = new Map<Dict, Tag>();
  /** By the id of a page or a form and an MCID, or by an annotation's dictionary. */
  readonly #byContent = new Map<string | Dict, Tag>();
  readonly #parentTree = new Map<unknown, unknown>();
  readonly #ids = new Set<string>();
  readonly #roles: RoleMap;
  #lastHeading: Tag | undefined;
  #hasPlainHeading = false;

  constructor(
    private readonly root: Dict | undefined,
    private readonly pageNumbers: ReadonlyMap<string | undefined, number>,
    private readonly hasLanguage: boolean,
    private readonly onProgress: () => void,
  ) {
    this.#roles = new RoleMap(dictAt(root, 'RoleMap'));
    this.#readElements();
    this.#readParentTree();
  }

  /** The element that holds a marked-content sequence of a page or a form. */
  ofContent(owner: Dict, mcid: number): TagSubject | undefined {
    const known = this.#byContent.get(`${owner.objId} ${mcid}`);
    const parents = known ? undefined : this.#fetch(this.#parentTree.get(numberAt(owner, 'StructParents')));
    return known ?? (Array.isArray(parents) ? this.#elementAt(parents[mcid]) : undefined);
  }

  /** The element that holds an annotation or an XObject as a whole. */
  ofObject(dict: Dict): TagSubject | undefined {
    return this.#elementAt(this.#parentTree.get(numberAt(dict, 'StructParent'))) ?? this.#byContent.get(dict);
  }

  /** Notes where some content of an element is. An element's place is that of its content on its first page. */
  place(element: TagSubject, { page, box }: Place): void {
    if (page === null || !box) return;
    for (let tag: Tag | undefined = element as Tag; tag; tag = tag.holder) {
      if (tag.box && (tag.page !== page || encloses(tag.box, box))) return;
      tag.page = page;
      tag.box = roundedBox(unite(tag.box ?? box, box));
    }
  }

  visitAll(visit: Visit): void {
    for (const tag of this.#byDict.values()) {
      this.onProgress();
      visit('tag', tag);
      visitPhrases(tag.dict, tag, tag.hasLanguage, visit);
    }
  }

  #readElements(): void {
    const pending: { kid: unknown; holder: Tag | undefined; pageId: string | undefined }[] = listAt(this.root, 'K')
      .reverse()
      .map((kid) => ({ kid, holder: undefined, pageId: undefined }));
    for (let next = pending.pop(); next; next = pending.pop()) {
      this.onProgress();
      const { kid, holder } = next;
      const dict = kid instanceof Dict ? kid : undefined;
      const pageId = idAt(dict, 'Pg') ?? next.pageId;
      const mcid = typeof kid === 'number' ? kid : numberAt(dict, 'MCID');
      if (mcid !== undefined || dict?.has('Obj')) {
        const content = dictAt(dict, 'Obj') ?? `${idAt(dict, 'Stm') ?? pageId} ${mcid}`;
        if (holder) this.#byContent.set(content, holder);
        if (holder && mcid === undefined) holder.annotationCount++;
      } else if (!dict) {
        if (kid instanceof Ref && this.root?.xref?.getEntry(kid.num)) this.#stopAt(holder, 'unreadable');
      } else if (dict === this.root || this.#byDict.has(dict)) {
        if (holder && (dict === this.root || isInside(holder, dict))) holder.fault = 'cycle';
      } else if (holder?.depth === MAX_TAG_DEPTH) this.#stopAt(holder, 'too-deep');
      else {
        const kids = listAt(dict, 'K');
        const tag = this.#add(dict, holder, pageId, kids.length);
        for (const inner of kids.reverse()) pending.push({ kid: inner, holder: tag, pageId });
      }
    }
  }

  #stopAt(holder: Tag | undefined, fault: Tag['fault']): void {
    this.isPartial = true;
    if (holder) holder.fault = fault;
  }

  #add(dict: Dict, holder: Tag | undefined, pageId: string | undefined, kidCount: number): Tag {
    const type = nameAt(dict, 'S') ?? '';
    const id = textAt(dict, 'ID') || undefined;
    const tag: Tag = {
      dict,
      holder,
      depth: (holder?.depth ?? 0) + 1,
      page: this.pageNumbers.get(pageId) ?? null,
      box: null,
      object: objectOf(dict) ?? holder?.object ?? null,
      type: decodeName(type),
      ...this.#roles.roleOf(type),
      parent: holder && isTransparent(holder) ? holder.parent : holder,
      children: [],
      fault: undefined,
      namesParent: dict.has('P'),
      alt: textAt(dict, 'Alt'),
      actualText: textAt(dict, 'ActualText'),
      hasLanguage: Boolean(textAt(dict, 'Lang')) || (holder?.hasLanguage ?? this.hasLanguage),
      id,
      sharesId: id !== undefined && this.#ids.has(id),
      kidCount,
      annotationCount: 0,
      headingBefore: this.#lastHeading,
      hasPlainHeadingBefore: this.#hasPlainHeading,
      attributes: dict.has('A') || dict.has('C') ? this.#attributesOf(dict) : NO_ATTRIBUTES,
    };
    this.#byDict.set(dict, tag);
    if (holder && isTransparent(holder)) holder.children.push(tag);
    if (!isTransparent(tag)) (tag.parent as Tag | undefined)?.children.push(tag);
    if (id !== undefined) this.#ids.add(id);
    if (/^H\d+$/.test(tag.role ?? '')) this.#lastHeading = tag;
    this.#hasPlainHeading ||= tag.role === 'H';
    return tag;
  }

  /** An element's own attributes go before those of its classes. */
  #attributesOf(dict: Dict): TagAttributes {
    const classes = listAt(dict, 'C').filter((name) => name instanceof Name);
    const all = [...dictsAt(dict, 'A'), ...classes.flatMap(({ name }) => dictsAt(dictAt(this.root, 'ClassMap'), name))];
    const holderOf = (owner: string, key: string): Dict | undefined =>
      all.find((attributes) => nameAt(attributes, 'O') === owner && attributes.has(key));
    const span = (key: string): number => Math.max(1, Math.floor(numberAt(holderOf('Table', key), key) ?? 1));
    return {
      rowSpan: span('RowSpan'),
      columnSpan: span('ColSpan'),
      scope: nameAt(holderOf('Table', 'Scope'), 'Scope'),
      headers: listAt(holderOf('Table', 'Headers'), 'Headers').flatMap((header) => textOf(header) ?? []),
      isPrintField: holderOf('PrintField', 'Role') !== undefined,
    };
  }

  #readParentTree(): void {
    // A set visits what is added during the loop, and each node once.
    const nodes = new Set(dictsAt(this.root, 'ParentTree'));
    for (const node of nodes) {
      for (const kid of dictsAt(node, 'Kids')) nodes.add(kid);
      const pairs = this.#fetch(node.getRaw('Nums'));
      if (Array.isArray(pairs)) for (let i = 0; i < pairs.length; i += 2) this.#parentTree.set(pairs[i], pairs[i + 1]);
    }
  }

  #elementAt(value: unknown): Tag | undefined {
    const dict = this.#fetch(value);
    return dict instanceof Dict ? this.#byDict.get(dict) : undefined;
  }

  #fetch(value: unknown): unknown {
    return attempt(() => this.root?.xref?.fetchIfRef(value));
  }
}

function isTransparent({ role = '' }: Tag): boolean {
  return TRANSPARENT_ROLES.includes(role);
}

function isInside(inner: Tag, outer: Dict): boolean {
  for (let tag: Tag | undefined = inner; tag; tag = tag.holder) if (tag.dict === outer) return true;
  return false;
}

function encloses(outer: Box, inner: Box): boolean {
  return outer[0] <= inner[0] && outer[1] <= inner[1] && outer[2] >= inner[2] && outer[3] >= inner[3];
}

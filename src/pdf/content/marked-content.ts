import type { MarkedContent, Tag } from '../../page/page';
import type { Dict } from '../pdfjs/core';
import type { Layers } from '../objects/layers';
import { nameAt, numberAt, textAt } from '../objects/entries';
import type { Structure } from '../objects/structure-tree';

/** Deeper tags are left out of `tags`, so that a stream that never closes them cannot take quadratic time. */
const MAX_TAGS = 64;

/** The marked-content sequences that are open at a point of a page's content. */
export class MarkedContentStack {
  current: MarkedContent | null = null;
  /** Whether the content is inside a layer that the document turns off. */
  hidden = false;
  readonly #outer: { current: MarkedContent | null; hidden: boolean }[] = [];
  /** The object ids of the page and of the open forms. Each numbers its own MCIDs. */
  readonly #owners: string[];

  constructor(
    pageId: string,
    private readonly structure: Structure,
    private readonly layers: Layers,
  ) {
    this.#owners = [pageId];
  }

  begin(name: string, dict?: Dict): void {
    const outer = this.current;
    this.#outer.push({ current: outer, hidden: this.hidden });
    const mcid = numberAt(dict, 'MCID');
    const element = mcid === undefined ? undefined : this.structure.find(this.#owners, mcid);
    const text = textAt(dict, 'ActualText');
    const tags = outer?.tags ?? [];
    this.current = {
      tags: tags.length < MAX_TAGS ? [...tags, name] : tags,
      mcid: mcid ?? outer?.mcid ?? null,
      structureRank: element?.rank ?? outer?.structureRank ?? null,
      tag: name === 'Artifact' ? artifactTag(dict) : (element?.tag ?? outer?.tag ?? null),
      actualText: outer?.actualText ?? element?.actualText ?? (text === undefined ? null : { text }),
      expansion: textAt(dict, 'E') ?? element?.expansion ?? outer?.expansion ?? null,
    };
  }

  /** Makes the sequence that has just begun a part of a layer. */
  enterLayer(membership: unknown): void {
    if (this.layers.hides(membership)) this.hidden = true;
  }

  end(): void {
    const outer = this.#outer.pop();
    this.current = outer?.current ?? null;
    this.hidden = outer?.hidden ?? false;
  }

  enterForm(id: string): void {
    this.#owners.push(id);
  }

  leaveForm(): void {
    this.#owners.pop();
  }
}

function artifactTag(properties: Dict | undefined): Tag {
  const isPagination = nameAt(properties, 'Type') === 'Pagination';
  return { type: 'Artifact', subtype: isPagination ? (nameAt(properties, 'Subtype') ?? 'Pagination') : undefined };
}

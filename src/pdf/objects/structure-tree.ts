import type { Tag } from '../../page/page';
import { Dict } from '../pdfjs/core';
import { dictAt, idAt, listAt, nameAt, numberAt, textAt } from './entries';

/** What the structure tree says of one marked-content sequence. */
export interface StructureEntry {
  readonly rank: number;
  readonly tag: Tag | null;
  readonly actualText: { readonly text: string } | null;
  readonly expansion: string | null;
}

type Inherited = Omit<StructureEntry, 'rank'> & { readonly page: string; readonly sections: number };

/** The structure types that lend their tag to everything inside them. */
const ENCLOSING = /^(H\d*|Title|Code|Caption|Note|TOC|Index|Table)$/;
/** A role map may lead through this many custom types. */
const MAX_MAPPINGS = 8;

/** The structure tree of a tagged PDF, read when a page first refers to it. */
export class Structure {
  #entries: Map<string, StructureEntry> | undefined;

  constructor(private readonly root: Dict | undefined) {}

  /** `owners` are the object ids of the page and of the forms open on it. */
  find(owners: readonly string[], mcid: number): StructureEntry | undefined {
    this.#entries ??= readTree(dictAt(this.root, 'StructTreeRoot'));
    return this.#entries.get(`${owners.at(-1)} ${mcid}`) ?? this.#entries.get(`${owners[0]} ${mcid}`);
  }
}

function readTree(tree: Dict | undefined): Map<string, StructureEntry> {
  const entries = new Map<string, StructureEntry>();
  const seen = new Set<Dict>();
  const roleMap = dictAt(tree, 'RoleMap');
  const pending: [node: unknown, inherited: Inherited][] = [
    [tree, { page: '', sections: 0, tag: null, actualText: null, expansion: null }],
  ];
  for (let next = pending.pop(); next; next = pending.pop()) {
    const [node, { page, sections, tag, actualText, expansion }] = next;
    const dict = node instanceof Dict ? node : undefined;
    const owner = idAt(dict, 'Stm') ?? idAt(dict, 'Pg') ?? page;
    const mcid = typeof node === 'number' ? node : numberAt(dict, 'MCID');
    if (mcid !== undefined) entries.set(`${owner} ${mcid}`, { rank: entries.size, tag, actualText, expansion });
    if (!dict || seen.has(dict)) continue;
    seen.add(dict);
    // ActualText counts only on a Span. On larger elements, tagging tools fill it with descriptions that would hide the
    // real text.
    const text = nameAt(dict, 'S') === 'Span' ? textAt(dict, 'ActualText') : undefined;
    const type = standardType(nameAt(dict, 'S') ?? '', roleMap);
    const inherited: Inherited = {
      page: owner,
      sections: sections + Number(type === 'Sect'),
      tag: tagInside(tag, type === 'H' ? `H${Math.max(sections, 1)}` : type, seen.size),
      actualText: actualText ?? (text?.trim() ? { text } : null),
      expansion: textAt(dict, 'E') ?? expansion,
    };
    for (const kid of listAt(dict, 'K').reverse()) pending.push([kid, inherited]);
  }
  return entries;
}

export function standardType(type: string, roleMap: Dict | undefined): string {
  // Word maps its Title to P, since PDF 1.7 has no such type.
  for (let i = 0; i < MAX_MAPPINGS && !ENCLOSING.test(type); i++) type = nameAt(roleMap, type) ?? type;
  return type === 'FENote' ? 'Note' : type;
}

function tagInside(outer: Tag | null, type: string, id: number): Tag | null {
  if (outer?.type === 'Table' && type === 'TR') return { ...outer, row: id };
  const isEnclosed = outer && ENCLOSING.test(outer.type) && !(outer.type === 'Table' && /^(Caption|Note)$/.test(type));
  if (isEnclosed || (outer?.type === 'LI' && type === 'P')) return outer;
  return ENCLOSING.test(type) || type === 'LI' || type === 'P' ? { type, id } : outer;
}

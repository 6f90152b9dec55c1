import { Dict } from '../pdfjs/core';
import { dictAt, idAt, listAt, nameAt, numberAt, textAt } from './entries';

/** What the structure tree says of one marked-content sequence. */
export interface StructureEntry {
  readonly rank: number;
  readonly actualText: { readonly text: string } | null;
  readonly expansion: string | null;
}

type Inherited = Omit<StructureEntry, 'rank'> & { readonly page: string };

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
  const pending: [node: unknown, inherited: Inherited][] = [[tree, { page: '', actualText: null, expansion: null }]];
  for (let next = pending.pop(); next; next = pending.pop()) {
    const [node, { page, actualText, expansion }] = next;
    const dict = node instanceof Dict ? node : undefined;
    const owner = idAt(dict, 'Stm') ?? idAt(dict, 'Pg') ?? page;
    const mcid = typeof node === 'number' ? node : numberAt(dict, 'MCID');
    if (mcid !== undefined) entries.set(`${owner} ${mcid}`, { rank: entries.size, actualText, expansion });
    if (!dict || seen.has(dict)) continue;
    seen.add(dict);
    // On larger elements, tagging tools fill ActualText with descriptions, and it would hide their real text.
    const text = nameAt(dict, 'S') === 'Span' ? textAt(dict, 'ActualText') : undefined;
    const inherited: Inherited = {
      page: owner,
      actualText: actualText ?? (text?.trim() ? { text } : null),
      expansion: textAt(dict, 'E') ?? expansion,
    };
    for (const kid of listAt(dict, 'K').reverse()) pending.push([kid, inherited]);
  }
  return entries;
}

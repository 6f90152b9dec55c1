/** Leads from a structure element's type to one of the standard's (ISO 32000-1, 14.8.4). */
import type { TagSubject } from '../../page/document/subjects';
import { nameAt } from '../objects/entries';
import type { Dict } from '../pdfjs/core';

const GROUPING = /^(Document|Part|Art|Sect|Div|BlockQuote|Caption|TOC|TOCI|Index|NonStruct|Private)$/;
const BLOCK = /^(P|H|H[1-9]\d*|L|LI|Lbl|LBody|Table|TR|TH|TD|THead|TBody|TFoot)$/;
const INLINE = /^(Span|Quote|Note|Reference|BibEntry|Code|Link|Annot|Ruby|RB|RT|RP|Warichu|WT|WP)$/;
const ILLUSTRATION = /^(Figure|Formula|Form)$/;

type Role = Pick<TagSubject, 'role' | 'mapping'>;

export class RoleMap {
  readonly #known = new Map<string, Role>();

  constructor(private readonly entries: Dict | undefined) {}

  roleOf(type: string): Role {
    const role = this.#known.get(type) ?? this.#follow(type);
    this.#known.set(type, role);
    return role;
  }

  #follow(type: string): Role {
    // A set visits what is added during the loop, and each type once.
    const chain = new Set([type]);
    let isCircular = false;
    for (const step of chain) {
      const next = nameAt(this.entries, step);
      if (next === undefined) break;
      isCircular = chain.has(next);
      chain.add(next);
    }
    const types = [...chain];
    const role = types.find(isStandard);
    if (isCircular) return { role, mapping: 'circular' };
    return { role, mapping: role === undefined ? 'missing' : role === types.at(-1) ? 'sound' : 'remapped' };
  }
}

function isStandard(type: string): boolean {
  return [GROUPING, BLOCK, INLINE, ILLUSTRATION].some((types) => types.test(type));
}

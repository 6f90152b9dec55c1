/** What PDF/UA-1 asks of the structure tree. Which tag may hold which is from ISO 32000-1, 14.8.4. */
import type { TagSubject } from '../../page/document/subjects';
import { MAX_TAG_DEPTH } from '../../page/limits';
import { rulesOn, type Rule, type Verdict } from './rule';
import { cellWithoutHeader, gridOf } from './table-grid';

type RoleLists = ReadonlyMap<string | undefined, readonly string[]>;

const PARENTS: RoleLists = new Map([
  ['TR', ['Table', 'THead', 'TBody', 'TFoot']],
  ['THead', ['Table']],
  ['TBody', ['Table']],
  ['TFoot', ['Table']],
  ['TH', ['TR']],
  ['TD', ['TR']],
  ['LI', ['L']],
  ['LBody', ['LI']],
  ['TOCI', ['TOC']],
]);
const CHILDREN: RoleLists = new Map([
  ['Table', ['TR', 'THead', 'TBody', 'TFoot', 'Caption']],
  ['THead', ['TR']],
  ['TBody', ['TR']],
  ['TFoot', ['TR']],
  ['TR', ['TH', 'TD']],
  ['L', ['L', 'LI', 'Caption']],
  ['LI', ['Lbl', 'LBody']],
  ['TOC', ['TOC', 'TOCI', 'Caption']],
]);

function childrenOf({ children }: TagSubject, role: string): TagSubject[] {
  return children.filter((child) => child.role === role);
}

/** The level of a numbered heading, or 0 for any other tag. */
function levelOf(tag: TagSubject | undefined): number {
  return Number(/^H(\d+)$/.exec(tag?.role ?? '')?.[1] ?? 0);
}

function lacksDescription({ alt, actualText }: TagSubject): boolean {
  return !alt && actualText === undefined;
}

function faultAt(at: TagSubject | undefined, detail?: string): Verdict {
  return at && { at, detail };
}

export const TAG_RULES: readonly Rule[] = rulesOn('tag', [
  {
    id: 'tag-cycle',
    clause: '7.1',
    problem: 'A tag holds itself, or a tag that it is inside',
    fix: 'Remove the entry of its /K that leads back up.',
    test: ({ fault, type }) => fault === 'cycle' && type,
  },
  {
    id: 'tag-depth',
    clause: '7.1',
    problem: `Tags are nested more than ${MAX_TAG_DEPTH} deep, and the deeper ones were not checked`,
    fix: 'Close each tag where its content ends.',
    test: ({ fault }) => fault === 'too-deep',
  },
  {
    id: 'tag-unreadable',
    clause: '7.1',
    problem: 'A child of a tag cannot be read',
    fix: 'Export the file again.',
    test: ({ fault, type }) => fault === 'unreadable' && type,
  },
  {
    id: 'tag-parent-entry',
    clause: '7.1',
    problem: 'A tag does not name its parent',
    fix: 'Give it /P.',
    test: ({ namesParent, type }) => !namesParent && (type || true),
  },
  {
    id: 'role-missing',
    clause: '7.1',
    problem: "A tag's type leads to no standard type",
    fix: 'Map it to the nearest standard type in /RoleMap.',
    test: ({ mapping, type }) => mapping === 'missing' && (type || true),
  },
  {
    id: 'role-cycle',
    clause: '7.1',
    problem: 'The role map leads in a circle',
    fix: 'Let the mapping end at a standard type.',
    test: ({ mapping, type }) => mapping === 'circular' && type,
  },
  {
    id: 'role-remapped',
    clause: '7.1',
    problem: 'The role map gives a standard type another meaning',
    fix: 'Remove the standard type from /RoleMap.',
    test: ({ mapping, role }) => mapping === 'remapped' && role,
  },
  {
    id: 'tag-misplaced',
    clause: '7.2',
    problem: 'A part of a table, a list or a table of contents is outside its whole',
    fix: 'Move the tag into a parent of the right type.',
    test({ role, parent }) {
      const allowed = PARENTS.get(role);
      return allowed && !allowed.includes(parent?.role ?? '') && `${role} belongs in ${allowed.join(' or ')}`;
    },
  },
  {
    id: 'tag-stray-child',
    clause: '7.2',
    problem: 'A table, a list or a table of contents holds a tag that is no part of one',
    fix: 'Move the tag into a cell or an item, or out of the whole.',
    test({ role, children }) {
      const allowed = CHILDREN.get(role);
      const stray = allowed && children.find((child) => !allowed.includes(child.role ?? ''));
      return faultAt(stray, stray && `${stray.type} in ${role}, which takes ${allowed?.join(', ')}`);
    },
  },
  {
    id: 'caption-place',
    clause: '7.2',
    problem: 'A caption is in the wrong place',
    fix: 'Make it the first child. In a table it may also be the last.',
    test({ role = '', children }) {
      if (!['Table', 'L', 'TOC'].includes(role)) return false;
      const others = children.slice(1, role === 'Table' ? -1 : undefined);
      return faultAt(others.find((child) => child.role === 'Caption'));
    },
  },
  {
    id: 'table-parts',
    clause: '7.2',
    problem: "A table's head, body, foot and caption do not fit together",
    fix: 'Give it at most one THead, TFoot and Caption, and a TBody if it has a THead or a TFoot.',
    test(tag) {
      if (tag.role !== 'Table') return false;
      const count = (role: string): number => childrenOf(tag, role).length;
      const repeated = ['THead', 'TFoot', 'Caption'].find((role) => count(role) > 1);
      if (repeated) return `it has more than one ${repeated}`;
      return count('THead') + count('TFoot') > 0 && count('TBody') === 0 && 'it has no TBody';
    },
  },
  {
    id: 'table-shape',
    clause: '7.2',
    problem: "A table's cells do not form a rectangle",
    fix: 'Tag the empty cells too, and give merged cells /RowSpan or /ColSpan.',
    test: (tag) => tag.role === 'Table' && gridOf(tag).misfit,
  },
  {
    id: 'figure-alt',
    clause: '7.3',
    problem: 'A figure has no alternative text',
    fix: 'Describe it in /Alt, or mark it as an artifact if it is decoration.',
    test: (tag) => tag.role === 'Figure' && lacksDescription(tag),
  },
  {
    id: 'heading-order',
    clause: '7.4.2',
    problem: 'A heading skips a level',
    fix: 'Begin with H1, and go down one level at a time.',
    test: (tag) =>
      levelOf(tag) > levelOf(tag.headingBefore) + 1 &&
      (tag.headingBefore ? `${tag.role} follows ${tag.headingBefore.role}` : `the first is ${tag.role}`),
  },
  {
    id: 'heading-count',
    clause: '7.4.4',
    problem: 'A tag holds more than one H',
    fix: 'Put each heading in a Sect of its own.',
    test: (tag) => faultAt(childrenOf(tag, 'H').at(1)),
  },
  {
    id: 'heading-mix',
    clause: '7.4.4',
    problem: 'The file has both H and numbered headings',
    fix: 'Use H1, H2 and so on throughout.',
    test: ({ role, headingBefore, hasPlainHeadingBefore }) =>
      role === 'H' ? headingBefore !== undefined : hasPlainHeadingBefore && /^H\d+$/.test(role ?? ''),
  },
  {
    id: 'table-headers',
    clause: '7.5',
    problem: "A cell's header cannot be told",
    fix: 'Give each TH a /Scope, or each TD the /Headers that it belongs to.',
    test(tag) {
      const grid = tag.role === 'Table' ? gridOf(tag) : undefined;
      return grid && !grid.misfit && faultAt(cellWithoutHeader(grid));
    },
  },
  {
    id: 'formula-alt',
    clause: '7.7',
    problem: 'A formula has no alternative text',
    fix: 'Say it in words in /Alt.',
    test: (tag) => tag.role === 'Formula' && lacksDescription(tag),
  },
  {
    id: 'note-id',
    clause: '7.9',
    problem: 'A note has no id of its own',
    fix: 'Give each Note an /ID that no other tag has.',
    test: ({ role, id, sharesId }) => role === 'Note' && (id === undefined || sharesId),
  },
  {
    id: 'form-tag-content',
    clause: '7.18.4',
    problem: 'A Form tag holds something else than one widget',
    fix: 'Give each widget a Form tag of its own, and put the label beside it.',
    test: ({ role, attributes, kidCount, annotationCount }) =>
      role === 'Form' && !attributes.isPrintField && (kidCount !== 1 || annotationCount !== 1),
  },
]);

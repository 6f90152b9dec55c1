import * as v from 'valibot';
import { otherDifferences } from '../../compare/appearance-names';
import type { ChangeSide, Comparison } from '../../compare/model/comparison';
import { partsOf } from '../../formats/text-parts';
import { formatLink } from '../../page/document/links';
import { unite, type Box } from '../../page/geometry';
import { counted } from '../../protocol/status';
import { Pager, PAGING } from '../paging';
import { defineTool, described } from '../tool';

const MAX_WARNINGS = 3;

interface Change {
  readonly kind: 'insert' | 'delete' | 'replace' | 'drawing';
  readonly oldPage: number;
  readonly newPage: number;
  readonly old?: string;
  readonly new?: string;
  /** To the place in the new file. */
  readonly link: string;
}

export const comparePdfs = defineTool({
  name: 'compare_pdfs',
  title: 'Compare PDFs',
  description:
    'Lists the words and drawings that differ between two versions of a PDF. Text that has only reflowed is no change.',
  input: {
    old: described(v.string(), 'Path of the earlier PDF'),
    new: described(v.string(), 'Path of the later PDF'),
    ...PAGING,
  },
  async run(desk, input, job) {
    const before = await desk.freshFileAt(input.old, job);
    const after = await desk.freshFileAt(input.new, job);
    const pager = new Pager(input, before.key + after.key);
    const comparison = await desk.compare(before, after, job);
    const linkTo = (page: number, boxes: readonly Box[]): string =>
      formatLink({
        path: desk.host.linkPath(after.file),
        page,
        box: boxes.length > 0 ? boxes.reduce(unite) : undefined,
      });
    const total = comparison.changes.length + comparison.drawings.length;
    const summary = comparison.unrelated
      ? 'The two files have next to no text in common.'
      : total > 0
        ? counted(total, 'change')
        : 'No visible text or drawing differs.';
    const others = comparison.unrelated ? undefined : otherDifferences(comparison.appearance);
    return pager.answer(pager.itemsOf(comparison.unrelated ? [] : changesOf(comparison, linkTo)), (changes) => ({
      text: [summary, ...changes.map(changeText)].join('\n\n'),
      data: { total, unrelated: comparison.unrelated, changes },
      notes: [...comparison.warnings.slice(0, MAX_WARNINGS), ...(others ? [`Not listed: ${others}.`] : [])],
    }));
  },
});

/** The length of the pieces of a long change. It is fixed, so that a cursor holds for any `maxChars`. */
const PIECE_LENGTH = 600;

function changesOf(
  { changes, drawings }: Comparison,
  linkTo: (page: number, boxes: readonly Box[]) => string,
): Change[] {
  const piecesOf = ({ text }: ChangeSide): string[] => partsOf(text, PIECE_LENGTH).map((part) => part.text);
  return [
    ...changes.flatMap(({ kind, old, new: now }) => {
      const place = {
        kind,
        oldPage: old.page,
        newPage: now.page,
        link: linkTo(now.page, now.caret ? [now.caret] : now.boxes),
      };
      const removed = piecesOf(old);
      const added = piecesOf(now);
      return Array.from({ length: Math.max(removed.length, added.length) }, (_, i) => ({
        ...place,
        old: removed.at(i),
        new: added.at(i),
      }));
    }),
    ...drawings.map(({ oldPage, newPage, boxes }): Change => ({
      kind: 'drawing',
      oldPage,
      newPage,
      link: linkTo(newPage, boxes),
    })),
  ];
}

function changeText({ kind, oldPage, newPage, old, new: now, link }: Change): string {
  const pages = oldPage === newPage ? `p. ${newPage}` : `p. ${oldPage} → ${newPage}`;
  return [`${pages}${kind === 'drawing' ? ': drawings differ' : ''} ${link}`, old && `- ${old}`, now && `+ ${now}`]
    .filter(Boolean)
    .join('\n');
}

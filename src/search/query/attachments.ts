/** What is special about `attachment:` in a query. */
import { INDEXED_LIMIT_IN_WORDS } from '../../page/document/attached-text';
import type { SearchIndex } from '../index/search-index';
import { hasWildcard } from './sequences';
import type { Leaf, QueryProblem } from './syntax';

/**
 * `attachment:B` as plain text, which finds a page that prints "Attachment: B". It is null for a phrase, a pattern or
 * a group, since their words could stand anywhere in the text and would pass for hits in an attachment.
 */
export function asPrintedLabel(leaf: Leaf, query: string): Leaf | null {
  if (leaf.type !== 'word' || leaf.edits !== null || hasWildcard(leaf.text) || query[leaf.at - 1] !== ':') return null;
  return { ...leaf, field: null, text: `${leaf.field}:${leaf.text}` };
}

/** Says that a search of attachments may miss something, if the index does not hold all their text. */
export function attachmentGapHint({ documents }: SearchIndex, leaf: Leaf): QueryProblem | undefined {
  const paths = documents.flatMap(({ file }) => (file.hasAttachmentGap ? file.path : [])).sort();
  if (paths.length === 0) return undefined;
  const which = paths.length > 1 ? `${paths[0]} and ${paths.length - 1} more` : paths[0];
  const message = `the attachments of ${which} are not searched in full: the index holds at most ${INDEXED_LIMIT_IN_WORDS}`;
  return { severity: 'hint', message, column: leaf.at + 1 };
}

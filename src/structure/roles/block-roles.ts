/** The roles that a block shows on its own: by its tag, its opening words or its font. */
import { share } from '../../page/statistics';
import { textIn, type Block, type Kind, type Verdict } from '../blocks/block';
import { compareSizes, type BodyStyle } from '../blocks/body-style';
import { BARE_CAPTION, BULLET, CAPTION, ENUMERATOR, RUN_IN_LIST } from '../blocks/patterns';
import { hasHangingNumber, hasLetterBullet } from '../blocks/segmentation';

const TAGGED_KINDS: ReadonlyMap<string, Kind> = new Map([
  ['Title', 'title'],
  ['LI', 'list-item'],
  ['Code', 'code'],
  ['Caption', 'caption'],
  ['Note', 'footnote'],
  ['TOC', 'contents'],
  ['Index', 'index'],
]);
const HEADING_TAG = /^H(\d*)$/;
/** The most characters in a tagged heading. Authors tag whole paragraphs as headings, for their look. */
const MAX_TAGGED_HEADING = 300;

export function judgeByTag(block: Block): void {
  const { tag } = block.first;
  if (!tag || block.verdict) return;
  const heading = block.text.length <= MAX_TAGGED_HEADING ? HEADING_TAG.exec(tag.type) : null;
  const kind = heading ? 'heading' : TAGGED_KINDS.get(tag.type);
  if (kind) block.verdict = { kind, reason: `it is tagged ${tag.type}` };
  if (heading) block.level = Number(heading[1]) || 1;
}

/** Recognizes captions and code. It runs before headings are sought, since both can resemble a heading. */
export function captionOrCode(block: Block, body: BodyStyle): Verdict | undefined {
  const { first, page, lines, text } = block;
  if (first.bulleted) return listItem(block);
  const size = compareSizes(page, first.size, body.size);
  const after = CAPTION.exec(text)?.[1];
  // "Table 2 shows" opens a paragraph.
  const isCaption =
    after !== undefined && (/^ ?[.:|–—-]|^ ?$|^ [\p{Lu}\p{Lo}(]/u.test(after) || first.opensBold || size < 0);
  if (isCaption) return { kind: 'caption', reason: 'it opens with the number of a figure or a table' };
  if (BARE_CAPTION.test(text)) return { kind: 'caption', reason: 'it opens with a word such as "Table:"' };
  const isCode = !body.monospaced && !page.estimated && share(lines, ({ monospaced }) => monospaced === true) > 0.5;
  return isCode && !(lines.length === 1 && (size > 0 || first.opensBold))
    ? { kind: 'code', reason: 'it is in a typewriter font' }
    : undefined;
}

export function listItem({ text, first, page }: Block): Verdict | undefined {
  if (first.bulleted || BULLET.test(text) || hasLetterBullet(page, first))
    return { kind: 'list-item', reason: 'it opens with a bullet' };
  if (RUN_IN_LIST.test(textIn(page, first))) return undefined;
  return ENUMERATOR.test(text) || hasHangingNumber(page, first)
    ? { kind: 'list-item', reason: 'it opens with a number or a letter' }
    : undefined;
}

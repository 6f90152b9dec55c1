import type { VNode } from 'preact';
import { useLayoutEffect, useRef } from 'preact/hooks';
import { boxAround } from '../../../src/page/geometry';
import { IconButton, handleKey } from '../../common/controls';
import { focusPages } from '../layout/navigation';
import { Popover } from '../layout/popover';
import {
  COLORS,
  closeCards,
  openMark,
  pointedMark,
  remove,
  setColor,
  setComment,
  type Remark,
  type ShownMark,
} from './marks';

const NAMES: Readonly<Record<string, string | undefined>> = {
  Text: 'Note',
  FreeText: 'Text box',
  StrikeOut: 'Strikeout',
  FileAttachment: 'Attached file',
};
/** The types of mark that the viewer can draw itself, and so in another colour. */
const RECOLORED = ['Highlight', 'Text'];

export function nameOf({ type }: ShownMark): string {
  return NAMES[type] ?? type;
}

export function removeMark(mark: ShownMark): void {
  if (!mark.isEditable) return;
  remove(mark);
  focusPages();
}

/** The card of the mark that is open, or else the comment of the one that is pointed at, if that is among `marks`. */
export function MarkCards({ marks }: { marks: readonly ShownMark[] }): VNode | null {
  const mark = marks.find(({ id }) => id === (openMark.value ?? pointedMark.value));
  if (!mark) return null;
  const place = { page: mark.page, box: boxAround(mark.quads.flat()) };
  if (openMark.value) {
    return (
      <Popover key={mark.id} {...place} class="card" role="dialog" label={nameOf(mark)}>
        <Editor mark={mark} />
      </Popover>
    );
  }
  if (mark.contents === '' && mark.replies.length === 0) return null;
  return (
    <Popover {...place} class="card tip" role="tooltip">
      {[mark, ...mark.replies].map((remark, i) => (
        <RemarkView key={i} remark={remark} />
      ))}
    </Popover>
  );
}

function Editor({ mark }: { mark: ShownMark }): VNode {
  const { id, type, contents, isEditable } = mark;
  const text = useRef<HTMLTextAreaElement>(null);
  useLayoutEffect(() => text.current?.focus({ preventScroll: true }), []);
  const close = (): void => {
    // A note without text is removed when its card closes, so it cannot take the focus.
    if (type === 'Text' && contents.trim() === '') focusPages();
    else document.getElementById(`mark-${id}`)?.focus({ preventScroll: true });
    closeCards();
  };
  return (
    <div onKeyDown={(event) => handleKey(event, { Escape: close })}>
      <Byline remark={mark} fallback={nameOf(mark)} />
      <textarea
        ref={text}
        aria-label="Comment"
        placeholder={isEditable ? 'Add a comment' : undefined}
        dir="auto"
        value={contents}
        // A text box shows its comment on the page, and we cannot set that anew.
        readOnly={!isEditable || type === 'FreeText'}
        onInput={(event) => setComment(mark, event.currentTarget.value)}
      />
      {mark.replies.map((remark, i) => (
        <RemarkView key={i} remark={remark} />
      ))}
      <div class="actions">
        {isEditable && RECOLORED.includes(type) && (
          <Swatches chosen={mark.color} onChoose={(color) => setColor(mark, color)} />
        )}
        <span class="spacer" />
        <IconButton icon="trash" label="Remove" disabled={!isEditable} onClick={() => removeMark(mark)} />
        <IconButton icon="check" label="Done (Escape)" onClick={close} />
      </div>
    </div>
  );
}

export function Swatches({ chosen, onChoose }: { chosen?: string; onChoose: (color: string) => unknown }): VNode {
  return (
    <>
      {Object.entries(COLORS).map(([name, color]) => {
        const label = chosen ? name : `Highlight in ${name}`;
        return (
          <button
            key={name}
            type="button"
            class="color-choice"
            title={label}
            aria-label={label}
            aria-pressed={chosen ? color === chosen : undefined}
            style={{ background: color }}
            onClick={() => void onChoose(color)}
          />
        );
      })}
    </>
  );
}

function RemarkView({ remark }: { remark: Remark }): VNode {
  return (
    <div class="remark">
      <Byline remark={remark} fallback="" />
      <div dir="auto">{remark.contents}</div>
    </div>
  );
}

function Byline({ remark: { author, date }, fallback }: { remark: Remark; fallback: string }): VNode {
  return (
    <div class="byline">
      <b class="ellipsis">{author || fallback}</b>
      <span>{date?.toLocaleString(undefined, { dateStyle: 'medium', timeStyle: 'short' })}</span>
    </div>
  );
}

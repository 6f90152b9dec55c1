import type { VNode } from 'preact';
import { boxAround, transformBox } from '../../../src/page/geometry';
import { Icon, classes, handleKey } from '../../common/controls';
import { isTool, panel } from '../document/tab-state';
import { pageToFrame, styleOf } from '../layout/layout';
import { pointsOf } from '../text/highlights';
import { orderedSelection } from '../text/selection';
import { nameOf, removeMark } from './mark-card';
import { openCard, openMark, pointAtMark, type ShownMark } from './marks';

const ICONS: Readonly<Record<string, string | undefined>> = { Text: 'comment', FileAttachment: 'attach' };

/** The highlights that pdf.js does not draw, in page space. */
export function EditedHighlights({ marks }: { marks: readonly ShownMark[] }): VNode {
  return (
    <>
      {marks
        .filter(({ type, isDrawnByPdfjs }) => type === 'Highlight' && !isDrawnByPdfjs)
        .map(({ id, quads, color }) => (
          <path key={id} class="own-highlight" fill={color} d={quads.map((quad) => `M${pointsOf(quad)}Z`).join('')} />
        ))}
    </>
  );
}

/** A button over each comment of a page. */
export function MarkLayer({ marks }: { marks: readonly ShownMark[] }): VNode {
  return (
    <div class="marks" inert={isTool(panel.value)}>
      {marks.map((mark) => (
        <MarkButton key={mark.id} mark={mark} />
      ))}
    </div>
  );
}

function MarkButton({ mark }: { mark: ShownMark }): VNode {
  const { id, page, type, quads, color, author, contents, isDrawnByPdfjs } = mark;
  const [left, top, right, bottom] = transformBox(pageToFrame(page), boxAround(quads.flat()));
  const icon = isDrawnByPdfjs ? undefined : ICONS[type];
  // Only a mark's lines take the pointer, and not the whole box around them.
  const lines = quads.map((quad) => {
    const [x0, y0, x1, y1] = transformBox(pageToFrame(page), boxAround(quad));
    return { left: x0 - left, top: y0 - top, width: x1 - x0, height: y1 - y0 };
  });
  const hasUnseenComment = contents !== '' && !ICONS[type] && type !== 'FreeText';
  const point = (): void => pointAtMark(id);
  const leave = (): void => pointAtMark(null);
  const remove = (): void => removeMark(mark);
  return (
    <button
      type="button"
      id={`mark-${id}`}
      class={classes({ mark: true, 'has-icon': icon, 'has-comment': hasUnseenComment })}
      style={{ ...styleOf({ left, top, width: right - left, height: bottom - top }), '--color': color }}
      aria-label={[nameOf(mark), author && ` by ${author}`, contents && `: ${contents}`].join('')}
      aria-expanded={openMark.value === id}
      onMouseEnter={point}
      onMouseLeave={leave}
      onFocus={point}
      onBlur={leave}
      // A drag that ends on the mark has selected text, and opens no card. A `detail` of 0 is a click by keyboard.
      onClick={({ detail }) => (detail === 0 || !orderedSelection()) && openCard(id)}
      onKeyDown={(event) => handleKey(event, { Delete: remove, Backspace: remove })}
    >
      {icon && <Icon name={icon} />}
      {lines.map((line, i) => (
        <span key={i} class="line" style={styleOf(line)} />
      ))}
    </button>
  );
}

import type { VNode } from 'preact';
import { grow, type Box } from '../../../src/page/geometry';
import type { ShownChange } from '../../../src/protocol/compare';
import { counted } from '../../../src/protocol/status';
import { IconButton, capitalized, classes } from '../../common/controls';
import { source } from '../document/document';
import { panel, showPanel } from '../document/tab-state';
import { scrollIntoView, useShowMore } from '../panel/panel-parts';
import { Rectangle } from '../text/highlights';
import { changes, chooseChange, comparison, currentChange, stepChange } from './state';

/** A caret's mark is this many points larger than the caret on every side. */
const CARET_REACH = 1;
/** The space between a changed drawing and its outline, in points. */
const DRAWING_MARGIN = 3;

/** The bar below the toolbar on each side of a comparison. */
export function CompareBar(): VNode | null {
  if (!comparison.value) return null;
  const { side } = comparison.value;
  const isEmpty = changes.value.length === 0;
  return (
    <div class={`compare-bar ${side}`} role="group" aria-label={`${capitalized(side)} file`}>
      <span class="side">{capitalized(side)}</span>
      <span class="ellipsis spacer" role="status">
        {side === 'old' ? source.value.name : summary()}
      </span>
      <IconButton
        icon="arrow-up"
        label="Previous Change (Shift+F7)"
        disabled={isEmpty}
        onClick={() => stepChange(-1)}
      />
      <IconButton icon="arrow-down" label="Next Change (F7)" disabled={isEmpty} onClick={() => stepChange(1)} />
      <IconButton
        icon="list-flat"
        label="List of Changes"
        pressed={panel.value === 'changes'}
        onClick={() => showPanel(panel.value === 'changes' ? null : 'changes')}
      />
    </div>
  );
}

function summary(): string {
  const { result, error, progress = 0 } = comparison.value ?? {};
  if (error) return `${capitalized(error)}.`;
  if (!result) return `Comparing… ${Math.floor(100 * progress)}%`;
  if (result.unrelated) return 'The two files have next to no text in common.';
  if (result.changes.length === 0) return `No text or drawing differs${result.others ? `, but ${result.others}` : ''}.`;
  return `${currentChange.value < 0 ? '' : `${currentChange.value + 1} of `}${counted(result.changes.length, 'change')}`;
}

export function ChangesPanel(): VNode {
  const [some, more] = useShowMore(changes.value, undefined, currentChange.value);
  const others = comparison.value?.result?.others;
  return (
    <>
      {others && <div class="note">{capitalized(others)}, which pdf-loupe compare --strict lists.</div>}
      {comparison.value?.result?.warnings.map((warning) => (
        <div key={warning} class="note warning">
          {warning}
        </div>
      ))}
      {some.length === 0 && <p class="muted">{summary()}</p>}
      {some.map((change, i) => (
        <button
          key={i}
          ref={i === currentChange.value ? scrollIntoView : undefined}
          type="button"
          class={classes({ 'row entry change': true, selected: i === currentChange.value })}
          aria-current={i === currentChange.value}
          onClick={() => chooseChange(i)}
        >
          <span class="muted">p. {change[comparison.value?.side ?? 'new'].page}</span>
          <Wording change={change} />
        </button>
      ))}
      {more}
    </>
  );
}

function Wording({ change: { kind, old, new: now } }: { change: ShownChange }): VNode {
  if (kind === 'drawing') {
    const verb = old.boxes.length === 0 ? 'added' : now.boxes.length === 0 ? 'removed' : 'changed';
    return <span class="spacer">A drawing or picture is {verb}</span>;
  }
  return (
    <span class="spacer" dir="auto">
      {old.text && <del>{old.text}</del>} {now.text && <ins>{now.text}</ins>}
    </span>
  );
}

/** The marks on a page's changes, in page space. */
export function ChangeMarks({ page }: { page: number }): VNode | null {
  const side = comparison.value?.side;
  if (!side) return null;
  const marks = changes.value.flatMap((change, i) => {
    const thisSide = change[side];
    const mark = (box: Box, kind: string): VNode => (
      <Rectangle box={box} kind={classes({ [`changed ${kind}`]: true, current: i === currentChange.value })} />
    );
    const boxes = [thisSide, ...(thisSide.more ?? [])].flatMap((part) => (part.page === page ? part.boxes : []));
    return [
      ...boxes.map((box) =>
        change.kind === 'drawing' ? mark(grow(box, DRAWING_MARGIN), 'drawing') : mark(box, 'words'),
      ),
      ...(thisSide.caret && thisSide.page === page ? [mark(grow(thisSide.caret, CARET_REACH), 'caret')] : []),
    ];
  });
  return <g class={side}>{marks}</g>;
}

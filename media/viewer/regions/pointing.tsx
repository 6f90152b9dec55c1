/** Lets the user answer a question of the host by pointing at a place on a page. */
import { computed, signal } from '@preact/signals';
import type { VNode } from 'preact';
import { boxAround, transformBox, type Box } from '../../../src/page/geometry';
import { Button } from '../../common/controls';
import { trackDrag } from '../layout/drag';
import { pageToFrame, styleOf } from '../layout/layout';
import { focusPages, locate } from '../layout/navigation';

interface Place {
  readonly page: number;
  readonly box: Box;
}

const question = signal<{ readonly prompt: string; answer(place: Place | null): void } | null>(null);
const dragged = signal<Place | null>(null);

export const isPointing = computed(() => question.value !== null);

/** Null if the user declines, or another question comes first. */
export function askToPoint(prompt: string): Promise<Place | null> {
  stopPointing();
  focusPages();
  return new Promise((answer) => (question.value = { prompt, answer }));
}

export function stopPointing(place: Place | null = null): void {
  question.value?.answer(place);
  question.value = dragged.value = null;
}

export function PointingHint(): VNode | null {
  return (
    question.value && (
      <div class="note hint" role="status">
        {question.value.prompt}{' '}
        <Button kind="link" onClick={() => stopPointing()}>
          Cancel
        </Button>
      </div>
    )
  );
}

export function PointingLayer({ page }: { page: number }): VNode {
  const begin = (start: MouseEvent): void => {
    if (start.button !== 0) return;
    start.stopPropagation();
    const from = locate(start, page).point;
    const reach = (event: MouseEvent): void =>
      void (dragged.value = { page, box: boxAround([from, locate(event, page).point]) });
    reach(start);
    trackDrag(start, reach, () => stopPointing(dragged.value));
  };
  const shown = dragged.value?.page === page ? transformBox(pageToFrame(page), dragged.value.box) : undefined;
  return (
    <div class="region-layer pointing" onMouseDown={begin}>
      {shown && (
        <div
          class="region"
          style={styleOf({ left: shown[0], top: shown[1], width: shown[2] - shown[0], height: shown[3] - shown[1] })}
        />
      )}
    </div>
  );
}

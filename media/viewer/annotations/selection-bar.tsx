import type { VNode } from 'preact';
import { boxAround, type Point } from '../../../src/page/geometry';
import { piecesOf } from '../../../src/text/placement';
import { IconButton } from '../../common/controls';
import { useAsync } from '../../common/use-async';
import { placedText } from '../document/document';
import { focusPages } from '../layout/navigation';
import { Popover } from '../layout/popover';
import { copySelection, finishedSelection, orderedSelection, searchSelection, selectedOn } from '../text/selection';
import { Swatches } from './mark-card';
import { highlight, isPlacingNote, openCard, placeNote, setPlacingNote } from './marks';

/** Comments on the selection. Without one it leaves a note at the place, or else asks where. */
export async function addNote(place?: { page: number; point: Point }): Promise<void> {
  focusPages();
  if (orderedSelection()) openCard((await highlight()) ?? null);
  else if (place) await placeNote(place.page, place.point);
  else setPlacingNote(!isPlacingNote.value);
}

/** A bar of actions on the selection, below its end. */
export function SelectionBar(): VNode | null {
  const selected = finishedSelection();
  const { value: end } = useAsync(async () => {
    const page = selected && orderedSelection()?.[1].page;
    const quad = page && piecesOf(await placedText(page), ...(selectedOn(page) ?? [0, 0])).at(-1)?.quad;
    return quad ? { selected, page, box: boxAround(quad) } : undefined;
  }, [selected]);
  if (!end || end.selected !== selected) return null;
  return (
    <Popover page={end.page} box={end.box} class="actions" role="toolbar" label="Selection">
      <Swatches onChoose={(color) => highlight(color).then(focusPages)} />
      <IconButton icon="comment" label="Highlight and Comment (N)" onClick={() => addNote()} />
      <IconButton icon="copy" label="Copy" onClick={copySelection} />
      <IconButton icon="search" label="Search All PDFs" onClick={searchSelection} />
    </Popover>
  );
}

/** The Structure overlay: the blocks that structure analysis found, in reading order. */
import type { VNode } from 'preact';
import type { Point } from '../../../src/page/geometry';
import type { ExplainedBlock, Role } from '../../../src/page/structure-model';
import { useAsync, type Loaded } from '../../common/use-async';
import { cachedByPage, textVersion } from '../document/document';
import { host } from '../document/host';
import { Entry } from '../panel/panel-parts';
import { showPlace } from '../text/highlights';
import type { Painter } from './painter';
import { inspector } from './state';

export const STRUCTURE = 'structure';
const CACHED_PAGES = 12;
/** A block's label stands this many points below the block's top. */
const LABEL_DROP = 7;
/** A block's label ends this many pixels to the left of the block. */
const LABEL_SHIFT = 6;
const FLOW_COLOR = '#0060c0';
const ROLE_COLORS: Readonly<Record<Role, string>> = {
  heading: '#c4002f',
  paragraph: '#0060c0',
  'list-item': '#007f8c',
  code: '#7a3fd0',
  table: '#008040',
  caption: '#a65c00',
  footnote: '#b000a0',
  header: '#666666',
  footer: '#666666',
  margin: '#7d7000',
  watermark: '#666666',
  contents: '#4b5fa8',
  index: '#4b5fa8',
};

const blocksOf = cachedByPage(CACHED_PAGES, (page) => host.structure(page));

/** Loads a page's blocks, but only while the overlay is on, since the answer waits for every page to be read. */
export function useStructure(page: number): Loaded<ExplainedBlock[]> {
  const shown = inspector.value.overlays.includes(STRUCTURE);
  return useAsync(() => (shown ? blocksOf(page) : undefined), [shown, page, textVersion.value]);
}

/** Draws the blocks with their roles, and a line from each part of a paragraph to its next part on the page. */
export function drawStructure(painter: Painter, page: number, blocks: readonly ExplainedBlock[]): void {
  blocks.forEach(({ role, box }, i) => {
    painter.box(box, ROLE_COLORS[role]);
    painter.label(`${i + 1} ${role}`, [box[0], box[3] - LABEL_DROP], ROLE_COLORS[role], LABEL_SHIFT);
  });
  painter.lines(blocks.length, FLOW_COLOR, (i): [Point, Point] | undefined => {
    const { box, continuesAt } = blocks[i];
    const next = continuesAt?.page === page ? blocks[continuesAt.block].box : undefined;
    return (
      next && [
        [box[2], box[1]],
        [next[0], next[3]],
      ]
    );
  });
}

export function StructureList({ page }: { page: number }): VNode | null {
  const { value: blocks, error } = useStructure(page);
  if (!inspector.value.overlays.includes(STRUCTURE)) return null;
  return (
    <section class="structure" aria-label="Structure">
      <h3>Structure of page {page}</h3>
      {!blocks && <p class="muted">{error ?? 'Reading the whole document…'}</p>}
      {blocks?.length === 0 && <p class="muted">This page has no text.</p>}
      {blocks?.map(({ role, reason, box, continuesAt }, i) => (
        <Entry key={i} onClick={() => showPlace(page, box)}>
          <span class="swatch" style={{ background: ROLE_COLORS[role] }} />
          <span class="spacer">
            {i + 1} {role}{' '}
            <span class="muted">
              {reason}
              {continuesAt &&
                `; goes on at ${continuesAt.block + 1}${continuesAt.page === page ? '' : ` on page ${continuesAt.page}`}`}
            </span>
          </span>
        </Entry>
      ))}
    </section>
  );
}

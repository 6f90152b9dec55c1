/** What the tag tree says of a page's content. */
import type { VNode } from 'preact';
import type { Painted, TagArea } from '../../../src/page/document/source-model';
import { Button } from '../../common/controls';
import { useAsync, type Loaded } from '../../common/use-async';
import { cachedByPage, textVersion } from '../document/document';
import { host } from '../document/host';
import { Facts } from '../panel/panel-parts';
import type { Painter } from './painter';
import { inspector } from './state';

export const TAGS = 'tags';
export const TAG_COLORS: Readonly<Record<TagArea['kind'], string>> = {
  tagged: '#007f5f',
  artifact: '#808080',
  untagged: '#ff0030',
};
const CACHED_PAGES = 12;
const MAX_LABEL_LENGTH = 60;

const areasOf = cachedByPage(CACHED_PAGES, (page) => host.tagAreas(page));

export function useTagAreas(page: number): Loaded<TagArea[]> {
  const shown = inspector.value.overlays.includes(TAGS);
  return useAsync(() => (shown ? areasOf(page) : undefined), [shown, page, textVersion.value]);
}

export function drawTags(painter: Painter, areas: readonly TagArea[]): void {
  const corners = ({ box: [left, bottom, right, top] }: TagArea): number[] => [
    left,
    bottom,
    right,
    bottom,
    right,
    top,
    left,
    top,
  ];
  painter.quads(
    Float32Array.from(areas.filter(({ kind }) => kind === 'untagged').flatMap(corners)),
    TAG_COLORS.untagged,
    'fill',
  );
  for (const { kind, box, label, order } of areas)
    painter.box(box, TAG_COLORS[kind], order ? `${order} ${label.slice(0, MAX_LABEL_LENGTH)}` : undefined);
}

/** Buttons to the operator and the tag of a pinned glyph, path or image. */
export function Sources({ page, painted }: { page: number; painted: Painted }): VNode {
  const { value: tag } = useAsync(() => host.tagOf(page, painted), [page, JSON.stringify(painted), textVersion.value]);
  const place = {
    tagged: tag?.path.map(({ type }) => type).join(' › '),
    artifact: 'none: it is an artifact',
    untagged: <span class="error">none: it is untagged</span>,
  };
  return (
    <>
      <div class="bar">
        <Button onClick={() => host.showSource('operators', page, painted)}>Go to Operator</Button>
        {tag?.kind === 'tagged' && (
          <Button onClick={() => host.showSource('tags', page, painted)}>Show in Tag Tree</Button>
        )}
      </div>
      {tag && (
        <Facts
          rows={[
            ['Element', place[tag.kind]],
            ['Alt text', tag.alt],
          ]}
        />
      )}
    </>
  );
}

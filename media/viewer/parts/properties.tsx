import type { VNode } from 'preact';
import { formatPages, propertyRows } from '../../../src/inspect/reports';
import type { PageBoxes } from '../../../src/page/document/document-info';
import { groupBy } from '../../../src/page/statistics';
import { Button } from '../../common/controls';
import { source } from '../document/document';
import { host } from '../document/host';
import { Facts, Pending, usePart, useShowMore } from '../panel/panel-parts';
import { Attachments } from './attachments';
import { ExportBar } from './export-bar';

export function PropertiesPanel(): VNode {
  const { value: details, error } = usePart(() => host.details());
  const { value: boxes = [] } = usePart(() => host.pageBoxes());
  const [alike, more] = useShowMore(
    [...groupBy(boxes, (pageBoxes) => JSON.stringify({ ...pageBoxes, page: 0 })).values()],
    3,
  );
  if (!details) return <Pending error={error} />;
  return (
    <>
      <Facts rows={propertyRows(details, source.value.content?.size ?? 0)} />
      {details.xmp !== null && (
        <div class="bar">
          <Button onClick={() => host.exportPart('xmp.xml')}>Open XMP as XML</Button>
        </div>
      )}
      {details.bookmarks.length > 0 && <ExportBar part="bookmarks" summary="Bookmarks" />}
      {details.attachments.length > 0 && <Attachments attachments={details.attachments} />}
      {alike.map((pages) => (
        <Boxes key={pages[0].page} pages={pages} />
      ))}
      {more}
    </>
  );
}

function Boxes({ pages }: { pages: readonly PageBoxes[] }): VNode {
  const [{ width, height, rotate, userUnit, boxes }] = pages;
  const millimetres = [width, height].map((points) => Math.round((points * 25.4) / 72)).join(' × ');
  return (
    <>
      <h3>
        {pages.length === 1 ? 'Page' : 'Pages'} {formatPages(pages.map(({ page }) => page))}
      </h3>
      <Facts
        rows={[
          ['Displayed', `${width} × ${height} pt (${millimetres} mm)`],
          ...Object.entries(boxes).map(([name, box]) => [name, box.join(', ')] as const),
          ['Rotate', rotate || null],
          ['UserUnit', userUnit === 1 ? null : userUnit],
        ]}
      />
    </>
  );
}

import type { VNode } from 'preact';
import { formatSize, SIZE_KINDS, type SizeKind } from '../../../src/page/document/size-model';
import { classes } from '../../common/controls';
import { useAsync } from '../../common/use-async';
import { tilesOf, type Tile } from '../../models/treemap';
import { pdf, source } from '../document/document';
import { host } from '../document/host';
import { Entry, Pending, useShowMore } from '../panel/panel-parts';
import { showPlace } from '../text/highlights';

const FIRST_ENTRIES = 5;
/** Steps of this many degrees keep the hues of neighbouring kinds far apart. */
const GOLDEN_ANGLE = 137.5;
/** A narrower or lower tile has no room for a label. Both are in per cent of the map's side. */
const MIN_LABELLED = { width: 15, height: 6 };

function colorOf(kind: SizeKind): string {
  if (kind === 'structure') return 'oklch(80% 0 0)';
  return `oklch(80% 0.1 ${Object.keys(SIZE_KINDS).indexOf(kind) * GOLDEN_ANGLE + 110})`;
}

export function SizePanel(): VNode {
  const { value: report, error } = useAsync(() => host.size(), [pdf.value?.version, source.value.saves]);
  const [duplicates, moreDuplicates] = useShowMore(report?.duplicates ?? [], FIRST_ENTRIES);
  const [images, moreImages] = useShowMore(report?.oversizedImages ?? [], FIRST_ENTRIES);
  if (!report) return <Pending error={error} />;
  const copies = new Set(report.duplicates.flatMap(({ objects }) => objects.slice(1)));
  return (
    <>
      <p class="muted">
        {formatSize(report.bytes)} in all. Click a tile to open its object.{copies.size > 0 && ' Copies are hatched.'}
      </p>
      <div class="treemap" role="group" aria-label="Treemap">
        {tilesOf(report).map((tile, i) => (
          <TileButton key={i} tile={tile} isCopy={copies.has(tile.object?.object ?? -1)} />
        ))}
      </div>
      <table class="data" aria-label="Bytes by kind">
        {report.kinds.map(({ kind, bytes }) => (
          <tr key={kind}>
            <td>
              <span class="kind-color" style={{ backgroundColor: colorOf(kind) }} /> {SIZE_KINDS[kind]}
            </td>
            <td class="number">{formatSize(bytes)}</td>
          </tr>
        ))}
      </table>
      {duplicates.length > 0 && <h3>Wasted on copies</h3>}
      {duplicates.map(({ kind, name, objects, wastedBytes }) => (
        <Entry key={objects[0]} onClick={() => host.showObject(objects[0])}>
          <span class="muted">{formatSize(wastedBytes)}</span>
          <span class="lines">
            {name ?? SIZE_KINDS[kind]}, {objects.length} times
          </span>
        </Entry>
      ))}
      {moreDuplicates}
      {images.length > 0 && <h3>Images with far more pixels than print needs</h3>}
      {images.map(({ object, page, bytes, resolution }) => (
        <Entry key={object} onClick={() => showPlace(page, null)}>
          <span class="muted">{formatSize(bytes)}</span>
          <span class="lines">
            p. {page}, {resolution} pixels to the inch
          </span>
        </Entry>
      ))}
      {moreImages}
    </>
  );
}

function TileButton({ tile, isCopy }: { tile: Tile; isCopy: boolean }): VNode {
  const { kind, bytes, object, left, top, width, height } = tile;
  const what = object ? [`object ${object.object}`, object.name, object.page && `p. ${object.page}`] : ['the rest'];
  const label = [SIZE_KINDS[kind], ...what, formatSize(bytes)].filter(Boolean).join(', ');
  const place = { left: `${left}%`, top: `${top}%`, width: `${width}%`, height: `${height}%` };
  return (
    <button
      type="button"
      class={classes({ copy: isCopy })}
      style={{ ...place, backgroundColor: colorOf(kind) }}
      title={label}
      aria-label={label}
      disabled={!object}
      onClick={() => object && void host.showObject(object.object)}
    >
      {width >= MIN_LABELLED.width && height >= MIN_LABELLED.height && formatSize(bytes)}
    </button>
  );
}

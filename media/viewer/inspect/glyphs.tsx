import type { VNode } from 'preact';
import { GLYPH_FLAGS, NO_FILTER, filterTest, isFiltering, type GlyphFilter } from '../../../src/inspect/glyph-filter';
import type { PageInspection } from '../../../src/inspect/inspection';
import { counted } from '../../../src/protocol/status';
import { Button, Check, Select, capitalized } from '../../common/controls';
import { TextField, parseDecimal } from '../../common/text-field';
import { useAsync } from '../../common/use-async';
import { textVersion } from '../document/document';
import { host } from '../document/host';
import { currentPage } from '../layout/navigation';
import { OVERLAYS } from './overlays';
import { pinned } from './pin';
import { PinnedGlyph, PinnedPaint } from './record';
import { changeInspector, fontColor, inspectionOf, inspector, pointer } from './state';
import { StructureList } from './structure';

const FLAG_NAMES: Readonly<Record<string, string>> = {
  underline: 'Underlined',
  strike: 'Struck through',
  super: 'Superscript',
  sub: 'Subscript',
};

export function GlyphsPanel(): VNode {
  const page = currentPage.value;
  const pin = pinned.value;
  const { value: data } = useAsync(() => inspectionOf(page), [page, textVersion.value]);
  return (
    <>
      <Position />
      {pin?.paint ? (
        <PinnedPaint {...pin.paint} page={pin.page} />
      ) : pin ? (
        <PinnedGlyph page={pin.page} index={pin.glyph} />
      ) : (
        <p class="muted">Click a glyph, a path or an image to pin its record. The arrow keys then walk the glyphs.</p>
      )}
      <h3>Overlays</h3>
      <OverlayToggles data={data} />
      <StructureList page={page} />
      <h3>Filter</h3>
      <Filter data={data} page={page} />
      <h3>Inside the file</h3>
      <div class="bar">
        <Button onClick={() => host.showSource('operators', page, null)}>Operators</Button>
        <Button onClick={() => host.run('showObjects')}>Objects</Button>
        <Button onClick={() => host.run('showTags')}>Tag Tree</Button>
        <Button onClick={() => host.run('showRevisions')}>Revisions</Button>
      </div>
      <h3>Export page {page}</h3>
      {(['glyphs', 'words'] as const).map((what) => (
        <div key={what} class="bar">
          <span class="ellipsis">{capitalized(what)}</span>
          {(['json', 'csv'] as const).map((format) => (
            <Button
              key={format}
              title={`Export ${what} as ${format.toUpperCase()}`}
              onClick={() => host.exportPage(page, what, format)}
            >
              {format.toUpperCase()}
            </Button>
          ))}
        </div>
      ))}
    </>
  );
}

function Position(): VNode {
  const format = (point: readonly number[] | undefined): string =>
    point?.map((number) => number.toFixed(1)).join(', ') ?? '–';
  return (
    <div class="position muted">
      <span title="Points from the lower-left corner of the page as displayed">
        Page {format(pointer.value?.inPage)}
      </span>
      <span title="The content stream's own coordinates, before CropBox, /Rotate and UserUnit">
        User {format(pointer.value?.inUser)}
      </span>
    </div>
  );
}

function Swatch({ color }: { color: string }): VNode {
  return <span class="swatch" style={{ background: color }} />;
}

function OverlayToggles({ data }: { data: PageInspection | undefined }): VNode {
  const shown = inspector.value.overlays;
  const legend = [
    ...OVERLAYS.filter(({ id }) => shown.includes(id)).flatMap((overlay) =>
      overlay.legend.filter(([, meaning]) => meaning),
    ),
    ...((shown.includes('fonts') && data?.fontList.map(({ id, name }) => [fontColor(id), name] as const)) || []),
  ];
  return (
    <>
      <div class="checks">
        {OVERLAYS.map(({ id, title, legend: colors }) => (
          <Check
            key={id}
            checked={shown.includes(id)}
            onChange={(on) =>
              changeInspector({ overlays: on ? [...shown, id] : shown.filter((other) => other !== id) })
            }
          >
            {title}
            {colors.length === 1 && <Swatch color={colors[0][0]} />}
          </Check>
        ))}
      </div>
      <div class="legend bar muted">
        {legend.map(([color, meaning], i) => (
          <span key={i}>
            <Swatch color={color} /> {meaning}
          </span>
        ))}
      </div>
      {shown.includes('paths') && Boolean(data?.pathsLeftOut) && (
        <p class="muted">{counted(data?.pathsLeftOut ?? 0, 'more path')} on this page cannot be outlined.</p>
      )}
    </>
  );
}

function Filter({ data, page }: { data: PageInspection | undefined; page: number }): VNode {
  const criteria = inspector.value.filter;
  const set = (changes: Partial<GlyphFilter>): void => changeInspector({ filter: { ...criteria, ...changes } });
  const size = (text: string): number | null => (text.trim() === '' ? null : parseDecimal(text, 0));
  const test = filterTest(criteria);
  const matches =
    data?.flags.filter((bits, i) => test(bits, data.fontList[data.fonts[i]].id, data.sizes[i])).length ?? 0;
  const fonts = data?.fontList.map(({ id, name }) => [id, name] as const) ?? [];
  const elsewhere =
    criteria.font !== null && !fonts.some(([id]) => id === criteria.font)
      ? [[criteria.font, 'A font of another page'] as const]
      : [];
  return (
    <div role="group" aria-label="Filter">
      <div class="checks">
        {GLYPH_FLAGS.filter((flag) => flag !== 'space').map((flag) => (
          <Check
            key={flag}
            checked={criteria.flags.includes(flag)}
            onChange={(on) =>
              set({ flags: on ? [...criteria.flags, flag] : criteria.flags.filter((other) => other !== flag) })
            }
          >
            {FLAG_NAMES[flag] ?? capitalized(flag)}
          </Check>
        ))}
      </div>
      <div class="fields">
        <label class="wide">
          Font
          <Select
            label="Font"
            value={criteria.font ?? ''}
            options={[['', 'Any'], ...fonts, ...elsewhere]}
            onChange={(font) => set({ font: font || null })}
          />
        </label>
        <TextField
          label="Size from"
          value={String(criteria.minSize ?? '')}
          onChange={(text) => set({ minSize: size(text) })}
        />
        <TextField
          label="Size to"
          value={String(criteria.maxSize ?? '')}
          onChange={(text) => set({ maxSize: size(text) })}
        />
      </div>
      {isFiltering(criteria) && (
        <>
          <p role="status">
            {counted(matches, 'glyph')} on this page.{' '}
            <Button kind="link" onClick={() => set(NO_FILTER)}>
              Clear
            </Button>
          </p>
          <div class="bar">
            <Button onClick={() => host.extractFiltered(criteria, page)}>Text of This Page</Button>
            <Button onClick={() => host.extractFiltered(criteria, null)}>Text of All Pages</Button>
          </div>
        </>
      )}
    </div>
  );
}

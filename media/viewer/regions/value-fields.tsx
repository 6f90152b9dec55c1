/** The keys of a region that say what its value is, beyond where it lies. */
import type { VNode } from 'preact';
import { tell } from '../../../src/protocol/rpc';
import type { RegionPreview } from '../../../src/regions/page-regions';
import { VALUE_TYPES, boxOf, moved, type Region } from '../../../src/regions/region';
import { Check, Select, capitalized } from '../../common/controls';
import { TextField, parseDecimal } from '../../common/text-field';
import { rectangleOf } from '../../models/region-editor';
import { host } from '../document/host';
import { edgesOf } from './column-edges';
import { setChosen, setTyped } from './draft';

interface Props {
  readonly region: Region;
  readonly page: number | undefined;
  readonly preview: RegionPreview | undefined;
}

export function ValueFields({ region, preview }: Props): VNode {
  const setColumns = (text: string): void => {
    const edges = text
      .split(/[\s;]+|,\s/)
      .filter(Boolean)
      .map((edge) => parseDecimal(edge));
    setTyped({ columns: edges.length > 0 ? edges : undefined });
  };
  if (region.table) {
    const found = (preview && edgesOf(preview)) ?? [];
    return (
      <TextField
        wide
        label="Column edges"
        value={region.columns?.join(' ') ?? ''}
        placeholder={found.join(' ')}
        onChange={setColumns}
      />
    );
  }
  return (
    <>
      <label>
        Type
        <Select
          label="Type"
          value={region.type ?? 'text'}
          options={VALUE_TYPES.map((type) => [type, capitalized(type)])}
          onChange={(type) => setChosen({ type: type === 'text' ? undefined : type })}
        />
      </label>
      <TextField
        label="Pattern"
        value={region.pattern ?? ''}
        placeholder="No\. (\d+)"
        onChange={(text) => setTyped({ pattern: text.trim() ? text : undefined })}
      />
    </>
  );
}

export function ValueChecks({ region, page, preview }: Props): VNode {
  const { anchor, table } = region;
  const follow = async (isOn: boolean): Promise<void> => {
    // A region that loses its label stays where the label had moved it.
    const placed = moved(region, preview?.shift ?? [0, 0]);
    const proposed = isOn && page !== undefined ? await host.proposeAnchor(page, boxOf(region), Boolean(table)) : null;
    setChosen({ ...rectangleOf(boxOf(placed)), columns: placed.columns, anchor: proposed ?? undefined });
  };
  return (
    <>
      <Check checked={anchor !== undefined} onChange={(isOn) => tell(follow(isOn))}>
        {anchor ? `Follow the label “${anchor.text}”` : 'Follow the label before or above it'}
      </Check>
      <Check checked={region.wholeWords ?? false} onChange={(isOn) => setChosen({ wholeWords: isOn || undefined })}>
        Take cut words whole
      </Check>
      {table && (
        <Check checked={region.grow !== false} onChange={(grow) => setChosen({ grow })}>
          Grow with the table
        </Check>
      )}
    </>
  );
}

/** The keys of a region that say what its value is, beyond where it lies. */
import type { VNode } from 'preact';
import { tell } from '../../../src/protocol/rpc';
import type { RegionPreview } from '../../../src/regions/reading/preview';
import { VALUE_TYPES, boxOf, moved, rectangleOf, type Region } from '../../../src/regions/region';
import { Check, Select, capitalized } from '../../common/controls';
import { TextField, parseDecimal } from '../../common/text-field';
import { edgesOf } from './column-edges';
import { change, commit, learn, setChosen, setTyped } from './draft';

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
    change({ ...rectangleOf(boxOf(placed)), columns: placed.columns });
    change({ anchor: undefined, otherLabels: undefined, valueExtent: undefined });
    commit(`label ${Date.now()}`);
    if (page !== undefined) await learn(page, isOn ? 'choose' : 'none');
  };
  return (
    <>
      <Check checked={anchor !== undefined} onChange={(isOn) => tell(follow(isOn))}>
        {anchor ? `Follow the label “${anchor.text}”` : 'Follow the label beside it'}
      </Check>
      {region.otherLabels?.map((label, i) => (
        <Check
          key={JSON.stringify(label)}
          checked
          onChange={() => setChosen({ otherLabels: without(region.otherLabels, i) })}
        >
          Or the label “{typeof label === 'string' ? label : label.text}”
        </Check>
      ))}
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

function without<T>(items: readonly T[] = [], index: number): T[] | undefined {
  return items.length > 1 ? items.toSpliced(index, 1) : undefined;
}

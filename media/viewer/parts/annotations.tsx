import type { VNode } from 'preact';
import { useState } from 'preact/hooks';
import { counted } from '../../../src/protocol/status';
import { groupBy } from '../../../src/page/statistics';
import { Select } from '../../common/controls';
import { showPlace } from '../highlights';
import { host } from '../host';
import { Entry, Pending, usePart, useSome } from '../panel-parts';
import { ExportBar } from './export-bar';

export function AnnotationsPanel(): VNode {
  const { value: all, error } = usePart(() => host.annotations());
  const [type, setType] = useState('');
  const [some, more] = useSome(all?.filter((own) => type === '' || own.type === type) ?? []);
  if (!all) return <Pending error={error} />;
  if (all.length === 0) return <p class="muted">It has no annotations.</p>;
  const types = [...groupBy(all, (own) => own.type)].map(([name, own]) => [name, `${name} (${own.length})`] as const);
  return (
    <>
      <ExportBar part="annotations" summary={counted(all.length, 'annotation')} />
      {types.length > 1 && (
        <div class="bar">
          <Select label="Type" value={type} options={[['', 'All types'], ...types]} onChange={setType} />
        </div>
      )}
      {some.map((own, i) => (
        <Entry key={i} onClick={() => showPlace(own.page, own.box)}>
          <span class="muted">p. {own.page}</span>
          <span class="lines">
            <span>
              <b>{own.type}</b> <span class="muted">{own.author}</span>
            </span>
            {own.text && <q dir="auto">{own.text}</q>}
            {own.contents && <span dir="auto">{own.contents}</span>}
            {(own.url ?? own.targetPage) && <span class="muted">to {own.url ?? `page ${own.targetPage}`}</span>}
          </span>
        </Entry>
      ))}
      {more}
    </>
  );
}

import type { VNode } from 'preact';
import { useState } from 'preact/hooks';
import { groupBy } from '../../../src/page/statistics';
import { counted } from '../../../src/protocol/status';
import { Select } from '../../common/controls';
import { host } from '../document/host';
import { Entry, Pending, useEditedPart, useShowMore } from '../panel/panel-parts';
import { showPlace } from '../text/highlights';
import { ExportBar } from './export-bar';

export function AnnotationsPanel(): VNode {
  const { value: all, error } = useEditedPart(() => host.annotations());
  const [type, setType] = useState('');
  const [some, more] = useShowMore(all?.filter((annotation) => type === '' || annotation.type === type) ?? []);
  if (!all) return <Pending error={error} />;
  if (all.length === 0) return <p class="muted">It has no annotations.</p>;
  const types = [...groupBy(all, (annotation) => annotation.type)].map(
    ([name, group]) => [name, `${name} (${group.length})`] as const,
  );
  return (
    <>
      <ExportBar part="annotations" summary={counted(all.length, 'annotation')} />
      {types.length > 1 && (
        <div class="bar">
          <Select label="Type" value={type} options={[['', 'All types'], ...types]} onChange={setType} />
        </div>
      )}
      {some.map((annotation, i) => (
        <Entry key={i} onClick={() => showPlace(annotation.page, annotation.box)}>
          <span class="muted">p. {annotation.page}</span>
          <span class="lines">
            <span>
              <b>{annotation.isReply ? 'Reply' : annotation.type}</b> <span class="muted">{annotation.author}</span>
            </span>
            {annotation.text && <q dir="auto">{annotation.text}</q>}
            {annotation.contents && <span dir="auto">{annotation.contents}</span>}
            {(annotation.url ?? annotation.targetPage) && (
              <span class="muted">to {annotation.url ?? `page ${annotation.targetPage}`}</span>
            )}
          </span>
        </Entry>
      ))}
      {more}
    </>
  );
}

import type { VNode } from 'preact';
import type { Hindrance, Narrowing } from '../../src/protocol/search-view';
import { counted, isOnlyChecking, summarizeProblems } from '../../src/protocol/status';
import { lifting } from '../../src/state/hindrances';
import type { Shown } from '../../src/state/search-results';
import { Button, capitalized } from '../common/controls';
import { switchLabel } from '../common/query-toggles';
import { filterText } from './facets';
import { host } from './host';
import { form, status, updateForm } from './state';

/** The switches that narrow a search when they are off. */
const WIDENING_SWITCHES = ['loose', 'prefix'];

/**
 * The message for an empty result, with remedies. Unsearchable files are named only when no switch or filter is the
 * cause.
 */
export function NoResults({ shown: { result, hindrances } }: { shown: Shown }): VNode {
  const better = result.didYouMean;
  return (
    <div class="message" role="status">
      <p>No results. {better && <DidYouMean query={better} />}</p>
      {hindrances?.map((hindrance, i) => (
        <Cause key={i} {...hindrance} />
      ))}
      {hindrances?.length === 0 && <Unsearched />}
    </div>
  );
}

export function DidYouMean({ query }: { query: string }): VNode {
  return (
    <>
      Did you mean{' '}
      <Button kind="link" onClick={() => updateForm({ query })}>
        {query}
      </Button>
      ?
    </>
  );
}

function Cause({ narrowings, files }: Hindrance): VNode {
  const remedy = narrowings.map(remedyFor).join(' and ');
  return (
    <p class="cause">
      <Button kind="link" onClick={() => updateForm(lifting(form.value, narrowings))}>
        {capitalized(remedy)}
      </Button>
      {files > 0 && ` to find ${counted(files, 'file')}`}.
    </p>
  );
}

function remedyFor(narrowing: Narrowing): string {
  if (narrowing.kind === 'filter') return `remove the filter “${filterText(narrowing.filter)}”`;
  return `turn ${WIDENING_SWITCHES.includes(narrowing.kind) ? 'on' : 'off'} ${switchLabel(narrowing.kind)}`;
}

/** The files that a search does not reach. */
export function Unsearched(): VNode | null {
  const { pending = 0, problems = [] } = status.value ?? {};
  const waiting =
    status.value && isOnlyChecking(status.value)
      ? 'Still checking the disk'
      : `${counted(pending, 'file')} still to index`;
  const text = [pending > 0 && waiting, summarizeProblems(problems)].filter(Boolean).join('; ');
  if (!text) return null;
  return (
    <p>
      {text}.{' '}
      <Button kind="link" onClick={() => host.run('showIndexStatus')}>
        Details
      </Button>
    </p>
  );
}

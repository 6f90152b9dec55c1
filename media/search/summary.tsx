import type { VNode } from 'preact';
import { NEEDS_CREDENTIALS } from '../../src/protocol/remote';
import { counted, isOnlyChecking } from '../../src/protocol/status';
import type { SortKey } from '../../src/search/query/search-types';
import { describeProblem } from '../../src/search/query/syntax';
import { READING_NOTES } from '../../src/search/report';
import { hasPlace, isEmpty } from '../../src/state/search-results';
import { Button, Icon, IconButton, Select, capitalized } from '../common/controls';
import { host } from './host';
import { DidYouMean, NoResults, Unsearched } from './no-results';
import { folders, form, isHelpShown, readAsQuery, results, setHelpShown, shown, status, updateForm } from './state';

const SORTS: readonly (readonly [SortKey, string])[] = [
  ['relevance', 'Relevance'],
  ['hits', 'Most hits'],
  ['name', 'Name'],
  ['created', 'Created'],
  ['modified', 'Modified'],
  ['pages', 'Pages'],
  ['size', 'Size'],
  ['distance', 'Distance'],
];

/** What is wrong with the query. The results are those of the query as the parser repaired it. */
export function Hints(): VNode | null {
  const problem = shown.value?.result.problems.at(0);
  const { error } = results.value;
  const text = error ?? (problem && describeProblem(problem));
  if (!text) return <ReadingNote />;
  return (
    <div class={error || problem?.severity === 'error' ? 'note warning' : 'note'} role="alert">
      {capitalized(text)}
    </div>
  );
}

/** Why files of a remote index may be missing. */
export function Gaps(): VNode {
  return (
    <>
      {shown.value?.result.gaps?.map((gap) => (
        <div key={gap} class="note warning gap" role="alert">
          {gap}.{' '}
          {gap.endsWith(NEEDS_CREDENTIALS) && (
            <Button kind="link" onClick={() => host.run('signIn')}>
              Sign In
            </Button>
          )}
        </div>
      ))}
    </>
  );
}

/** Says that a loose query was not read as a query, and offers to. */
function ReadingNote(): VNode | null {
  const { readAs, didYouMean: better, total } = shown.value?.result ?? {};
  const note = readAs && READING_NOTES[readAs];
  if (!note) return null;
  return (
    <div class="note reading" role="status">
      {capitalized(note)}.{' '}
      <Button kind="link" onClick={readAsQuery}>
        Undo
      </Button>
      {better && total !== 0 && (
        <div>
          <DidYouMean query={better} />
        </div>
      )}
    </div>
  );
}

/** The line between the search box and the results, or what stands in their place. */
export function Summary(): VNode | null {
  const { remoteCount } = results.value;
  if (remoteCount === 0) {
    if (!folders.value.hasFolder && !status.value?.files) return <NoFolder />;
    if (status.value?.files === 0) return <NoPdfs />;
  }
  if (isEmpty(form.value)) return <Idle />;
  if (!shown.value) return null;
  const { result, awaitsRemote } = shown.value;
  if (result.total === 0 && awaitsRemote)
    return (
      <div class="message" role="status">
        Searching the remote indexes…
      </div>
    );
  if (result.total === 0) return <NoResults shown={shown.value} />;
  const { sort, showFacets, pageOrder } = form.value;
  const pending = status.value?.pending ?? 0;
  const isChecking = status.value !== null && isOnlyChecking(status.value);
  return (
    <div class="summary">
      <span class="muted ellipsis spacer" role="status" title={isChecking ? 'Still checking the disk' : undefined}>
        {result.isUpperBound && 'At most '}
        {counted(result.total, 'file')}
        {isChecking ? ', checking' : pending > 0 && `, ${pending} still to index`}
        {awaitsRemote && ' so far'}
      </span>
      <Select
        label="Sort by"
        value={sort === 'distance' && !hasPlace(form.value) ? 'relevance' : sort}
        options={SORTS.filter(([key]) => key !== 'distance' || hasPlace(form.value))}
        onChange={(key) => updateForm({ sort: key })}
      />
      <IconButton
        icon="list-ordered"
        label="Show Every Hit, in Page Order"
        pressed={pageOrder}
        onClick={() => updateForm({ pageOrder: !pageOrder })}
      />
      <IconButton
        icon="filter"
        label="Show Facets"
        pressed={showFacets}
        onClick={() => updateForm({ showFacets: !showFacets })}
      />
    </div>
  );
}

function NoFolder(): VNode {
  return (
    <div class="message">
      <p>Open a folder to search its PDFs.</p>
      <Button kind="primary" onClick={() => host.run('openFolder')}>
        Open Folder
      </Button>
      <ExtraFolders />
    </div>
  );
}

function NoPdfs(): VNode {
  return (
    <div class="message welcome">
      <p>There are no PDFs in this workspace. Any that you add are indexed at once.</p>
      <Button kind="primary" onClick={() => host.run('addFolder')}>
        Search Another Folder Too
      </Button>
      <Button onClick={() => host.run('getStarted')}>Get Started</Button>
      <ExtraFolders />
    </div>
  );
}

function Idle(): VNode {
  const now = status.value;
  const { remoteCount } = results.value;
  return (
    <div class="message">
      <p>{now ? `${counted(now.files - now.pending, 'PDF')}, ${counted(now.pages, 'page')}.` : 'Looking for PDFs…'}</p>
      {remoteCount > 0 && (
        <p>{remoteCount === 1 ? 'A remote index is' : `${remoteCount} remote indexes are`} searched too.</p>
      )}
      <ExtraFolders />
      <Unsearched />
      {!isHelpShown.value && (
        <Button kind="link" onClick={() => setHelpShown(true)}>
          Query syntax
        </Button>
      )}
    </div>
  );
}

/** The folders outside the workspace that are searched too. */
function ExtraFolders(): VNode | null {
  const { extraFolders } = folders.value;
  if (extraFolders.length === 0) return null;
  return (
    <>
      <p>Also searched:</p>
      <ul class="extra-folders" aria-label="Folders outside the workspace">
        {extraFolders.map((path) => (
          <li key={path} title={path}>
            <Icon name="folder" />
            <span class="ellipsis spacer">{path.split(/[/\\]/).at(-1) || path}</span>
            <IconButton icon="close" label={`Stop searching ${path}`} onClick={() => host.removeFolder(path)} />
          </li>
        ))}
      </ul>
    </>
  );
}

import type { VNode } from 'preact';
import { Button, Icon, capitalized } from '../common/controls';
import { openError, source } from './document';
import { host } from './host';

/** What stands in place of the pages while there are none. */
export function Placeholder(): VNode {
  const { name, problem } = source.value;
  const message = problem?.message ?? openError.value;
  if (!message) {
    return (
      <div class="placeholder loading" role="status">
        <Icon name="loading codicon-modifier-spin" />
        <p>Opening {name}…</p>
      </div>
    );
  }
  return (
    <div class="placeholder" role="alert">
      <Icon name={problem?.locked ? 'lock' : 'error'} />
      <h2>
        {name} {problem?.locked ? 'is locked' : 'cannot be shown'}
      </h2>
      <p>{capitalized(message)}.</p>
      <Button kind="primary" onClick={() => (problem?.locked ? host.run('unlock') : host.retry())}>
        {problem?.locked ? 'Unlock' : 'Try Again'}
      </Button>{' '}
      {!problem?.locked && <Button onClick={() => host.run('showObjects')}>Show Objects</Button>}
    </div>
  );
}

/** Says that the pages on show are no longer what the file holds. */
export function StaleNotice(): VNode | null {
  const { problem, inConflict } = source.value;
  if (inConflict) {
    return (
      <div class="note warning stale" role="alert">
        The file has changed on disk, so your edits cannot be saved in it.{' '}
        <Button kind="link" onClick={() => host.run('saveAs')}>
          Save them in a copy
        </Button>
        , or{' '}
        <Button kind="link" onClick={() => host.run('revert')}>
          drop them and show the new version
        </Button>
        .
      </div>
    );
  }
  const message = problem?.message ?? openError.value;
  if (!message) return null;
  return (
    <div class="note warning stale" role="alert">
      {capitalized(message)}. This is the last version that could be read.{' '}
      {problem?.locked && (
        <Button kind="link" onClick={() => host.run('unlock')}>
          Unlock
        </Button>
      )}
    </div>
  );
}

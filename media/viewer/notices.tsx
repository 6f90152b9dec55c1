import type { VNode } from 'preact';
import { useState } from 'preact/hooks';
import { counted } from '../../src/protocol/status';
import { Button, Icon, IconButton, capitalized } from '../common/controls';
import { useDelayed } from '../common/use-async';
import { openProblem, source, textVersion } from './document/document';
import { host } from './document/host';
import { currentPage } from './layout/navigation';
import { found } from './text/find';

/** Pages that are scrolled past in less time are not looked at. */
const SCAN_DELAY_MS = 400;

/** What stands in place of the pages while there are none. */
export function Placeholder(): VNode {
  const { name, problem } = source.value;
  const message = openProblem();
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
        <Button kind="link" onClick={() => host.actOnEdits('saveCopy')}>
          Save them in a copy
        </Button>
        ,{' '}
        <Button kind="link" onClick={() => host.actOnEdits('carryOver')}>
          lay them over the new version
        </Button>
        , or{' '}
        <Button kind="link" onClick={() => host.actOnEdits('revert')}>
          drop them and show the new version
        </Button>
        .
      </div>
    );
  }
  const message = openProblem();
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

/** Says that the file was replaced by a version without the marks and entries that were saved in it. */
export function LostWorkNotice(): VNode | null {
  const { lost, inConflict } = source.value;
  if (!lost || inConflict) return null;
  const parts = [
    lost.marks > 0 && counted(lost.marks, 'mark'),
    lost.entries > 0 && counted(lost.entries, 'form value'),
  ];
  return (
    <div class="note warning stale" role="alert">
      The file has been replaced, and this version lacks {parts.filter(Boolean).join(' and ')} that it had.{' '}
      <Button kind="link" onClick={() => host.actOnEdits('putBack')}>
        Put back
      </Button>{' '}
      or{' '}
      <Button kind="link" onClick={() => host.actOnEdits('giveUp')}>
        discard
      </Button>
      .
    </div>
  );
}

/** Offers to recognize the text of a scan. The find bar has an offer of its own. */
export function ScanNotice(): VNode | null {
  const [isDismissed, setDismissed] = useState(false);
  const page = currentPage.value;
  const { value: isScan } = useDelayed(SCAN_DELAY_MS, () => (isDismissed ? undefined : host.awaitsRecognition(page)), [
    page,
    textVersion.value,
  ]);
  if (!isScan || isDismissed || found.value?.unrecognized) return null;
  return (
    <div class="note scan" role="status">
      <span>
        This page is a picture, so its text cannot be searched or selected.{' '}
        <Button kind="link" onClick={() => host.run('recognizeText')}>
          Recognize Text
        </Button>
      </span>
      <IconButton icon="close" label="Dismiss" onClick={() => setDismissed(true)} />
    </div>
  );
}

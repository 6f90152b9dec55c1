import * as vscode from 'vscode';
import { otherDifferences } from '../../../compare/appearance-names';
import type { ChangeSide, Comparison } from '../../../compare/model/comparison';
import { comparisonWarnings, readCompared } from '../../../service/jobs/compare';
import { Failure, isFailure, messageOf } from '../../../page/failure';
import type { ComparisonState, ShownChange, ShownComparison } from '../../../protocol/compare';
import { tell } from '../../../protocol/rpc';
import { textOptions } from '../../host/settings';
import type { ViewerPanel } from '../viewer/panel';

/** The most characters of a change's text that the list shows. */
const MAX_LISTED_LENGTH = 300;

/** Compares the files of two viewers, and again whenever one changes, until they close. */
export function keepCompared(old: ViewerPanel, now: ViewerPanel): void {
  let latestRun = 0;
  const send = (state: Omit<ComparisonState, 'side'>): void => {
    tell(old.ready.then((remote) => remote.comparison({ ...state, side: 'old' })));
    tell(now.ready.then((remote) => remote.comparison({ ...state, side: 'new' })));
  };
  const update = async (): Promise<void> => {
    const thisRun = ++latestRun;
    const report = (state: Omit<ComparisonState, 'side'>): void => {
      if (thisRun !== latestRun) throw new Failure('cancelled', 'a file has changed');
      send(state);
    };
    try {
      report({ progress: 0 });
      report({ result: await compare(old, now, (progress) => report({ progress })) });
    } catch (error) {
      if (thisRun === latestRun && !isFailure(error, 'cancelled')) send({ error: messageOf(error) });
    }
  };
  const subscriptions = vscode.Disposable.from(
    ...[old, now].map(({ document }) => document.onChange(() => void update())),
  );
  for (const { panel } of [old, now]) {
    panel.onDidDispose(() => {
      latestRun++;
      subscriptions.dispose();
    });
  }
  void update();
}

async function compare(
  old: ViewerPanel,
  now: ViewerPanel,
  onProgress: (share: number) => void,
): Promise<ShownComparison> {
  const names = ['the old file', 'the new file'];
  await Promise.all([old.document.whenLoaded(), now.document.whenLoaded()]);
  const sessions = [old, now].map(({ document }, i) => {
    if (document.source.content) return document.session;
    throw new Failure('unreadable', `${names[i]} cannot be read: ${document.source.problem?.message}`);
  });
  let pagesRead = 0;
  const onPages = (count: number): void =>
    onProgress((pagesRead += count) / (sessions[0].pageCount + sessions[1].pageCount));
  const read = await Promise.all(sessions.map((session) => readCompared(session, textOptions(), onPages)));
  const comparison = await sessions[1].worker.run((remote) => remote.compare(read[0], read[1]));
  const warnings = read.flatMap((document, i) =>
    comparisonWarnings(document).map((warning) => `In ${names[i]}, ${warning}.`),
  );
  const { unrelated, alignment } = comparison;
  const others = unrelated ? undefined : otherDifferences(comparison.appearance);
  return { unrelated, alignment, warnings, others, changes: unrelated ? [] : shownChanges(comparison) };
}

function shownChanges({ changes, drawings }: Comparison): ShownChange[] {
  const listed = (side: ChangeSide): ChangeSide =>
    side.text.length > MAX_LISTED_LENGTH
      ? { ...side, text: `${side.text.slice(0, MAX_LISTED_LENGTH).toWellFormed()}…` }
      : side;
  const all: ShownChange[] = [
    ...changes.map((change) => ({ kind: change.kind, old: listed(change.old), new: listed(change.new) })),
    ...drawings.map(({ oldPage, newPage, oldBoxes, newBoxes }): ShownChange => ({
      kind: 'drawing',
      old: { page: oldPage, text: '', boxes: oldBoxes },
      new: { page: newPage, text: '', boxes: newBoxes },
    })),
  ];
  return all.sort((a, b) => a.new.page - b.new.page);
}

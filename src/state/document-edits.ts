/**
 * The edits of an open PDF: what its viewers show, what the file holds, and the way back. Viewers draw `edits` over the
 * file as it was first read, so a save reloads nothing. Each function gives the state after one event.
 */
import { continued, netEdits, type Edit, type FileContents, type Mark } from '../page/document/edits';
import { carryOver, onExistingPage } from './carry-over';
import {
  NO_WORK,
  editsOf,
  mergeWork,
  missingFrom,
  untouchedBy,
  workBesides,
  workIn,
  type SavedWork,
} from './saved-work';

type Edits = readonly Edit[];

/** Edits apart from their viewer: in a backup, or on their way to a file's new name. */
export interface DetachedEdits {
  /** The digest of the file on disk. */
  readonly digest: string;
  /** The file began this long, and has since had the `saved` edits appended. */
  readonly originalSize: number;
  readonly saved: Edits;
  readonly edits: Edits;
  readonly past?: readonly Edits[];
}

export interface DocumentEdits {
  /** Counts the versions of the file that have been shown. 0 until one is. */
  readonly version: number;
  readonly digest: string;
  readonly originalSize: number;
  readonly pageCount: number;
  readonly edits: Edits;
  readonly saved: Edits;
  /** What `edits` were before each step, and what they will be after each redo. The nearest comes last. */
  readonly past: readonly Edits[];
  readonly future: readonly Edits[];
  /** Whether a keystroke may still extend the last step. */
  readonly isTyping: boolean;
  /** Whether the file has changed on disk under edits that are not saved. */
  readonly inConflict: boolean;
  /** Edits that wait until the file has been read. */
  readonly waiting: DetachedEdits | null;
  /** All that has been saved in the file, and the part of it that the version on show lacks. */
  readonly savedWork: SavedWork;
  readonly lostWork: SavedWork;
}

/** A version of the file, as it was just read. */
export interface FileVersion {
  readonly digest: string;
  readonly size: number;
  readonly pageCount: number;
  readonly contents: FileContents;
}

/** The next state, and in words the edits that had no place in it. */
export interface Outcome {
  readonly state: DocumentEdits;
  readonly leftOut: readonly string[];
}

export const UNREAD: DocumentEdits = {
  version: 0,
  digest: '',
  originalSize: 0,
  pageCount: 0,
  edits: [],
  saved: [],
  past: [],
  future: [],
  isTyping: false,
  inConflict: false,
  waiting: null,
  savedWork: NO_WORK,
  lostWork: NO_WORK,
};

/** Whether what is shown differs from the file. Edits that cancel out do not count. */
export function isDirty({ edits, saved, waiting }: DocumentEdits): boolean {
  return waiting !== null || (edits !== saved && JSON.stringify(netEdits(edits)) !== JSON.stringify(netEdits(saved)));
}

/** The edits that follow the saved ones. Undefined if some of those have been undone. */
export function editsSinceSave({ edits, saved }: DocumentEdits): Edits | undefined {
  const isKept = JSON.stringify(edits.slice(0, saved.length)) === JSON.stringify(saved);
  return isKept ? edits.slice(saved.length) : undefined;
}

/** The lost work that has not been put back. */
export function stillLost({ lostWork, edits }: DocumentEdits): SavedWork {
  return untouchedBy(lostWork, edits);
}

export function detach({ waiting, digest, originalSize, saved, edits, past }: DocumentEdits): DetachedEdits {
  return waiting ?? { digest, originalSize, saved, edits, past };
}

/** One step, made in a viewer that showed `version`. A keystroke extends the step before it, and `past` then stays. */
export function edit(state: DocumentEdits, step: Edits, version = state.version): DocumentEdits {
  const made = version === state.version ? step : step.flatMap((one) => withoutObjectNumbers(one, state.pageCount));
  if (made.length === 0) return state;
  const last = state.edits.at(-1);
  const typed = state.isTyping && last && made.length === 1 ? continued(last, made[0]) : undefined;
  if (typed) return { ...state, edits: state.edits.with(-1, typed) };
  const past = [...state.past, state.edits];
  return { ...state, edits: [...state.edits, ...made], past, future: [], isTyping: true };
}

function withoutObjectNumbers(one: Edit, pageCount: number): Edits {
  if (one.type === 'add') return [{ type: 'add', mark: onExistingPage(one.mark, pageCount) }];
  return one.type === 'fill' ? [{ ...one, widget: '' }] : [];
}

/** Undoes the last step, if there is one. VS Code cannot forget steps, and may ask for more than there are. */
export function undo(state: DocumentEdits): DocumentEdits {
  const edits = state.past.at(-1);
  if (!edits) return state;
  return { ...state, edits, past: state.past.slice(0, -1), future: [...state.future, state.edits], isTyping: false };
}

export function redo(state: DocumentEdits): DocumentEdits {
  const edits = state.future.at(-1);
  if (!edits) return state;
  return { ...state, edits, past: [...state.past, state.edits], future: state.future.slice(0, -1), isTyping: false };
}

/** Before a save or a backup: the next keystroke is a new step, so that VS Code hears of it. */
export function endTyping(state: DocumentEdits): DocumentEdits {
  return { ...state, isTyping: false };
}

export function revert(state: DocumentEdits): DocumentEdits {
  const steps = [...state.past, state.edits];
  const past = steps.slice(0, Math.max(steps.indexOf(state.saved), 0));
  return { ...state, edits: state.saved, past, future: [], isTyping: false, waiting: null };
}

/** Records a save. `edits` are those that were written; more may have been made meanwhile. */
export function markSaved(state: DocumentEdits, edits: Edits, digest: string, contents: FileContents): DocumentEdits {
  const lostWork = untouchedBy(state.lostWork, edits);
  const savedWork = mergeWork(lostWork, workIn(contents, edits, state.savedWork));
  return { ...state, saved: edits, digest, savedWork, lostWork };
}

/** Sets edits aside, to take the place of all others when the file is next read. */
export function restore(state: DocumentEdits, waiting: DetachedEdits): DocumentEdits {
  return { ...state, waiting };
}

/** Notes the digest of the file on disk, which is a conflict if it has changed under unsaved edits. */
export function noticeFile(state: DocumentEdits, digest: string): DocumentEdits {
  return { ...state, inConflict: !state.waiting && digest !== state.digest && isDirty(state) };
}

/** Whether the file with this digest is to be shown in place of the version that is. */
export function wantsVersion(state: DocumentEdits, digest: string): boolean {
  return state.waiting !== null || (digest !== state.digest && !isDirty(state));
}

/** Starts over on a version of the file. `earlierMarks` are those of the version that it replaces. */
export function showVersion(state: DocumentEdits, file: FileVersion, earlierMarks: readonly Mark[]): Outcome {
  const { digest, size, pageCount, contents } = file;
  if (!wantsVersion(state, digest)) return { state: noticeFile(state, digest), leftOut: [] };
  const savedWork = mergeWork(state.savedWork, { marks: earlierMarks, entries: [] });
  const lostWork = missingFrom(savedWork, contents);
  const fresh = { ...UNREAD, version: state.version + 1, digest, originalSize: size, pageCount, savedWork, lostWork };
  const { waiting } = state;
  if (!waiting) return { state: fresh, leftOut: [] };
  if (waiting.digest === digest) {
    const { originalSize, saved, edits, past = [] } = waiting;
    return { state: { ...fresh, originalSize, saved, edits, past }, leftOut: [] };
  }
  const { edits, leftOut } = carryOver(waiting.edits, pageCount, contents);
  return { state: { ...fresh, edits }, leftOut };
}

/** Makes the lost work again, as one step. What has no place any more is given up. */
export function putBack(state: DocumentEdits, contents: FileContents): Outcome {
  const lost = stillLost(state);
  const { edits, leftOut } = carryOver(editsOf(lost), state.pageCount, contents);
  return { state: endTyping(edit(endTyping(giveUp(state, untouchedBy(lost, edits))), edits)), leftOut };
}

/** The user lets lost work go. */
export function giveUp(state: DocumentEdits, work = stillLost(state)): DocumentEdits {
  return { ...state, savedWork: workBesides(state.savedWork, work), lostWork: workBesides(state.lostWork, work) };
}

/** The region template that is being edited, with its file and its undo steps. Each function gives the state after one event. */
import type { RegionDraft } from '../protocol/regions';
import type { Region, TemplateScope } from '../regions/region';
import { renamed, type Rename } from './renames';

const MAX_UNDO_STEPS = 200;
const FILE_CHANGED = 'the file has changed too. Save to replace its regions, or revert to them';

/** What the editor changes of a template. */
export interface TemplateContent extends TemplateScope {
  readonly regions: readonly Region[];
}

export interface TemplateDraft {
  /** Changes when another template is opened. An event that was meant for an earlier one is dropped. */
  readonly id: number;
  /** The URI of the template's file. Null before it is first saved. */
  readonly file: string | null;
  readonly content: TemplateContent;
  /** What the file held when it was last read or written. */
  readonly saved: TemplateContent;
  /** Whether the file has changed under changes that are not saved. */
  readonly inConflict: boolean;
  /** Why the file cannot be read now. */
  readonly fileProblem: string | null;
  /** What `content` was before each step, and what it will be after each redo. The nearest comes last. */
  readonly past: readonly TemplateContent[];
  readonly future: readonly TemplateContent[];
  /** Names the last step. Changes of one gesture, such as typing a name, are one step. */
  readonly gesture: string | null;
}

const EMPTY: TemplateContent = { regions: [] };

export const BLANK: TemplateDraft = {
  id: 0,
  file: null,
  content: EMPTY,
  saved: EMPTY,
  inConflict: false,
  fileProblem: null,
  past: [],
  future: [],
  gesture: null,
};

export function scopeOf({ match, locale }: TemplateScope): TemplateScope {
  return { match, locale };
}

function isSame(a: TemplateContent, b: TemplateContent): boolean {
  return JSON.stringify([a.regions, scopeOf(a)]) === JSON.stringify([b.regions, scopeOf(b)]);
}

/** Whether leaving the draft would lose something. A file that is gone or broken no longer holds what was saved. */
export function isUnsaved({ content, saved, fileProblem }: TemplateDraft): boolean {
  return !isSame(content, fileProblem === null ? saved : EMPTY);
}

export function isBlank(draft: TemplateDraft): boolean {
  return draft.file === null && !isUnsaved(draft);
}

/** The draft as viewers show it. `name` is that of its file. */
export function describeDraft(draft: TemplateDraft, name: string | null): RegionDraft {
  const { id, content, inConflict, fileProblem, past, future } = draft;
  return {
    id,
    name,
    regions: content.regions,
    scope: scopeOf(content),
    unsaved: isUnsaved(draft),
    notice: fileProblem === null ? (inConflict ? FILE_CHANGED : null) : `${name}: ${fileProblem}`,
    canUndo: past.length > 0,
    canRedo: future.length > 0,
  };
}

/** Starts on another template. Without a file, its regions are unsaved. */
export function open({ id }: TemplateDraft, file: string | null, content = EMPTY): TemplateDraft {
  return { ...BLANK, id: id + 1, file, content, saved: file === null ? EMPTY : content };
}

export function change(
  draft: TemplateDraft,
  id: number,
  changes: Partial<TemplateContent>,
  gesture: string | null = null,
): TemplateDraft {
  const content = { ...draft.content, ...changes };
  if (id !== draft.id || isSame(content, draft.content)) return draft;
  const isSameStep = gesture !== null && gesture === draft.gesture;
  const past = isSameStep ? draft.past : [...draft.past, draft.content].slice(-MAX_UNDO_STEPS);
  return { ...draft, content, past, future: [], gesture };
}

export function undo(draft: TemplateDraft, id: number): TemplateDraft {
  const content = draft.past.at(-1);
  if (id !== draft.id || !content) return draft;
  return { ...draft, content, past: draft.past.slice(0, -1), future: [...draft.future, draft.content], gesture: null };
}

export function redo(draft: TemplateDraft, id: number): TemplateDraft {
  const content = draft.future.at(-1);
  if (id !== draft.id || !content) return draft;
  return { ...draft, content, past: [...draft.past, draft.content], future: draft.future.slice(0, -1), gesture: null };
}

/** Goes back to what the file holds, as a step that can be undone. */
export function revert(draft: TemplateDraft, id: number, inFile = EMPTY): TemplateDraft {
  if (id !== draft.id) return draft;
  const reverted = change(draft, id, { regions: inFile.regions, ...scopeOf(inFile) });
  return { ...reverted, saved: inFile, inConflict: false, fileProblem: null };
}

/** Records a save. `written` is what the file got; more may have been changed meanwhile. */
export function markSaved(draft: TemplateDraft, id: number, file: string, written: TemplateContent): TemplateDraft {
  return id === draft.id ? { ...draft, file, saved: written, inConflict: false, fileProblem: null } : draft;
}

/** A file has been read. A change that was made in it by hand is shown, unless that would lose unsaved changes. */
export function noticeFile(draft: TemplateDraft, file: string, inFile: TemplateContent): TemplateDraft {
  if (file !== draft.file) return draft;
  if (isSame(draft.content, draft.saved) || isSame(draft.content, inFile)) return revert(draft, draft.id, inFile);
  // What was changed of `match` and `locale` only in the file is taken over, so that a save keeps it.
  const untouched = (['match', 'locale'] as const).filter((key) => draft.content[key] === draft.saved[key]);
  const taken = Object.fromEntries(untouched.map((key) => [key, inFile[key]]));
  const [content, saved] = [draft.content, draft.saved].map((version) => ({ ...version, ...taken }));
  return { ...draft, content, saved, inConflict: !isSame(inFile, saved), fileProblem: null };
}

export function noticeProblem(draft: TemplateDraft, file: string, fileProblem: string): TemplateDraft {
  return file === draft.file ? { ...draft, fileProblem } : draft;
}

export function follow(draft: TemplateDraft, renames: readonly Rename[]): TemplateDraft {
  return { ...draft, file: draft.file && (renamed(draft.file, renames) ?? draft.file) };
}

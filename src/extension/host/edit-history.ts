import { isSameTyping, type Edit } from '../../page/edits';

/** A step of VS Code's undo stack. */
export interface UndoStep {
  undo(): void;
  redo(): void;
}

/** The edits of a PDF since it was read, and those of them that the file holds. */
export class EditHistory {
  #edits: readonly Edit[];
  #saved: readonly Edit[];
  /** The latest step, while typing may still extend it. */
  #open: { after: readonly Edit[] } | undefined;

  /** `onRestore` is called after an undo, a redo or a revert. */
  constructor(
    private readonly onRestore: () => void,
    { edits = [], saved = [] }: { edits?: readonly Edit[]; saved?: readonly Edit[] } = {},
  ) {
    [this.#edits, this.#saved] = [edits, saved];
  }

  get edits(): readonly Edit[] {
    return this.#edits;
  }

  get saved(): readonly Edit[] {
    return this.#saved;
  }

  get isDirty(): boolean {
    return this.unsaved?.length !== 0;
  }

  /** The edits that follow the saved ones. Undefined if some of those have been undone. */
  get unsaved(): readonly Edit[] | undefined {
    const isKept = JSON.stringify(this.#edits.slice(0, this.#saved.length)) === JSON.stringify(this.#saved);
    return isKept ? this.#edits.slice(this.#saved.length) : undefined;
  }

  /** Gives no step for a keystroke that extends the latest one. */
  add(edit: Edit): UndoStep | undefined {
    const before = this.#edits;
    if (this.#open && isSameTyping(before[before.length - 1], edit)) {
      this.#edits = this.#open.after = before.with(-1, edit);
      return undefined;
    }
    const step = (this.#open = { after: [...before, edit] });
    this.#edits = step.after;
    return { undo: () => this.#restore(before), redo: () => this.#restore(step.after) };
  }

  /** Gives the edits for a save or a backup. The next keystroke is a new step, so that VS Code hears of it. */
  seal(): readonly Edit[] {
    this.#open = undefined;
    return this.#edits;
  }

  markSaved(edits: readonly Edit[]): void {
    this.#saved = edits;
  }

  revert(): void {
    this.#restore(this.#saved);
  }

  #restore(edits: readonly Edit[]): void {
    [this.#edits, this.#open] = [edits, undefined];
    this.onRestore();
  }
}

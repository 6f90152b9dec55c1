import * as v from 'valibot';
import * as vscode from 'vscode';
import { messageOf } from '../../../page/failure';
import type { RegionDraft } from '../../../protocol/regions';
import type { Region } from '../../../regions/region';
import { checkTemplate, draftRegionSchema, parseTemplate, writeTemplate } from '../../../regions/template';
import * as model from '../../../state/template-draft';
import { nameOf } from '../../host/file-names';
import { onRenames } from '../../host/renames';
import { saveFile } from '../../host/saving';
import { watchFile } from '../../workspace/watching';
import { readTemplate, readTemplateText } from './template-files';

const KEY = 'regions.draft.v1';

const regions = v.custom<Region[]>((list) => v.is(v.array(draftRegionSchema), list));
export const scopeSchema = v.object({ match: v.optional(v.string()), locale: v.optional(v.string()) });
/** `saved` and `savedScope` are what the file held when it was last read or written. */
const storedDraft = v.object({
  uri: v.nullable(v.string()),
  regions,
  saved: regions,
  scope: v.optional(scopeSchema),
  savedScope: v.optional(scopeSchema),
});

/** Keeps the workspace's one draft, the model in `state/template-draft.ts`, over tabs and reloads, and reads and writes its file. */
export class RegionStore implements vscode.Disposable {
  readonly #changed = new vscode.EventEmitter<void>();
  readonly onChange = this.#changed.event;
  readonly #renames = onRenames(async (renames) => {
    await this.update((draft) => model.follow(draft, renames));
    await this.#readFile();
  });
  #state = model.BLANK;
  #watcher: vscode.Disposable | undefined;

  constructor(private readonly memento: vscode.Memento) {
    const stored = memento.get(KEY);
    if (!v.is(storedDraft, stored)) return;
    const content = { ...stored.scope, regions: stored.regions };
    const saved = { ...stored.savedScope, regions: stored.saved };
    void this.update((blank) => ({ ...blank, file: stored.uri, content, saved }));
    void this.#readFile();
  }

  get uri(): vscode.Uri | undefined {
    return this.#state.file === null ? undefined : vscode.Uri.parse(this.#state.file);
  }

  get draft(): RegionDraft {
    return model.describeDraft(this.#state, this.uri ? nameOf(this.uri) : null);
  }

  get isBlank(): boolean {
    return model.isBlank(this.#state);
  }

  async update(event: (draft: model.TemplateDraft) => model.TemplateDraft): Promise<void> {
    const before = this.#state;
    const { file, content, saved } = (this.#state = event(before));
    if (file !== before.file) {
      this.#watcher?.dispose();
      this.#watcher = this.uri && watchFile(this.uri, () => void this.#readFile());
    }
    this.#changed.fire();
    await this.memento.update(KEY, {
      uri: file,
      regions: [...content.regions],
      saved: [...saved.regions],
      scope: model.scopeOf(content),
      savedScope: model.scopeOf(saved),
    } satisfies v.InferOutput<typeof storedDraft>);
  }

  async revert(): Promise<void> {
    const { id } = this.#state;
    const inFile = this.uri && (await readTemplate(this.uri));
    await this.update((draft) => model.revert(draft, id, inFile));
  }

  /** What else the template's file holds is carried over, also to a new file. */
  async save(target: vscode.Uri): Promise<void> {
    const { id, file, content } = this.#state;
    checkTemplate(content);
    let previous = this.uri ? await readTemplateText(this.uri).catch(() => '') : '';
    try {
      writeTemplate([], previous);
    } catch (error) {
      // Someone is in the middle of editing the file by hand.
      if (target.toString() === file) {
        throw new Error(`${nameOf(target)}: ${messageOf(error)}. Mend it, or save the regions under another name`, {
          cause: error,
        });
      }
      previous = '';
    }
    await saveFile(target, writeTemplate(content.regions, previous, model.scopeOf(content)));
    await this.update((draft) => model.markSaved(draft, id, target.toString(), content));
  }

  dispose(): void {
    this.#renames.dispose();
    this.#watcher?.dispose();
    this.#changed.dispose();
  }

  async #readFile(): Promise<void> {
    const { file } = this.#state;
    if (file === null) return;
    try {
      const inFile = parseTemplate(await readTemplateText(vscode.Uri.parse(file)));
      await this.update((draft) => model.noticeFile(draft, file, inFile));
    } catch (error) {
      await this.update((draft) => model.noticeProblem(draft, file, messageOf(error)));
    }
  }
}

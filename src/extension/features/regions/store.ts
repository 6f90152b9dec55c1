import * as v from 'valibot';
import * as vscode from 'vscode';
import { messageOf } from '../../../page/failure';
import type { RegionDraft } from '../../../protocol/regions';
import type { Region, TemplateScope } from '../../../regions/region';
import { checkTemplate, draftRegionSchema, parseTemplate, writeTemplate } from '../../../regions/template';
import { nameOf } from '../../host/file-names';
import { watchFile } from '../../host/file-system';
import { saveFile } from '../../host/saving';
import { readTemplate, readTemplateText } from './template-files';

const KEY = 'regions.draft.v1';

const regions = v.custom<Region[]>((list) => v.is(v.array(draftRegionSchema), list));
export const scopeSchema = v.object({ match: v.optional(v.string()), locale: v.optional(v.string()) });
/** `saved` and `savedScope` are what the file held when it was last read or written. */
const Stored = v.object({
  uri: v.nullable(v.string()),
  regions,
  saved: regions,
  scope: v.optional(scopeSchema),
  savedScope: v.optional(scopeSchema),
});

/** What the editor changes of a template. */
interface Content extends TemplateScope {
  readonly regions: readonly Region[];
}
const EMPTY: Content = { regions: [] };

const scopeOf = ({ match, locale }: TemplateScope): TemplateScope => ({ match, locale });
const isSame = (a: Content, b: Content): boolean =>
  JSON.stringify([a.regions, scopeOf(a)]) === JSON.stringify([b.regions, scopeOf(b)]);

/** The workspace's draft of regions and the template file that it belongs to. It outlives tabs and reloads. */
export class RegionStore implements vscode.Disposable {
  readonly #changed = new vscode.EventEmitter<unknown>();
  /** Fires with the viewer that made the change, if one did. */
  readonly onChange = this.#changed.event;
  uri: vscode.Uri | undefined;
  #content = EMPTY;
  #saved = EMPTY;
  #notice: string | null = null;
  #watcher: vscode.Disposable | undefined;

  constructor(private readonly state: vscode.Memento) {
    const stored = state.get(KEY);
    if (!v.is(Stored, stored)) return;
    this.#content = { ...stored.scope, regions: stored.regions };
    this.#saved = { ...stored.savedScope, regions: stored.saved };
    this.#attach(stored.uri === null ? undefined : vscode.Uri.parse(stored.uri));
    void this.#reloadFile();
  }

  get draft(): RegionDraft {
    const [content, name] = [this.#content, this.uri ? nameOf(this.uri) : null];
    const unsaved = !isSame(content, this.#saved);
    return { name, regions: content.regions, scope: scopeOf(content), unsaved, notice: this.#notice };
  }

  async set(next: readonly Region[], origin?: unknown): Promise<void> {
    this.#content = { ...this.#content, regions: next };
    await this.#publish(origin);
  }

  async setScope(scope: TemplateScope, origin?: unknown): Promise<void> {
    this.#content = { ...scope, regions: this.#content.regions };
    await this.#publish(origin);
  }

  /** Starts on another template. Without a file, the regions are unsaved. */
  async replace(uri: vscode.Uri | undefined, next = EMPTY): Promise<void> {
    this.#attach(uri);
    [this.#content, this.#saved, this.#notice] = [next, uri ? next : EMPTY, null];
    await this.#publish();
  }

  async revert(): Promise<void> {
    await this.replace(this.uri, this.uri ? await readTemplate(this.uri) : EMPTY);
  }

  /** What else the template's file holds is carried over, also to a new file. */
  async save(uri: vscode.Uri): Promise<void> {
    const written = this.#content;
    checkTemplate(written);
    let previous = this.uri ? await readTemplateText(this.uri).catch(() => '') : '';
    try {
      writeTemplate([], previous);
    } catch (error) {
      // Someone is in the middle of editing the file by hand.
      if (uri.toString() === this.uri?.toString()) {
        throw new Error(`${nameOf(uri)}: ${messageOf(error)}. Mend it, or save the regions under another name`, {
          cause: error,
        });
      }
      previous = '';
    }
    await saveFile(uri, writeTemplate(written.regions, previous, scopeOf(written)));
    this.#attach(uri);
    [this.#saved, this.#notice] = [written, null];
    await this.#publish();
  }

  dispose(): void {
    this.#watcher?.dispose();
    this.#changed.dispose();
  }

  #attach(uri: vscode.Uri | undefined): void {
    if (uri?.toString() === this.uri?.toString()) return;
    this.#watcher?.dispose();
    this.uri = uri;
    this.#watcher = uri && watchFile(uri, () => void this.#reloadFile());
  }

  /** Shows a hand edit, unless that would lose unsaved regions. */
  async #reloadFile(): Promise<void> {
    const { uri } = this;
    if (!uri) return;
    try {
      const onDisk = parseTemplate(await readTemplateText(uri));
      if (uri !== this.uri) return;
      if (!this.draft.unsaved || isSame(onDisk, this.#content)) this.#content = this.#saved = onDisk;
      this.#notice = isSame(onDisk, this.#saved)
        ? null
        : 'the file has changed too. Save to replace its regions, or revert to them';
    } catch (error) {
      this.#notice = `${nameOf(uri)}: ${messageOf(error)}`;
    }
    await this.#publish();
  }

  async #publish(origin?: unknown): Promise<void> {
    this.#changed.fire(origin);
    await this.state.update(KEY, {
      uri: this.uri?.toString() ?? null,
      regions: this.#content.regions,
      saved: this.#saved.regions,
      scope: scopeOf(this.#content),
      savedScope: scopeOf(this.#saved),
    });
  }
}

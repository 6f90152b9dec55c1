import * as v from 'valibot';
import * as vscode from 'vscode';
import { messageOf } from '../../../page/failure';
import type { RegionDraft } from '../../../protocol/regions';
import type { Region } from '../../../regions/region';
import { parseTemplate, regionSchema, writeTemplate } from '../../../regions/template';
import { nameOf } from '../../host/file-names';
import { watchFile } from '../../host/file-system';
import { saveFile } from '../../host/saving';
import { readTemplate, readTemplateText } from './template-files';

const KEY = 'regions.draft.v1';

const regions = v.custom<Region[]>((list) => v.is(v.array(regionSchema), list));
/** `saved` is what the file held when it was last read or written. */
const Stored = v.object({ uri: v.nullable(v.string()), regions, saved: regions });

/** The workspace's draft of regions and the template file that it belongs to. It outlives tabs and reloads. */
export class RegionStore implements vscode.Disposable {
  readonly #changed = new vscode.EventEmitter<unknown>();
  /** Fires with the viewer that made the change, if one did. */
  readonly onChange = this.#changed.event;
  uri: vscode.Uri | undefined;
  #regions: readonly Region[] = [];
  #saved: readonly Region[] = [];
  #notice: string | null = null;
  #watcher: vscode.Disposable | undefined;

  constructor(private readonly state: vscode.Memento) {
    const stored = state.get(KEY);
    if (!v.is(Stored, stored)) return;
    [this.#regions, this.#saved] = [stored.regions, stored.saved];
    this.#attach(stored.uri === null ? undefined : vscode.Uri.parse(stored.uri));
    void this.#reloadFile();
  }

  get draft(): RegionDraft {
    const unsaved = JSON.stringify(this.#regions) !== JSON.stringify(this.#saved);
    return { name: this.uri ? nameOf(this.uri) : null, regions: this.#regions, unsaved, notice: this.#notice };
  }

  async set(next: readonly Region[], origin?: unknown): Promise<void> {
    this.#regions = next;
    await this.#publish(origin);
  }

  /** Starts on another template. Without a file, the regions are unsaved. */
  async replace(uri: vscode.Uri | undefined, next: readonly Region[]): Promise<void> {
    this.#attach(uri);
    [this.#regions, this.#saved, this.#notice] = [next, uri ? next : [], null];
    await this.#publish();
  }

  async revert(): Promise<void> {
    await this.replace(this.uri, this.uri ? (await readTemplate(this.uri)).regions : []);
  }

  /** What else the template's file holds is carried over, also to a new file. */
  async save(uri: vscode.Uri): Promise<void> {
    const written = this.#regions;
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
    await saveFile(uri, writeTemplate(written, previous));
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
      const onDisk = parseTemplate(await readTemplateText(uri)).regions;
      if (uri !== this.uri) return;
      const same = (other: readonly Region[]): boolean => JSON.stringify(onDisk) === JSON.stringify(other);
      if (!this.draft.unsaved || same(this.#regions)) this.#regions = this.#saved = onDisk;
      this.#notice = same(this.#saved)
        ? null
        : 'the file has changed too. Save to replace its regions, or revert to them';
    } catch (error) {
      this.#notice = `${nameOf(uri)}: ${messageOf(error)}`;
    }
    await this.#publish();
  }

  async #publish(origin?: unknown): Promise<void> {
    this.#changed.fire(origin);
    await this.state.update(KEY, { uri: this.uri?.toString() ?? null, regions: this.#regions, saved: this.#saved });
  }
}

/** Makes the vectors of a library's documents, a few pages at a time, and puts questions to them. */
import { chunksOf } from '../../meaning/chunks';
import { Encoders } from '../../meaning/encoders';
import { modelFolder, readModel } from '../../meaning/model';
import type { EmbeddedChunk } from '../../meaning/vectors';
import { isFailure, messageOf } from '../../page/failure';
import { total } from '../../page/statistics';
import type { LibrarySettings } from '../../protocol/settings';
import type { IndexStatus } from '../../protocol/status';
import type { SearchDocument } from '../../search/index/document';
import type { MeaningState } from '../../search/query/search-types';
import type { Meaning } from '../../search/question/meaning';
import { readQuestion } from '../../search/question/question';
import type { VectorStore } from '../store/vector-store';

/** After this long, what has been made is saved, and another document may take its turn. */
const TURN_MS = 5000;

export interface EmbedderOptions {
  readonly settings: LibrarySettings['meaning'];
  readonly background: boolean;
  /** All that can be searched. */
  documents(): readonly SearchDocument[];
  /** Whether indexing needs the processor, or the user has paused it. */
  mustWait(): boolean;
  /** Runs work that reads records. */
  read<T>(work: () => T): Promise<T>;
  onChange(): void;
}

export class Embedder {
  /** Why the last run ended early, or could not begin. */
  problem: string | undefined;
  #encoders: Promise<Encoders> | undefined;
  #running: Promise<void> | undefined;
  /** The id of the file that is embedded first. */
  #preferred: string | undefined;
  #lastQuestion: { text: string; vector: Float32Array } | undefined;
  #isClosed = false;

  constructor(
    private readonly store: VectorStore,
    private readonly options: EmbedderOptions,
  ) {}

  get progress(): IndexStatus['embedding'] {
    return this.#running ? this.#count(this.options.documents()) : null;
  }

  /** The file in front of the user goes before the others. */
  prefer(id: string): void {
    this.#preferred = id;
    void this.run();
  }

  /** Settles when every document has its vectors, or the work must wait. A failure is told with the next answer. */
  async run(): Promise<void> {
    if (!this.options.settings.enabled || this.options.mustWait()) return;
    const encoders = await this.#load().catch((error: unknown) => void (this.problem = messageOf(error)));
    if (!encoders || (!this.#running && !this.#next())) return this.#running;
    return (this.#running ??= this.#embedAll(encoders)
      .catch((error: unknown) => {
        if (!isFailure(error, 'cancelled')) this.problem = messageOf(error);
      })
      .finally(() => {
        this.#running = undefined;
        this.options.onChange();
      }));
  }

  /** What the vectors say of a question to these documents, as far as they are made. Empty if the setting is off. */
  async ask(text: string, documents: readonly SearchDocument[]): Promise<{ meaning?: Meaning; state?: MeaningState }> {
    if (!this.options.settings.enabled) return {};
    try {
      const vector = await this.#vectorOf(readQuestion(text).asking);
      const { done, total: pages } = this.#count(documents);
      const meaning: Meaning = (document) =>
        this.#isDone(document) ? this.store.get(document.file.key).closestTo(vector) : undefined;
      if (done === pages) return { meaning, state: { kind: 'used' } };
      const { problem } = this;
      if (this.options.background) void this.run();
      return { meaning, state: problem ? { kind: 'failed', problem } : { kind: 'preparing', done, total: pages } };
    } catch (error) {
      if (isFailure(error, 'cancelled')) throw error;
      return { state: { kind: 'failed', problem: messageOf(error) } };
    }
  }

  async close(): Promise<void> {
    this.#isClosed = true;
    (await this.#encoders?.catch(() => undefined))?.stop();
    await this.#running;
  }

  /** A model that is missing is looked for again the next time. */
  #load(): Promise<Encoders> {
    const { settings, background } = this.options;
    this.#encoders ??= readModel(modelFolder(settings.modelFolder)).then((model) => {
      this.problem = undefined;
      return new Encoders(model, background);
    });
    this.#encoders.catch(() => (this.#encoders = undefined));
    return this.#encoders;
  }

  async #vectorOf(text: string): Promise<Float32Array> {
    if (this.#lastQuestion?.text === text) return this.#lastQuestion.vector;
    const vector = await (await this.#load()).embed(text, { isUrgent: true });
    this.#lastQuestion = { text, vector };
    return vector;
  }

  #count(documents: readonly SearchDocument[]): { done: number; total: number } {
    return {
      done: total(documents, ({ file }) => this.store.get(file.key).pages),
      total: total(documents, ({ file }) => file.pages),
    };
  }

  #isDone({ file }: SearchDocument): boolean {
    return this.store.get(file.key).pages >= file.pages;
  }

  #next(): SearchDocument | undefined {
    if (this.#isClosed || this.options.mustWait()) return undefined;
    const due = this.options.documents().filter((document) => !this.#isDone(document));
    return due.find(({ file }) => file.id === this.#preferred) ?? due.at(0);
  }

  async #embedAll(encoders: Encoders): Promise<void> {
    this.problem = undefined;
    this.store.keepOnly(new Set(this.options.documents().map(({ file }) => file.key)));
    for (let document = this.#next(); document; document = this.#next()) {
      await this.#takeTurn(document, encoders).catch((error: unknown) => {
        const hasGone = !this.options.documents().some(({ file }) => file.key === document?.file.key);
        if (!hasGone) throw error;
      });
      this.options.onChange();
    }
  }

  /** Embeds a document's next pages, and saves them even if the turn is cut short. */
  async #takeTurn(document: SearchDocument, encoders: Encoders): Promise<void> {
    const { key, pages } = document.file;
    const before = this.store.lookAgain(key);
    const end = Date.now() + TURN_MS;
    const made: EmbeddedChunk[] = [];
    let done = before.pages;
    const embedPage = async (page: number): Promise<EmbeddedChunk[]> => {
      const chunks = await this.options.read(() => chunksOf(document.content, page));
      return Promise.all(chunks.map(async (chunk) => ({ ...chunk, page, vector: await encoders.embed(chunk.text) })));
    };
    try {
      while (done < pages && Date.now() < end && !this.#isClosed) {
        const batch = Array.from({ length: Math.min(encoders.size, pages - done) }, (_, i) => done + 1 + i);
        made.push(...(await Promise.all(batch.map(embedPage))).flat());
        done += batch.length;
      }
    } finally {
      if (done > before.pages) await this.store.set(key, before.extended(made, done));
    }
  }
}

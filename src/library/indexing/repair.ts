import type { SearchDocument } from '../../search/index/document';
import { LostRecord } from '../store/records';
import { LostSegment } from '../store/segment-file';
import type { WorkerPool } from '../workers/pool';
import type { LibraryParts } from './library-parts';
import type { Members } from './members';
import type { OutsideFiles } from './outside-files';

/** Makes the records and segments again that the cache has lost. */
export class Repair {
  constructor(
    private readonly parts: LibraryParts,
    private readonly members: Members,
    private readonly outside: OutsideFiles,
    private readonly pool: WorkerPool,
  ) {}

  /** Runs work that reads from the cache. If the cache has lost a record or a segment, that is made again and the work redone. */
  async around<T>(work: () => T): Promise<T> {
    const repaired = new Set<string>();
    for (;;) {
      try {
        return work();
      } catch (error) {
        if (!(error instanceof LostRecord || error instanceof LostSegment)) throw error;
        const name = error instanceof LostRecord ? error.key : error.file;
        if (repaired.has(name)) throw error;
        repaired.add(name);
        await this.rebuild(error);
      }
    }
  }

  /** Records are often lost together, so all that are missing are made at once. */
  async rebuild(lost: LostRecord | LostSegment): Promise<void> {
    const { records, segments, index } = this.parts;
    if (lost instanceof LostRecord) records.discard(lost.key);
    const isMissing = ({ file: { key } }: SearchDocument): boolean => !records.has(key);
    const ids =
      lost instanceof LostSegment
        ? segments.drop(lost.file)
        : index.documents.filter(isMissing).map(({ file }) => file.id);
    const reading = this.members.reindex(ids);
    if (!this.pool.paused) await reading;
    const outside = lost instanceof LostRecord ? this.outside.index.documents.filter(isMissing) : [];
    for (const file of outside.flatMap(({ file: { id } }) => this.outside.entries.get(id)?.file ?? []))
      await this.outside.read(file);
  }
}

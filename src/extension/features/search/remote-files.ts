import type { FileRows, HitPlace, RowKind } from '../../../protocol/search-view';
import type { FileResult, QueryOptions } from '../../../search/query/search-types';
import { libraryFileOf } from '../../host/file-names';
import { fileOnDisk } from '../../host/file-system';
import type { OutputDocuments } from '../../host/output-documents';
import { placeOfFile, type RemoteIndexes } from '../../workspace/remote-indexes';
import { openWebLink } from '../../host/web-links';
import type { WorkspaceLibrary } from '../../workspace/workspace-library';
import type { Viewers } from '../viewer/viewers';

/** How many of the latest remote results are remembered, and so can be opened. */
const MAX_REMEMBERED = 20_000;

export type RemoteFile = Required<Pick<FileResult, 'id' | 'path' | 'source'>>;

/** The remote files among the search view's results. */
export class RemoteFiles {
  readonly #shown = new Map<string, RemoteFile>();

  constructor(
    private readonly library: WorkspaceLibrary,
    private readonly indexes: RemoteIndexes,
    private readonly viewers: Viewers,
    private readonly outputs: OutputDocuments,
  ) {}

  remember(files: readonly FileResult[]): void {
    for (const { id, path, source } of files) {
      this.#shown.delete(id);
      if (source) this.#shown.set(id, { id, path, source });
    }
    for (const id of this.#shown.keys()) {
      if (this.#shown.size <= MAX_REMEMBERED) break;
      this.#shown.delete(id);
    }
  }

  get(id: string): RemoteFile | undefined {
    return this.#shown.get(id);
  }

  async rows({ id, source }: RemoteFile, options: QueryOptions, kind: RowKind, limit: number): Promise<FileRows> {
    const target = await this.indexes.target(source.index);
    const file = await this.library.indexProcess.remoteFile(target, id, { ...options, hits: limit });
    return { contentKey: file.contentKey, rows: file[kind] };
  }

  /**
   * Opens a remote result: in the viewer if it has a local copy, in the browser if it has a web address, or else as the
   * page's text from the index.
   */
  async open(file: RemoteFile, find: QueryOptions, hit: HitPlace | null, focus: boolean): Promise<void> {
    const place = placeOfFile(file);
    const page = hit?.page ?? 1;
    const showing = { preserveFocus: !focus, preview: !focus };
    if (place instanceof URL) return openWebLink(`${place.href}#page=${page}`);
    if (place && (await fileOnDisk(place))) {
      const viewer = await this.viewers.open(place, { page }, showing);
      // The copy may differ from the file that was published, so the hit is looked for on its page.
      const { pages } = await this.library.indexProcess.find(libraryFileOf(place), find);
      const first = hit?.inText ? pages.indexOf(page) : -1;
      const index = Math.min(first + (hit?.indexOnPage ?? 0), pages.lastIndexOf(page));
      return (await viewer.ready).reveal({ find, page, hit: first < 0 ? undefined : index });
    }
    const text = await this.library.indexProcess.remotePage(
      await this.indexes.target(file.source.index),
      file.id,
      page,
    );
    const advice = place
      ? `There is no PDF at ${place.fsPath}.`
      : `To open the PDF, map the folder ${JSON.stringify(file.source.folder)} in pdfLoupe.remote.indexes.`;
    const name = file.path.slice(file.path.lastIndexOf('/') + 1);
    await this.outputs.show(
      `${name}, page ${page}.txt`,
      `Page ${page} of ${file.path}, from ${file.source.index}.\n${advice}\n\n${text}\n`,
      showing,
    );
  }
}

import type { FileAccess } from '../../platform/files';
import type { LibraryFile } from '../../protocol/files';
import type { LibrarySettings } from '../../protocol/settings';
import type { SearchIndex } from '../../search/index/search-index';
import type { Manifest } from '../store/manifest';
import type { Records } from '../store/records';
import type { Indexer } from './indexer';
import type { SegmentKeeper } from './segment-keeper';
import type { Upkeep } from './upkeep';

export interface LibraryOptions {
  readonly cacheFolder: string;
  /** The name that tells this library from the others that share the cache. */
  readonly name: string;
  readonly settings: LibrarySettings;
  readonly access?: FileAccess;
  /** Whether the library runs for a long time beside a user's work, as in the editor. */
  readonly background?: boolean;
  readonly passwordFor?: (id: string) => string | undefined;
  readonly onChange?: () => void;
  /** Called with the stack trace of an unexpected error. */
  readonly onFault?: (file: LibraryFile, stack: string) => void;
}

/** What the jobs of one library share. */
export interface LibraryParts {
  readonly options: LibraryOptions;
  readonly index: SearchIndex;
  readonly records: Records;
  readonly manifest: Manifest;
  readonly segments: SegmentKeeper;
  readonly upkeep: Upkeep;
  readonly indexer: Indexer;
  /** How long what the cache has of a removed file stays. */
  readonly graceMs: number;
  /** Aborted when the library closes. */
  readonly closed: AbortSignal;
}

import path from 'node:path';
import { findPdfs, realPath } from '../../src/platform/folder';
import { Library } from '../../src/library/indexing/library';
import { FileSelection } from '../../src/platform/selection';
import { search } from '../../src/search/search';
import { settingsOf } from './index.mjs';
import { temporaryFolder } from './paths.mjs';

/** A folder of files and a cache. Each `open` is a new start on them, with real workers. */
export function shelf(files) {
  const [folder, cacheFolder] = [temporaryFolder(files), path.join(temporaryFolder(), 'cache')];
  const list = () => findPdfs(folder, new FileSelection([], []), () => undefined);
  const create = ({ settings, ...options } = {}) =>
    new Library({ cacheFolder, name: realPath(folder), settings: settingsOf(settings), ...options });
  /** Brings a new library up to date, and gives its status and what it finds for the query. */
  async function open(query = '*', options) {
    const library = create(options);
    try {
      await library.setFiles(list());
      const { files: found } = await library.withRepair(() =>
        search(library.index, { query, limit: 999, sort: 'name' }),
      );
      const { parsed, problems, cacheError } = library.status;
      return {
        parsed,
        cacheError,
        found,
        paths: found.map((file) => file.path),
        problems: problems.map((own) => `${own.path}: ${own.status}: ${own.message}`),
      };
    } finally {
      await library.close();
    }
  }
  return { folder, cacheFolder, list, create, open, file: (name) => path.join(folder, name) };
}

import { localFiles } from '../../src/platform/files';
import { Loupe } from '../../src/service/loupe';
import { settingsOf } from './index.mjs';

/** The sections of each of a library's files, as the index has them and as `outline` finds them. */
export async function sectionsBothWays(library, files) {
  const settings = settingsOf();
  const loupe = new Loupe({
    files: localFiles,
    settings: () => settings,
    passwordFor: () => undefined,
    explain: (error) => error,
  });
  const described = (sections) => sections.map(({ page, level, title }) => `${page} ${level} ${title}`);
  const pairs = [];
  try {
    await library.setFiles(files);
    for (const file of files.filter(({ id }) => library.index.get(id))) {
      const indexed = described(library.index.get(file.id).content.sections);
      pairs.push({ path: file.path, indexed, outlined: described((await loupe.outline(file)).sections) });
    }
    return pairs;
  } finally {
    loupe.dispose();
    await library.close();
  }
}

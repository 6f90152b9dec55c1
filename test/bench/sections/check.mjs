import { findPdfs } from '../../../src/platform/folder';
import { FileSelection } from '../../../src/platform/selection';
import { shelf } from '../../support/library.mjs';
import { sectionsBothWays } from '../../support/sections.mjs';

async function check(folders) {
  for (const folder of folders) {
    const files = findPdfs(folder, new FileSelection([], []), () => undefined);
    const pairs = await sectionsBothWays(shelf({}).create(), files);
    const differing = pairs.filter(({ indexed, outlined }) => indexed.join('\n') !== outlined.join('\n'));
    console.log(
      `${folder}: the sections differ in ${differing.length} of ${pairs.length} files`,
      ...differing.map(({ path }) => path),
    );
    if (differing.length > 0 || pairs.length === 0) process.exitCode = 1;
  }
}

void check(process.argv.slice(2));

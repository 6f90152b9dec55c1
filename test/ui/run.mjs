// Drives the packaged extension in code-server with Playwright. Screenshots go to .test-output/screenshots.
import fs from 'node:fs';
import path from 'node:path';
import { installBrowser } from '../support/browser.mjs';
import { startCodeServer } from '../support/code-server.mjs';
import { root, temporaryFolder } from '../support/paths.mjs';
import { runNodeTests, testFiles } from '../support/run-tests.mjs';

/** So that no long suite runs alone at the end. Node goes by the order of the names, so these are numbered links. */
function largestFirst(files) {
  const folder = temporaryFolder();
  return files
    .toSorted((a, b) => fs.statSync(b).size - fs.statSync(a).size)
    .map((file, place) => {
      const link = path.join(folder, `${String(place).padStart(3, '0')}-${path.basename(file)}`);
      fs.symlinkSync(file, link);
      return link;
    });
}

const suites = largestFirst(testFiles(path.join(root, 'test/ui')));

// The browser, the server and the package are installed once, before the suites could race to do it.
await installBrowser();
await (await startCodeServer({ lean: true })).stop();

// A suite spends much of its time waiting for the editor, so two of them keep two cores busy.
runNodeTests(suites, 2, { PDF_LOUPE_LANES: temporaryFolder() });

// Drives the packaged extension in code-server with Playwright. Screenshots go to .test-output/screenshots.
import path from 'node:path';
import { installEditor } from '../support/editor-install.mjs';
import { root, temporaryFolder } from '../support/paths.mjs';
import { largestFirst, runNodeTests, testFiles } from '../support/run-tests.mjs';

const suites = largestFirst(testFiles(path.join(root, 'test/ui')));
await installEditor();

// A suite spends much of its time waiting for the editor, so two of them keep two cores busy.
runNodeTests(suites, 2, { PDF_LOUPE_LANES: temporaryFolder() });

// Drives the packaged extension in code-server with Playwright. Screenshots go to .test-output/screenshots.
import path from 'node:path';
import { root } from '../support/paths.mjs';
import { runNodeTests, testFiles } from '../support/run-tests.mjs';

// A suite spends much of its time waiting for the editor, so two of them keep two cores busy.
runNodeTests(testFiles(path.join(root, 'test/ui')), 2);

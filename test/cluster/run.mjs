// Runs the built command line and the packaged extension against real OpenSearch nodes, which each suite starts for itself.
import path from 'node:path';
import { installEditor } from '../support/editor-install.mjs';
import { installOpenSearch } from '../support/opensearch.mjs';
import { root, temporaryFolder } from '../support/paths.mjs';
import { quickStart } from '../support/quick-start.mjs';
import { runNodeTests, testFiles } from '../support/run-tests.mjs';

const suites = testFiles(path.join(root, 'test/cluster'));
await installOpenSearch();
await installEditor();
runNodeTests(suites, 2, { ...quickStart(), PDF_LOUPE_LANES: temporaryFolder() });

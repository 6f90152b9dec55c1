// Runs the built command line and the packaged extension against real OpenSearch nodes, which each suite starts for itself.
import path from 'node:path';
import { root } from '../support/paths.mjs';
import { runNodeTests, testFiles } from '../support/run-tests.mjs';

runNodeTests(testFiles(path.join(root, 'test/cluster')), 1);

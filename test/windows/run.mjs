// Runs the built command line on Node for Windows, in Wine.
import path from 'node:path';
import { root } from '../support/paths.mjs';
import { runNodeTests, testFiles } from '../support/run-tests.mjs';

if (process.platform !== 'linux' || process.arch !== 'x64') throw new Error('These tests need Linux on x64, for Wine.');
runNodeTests(testFiles(path.join(root, 'test/windows')), 1);

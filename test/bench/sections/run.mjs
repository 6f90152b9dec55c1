// `node test/bench/sections/run.mjs DIR...`: fails if the index gives a PDF other sections than `outline` does.
import { spawnSync } from 'node:child_process';
import path from 'node:path';
import { bundle } from '../../support/bundle.mjs';
import { output, root } from '../../support/paths.mjs';

await bundle({ 'sections-check': path.join(root, 'test/bench/sections/check.mjs') }, output);
const args = [path.join(output, 'sections-check.js'), ...process.argv.slice(2)];
const env = { ...process.env, PDF_LOUPE_ROOT: root };
process.exit(spawnSync(process.execPath, args, { stdio: 'inherit', env }).status ?? 1);

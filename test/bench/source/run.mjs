// `node test/bench/source/run.mjs CORPUS`: holds objects against qpdf and operators against pikepdf, on the files of a manifest.json.
import { spawnSync } from 'node:child_process';
import path from 'node:path';
import { bundle } from '../../support/bundle.mjs';
import { output, root, userCache } from '../../support/paths.mjs';
import { pythonWith } from '../../support/python.mjs';
import { requirePackages } from '../../support/system-packages.mjs';

await requirePackages({ qpdf: 'qpdf' });
const python = await pythonWith(path.join(userCache, 'pikepdf'), 'pikepdf');
await bundle({ 'source-check': path.join(root, 'test/bench/source/check.mjs') }, output);
const args = [path.join(output, 'source-check.js'), process.argv[2], python];
process.exit(
  spawnSync(process.execPath, args, { stdio: 'inherit', env: { ...process.env, PDF_LOUPE_ROOT: root } }).status ?? 1,
);

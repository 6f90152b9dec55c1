// `npm test`, after the package has been built. With `--all`, everything that CI checks.
// The suites with an editor or a cluster often wait, so the checks that only compute run behind them and fill the gaps.
import fs from 'node:fs';
import path from 'node:path';
import { runJobs } from './support/jobs.mjs';
import { root } from './support/paths.mjs';

const isAll = process.argv.includes('--all');
const hasWine = process.platform === 'linux' && process.arch === 'x64';
const hasReference = fs.existsSync(path.join(root, '../shared/tools'));

// No job may write dist/ or the package, which the others are reading.
process.env.PDF_LOUPE_IS_BUILT = '1';

const jobs = {
  unit: { command: 'npm run -s test:unit', isLive: true },
  typecheck: { command: 'npm run -s typecheck', isBackground: true },
  lint: { command: 'npm run -s lint', after: ['typecheck'], isBackground: true },
  'editor download': { command: 'node test/ui/install.mjs' },
  extension: { command: 'npm run -s test:extension', after: ['unit', 'editor download'] },
  ui: { command: 'npm run -s test:ui', after: ['unit', 'editor download'], isLive: true },
};
if (isAll) {
  jobs.cluster = { command: 'node test/cluster/run.mjs', after: ['ui', 'extension'], isLive: true };
  if (hasWine) jobs.windows = { command: 'npm run -s test:windows', after: ['extension'] };
  if (hasReference)
    jobs.reference = {
      command: 'node test/bench/quickly.mjs bash .ci/reference',
      after: ['unit', 'lint'],
      isBackground: true,
    };
}
process.exitCode = (await runJobs(jobs)) ? 0 : 1;

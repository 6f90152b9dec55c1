// `npm run bench -- DIR [--copies N] [--keep WORK] [--only PART,...]`: measures the product beside its peers on a folder of PDFs.
import fs from 'node:fs';
import os from 'node:os';
import path from 'node:path';
import { parseArgs } from 'node:util';
import { root, temporaryFolder } from '../support/paths.mjs';
import { benchAgents } from './agents.mjs';
import { benchCheck } from './check.mjs';
import { benchCompare } from './compare.mjs';
import { benchHost, benchViewer } from './editor.mjs';
import { benchIndex, benchLargeFiles } from './indexing.mjs';
import { benchMemory } from './memory.mjs';
import { benchQueries } from './queries.mjs';
import { benchMeaning, benchQuestions } from './questions.mjs';
import { benchRegions } from './regions.mjs';
import { benchStart } from './start.mjs';

/** Annual reports, papers and slide decks. They cost more for each page than manuals do. */
const BUSINESS_FILES = path.join(root, '../shared/questions/files');

const PARTS = {
  index: benchIndex,
  business: () =>
    fs.existsSync(BUSINESS_FILES) ? benchIndex({ files: pdfsIn(BUSINESS_FILES) }) : console.log(`no ${BUSINESS_FILES}`),
  large: benchLargeFiles,
  memory: benchMemory,
  queries: benchQueries,
  questions: benchQuestions,
  meaning: benchMeaning,
  agents: benchAgents,
  start: benchStart,
  regions: benchRegions,
  compare: benchCompare,
  check: benchCheck,
  viewer: benchViewer,
  host: benchHost,
};

const { values, positionals } = parseArgs({
  allowPositionals: true,
  options: {
    copies: { type: 'string', default: '1' },
    keep: { type: 'string' },
    only: {
      type: 'string',
      default: Object.keys(PARTS)
        .filter((part) => !['meaning', 'check'].includes(part))
        .join(),
    },
  },
});
const [parts, copies] = [values.only.split(','), Number(values.copies)];
if (
  positionals.length !== 1 ||
  !fs.existsSync(positionals[0]) ||
  !(copies >= 1) ||
  parts.some((part) => !PARTS[part])
) {
  console.error(`usage: npm run bench -- DIR [--copies N] [--keep WORK] [--only ${Object.keys(PARTS)}]`);
  process.exit(2);
}
const folder = path.resolve(positionals[0]);
const files = pdfsIn(folder);

// A folder that is kept spares the next run the cold indexes.
const work = values.keep ? path.resolve(values.keep) : temporaryFolder();
fs.mkdirSync(work, { recursive: true });

console.log(
  `${files.length} PDFs; ${os.availableParallelism()} cores of ${os.cpus()[0].model}; Node ${process.version}`,
);
for (const part of parts) {
  console.log(`\n${part}`);
  await PARTS[part]({ folder, files, copies, work });
}

/** The largest first. */
function pdfsIn(top) {
  return fs
    .readdirSync(top, { recursive: true })
    .filter((name) => /\.pdf$/i.test(name))
    .map((name) => ({ file: path.join(top, name), size: fs.statSync(path.join(top, name)).size }))
    .sort((a, b) => b.size - a.size)
    .map(({ file }) => file);
}

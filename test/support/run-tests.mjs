import { spawnSync } from 'node:child_process';
import fs from 'node:fs';
import path from 'node:path';
import { root, temporaryFolder } from './paths.mjs';

/** The `*.test.mjs` files of a folder; with arguments on the command line, only those whose names hold one. */
export function testFiles(folder) {
  const wanted = process.argv.slice(2).filter((argument) => !argument.startsWith('--'));
  const names = fs.readdirSync(folder, { recursive: true }).filter((name) => name.endsWith('.test.mjs'));
  const chosen = names.filter((name) => wanted.length === 0 || wanted.some((part) => name.includes(part)));
  if (chosen.length === 0) throw new Error(`No test file in ${folder} matches.`);
  return chosen.sort().map((name) => path.join(folder, name));
}

/** So that no long suite runs alone at the end. Node goes by the order of the names, so these are numbered links. */
export function largestFirst(files) {
  const folder = temporaryFolder();
  return files
    .toSorted((a, b) => fs.statSync(b).size - fs.statSync(a).size)
    .map((file, place) => {
      const link = path.join(folder, `${String(place).padStart(3, '0')}-${path.basename(file)}`);
      fs.symlinkSync(file, link);
      return link;
    });
}

/** Runs Node's test runner, passing on the flags of the command line, and exits as it does. */
export function runNodeTests(files, concurrency, variables) {
  const flags = process.argv.slice(2).filter((argument) => argument.startsWith('--'));
  const args = [
    '--enable-source-maps',
    '--test',
    '--test-reporter=spec',
    `--test-concurrency=${concurrency}`,
    ...flags,
    ...files,
  ];
  const env = { ...process.env, ...variables, PDF_LOUPE_ROOT: root };
  process.exit(spawnSync(process.execPath, args, { stdio: 'inherit', env }).status ?? 1);
}

// Compares `signatures` with pdfsig on files that pyHanko has signed. Fails if ours is wrong on any.
import { execFileSync, spawnSync } from 'node:child_process';
import fs from 'node:fs';
import path from 'node:path';
import { commandLine, encrypted } from '../../support/cli.mjs';
import { root, userCache } from '../../support/paths.mjs';
import { makePdf, show, stream } from '../../support/pdf.mjs';
import { pythonWith } from '../../support/python.mjs';
import { requirePackages } from '../../support/system-packages.mjs';

await requirePackages({ 'poppler-utils': 'pdfsig', qpdf: 'qpdf' });
const python = await pythonWith(path.join(userCache, 'pyhanko'), 'pyhanko');
const plain = makePdf('/Amount Do', {
  resources: '/XObject << /Amount @amount >>',
  objects: { amount: stream('/Subtype /Form /BBox [0 0 600 800]', show(72, 700, 'Pay 100')) },
});
const cli = commandLine({ 'plain.in': plain, 'encrypted.in': encrypted(plain, '') });
execFileSync(python, [path.join(root, 'test/bench/signatures/sign.py'), cli.folder], { stdio: 'inherit' });

const verdict = (intact, isWhole) => (intact ? (isWhole ? 'intact' : 'earlier version') : 'not intact');
const EXPECTED = { sound: 'intact', altered: 'not intact', later: 'earlier version' };
const files = fs.readdirSync(cli.folder).filter((name) => name.endsWith('.pdf'));
let wrong = 0;
let agreed = 0;
for (const file of files) {
  const { intact, coversWholeFile, trusted, problem, laterChanges } = cli
    .json('signatures', file, '--trust', 'root.pem')
    .at(-1);
  const { stdout } = spawnSync('pdfsig', ['-no-ocsp', '-nocert', file], { cwd: cli.folder, encoding: 'utf8' });
  const last = stdout.split('Signature #').at(-1);
  const theirs = verdict(last.includes('Signature is Valid'), last.includes('- Total document signed'));
  const ours = verdict(intact, coversWholeFile);
  const isRight = ours === EXPECTED[file.split('-')[0]] && trusted === (intact ? true : null);
  wrong += Number(!isRight);
  agreed += Number(ours === theirs);
  const reason = problem ?? laterChanges.map(({ kind }) => kind).join(', ');
  console.log(
    `${isRight ? '' : 'WRONG '}${file}: ${ours}${reason && ` (${reason})`}${ours === theirs ? '' : `; pdfsig: ${theirs}`}`,
  );
}
console.log(`${files.length - wrong} of ${files.length} files are judged right, and ${agreed} as pdfsig judges them`);
process.exitCode = Number(wrong > 0);

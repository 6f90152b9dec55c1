import { spawnSync } from 'node:child_process';
import fs from 'node:fs';
import path from 'node:path';
import { objectHandlers } from '../../../src/library/workers/handlers/objects';
import { attempt } from '../../../src/page/failure';
import { operatorRecords } from '../../../src/pdf/operators/listing';
import { pageUpTo } from '../../../src/pdf/operators/partial-page';
import { tracePage } from '../../../src/pdf/operators/trace';
import { root } from '../../support/paths.mjs';
import { withDocument } from '../../support/read.mjs';

const [corpus, python] = process.argv.slice(2);
const SHOWS_TEXT = ['Tj', 'TJ', "'", '"'];
const counts = {};

/** Null if the peer cannot open the file. */
function peerJson(program, ...args) {
  const { stdout } = spawnSync(program, args, { encoding: 'utf8', maxBuffer: 2 ** 30 });
  try {
    return JSON.parse(stdout);
  } catch {
    return null;
  }
}

function agree(a, b) {
  // Where the peer has lost the bytes of a name or a string, ours keeps them.
  if (typeof b === 'string' && b.includes('\ufffd')) return /^[nbu]:/.test(a);
  if (typeof a === 'number' && typeof b === 'number') return Math.abs(a - b) <= 1e-9 * Math.max(1, Math.abs(a));
  if (typeof a !== 'object' || typeof b !== 'object' || a === null || b === null) return a === b;
  return Object.keys(a).length === Object.keys(b).length && Object.keys(a).every((key) => agree(a[key], b[key]));
}

function check(kind, where, ours, theirs) {
  const count = (counts[kind] ??= { right: 0, all: 0 });
  count.all++;
  if (agree(ours, theirs)) return ++count.right;
  if (count.all - count.right <= 30)
    console.log(`${where}\n  ${[ours, theirs].map((own) => JSON.stringify(own)?.slice(0, 300)).join('\n  ')}`);
  return false;
}

function checkObjects(file, bytes, password) {
  const theirs = peerJson('qpdf', '--json=2', '--json-key=qpdf', `--password=${password ?? ''}`, file)?.qpdf[1];
  if (!theirs) return;
  const ours = objectHandlers(bytes, password);
  const listed = new Map(ours.objects().map(({ number, generation }) => [`obj:${number} ${generation} R`, number]));
  for (const id of new Set([...listed.keys(), ...Object.keys(theirs).filter((key) => key !== 'trailer')])) {
    const own = listed.has(id) ? (attempt(() => ours.object(listed.get(id)).value) ?? null) : null;
    check('objects', `${file} ${id}`, own, theirs[id]?.stream?.dict ?? theirs[id]?.value ?? null);
  }
}

async function checkOperators(file, pdf, password) {
  const theirs = peerJson(python, path.join(root, 'test/bench/source/operators.py'), file, password ?? '');
  for (let page = 1; page <= pdf.pageCount; page++) {
    const where = `${file} page ${page}`;
    const trace = await tracePage(pdf, page).catch(() => undefined);
    const records = trace ? operatorRecords(trace) : [];
    const shown = records.flatMap(({ operator, glyphs }) => (SHOWS_TEXT.includes(operator) ? glyphs : []));
    const { glyphs } = await pdf.page(page);
    check('pages whose glyphs all lead to a text operator', where, shown, [...glyphs.keys()]);
    if (trace?.steps.length) {
      const redrawn = await withDocument(pageUpTo(pdf, trace, trace.steps.at(-1)), (copy) => copy.page(1));
      const placesOf = (list) => list.map(({ x, y, character }) => [x.toFixed(2), y.toFixed(2), character.code].join());
      check(
        'pages that are whole when drawn up to their last operator',
        where,
        placesOf(redrawn.glyphs),
        placesOf(glyphs),
      );
    }
    if (!theirs?.[page - 1]) continue;
    const ours = records
      .filter(({ operator, annotation }) => operator && !annotation)
      .map(({ operator, operands, depth }) => [operator, operator === 'BI' ? null : operands, depth]);
    const first = Math.max(
      0,
      ours.findIndex((own, i) => !agree(own, theirs[page - 1][i])),
    );
    check('pages with the same operators', where, ours.slice(first), theirs[page - 1].slice(first));
  }
}

async function main() {
  for (const { file: name, password } of JSON.parse(fs.readFileSync(path.join(corpus, 'manifest.json')))) {
    const file = path.join(corpus, name);
    checkObjects(file, fs.readFileSync(file), password);
    await withDocument(fs.readFileSync(file), (pdf) => checkOperators(file, pdf, password), password).catch((error) => {
      if (!error.kind) throw error;
    });
  }
  for (const [kind, { right, all }] of Object.entries(counts)) console.log(`${kind}: ${right} of ${all}`);
  process.exitCode = Object.values(counts).every(({ right, all }) => right === all) ? 0 : 1;
}

// pdf.js fetches a broken page tree's objects ahead, and never looks at some of the results.
process.on('unhandledRejection', () => undefined);
main().catch((error) => {
  console.error(error);
  process.exit(1);
});

import fs from 'node:fs';
import path from 'node:path';
import { root, temporaryFolder } from '../support/paths.mjs';
import { pythonWith } from '../support/python.mjs';
import { requirePackages } from '../support/system-packages.mjs';
import { copyLibrary } from './indexing.mjs';
import { loupe, median, megabytesIn, report, sum, timed } from './measure.mjs';

const ROUNDS = 5;
/** These mean the same in FTS5. */
export const MIX = [
  'heteroscedasticity',
  'kerning',
  'function',
  'the',
  'font AND size',
  'the function of',
  'matrix OR vector',
  'package NOT latex',
  '"of the"',
  '"linear model"',
  '"the value of the"',
  'con*',
  'typeset*',
];
const OURS_ALONE = ['functoin~', 'regresion~1', '*tion', '*script*', '"font size"~5'];
const BY_FLAG = {
  '--literal': ['heteroscedasticity', '--prefix', '%in%', '\\section'],
  '--loose': ['kerning', 'font size', 'how do I change the font size?'],
};

export async function benchQueries({ folder: given, files, copies, work }) {
  await requirePackages({ 'poppler-utils': 'pdftotext' });
  const [folder, cache] = [copies > 1 ? copyLibrary(files, copies) : given, path.join(work, 'cache')];
  const [isCold, extracted] = [!fs.existsSync(cache), extractPages(files, work)];
  const peer = extracted ? { pdftotext: extracted * copies } : {};
  const index = loupe('index', folder, '--cache', cache, '--json');
  if (isCold) {
    report(`cold index, ${JSON.parse(index.stdout).pages} pages`, index.seconds, 's', peer);
    report('peak memory', index.megabytes, 'MB');
  }
  report('cache', megabytesIn(cache), 'MB');
  const starts = Array.from({ length: ROUNDS }, () => loupe('search', folder, 'function', '--cache', cache, '--json'));
  report('start to first result, cached', median(starts.map((own) => own.seconds)), 's', peer);
  report('peak memory', median(starts.map((own) => own.megabytes)), 'MB');

  const queries = [...MIX, ...OURS_ALONE];
  const rounds = (list) => Array(ROUNDS).fill(list).flat();
  const timeOurs = (list, ...flags) => {
    const file = path.join(temporaryFolder({ list: rounds(list).join('\n') }), 'list');
    const { stdout } = loupe('search', folder, '--queries', file, '--cache', cache, '--json', ...flags);
    return stdout
      .trim()
      .split('\n')
      .map((line) => JSON.parse(line).tookMs);
  };
  const ours = timeOurs(queries);
  const theirs = await timePeers(work, copies, rounds(MIX));
  const medians = (times, count) =>
    times.slice(0, count).map((_, i) => median(times.filter((__, j) => j % count === i)));
  const own = medians(ours, queries.length);
  const eachPeer = (figure) =>
    Object.fromEntries(Object.entries(theirs).map(([name, times]) => [name, figure(medians(times, MIX.length))]));
  queries.forEach((query, i) => report(query, own[i], 'ms', i < MIX.length ? eachPeer((times) => times[i]) : {}));
  for (const [name, figure] of Object.entries({ sum, 'geometric mean': geometricMean }))
    report(`the mix, ${name}`, figure(own.slice(0, MIX.length)), 'ms', eachPeer(figure));
  for (const [flag, list] of Object.entries(BY_FLAG))
    medians(timeOurs(list, flag), list.length).forEach((time, i) => report(`${flag} ${list[i]}`, time, 'ms'));
}

/** A time under a millisecond counts as one, since nobody feels the difference. */
function geometricMean(times) {
  return Math.exp(sum(times.map((time) => Math.log(Math.max(1, time)))) / times.length);
}

/** Writes the peers' text, and gives the seconds that pdftotext took, unless an earlier run has written it. */
function extractPages(files, work) {
  const target = path.join(work, 'pages.txt');
  if (fs.existsSync(target)) return undefined;
  const seconds = files.map((file) => {
    const own = timed('pdftotext', [file, '-']);
    fs.appendFileSync(target, own.stdout);
    return own.seconds;
  });
  return sum(seconds);
}

async function timePeers(work, copies, queries) {
  const python = await pythonWith(path.join(work, 'python'), 'tantivy');
  const script = path.join(root, 'test/bench/search-peers.py');
  const { status, stdout, stderr } = timed(python, [script, work, copies], { input: queries.join('\n') });
  if (status !== 0) throw new Error(stderr);
  return JSON.parse(stdout);
}

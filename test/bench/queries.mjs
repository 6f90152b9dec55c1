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
/** What people mostly type: a rare word, or two words. */
const EVERYDAY = [
  'cholesky',
  'microtype',
  'quantile',
  'footnote',
  'locale',
  'bootstrap sample',
  'page break',
  'shared library',
  'missing values',
  'math italic',
];
const MIXES = { 'the mix': MIX, 'everyday queries': EVERYDAY };
const OURS_ALONE = ['functoin~', 'regresion~1', '*tion', '*script*', '"font size"~5'];
const BY_FLAG = {
  '--literal': ['heteroscedasticity', '--prefix', '%in%', '\\section'],
  '--loose': ['kerning', 'font size', 'how do I change the font size?'],
  '--ask': ['how do I change the font size?', 'what is the default tolerance of a linear model?'],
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
  for (const flags of [[], ['--no-update']]) {
    const search = () => loupe('search', folder, 'function', '--cache', cache, '--json', ...flags);
    const starts = Array.from({ length: ROUNDS }, search);
    report(['start to first result, cached', ...flags].join(' '), median(starts.map((own) => own.seconds)), 's', peer);
    report('peak memory', median(starts.map((own) => own.megabytes)), 'MB');
  }

  const shared = Object.values(MIXES).flat();
  const queries = [...shared, ...OURS_ALONE];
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
  const medians = (times, count) =>
    times.slice(0, count).map((_, i) => median(times.filter((__, j) => j % count === i)));
  const own = medians(ours, queries.length);
  const theirs = Object.entries(await timePeers(work, copies, rounds(shared)));
  const reportOn = (name, list, figure) => {
    const of = (times) => figure(list.map((query) => times[queries.indexOf(query)]));
    const peers = theirs.map(([engine, times]) => [engine, of(medians(times, shared.length))]);
    report(name, of(own), 'ms', shared.includes(list[0]) ? Object.fromEntries(peers) : {});
  };
  for (const query of queries) reportOn(query, [query], sum);
  for (const [name, list] of Object.entries(MIXES)) {
    reportOn(`${name}, sum`, list, sum);
    reportOn(`${name}, geometric mean`, list, geometricMean);
  }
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

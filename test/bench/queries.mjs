import path from 'node:path';
import { temporaryFolder } from '../support/paths.mjs';
import { requirePackages } from '../support/system-packages.mjs';
import { copyLibrary } from './indexing.mjs';
import { loupe, median, pdftotext, report, sum, timed } from './measure.mjs';

const ROUNDS = 5;
/** These mean the same in FTS5. */
const MIX = [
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

export async function benchQueries({ files, copies }) {
  await requirePackages({ 'poppler-utils': 'pdftotext', sqlite3: 'sqlite3' });
  const [folder, cache] = [copyLibrary(files, copies), temporaryFolder()];
  const extracted = pdftotext(files);
  const peer = { pdftotext: extracted.seconds * copies };
  const cold = loupe('index', folder, '--cache', cache, '--json');
  report(`cold index, ${JSON.parse(cold.stdout).pages} pages`, cold.seconds, 's', peer);
  report('peak memory', cold.megabytes, 'MB');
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
  const theirs = timeFts(extracted.pages, copies, rounds(MIX));
  const medians = (times, count) =>
    times.slice(0, count).map((_, i) => median(times.filter((__, j) => j % count === i)));
  const [own, fts] = [medians(ours, queries.length), medians(theirs, MIX.length)];
  queries.forEach((query, i) => report(query, own[i], 'ms', i < MIX.length ? { FTS5: fts[i] } : {}));
  report('the mix, medians', sum(own.slice(0, MIX.length)), 'ms', { FTS5: sum(fts) });
  for (const [flag, list] of Object.entries(BY_FLAG))
    medians(timeOurs(list, flag), list.length).forEach((time, i) => report(`${flag} ${list[i]}`, time, 'ms'));
}

/** The milliseconds that each query takes to give its best 20 rows with snippets, with a row for each page. */
function timeFts(pages, copies, queries) {
  const work = temporaryFolder({ 'pages.json': JSON.stringify(pages) });
  const sqlite = (script) => timed('sqlite3', ['pages.db'], { cwd: work, input: script.join('\n') }).stdout;
  sqlite([
    'create virtual table pages using fts5(text);',
    ...Array(copies).fill("insert into pages select value from json_each(cast(readfile('pages.json') as text));"),
    "insert into pages(pages) values('optimize');",
  ]);
  const select = (query) =>
    `select snippet(pages, 0, '[', ']', '…', 16) from pages where pages match '${query}' order by rank limit 20;`;
  const output = sqlite(['.timer on', ...queries.map(select)]);
  // The shell's wall clock has whole milliseconds; its processor times are finer.
  return [...output.matchAll(/^Run Time: real \S+ user (\S+) sys (\S+)/gm)].map(
    ([, user, system]) => 1000 * (Number(user) + Number(system)),
  );
}

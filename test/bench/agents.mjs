import fs from 'node:fs';
import path from 'node:path';
import { CLI } from '../support/cli.mjs';
import { connect } from '../support/mcp.mjs';
import { temporaryFolder } from '../support/paths.mjs';
import { pythonWith } from '../support/python.mjs';
import { loupe, median, report, sum, timed } from './measure.mjs';

const QUERIES = [
  'How do I charge the battery?',
  'total assets',
  'Who wrote the report?',
  'accuracy of the model',
  'What changed since last year?',
];
const SAMPLED_PAGES = 20;
/** The peer reads a page in about half a second, so the two meet on the first files that have this many pages. */
const PEER_PAGES = 150;
const PEER = 'import sys, pymupdf4llm\nfor file in sys.argv[1:]: pymupdf4llm.to_markdown(file)';

const start = (folder, cache) => connect([CLI, 'mcp', folder, '--cache', cache]);

async function millisecondsOf(work) {
  const begun = performance.now();
  await work();
  return performance.now() - begun;
}

export async function benchAgents({ folder, work }) {
  const cache = path.join(work, 'cache');
  loupe('index', folder, '--cache', cache);
  let server;
  const first = async () => (server = await start(folder, cache)).call('search_pdfs', { query: QUERIES[0] });
  report('start to the first answer, cached', await millisecondsOf(first), 'ms');

  const files = (await server.all('list_pdfs', {}))
    .flatMap((answer) => answer.files)
    .filter(({ pages, problem }) => pages && !problem);
  const place = (i) => ({ file: files[i % files.length].file, page: 1 + ((7 * i) % files[i % files.length].pages) });
  const calls = {
    'a search': (i) => server.call('search_pdfs', { query: QUERIES[i % QUERIES.length] }),
    'a read of one page': (i) => server.call('read_pdf', { file: place(i).file, pages: place(i).page }),
    'a picture of one page': (i) => server.call('view_page', place(i)),
  };
  for (const [name, call] of Object.entries(calls)) {
    const times = [];
    const count = name === 'a search' ? QUERIES.length : SAMPLED_PAGES;
    for (let i = 1; i < count; i++) times.push(await millisecondsOf(() => call(i)));
    report(`${name}, never shown before, median`, median(times), 'ms');
  }
  const kinds = Object.values(calls);
  for (let i = 1; i <= 1000; i++) {
    await kinds[i % 10 === 0 ? 2 : i % 2](i % 100);
    if (i === 100 || i === 1000) report(`memory after ${i} calls`, megabytesOf(server.pid), 'MB');
  }
  await server.close();
  await benchUnseen(folder, files);
}

async function benchUnseen(folder, files) {
  const chosen = [];
  for (const file of files.filter(({ pages }) => pages < PEER_PAGES / 3))
    if (sum(chosen.map(({ pages }) => pages)) < PEER_PAGES) chosen.push(file);
  const copies = temporaryFolder(
    Object.fromEntries(chosen.map(({ file }) => [file, fs.readFileSync(path.join(folder, file))])),
  );
  const python = await pythonWith(temporaryFolder(), 'pymupdf4llm');
  const peer = timed(python, ['-c', PEER, ...chosen.map(({ file }) => path.join(copies, file))]);
  const ours = await millisecondsOf(async () => {
    const server = await start(copies, temporaryFolder());
    while (!(await server.call('search_pdfs', { query: QUERIES[0] })).index.complete);
    await server.close();
  });
  report(`${sum(chosen.map(({ pages }) => pages))} new pages, to the first full answer`, ours / 1000, 's', {
    pymupdf4llm: peer.seconds,
  });
}

/** The resident memory of a process and its children. */
function megabytesOf(pid) {
  const children = fs.readFileSync(`/proc/${pid}/task/${pid}/children`, 'utf8').split(' ').filter(Boolean);
  return (
    Number(/VmRSS:\s+(\d+)/.exec(fs.readFileSync(`/proc/${pid}/status`, 'utf8'))[1]) / 1024 +
    sum(children.map(megabytesOf))
  );
}

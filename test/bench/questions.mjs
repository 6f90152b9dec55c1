import fs from 'node:fs';
import path from 'node:path';
import { realModel } from '../support/model.mjs';
import { temporaryFolder } from '../support/paths.mjs';
import { loupe, median, report, sum } from './measure.mjs';

const ROUNDS = 3;
const QUESTIONS = [
  'How do I change the font size?',
  'What is the default value of the tolerance?',
  'Who wrote the report, and when was it published?',
  'How can I fit a linear model with weights?',
  'Which packages are needed to typeset a table over several pages?',
  'What were the total assets at the end of 2022? Answer in millions.',
  'What does Figure 2 show?',
];

/** The time of a question by words, beside that of its words joined by OR. */
export function benchQuestions({ folder, work }) {
  const keywords = QUESTIONS.map((question) => question.match(/\w{4,}/g).join(' OR '));
  const peer = { 'its keywords': median(times(folder, work, keywords)) };
  reportTimes('--ask', times(folder, work, QUESTIONS, '--ask'), peer);
}

/** Embedding takes about a fifth of a second a page, so this part runs only when it is named. */
export function benchMeaning({ folder, work }) {
  process.env.PDF_LOUPE_MODEL_DIR = realModel();
  const cache = path.join(work, 'cache');
  const vectorFiles = () => fs.readdirSync(cache).filter((name) => name.endsWith('.vectors'));
  const { pages } = JSON.parse(loupe('index', folder, '--cache', cache, '--json').stdout);
  if (vectorFiles().length === 0) {
    const { seconds, megabytes, stderr } = loupe('index', folder, '--cache', cache, '--meaning');
    if (vectorFiles().length === 0) throw new Error(stderr);
    report('pages embedded', pages / seconds, 'a second');
    report('peak memory', megabytes, 'MB');
  }
  report('vectors', sum(vectorFiles().map((name) => fs.statSync(path.join(cache, name)).size)) / pages, 'bytes a page');
  const peer = { '--ask': median(times(folder, work, QUESTIONS, '--ask')) };
  reportTimes('--meaning', times(folder, work, QUESTIONS, '--meaning'), peer);
}

/** For each query, the median of its rounds. */
function times(folder, work, queries, ...flags) {
  const list = path.join(temporaryFolder({ list: Array(ROUNDS).fill(queries).flat().join('\n') }), 'list');
  const { stdout } = loupe('search', folder, '--queries', list, '--cache', path.join(work, 'cache'), ...flags);
  const all = stdout
    .trim()
    .split('\n')
    .map((line) => JSON.parse(line).tookMs);
  return queries.map((_, i) => median(all.filter((__, j) => j % queries.length === i)));
}

function reportTimes(flag, all, peer) {
  report(`a question with ${flag}, median`, median(all), 'ms', peer);
  report('the slowest', Math.max(...all), 'ms');
}

import { createInterface } from 'node:readline/promises';
import type { Command } from 'commander';
import { Failure } from '../../page/failure';
import { describeDownload, fetchModel, missingFiles, modelFolder } from '../../service/model';
import { printLines, showProgress, warn } from '../io/output';

export function addModelCommand(program: Command): void {
  program
    .command('model')
    .description('manage the model that search --meaning uses')
    .command('fetch')
    .description('download the model into PDF_LOUPE_MODEL_DIR, or the cache folder')
    .option('--yes', 'do not ask')
    .action(fetch);
}

async function fetch({ yes = false }): Promise<void> {
  const folder = modelFolder(null);
  if ((await missingFiles(folder)).length === 0) return printLines([`The model is in ${folder} already.`]);
  const download = describeDownload(folder);
  if (yes) warn(`downloading ${download}`);
  else if (!(await agrees(`Download ${download}? [y/N] `)))
    throw new Failure('usage', 'nothing was downloaded; answer y, or give --yes');
  await fetchModel(folder, {
    onProgress: (done, total) => showProgress(`Downloading: ${Math.floor((100 * done) / total)}%`),
  });
  showProgress('');
  await printLines([`The model is in ${folder}.`]);
}

/** An input that ends without an answer says no. */
async function agrees(question: string): Promise<boolean> {
  process.stderr.write(question);
  const lines = createInterface({ input: process.stdin, terminal: false });
  const answer = await lines[Symbol.asyncIterator]().next();
  lines.close();
  if (!process.stdin.isTTY) process.stderr.write('\n');
  return answer.done !== true && /^\s*y(es)?\s*$/i.test(answer.value);
}

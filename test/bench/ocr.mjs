// `node test/bench/ocr.mjs SCAN.pdf TRUTH.txt [--min SHARE]`: the share of a transcript's words that a search finds in the scan.
import fs from 'node:fs';
import { parseArgs } from 'node:util';
import { commandLine } from '../support/cli.mjs';

const { values, positionals } = parseArgs({
  allowPositionals: true,
  options: { min: { type: 'string', default: '0' } },
});
const [scan, truth] = positionals.map((file) => fs.readFileSync(file));
const words = [
  ...new Set(
    truth
      .toString()
      .toLowerCase()
      .match(/[\p{L}\p{N}]+/gu),
  ),
];
const cli = commandLine({ 'scan.pdf': scan, words: words.map((word) => `text:"${word}"`).join('\n') });
const answers = cli.output('search', '.', '--ocr', '--queries', 'words').trim().split('\n');
const share = answers.filter((line) => JSON.parse(line).total === 1).length / words.length;
console.log(`ocr: ${share.toFixed(4)} of ${words.length} distinct words`);
process.exitCode = share >= Number(values.min) ? 0 : 1;

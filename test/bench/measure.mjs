import { spawnSync } from 'node:child_process';
import fs from 'node:fs';
import path from 'node:path';
import { CLI } from '../support/cli.mjs';

// Not `maxRSS`, which starts from the size of the process that spawned this one.
const PRINT_PEAK = `data:text/javascript,import fs from "node:fs";
  process.on("exit", () => console.error(fs.readFileSync("/proc/self/status", "utf8")))`;

export function timed(program, args, options) {
  const start = performance.now();
  const result = spawnSync(program, args, { encoding: 'utf8', maxBuffer: 2 ** 30, ...options });
  if (result.error) throw result.error;
  return { ...result, seconds: (performance.now() - start) / 1000 };
}

/** Runs the command line. `megabytes` is its peak resident memory, with all its threads. */
export function loupe(...args) {
  const result = timed(process.execPath, ['--import', PRINT_PEAK, CLI, ...args]);
  if (result.status !== 0) throw new Error(result.stderr);
  return { ...result, megabytes: Number([...result.stderr.matchAll(/VmHWM:\s+(\d+)/g)].at(-1)[1]) / 1024 };
}

export const sum = (numbers) => numbers.reduce((a, b) => a + b, 0);
export const median = (numbers) => numbers.toSorted((a, b) => a - b)[numbers.length >> 1];

export function megabytesIn(folder) {
  const stats = fs.readdirSync(folder, { recursive: true }).map((name) => fs.statSync(path.join(folder, name)));
  return sum(stats.map((own) => (own.isFile() ? own.size : 0))) / 2 ** 20;
}

/** Prints a figure, and its ratio to each peer's. */
export function report(what, value, unit, peers = {}) {
  const figure = (number) => `${Number(number.toPrecision(3))} ${unit}`;
  const ratios = Object.entries(peers).map(
    ([peer, own]) => `${Number((value / own).toPrecision(value < own ? 2 : 3))} of ${peer} (${figure(own)})`,
  );
  console.log(`  ${what.padEnd(46)} ${figure(value).padStart(10)}  ${ratios.join(', ')}`);
}

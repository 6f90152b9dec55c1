// `node test/bench/quickly.mjs PROGRAM [ARGUMENT...]`: runs a program that starts the built command line many times.
import { spawnSync } from 'node:child_process';
import { quickStart } from '../support/quick-start.mjs';

const [program, ...args] = process.argv.slice(2);
process.exit(spawnSync(program, args, { stdio: 'inherit', env: { ...process.env, ...quickStart() } }).status ?? 1);

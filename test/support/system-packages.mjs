import { execFileSync, spawnSync } from 'node:child_process';
import fs from 'node:fs';
import path from 'node:path';
import { setTimeout } from 'node:timers/promises';

export function findProgram(name) {
  const endings = process.platform === 'win32' ? ['.cmd', '.exe'] : [''];
  return (process.env.PATH ?? '')
    .split(path.delimiter)
    .flatMap((folder) => endings.map((ending) => path.join(folder, name + ending)))
    .find((file) => fs.existsSync(file));
}

/** Installs what is missing with apt. Each package names a program that it brings, or null if it brings none. */
export async function requirePackages(packages) {
  const hasApt = findProgram('apt-get') !== undefined;
  const isMissing = ([name, program]) =>
    program ? !findProgram(program) : hasApt && spawnSync('dpkg', ['-s', name]).status !== 0;
  const missing = Object.entries(packages)
    .filter(isMissing)
    .map(([name]) => name);
  if (missing.length === 0) return;
  if (!hasApt) throw new Error(`Install these and try again: ${missing.join(', ')}`);

  console.error(`Installing ${missing.join(', ')}`);
  const apt = (...args) => {
    const command = [
      'env',
      'DEBIAN_FRONTEND=noninteractive',
      'apt-get',
      '-qq',
      '-o',
      'DPkg::Lock::Timeout=600',
      ...args,
    ];
    const [program, ...rest] = process.getuid() === 0 ? command : ['sudo', ...command];
    execFileSync(program, rest, { stdio: ['inherit', 'ignore', 'inherit'] });
  };
  // `update` does not wait for its lock.
  for (let tries = 1; ; tries++) {
    try {
      apt('update');
      break;
    } catch (error) {
      if (tries === 6) throw error;
      await setTimeout(10_000);
    }
  }
  apt('install', '-y', '--no-install-recommends', ...missing);
}

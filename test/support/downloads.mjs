import { execFileSync } from 'node:child_process';
import fs from 'node:fs';
import path from 'node:path';

/** Makes a folder that is either whole or not there. `fill` gets an empty one, which is then renamed. */
export function installOnce(home, fill) {
  if (fs.existsSync(home)) return;
  fs.mkdirSync(path.dirname(home), { recursive: true });
  const staging = fs.mkdtempSync(`${home}-`);
  try {
    fill(staging);
    // Another run may have finished first.
    if (!fs.existsSync(home)) fs.renameSync(staging, home);
  } finally {
    fs.rmSync(staging, { recursive: true, force: true });
  }
}

/** Puts the files of an npm package into a folder, and runs none of its scripts. */
export function unpack(spec, folder) {
  fs.mkdirSync(folder, { recursive: true });
  const printed = execFileSync('npm', ['pack', '--loglevel=error', spec], { cwd: folder, encoding: 'utf8' });
  const archive = printed.trim().split('\n').at(-1);
  execFileSync('tar', ['xzf', archive, '--strip-components=1', '--no-same-owner'], { cwd: folder });
  fs.rmSync(path.join(folder, archive));
}

// `npm start [-- DIR]`: opens the built extension in desktop VS Code if there is one, and else in code-server.
import { spawnSync } from 'node:child_process';
import { randomBytes } from 'node:crypto';
import fs from 'node:fs';
import path from 'node:path';
import { sampleWorkspace } from './samples/workspace.mjs';
import { startCodeServer } from './support/code-server.mjs';
import { root, userCache, writeFiles } from './support/paths.mjs';
import { findProgram } from './support/system-packages.mjs';

const given = process.argv[2];
const folder = given ? path.resolve(process.env.INIT_CWD ?? '.', given) : path.join(userCache, 'sample-workspace');
if (!given) {
  // What the user has changed there stays.
  const missing = Object.entries(sampleWorkspace()).filter(([name]) => !fs.existsSync(path.join(folder, name)));
  writeFiles(folder, Object.fromEntries(missing));
} else if (!fs.statSync(folder, { throwIfNoEntry: false })?.isDirectory()) {
  console.error(`${folder} is not a folder.`);
  process.exit(2);
}

const code = findProgram('code');
if (code) {
  const windows = process.platform === 'win32';
  const [program, ...args] = [code, '--new-window', `--extensionDevelopmentPath=${root}`, folder].map((word) =>
    windows ? `"${word}"` : word,
  );
  process.exit(spawnSync(program, args, { stdio: 'inherit', shell: windows }).status ?? 1);
}
const password = randomBytes(9).toString('base64url');
const { url } = await startCodeServer({ password, settings: { 'git.enabled': true } });
console.log(`\nOpen      ${url}?${new URLSearchParams({ folder })}\nPassword  ${password}\n\nCtrl+C stops it.`);

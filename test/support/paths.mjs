import fs from 'node:fs';
import os from 'node:os';
import path from 'node:path';
import { fileURLToPath } from 'node:url';

export const root = process.env.PDF_LOUPE_ROOT ?? fileURLToPath(new URL('../..', import.meta.url));
export const vsix = path.join(root, 'pdf-loupe.vsix');
export const output = path.join(root, '.test-output');
/** Downloads that outlive a checkout. */
export const userCache = path.join(process.env.XDG_CACHE_HOME ?? path.join(os.homedir(), '.cache'), 'pdf-loupe');

const temporary = [];
process.once('exit', () => {
  for (const folder of temporary) fs.rmSync(folder, { recursive: true, force: true, maxRetries: 5 });
});

/** A folder that is deleted when the process ends, holding the given files. */
export function temporaryFolder(files = {}) {
  const folder = fs.realpathSync(fs.mkdtempSync(path.join(os.tmpdir(), 'pdf-loupe-')));
  temporary.push(folder);
  writeFiles(folder, files);
  return folder;
}

export function writeFiles(folder, files) {
  for (const [name, data] of Object.entries(files)) {
    fs.mkdirSync(path.dirname(path.join(folder, name)), { recursive: true });
    fs.writeFileSync(path.join(folder, name), data);
  }
}

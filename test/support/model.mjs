import { execFileSync } from 'node:child_process';
import path from 'node:path';
import { CLI } from './cli.mjs';
import { userCache } from './paths.mjs';

/** The folder of the real model for search by meaning. The product fetches it the first time. */
export function realModel() {
  const folder = path.join(userCache, 'model');
  const env = { ...process.env, PDF_LOUPE_MODEL_DIR: folder };
  execFileSync(process.execPath, [CLI, 'model', 'fetch', '--yes'], { env, stdio: 'pipe' });
  return folder;
}

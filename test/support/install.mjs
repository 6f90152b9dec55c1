// Installs the npm packages, unless they match the lock file already. It imports none of them.
import { execSync } from 'node:child_process';
import { createHash } from 'node:crypto';
import fs from 'node:fs';
import path from 'node:path';
import { root } from './paths.mjs';

const stampFile = path.join(root, 'node_modules', '.pdf-loupe-stamp');
const stamp = createHash('sha256')
  .update(fs.readFileSync(path.join(root, 'package-lock.json')))
  .digest('hex');
const read = (file) => (fs.existsSync(file) ? fs.readFileSync(file, 'utf8') : undefined);

// As the `prepare` script it runs right after npm's own install, which a global install from git does not make here.
const installed = process.argv.includes('--only-if-missing')
  ? fs.existsSync(path.join(root, 'node_modules', 'esbuild'))
  : read(stampFile) === stamp;
if (!installed) {
  const flags = '--include=dev --ignore-scripts --global=false --location=project --dry-run=false --loglevel=error';
  execSync(`npm ci ${flags} --no-audit --no-fund --prefix .`, { cwd: root, stdio: ['ignore', 2, 2] });
}
fs.writeFileSync(stampFile, stamp);

// In a global install from git, npm links its temporary clone in as the package, unpacks through that link, and then
// deletes the clone. A real folder in the link's place survives.
const { _PACOTE_NO_PREPARE_: fromGit, npm_config_global: global, npm_config_global_prefix: prefix } = process.env;
if (fromGit && global === 'true' && prefix) {
  const link = path.join(prefix, process.platform === 'win32' ? '' : 'lib', 'node_modules', 'pdf-loupe');
  if (
    fs.lstatSync(link, { throwIfNoEntry: false })?.isSymbolicLink() &&
    fs.realpathSync(link) === fs.realpathSync(root)
  ) {
    fs.unlinkSync(link);
    fs.mkdirSync(link);
  }
}

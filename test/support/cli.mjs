import assert from 'node:assert/strict';
import { execFile, execFileSync, spawnSync } from 'node:child_process';
import fs from 'node:fs';
import path from 'node:path';
import { root, temporaryFolder } from './paths.mjs';

export const CLI = path.join(root, 'dist/cli.js');

/** The built command line, run in a folder that holds the files. Its default cache is a temporary one. */
export function commandLine(files) {
  const folder = temporaryFolder(files);
  const env = { ...process.env, XDG_CACHE_HOME: temporaryFolder() };
  const run = (...args) =>
    spawnSync(process.execPath, [CLI, ...args.map(String)], { cwd: folder, env, encoding: 'utf8', maxBuffer: 2 ** 28 });
  return {
    folder,
    run,
    /** Without waiting. `ended` gives what `run` does. */
    start(args, variables) {
      let child;
      const ended = new Promise((resolve) => {
        const options = { cwd: folder, env: { ...env, ...variables }, maxBuffer: 2 ** 28 };
        child = execFile(process.execPath, [CLI, ...args.map(String)], options, (_, stdout, stderr) =>
          resolve({ status: child.exitCode, stdout, stderr }),
        );
      });
      return { child, ended };
    },
    /** A line of bash, in which `loupe` is the command. As root it gives up the right to read and write any file. */
    shell(line) {
      const asUser = process.getuid() === 0 ? 'setpriv --bounding-set -dac_override,-dac_read_search' : '';
      const script = `loupe() { ${asUser} '${process.execPath}' '${CLI}' "$@"; }; set -o pipefail; ${line}`;
      return spawnSync('bash', ['-c', script], { cwd: folder, env, encoding: 'utf8' });
    },
    read: (name) => fs.readFileSync(path.join(folder, name)),
    output(...args) {
      const { status, stdout, stderr } = run(...args);
      assert.equal(status, 0, stderr);
      return stdout;
    },
    json(command, ...args) {
      return JSON.parse(this.output(command, '--json', ...args));
    },
    /** The call ends with this code, and one line on stderr. */
    fails(code, message, ...args) {
      const { status, stdout, stderr } = run(...args);
      assert.deepEqual([status, stdout, stderr.trimEnd().split('\n').length], [code, '', 1], stderr);
      assert.match(stderr, message);
    },
  };
}

/** Encrypts with qpdf. `method` is what follows the passwords in its `--encrypt`. */
export function encrypted(pdf, password, method = ['256']) {
  const folder = temporaryFolder({ 'in.pdf': pdf });
  const args = ['--allow-weak-crypto', '--encrypt', password, 'owner', ...method, '--', 'in.pdf', 'out.pdf'];
  execFileSync('qpdf', args, { cwd: folder });
  return fs.readFileSync(path.join(folder, 'out.pdf'));
}

// code-server is VS Code's own workbench and extension host, served to a browser, and it installs from npm alone.
import { execFileSync } from 'node:child_process';
import fs from 'node:fs';
import path from 'node:path';
import { installOnce, unpack } from './downloads.mjs';
import { userCache } from './paths.mjs';
import { requirePackages } from './system-packages.mjs';

const CODE_SERVER = '4.139.1';
const NODE = '24.23.0';
/** The modules that must be compiled. The file watcher and ripgrep come prebuilt. */
const NATIVE_MODULES = ['@vscode/spdlog', '@vscode/native-watchdog'];

/** Gives the command that starts code-server, after installing it if need be: about a minute, and 800 MB. */
export async function installCodeServer() {
  const home = path.join(userCache, `code-server-${CODE_SERVER}`);
  const command = [path.join(home, 'node/bin/node'), path.join(home, 'server/out/node/entry.js')];
  if (fs.existsSync(home)) return command;
  if (process.platform !== 'linux') throw new Error('code-server is installed only on Linux. Put "code" on the PATH.');
  await requirePackages({ 'g++': 'g++', make: 'make', python3: 'python3' });

  console.error(`Installing code-server ${CODE_SERVER} in ${home}`);
  installOnce(home, (staging) => {
    unpack(`node-linux-${process.arch}@${NODE}`, path.join(staging, 'node'));
    // Unpacked and not installed, since its own install script compiles everything.
    unpack(`code-server@${CODE_SERVER}`, path.join(staging, 'server'));
    installDependencies(staging);
  });
  return command;
}

function installDependencies(home) {
  const node = path.join(home, 'node');
  const inherited = Object.entries(process.env).filter(
    ([key]) => !/^npm_(config_(local_)?prefix|package_|lifecycle_)/.test(key),
  );
  const env = {
    ...Object.fromEntries(inherited),
    PATH: `${node}/bin:${process.env.PATH}`,
    npm_config_nodedir: node,
    JOBS: 'max',
    CXXFLAGS: '-O0',
  };
  const npm = (folder, ...args) =>
    execFileSync('npm', [...args, '--loglevel=error'], {
      cwd: path.join(home, 'server', folder),
      env,
      stdio: ['ignore', 2, 2],
    });
  for (const folder of ['.', 'lib/vscode', 'lib/vscode/extensions']) {
    npm(folder, 'install', '--omit=dev', '--ignore-scripts', '--no-audit', '--no-fund');
  }
  npm('lib/vscode', 'rebuild', ...NATIVE_MODULES);
}

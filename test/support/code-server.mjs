import { execFileSync, spawn } from 'node:child_process';
import { once } from 'node:events';
import fs from 'node:fs';
import path from 'node:path';
import { installCodeServer } from './code-server-install.mjs';
import { output, temporaryFolder, vsix, writeFiles } from './paths.mjs';

export const QUIET_SETTINGS = {
  'telemetry.telemetryLevel': 'off',
  'update.mode': 'none',
  'workbench.enableExperiments': false,
  'workbench.startupEditor': 'none',
  'workbench.secondarySideBar.defaultVisibility': 'hidden',
  'extensions.autoCheckUpdates': false,
  'extensions.autoUpdate': false,
  'extensions.ignoreRecommendations': true,
  'chat.disableAIFeatures': true,
  'git.enabled': false,
  // In a browser it is on by default, and on the desktop off.
  'files.autoSave': 'off',
};

/** Without a graphics card, whatever moves is drawn by the processor, frame after frame. */
export const STILL_SETTINGS = { 'workbench.reduceMotion': 'on', 'editor.cursorBlinking': 'solid' };

/** The built-in extensions that the product and its tests meet. Every window would read the other 80, and start a dozen. */
const BUILT_INS = [
  'diff',
  'git',
  'git-base',
  'javascript',
  'json',
  'json-language-features',
  'log',
  'markdown-basics',
  'markdown-language-features',
  'media-preview',
  'python',
  'references-view',
  'search-result',
  'theme-defaults',
  'theme-modern-icons',
  'theme-seti',
  'typescript-basics',
];

function skippedBuiltIns(entry) {
  const folder = path.join(entry, '../../../lib/vscode/extensions');
  const manifests = fs
    .readdirSync(folder)
    .filter((name) => !BUILT_INS.includes(name))
    .map((name) => path.join(folder, name, 'package.json'));
  return manifests
    .filter((file) => fs.existsSync(file))
    .map((file) => JSON.parse(fs.readFileSync(file, 'utf8')))
    .map(({ publisher, name }) => `${publisher}.${name}`);
}

/** With these arguments a release build takes the paths of extensions and tests from the window's address. */
export const TEST_DRIVER = ['--vscode-option', 'enable-smoke-test-driver'];

export function writeSettings(profile, settings) {
  writeFiles(profile, { 'data/User/settings.json': JSON.stringify({ ...QUIET_SETTINGS, ...settings }) });
}

/** Installing takes seconds, so each build of the package is installed once, and copied after that. */
function installOrCopy(extensions, install) {
  const kept = path.join(output, 'installed', String(fs.statSync(vsix).mtimeMs));
  if (fs.existsSync(kept)) return fs.cpSync(kept, extensions, { recursive: true });
  install();
  fs.rmSync(path.dirname(kept), { recursive: true, force: true });
  fs.cpSync(extensions, `${kept}.part`, { recursive: true });
  fs.renameSync(`${kept}.part`, kept);
}

/**
 * Starts code-server on a free loopback port, with the packaged extension installed. Without a password it lets
 * anyone on this machine in, which is only for a test's throwaway server. Give `profile` to start a used one again.
 * A `lean` one has only the `BUILT_INS`, and keeps its compiled code from run to run.
 */
export async function startCodeServer({
  password,
  profile,
  port = 0,
  settings = {},
  keybindings = [],
  install = true,
  lean = false,
  args = [],
} = {}) {
  const [node, entry] = await installCodeServer();
  const home = profile ?? temporaryFolder();
  const env = { ...process.env, HOME: home, EXTENSIONS_GALLERY: '{}', PASSWORD: password };
  for (const name of [
    'PORT',
    'CODE_SERVER_HOST',
    'VSCODE_IPC_HOOK_CLI',
    'HASHED_PASSWORD',
    'NODE_TEST_CONTEXT',
    'NODE_OPTIONS',
  ])
    delete env[name];
  if (lean) {
    env.VSCODE_SKIP_BUILTIN_EXTENSIONS = skippedBuiltIns(entry).join();
    env.NODE_COMPILE_CACHE = path.join(output, 'compiled-server');
    // Node reads these at every start, and a test's server reaches only loopback.
    delete env.NODE_EXTRA_CA_CERTS;
  }
  const common = [entry, '--config', '/dev/null', '--disable-telemetry', '--disable-update-check'];
  common.push('--user-data-dir', path.join(home, 'data'), '--extensions-dir', path.join(home, 'extensions'));
  if (!profile) {
    writeSettings(home, settings);
    writeFiles(home, { 'data/User/keybindings.json': JSON.stringify(keybindings) });
    if (install)
      installOrCopy(path.join(home, 'extensions'), () =>
        execFileSync(node, [...common, '--install-extension', vsix], { env, stdio: 'pipe' }),
      );
  }

  const serving = ['--bind-addr', `127.0.0.1:${port}`, '--auth', password ? 'password' : 'none', '--disable-proxy'];
  const trust = settings['security.workspace.trust.enabled'] ? [] : ['--disable-workspace-trust'];
  const server = spawn(node, [...common, ...serving, ...trust, ...args], {
    env,
    detached: true,
    stdio: ['ignore', 'pipe', 'pipe'],
  });
  const kill = () => {
    try {
      process.kill(-server.pid, 'SIGKILL'); // The process group that it leads.
    } catch {
      // It has ended already.
    }
  };
  process.prependOnceListener('exit', kill);
  for (const signal of ['SIGINT', 'SIGTERM', 'SIGHUP']) process.once(signal, () => process.exit(1));

  const url = await new Promise((resolve, reject) => {
    let log = '';
    const read = (data) => {
      log = (log + data).slice(-4000);
      const address = /listening on (http:\/\/127\.0\.0\.1:\d+)/.exec(log)?.[1];
      if (address) resolve(new URL(address));
    };
    server.stdout.on('data', read);
    server.stderr.on('data', read);
    server.once('error', reject).once('exit', () => reject(new Error(`code-server ended:\n${log}`)));
    setTimeout(() => reject(new Error(`code-server did not start:\n${log}`)), 120_000).unref();
  });
  const stop = async () => {
    process.off('exit', kill);
    kill();
    if (server.exitCode === null && server.signalCode === null) await once(server, 'exit');
  };
  return { url, stop, profile: home };
}

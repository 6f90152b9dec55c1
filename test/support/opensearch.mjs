// A real OpenSearch on loopback, from the distribution that its makers publish on Maven Central.
import { execFileSync, spawn } from 'node:child_process';
import { once } from 'node:events';
import fs from 'node:fs';
import http from 'node:http';
import https from 'node:https';
import net from 'node:net';
import path from 'node:path';
import { json } from 'node:stream/consumers';
import { setTimeout } from 'node:timers/promises';
import { installOnce } from './downloads.mjs';
import { ADMINISTRATOR, CERTIFICATE, configureSecurity, PASSWORD, PLUGIN } from './opensearch-security.mjs';
import { temporaryFolder, userCache } from './paths.mjs';
import { requirePackages } from './system-packages.mjs';

/** The security plugin fits only its own version, and is not published for every one. */
const VERSION = '2.19.1';
const START_MS = 240_000;
/** A test's node ends before Java's optimizing compiler has paid for itself. */
const QUICK_JAVA = ['-XX:TieredStopAtLevel=1'];
/** OpenSearch does not run as root, which the user of a container often is. It then runs as nobody, from a copy that this user owns. */
const USER = process.getuid?.() === 0 ? { uid: 65534, gid: 65534 } : undefined;

/** Gives the folder that has what is in the zip file. */
async function install(group, name, version) {
  const home = path.join(userCache, `${name}-${version}`);
  await requirePackages({ 'default-jre-headless': 'java', maven: 'mvn', unzip: 'unzip' });
  installOnce(home, (staging) => {
    const [artifact, zip] = [`-Dartifact=${group}:${name}:${version}:zip`, `${name}-${version}.zip`];
    execFileSync('mvn', ['-q', '-B', 'dependency:copy', artifact, `-DoutputDirectory=${staging}`], { cwd: staging });
    execFileSync('unzip', ['-q', zip], { cwd: staging });
    fs.rmSync(path.join(staging, zip));
  });
  return home;
}

const installServer = () => install('org.opensearch.distribution.integ-test-zip', 'opensearch', VERSION);
const installPlugin = () => install('org.opensearch.plugin', PLUGIN, `${VERSION}.0`);

/** Downloads the server and its security plugin, before suites that run side by side could race to do it. */
export async function installOpenSearch() {
  await installServer();
  await installPlugin();
}

/** Copies the server to `home`, with the security plugin if there are `roles`. Gives the settings that this needs. */
async function copyServer(home, roles) {
  const unpacked = await installServer();
  fs.cpSync(path.join(unpacked, `opensearch-${VERSION}`), home, { recursive: true });
  if (!roles) return {};
  const plugin = await installPlugin();
  fs.cpSync(plugin, path.join(home, 'plugins', PLUGIN), { recursive: true });
  return configureSecurity(home, roles);
}

async function freePorts(count) {
  const servers = Array.from({ length: count }, () => net.createServer().listen(0, '127.0.0.1'));
  await Promise.all(servers.map((server) => once(server, 'listening')));
  const ports = servers.map((server) => server.address().port);
  await Promise.all(servers.map((server) => once(server.close(), 'close')));
  return ports;
}

/**
 * Its data goes when this process ends. With `port`, the nodes listen on that one and those after it. With `roles`, by their names,
 * it speaks https under the certificate in the file `authority`, and asks for a password. One that `isLongLived` starts
 * more slowly, and is faster under load.
 */
export async function startCluster({ nodes: count = 1, port, settings = {}, heapMB = 768, roles, isLongLived } = {}) {
  const [folder, free] = [temporaryFolder(), await freePorts(2 * count)];
  const home = path.join(folder, 'home');
  const security = await copyServer(home, roles);
  const authority = roles && path.join(home, 'config', CERTIFICATE);
  const names = Array.from({ length: count }, (_, i) => `node-${i + 1}`);
  const discovery = {
    'discovery.seed_hosts': free.slice(count).map((own) => `127.0.0.1:${own}`),
    'cluster.initial_cluster_manager_nodes': names,
  };
  const nodes = names.map((name, i) => {
    const [config, httpPort] = [path.join(folder, name), port ? port + i : free[i]];
    const data = path.join(config, 'data');
    fs.cpSync(path.join(home, 'config'), config, { recursive: true });
    const all = {
      'cluster.name': path.basename(folder),
      'node.name': name,
      'network.host': '127.0.0.1',
      'http.port': httpPort,
      'transport.port': free[count + i],
      'path.data': data,
      'path.logs': path.join(config, 'logs'),
      'cluster.routing.allocation.disk.threshold_enabled': false,
      ...(count === 1 ? { 'discovery.type': 'single-node' } : discovery),
      ...security,
      ...settings,
    };
    fs.writeFileSync(
      path.join(config, 'opensearch.yml'),
      Object.entries(all)
        .map(([key, value]) => `${key}: ${JSON.stringify(value)}\n`)
        .join(''),
    );
    if (USER) execFileSync('chown', ['-R', `${USER.uid}:${USER.gid}`, folder]);
    const java = [
      `-Xmx${heapMB}m`,
      '-XX:+UseSerialGC',
      ...(isLongLived ? [] : QUICK_JAVA),
      '-Djava.security.manager=allow',
      '-Dlog4j2.disable.jmx=true',
      '-Dio.netty.noUnsafe=true',
    ];
    const paths = [
      `-Dopensearch.path.home=${home}`,
      `-Dopensearch.path.conf=${config}`,
      '-Dopensearch.distribution.type=zip',
    ];
    const args = [...java, ...paths, '-cp', path.join(home, 'lib/*'), 'org.opensearch.bootstrap.OpenSearch'];
    const node = {
      url: `${roles ? 'https' : 'http'}://127.0.0.1:${httpPort}`,
      data,
      log: '',
      start() {
        node.server = spawn('java', args, { ...USER, cwd: config, stdio: ['ignore', 'pipe', 'pipe'] });
        for (const stream of [node.server.stdout, node.server.stderr])
          stream.on('data', (data) => (node.log = (node.log + data).slice(-4000)));
      },
      kill: () => node.server.kill('SIGKILL'),
    };
    node.start();
    return node;
  });
  const stop = () => nodes.forEach(({ kill }) => kill());
  process.prependOnceListener('exit', stop);
  for (const signal of ['SIGINT', 'SIGTERM', 'SIGHUP']) process.once(signal, () => process.exit(1));

  const ask = async (method, route, body, type = 'application/json') => {
    const text = typeof body === 'object' ? JSON.stringify(body) : body;
    const credentials = roles && { ca: fs.readFileSync(authority), auth: `${ADMINISTRATOR}:${PASSWORD}` };
    const options = { method, headers: { 'content-type': type }, agent: false, ...credentials };
    const [answer] = await once((roles ? https : http).request(nodes[0].url + route, options).end(text), 'response');
    return json(answer);
  };
  for (const end = Date.now() + START_MS; ; await setTimeout(200)) {
    const health = await ask('GET', '/_cluster/health?cluster_manager_timeout=1s').catch(() => undefined);
    if (health?.number_of_nodes === count) return { url: nodes[0].url, nodes, authority, ask, stop };
    const ended = nodes.find(({ server }) => server.exitCode !== null);
    if (ended || Date.now() > end) {
      stop();
      throw new Error(`OpenSearch did not start:\n${(ended ?? nodes[0]).log}`);
    }
  }
}

// A real OpenSearch on loopback, from the distribution that its makers publish on Maven Central. It has no security plugin.
import { execFileSync, spawn } from 'node:child_process';
import { once } from 'node:events';
import fs from 'node:fs';
import net from 'node:net';
import path from 'node:path';
import { setTimeout } from 'node:timers/promises';
import { installOnce } from './downloads.mjs';
import { temporaryFolder, userCache } from './paths.mjs';
import { requirePackages } from './system-packages.mjs';

const VERSION = '2.19.6';
const START_MS = 240_000;
/** OpenSearch does not run as root, which the user of a container often is. It then runs as nobody, from a copy that this user owns. */
const USER = process.getuid?.() === 0 ? { uid: 65534, gid: 65534 } : undefined;

async function install() {
  const home = path.join(userCache, `opensearch-${VERSION}`);
  await requirePackages({ 'default-jre-headless': 'java', maven: 'mvn', unzip: 'unzip' });
  installOnce(home, (staging) => {
    const artifact = `-Dartifact=org.opensearch.distribution.integ-test-zip:opensearch:${VERSION}:zip`;
    execFileSync('mvn', ['-q', '-B', 'dependency:copy', artifact, `-DoutputDirectory=${staging}`], { cwd: staging });
    execFileSync('unzip', ['-q', `opensearch-${VERSION}.zip`], { cwd: staging });
    fs.rmSync(path.join(staging, `opensearch-${VERSION}.zip`));
  });
  return path.join(home, `opensearch-${VERSION}`);
}

async function freePorts(count) {
  const servers = Array.from({ length: count }, () => net.createServer().listen(0, '127.0.0.1'));
  await Promise.all(servers.map((server) => once(server, 'listening')));
  const ports = servers.map((server) => server.address().port);
  await Promise.all(servers.map((server) => once(server.close(), 'close')));
  return ports;
}

/** Its data goes when this process ends. With `port`, the nodes listen on that one and those after it. */
export async function startCluster({ nodes: count = 1, port, settings = {}, heapMB = 768 } = {}) {
  const [folder, free] = [temporaryFolder(), await freePorts(2 * count)];
  const home = path.join(folder, 'home');
  fs.cpSync(await install(), home, { recursive: true });
  const names = Array.from({ length: count }, (_, i) => `node-${i + 1}`);
  const discovery = {
    'discovery.seed_hosts': free.slice(count).map((own) => `127.0.0.1:${own}`),
    'cluster.initial_cluster_manager_nodes': names,
  };
  const nodes = names.map((name, i) => {
    const [config, httpPort] = [path.join(folder, name), port ? port + i : free[i]];
    fs.cpSync(path.join(home, 'config'), config, { recursive: true });
    const all = {
      'cluster.name': path.basename(folder),
      'node.name': name,
      'network.host': '127.0.0.1',
      'http.port': httpPort,
      'transport.port': free[count + i],
      'path.data': path.join(config, 'data'),
      'path.logs': path.join(config, 'logs'),
      'cluster.routing.allocation.disk.threshold_enabled': false,
      ...(count === 1 ? { 'discovery.type': 'single-node' } : discovery),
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
      url: `http://127.0.0.1:${httpPort}`,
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
    return (
      await fetch(nodes[0].url + route, { method, body: text, headers: { 'content-type': type, connection: 'close' } })
    ).json();
  };
  for (const end = Date.now() + START_MS; ; await setTimeout(500)) {
    const health = await ask('GET', '/_cluster/health?cluster_manager_timeout=1s').catch(() => undefined);
    if (health?.number_of_nodes === count) return { url: nodes[0].url, nodes, ask, stop };
    const ended = nodes.find(({ server }) => server.exitCode !== null);
    if (ended || Date.now() > end) {
      stop();
      throw new Error(`OpenSearch did not start:\n${(ended ?? nodes[0]).log}`);
    }
  }
}

// Small servers on loopback that stand between the product and a cluster, or in for one.
import { once } from 'node:events';
import http from 'node:http';
import net from 'node:net';
import { buffer } from 'node:stream/consumers';

/** Gives its port. It ends with the test. */
export async function listen(test, server) {
  const sockets = new Set();
  server.on('connection', (socket) => sockets.add(socket.on('error', () => undefined)));
  await once(server.listen(0, '127.0.0.1'), 'listening');
  test.after(() => server.close() && sockets.forEach((socket) => socket.destroy()));
  return server.address().port;
}

/** Passes requests on to `target` and records them. Where `intercept` gives a status and a body, it answers so itself. */
export async function recorder(test, target, intercept = () => undefined) {
  const requests = [];
  const server = http.createServer(async (incoming, outgoing) => {
    const { method, url, headers } = incoming;
    const request = { method, url, headers, body: (await buffer(incoming)).toString(), at: performance.now() };
    requests.push(request);
    const [status, body] = intercept(request) ?? [];
    if (status) return outgoing.writeHead(status, { 'content-type': 'application/json' }).end(JSON.stringify(body));
    const [answer] = await once(http.request(target + url, { method, headers }).end(request.body), 'response');
    answer.pipe(outgoing.writeHead(answer.statusCode, answer.headers));
  });
  return { url: `http://127.0.0.1:${await listen(test, server)}`, requests };
}

/** A proxy that leads every tunnel and request to one port of this machine, and records what was asked of it. */
export async function proxyTo(test, port) {
  const asked = [];
  const note = ({ method, url, headers }) => asked.push([method, url, headers['proxy-authorization']]);
  const server = http.createServer((incoming, outgoing) => {
    note(incoming);
    const { method, headers } = incoming;
    const options = { host: '127.0.0.1', port, path: new URL(incoming.url).pathname, method, headers };
    incoming.pipe(
      http.request(options, (answer) => answer.pipe(outgoing.writeHead(answer.statusCode, answer.headers))),
    );
  });
  server.on('connect', (incoming, socket) => {
    note(incoming);
    socket.write('HTTP/1.1 200 OK\r\n\r\n');
    socket.pipe(net.connect(port, '127.0.0.1').on('error', () => undefined)).pipe(socket);
  });
  return { address: `127.0.0.1:${await listen(test, server)}`, asked };
}

import assert from 'node:assert/strict';
import { execFileSync } from 'node:child_process';
import { createHash, createHmac } from 'node:crypto';
import fs from 'node:fs';
import http from 'node:http';
import https from 'node:https';
import net from 'node:net';
import path from 'node:path';
import { describe, it } from 'node:test';
import { signForAws } from '../../../src/remote/network/aws-signature';
import { proxyFor } from '../../../src/remote/network/proxy';
import { commandLine } from '../../support/cli.mjs';
import { textPdf } from '../../support/pdf.mjs';
import { listen, proxyTo, recorder } from '../../support/servers.mjs';

const cli = commandLine({ 'lib/a.pdf': textPdf('tide') });
const KEYS = { accessKeyId: 'AKIDEXAMPLE', secretAccessKey: 'wJalrXUtnFEMI/K7MDENG+bPxRfiCYEXAMPLEKEY' };
/** What a search says once it has reached a server that answers 404. */
const REACHED = /there is no such index/;
const notFound = (_, answer) => answer.writeHead(404, { 'content-type': 'application/json' }).end('{}');
const search = async (url, variables, ...args) =>
  (
    await cli.start(['search', '--remote', `${url}/team`, 'tide', ...args], {
      NO_PROXY: '',
      no_proxy: '',
      ...variables,
    }).ended
  ).stderr;

function secureServer(test, names) {
  const request = `req -x509 -newkey ec -pkeyopt ec_paramgen_curve:P-256 -nodes -subj /CN=node -addext subjectAltName=${names} -keyout key.pem -out ca.pem`;
  execFileSync('openssl', request.split(' '), { cwd: cli.folder, stdio: 'pipe' });
  return listen(test, https.createServer({ key: cli.read('key.pem'), cert: cli.read('ca.pem') }, notFound));
}

describe('the choice of a proxy', () => {
  const through = (url, environment, settings) => proxyFor(new URL(url), settings, environment)?.host;

  it("goes by the scheme, and by the editor's setting first", () => {
    const environment = { HTTPS_PROXY: 'secure:1', http_proxy: 'http://plain:2' };
    assert.equal(through('https://a.example', environment), 'secure:1');
    assert.equal(through('http://a.example', environment), 'plain:2');
    assert.equal(through('https://a.example', environment, { url: 'http://set:3' }), 'set:3');
    assert.equal(through('https://a.example', environment, { exceptions: ['*.example'] }), undefined);
    assert.throws(() => through('https://a.example', { HTTPS_PROXY: 'socks5://u:secret@s:1' }), /^[^@]*NO_PROXY$/);
  });

  it('leaves out what NO_PROXY names', () => {
    const environment = {
      HTTPS_PROXY: 'proxy:1',
      NO_PROXY: 'corp.example, .b.example,c.example:9200,10.0.0.0/8,fd00::1',
    };
    const direct = ['corp.example', 'x.corp.example', 'x.b.example', 'c.example:9200', '10.1.2.3', '[fd00::1]:9200'];
    const others = ['notcorp.example', 'c.example', '11.1.2.3'];
    const isDirect = (host) => through(`https://${host}`, environment) === undefined;
    assert.deepEqual([...direct, ...others].filter(isDirect), direct);
  });

  it("never sends this machine's own address to a proxy elsewhere", () => {
    assert.equal(through('http://localhost:9200', { HTTP_PROXY: 'proxy:1' }), undefined);
  });
});

describe('a connection', () => {
  it('goes through a proxy, with its credentials, and still checks the name in the certificate', async (test) => {
    const port = await secureServer(test, 'DNS:search.invalid');
    const { address, asked } = await proxyTo(test, port);
    const variables = { HTTPS_PROXY: `http://me:word@${address}` };
    assert.match(await search('https://search.invalid:9200', variables, '--ca', 'ca.pem'), REACHED);
    assert.deepEqual(asked, [['CONNECT', 'search.invalid:9200', `Basic ${btoa('me:word')}`]]);
    assert.match(
      await search(`https://127.0.0.1:${port}`, variables, '--ca', 'ca.pem'),
      /through the proxy .* does not match/,
    );
  });

  it('goes through a proxy without TLS too, unless NO_PROXY says otherwise', async (test) => {
    const port = await listen(test, http.createServer(notFound));
    const { address, asked } = await proxyTo(test, port);
    for (const NO_PROXY of ['', '127.0.0.1'])
      assert.match(await search(`http://127.0.0.1:${port}`, { HTTP_PROXY: address, NO_PROXY }), REACHED);
    assert.deepEqual(asked, [['GET', `http://127.0.0.1:${port}/team/_mapping`, undefined]]);
  });

  it('gives up on a proxy that is silent', async (test) => {
    const HTTPS_PROXY = `127.0.0.1:${await listen(test, net.createServer())}`;
    assert.match(
      await search('https://search.invalid', { HTTPS_PROXY }, '--timeout', 1),
      /proxy .*no answer within 1 s/,
    );
  });

  it("trusts the system's authorities, also beside --ca", async (test) => {
    await secureServer(test, 'DNS:other.invalid');
    fs.renameSync(path.join(cli.folder, 'ca.pem'), path.join(cli.folder, 'other.pem'));
    const url = `https://127.0.0.1:${await secureServer(test, 'IP:127.0.0.1')}`;
    assert.match(await search(url, {}), /unknown authority/);
    assert.match(await search(url, { SSL_CERT_FILE: 'ca.pem' }), REACHED);
    assert.match(await search(url, { NODE_EXTRA_CA_CERTS: 'ca.pem' }, '--ca', 'other.pem'), REACHED);
  });

  it('costs only the remote files when it is refused', async (test) => {
    const { url } = await recorder(test, '', () => [403, { message: 'User: anonymous is not authorized' }]);
    const { status, stdout, stderr } = await cli.start(['search', 'lib', 'tide', '--remote', `${url}/team`, '--json'])
      .ended;
    const { total, gaps } = JSON.parse(stdout);
    assert.deepEqual([status, total, stderr], [0, 1, `pdf-loupe: ${gaps[0]}\n`]);
    assert.match(gaps[0], /not allowed \(User: anonymous/);
  });
});

describe('signing for AWS', () => {
  it("gives the signatures of Amazon's test suite for Signature Version 4", () => {
    const vectors = [
      ['GET', '/', '5fa00fa31553b73ebf1942676e86291e8372ff2a2260956d9b8aae1d763fbf31'],
      ['POST', '/', '5da7c1a2acd57cee7505fc6676e4e544621c30862966e37dddb68e92efbe5d6b'],
      ['GET', '/?Param2=value2&Param1=value1', 'b97d918cfa904a5beff61c982a1b6f458b799221646efd99d3219ec94cdf2500'],
      ['POST', '/?Param1=value1', '28038455d6de14eafc1f9222cf5aa6f1a96197d7deb8263271d420d138af7f11'],
      ['GET', '//example//', '9a624bd73a37c9a373b5312afbebe7a714a789de108f0bdfe846570885f57e84'],
    ];
    for (const [method, route, signature] of vectors) {
      const request = {
        method,
        path: route,
        host: 'example.amazonaws.com',
        headers: { 'X-Amz-Date': '20150830T123600Z' },
      };
      assert.equal(
        signForAws(request, { ...KEYS, region: 'us-east-1' }, 'service').Authorization,
        `AWS4-HMAC-SHA256 Credential=AKIDEXAMPLE/20150830/us-east-1/service/aws4_request, SignedHeaders=host;x-amz-date, Signature=${signature}`,
      );
    }
  });

  it('signs what really goes over the wire, with its body and the session token', async (test) => {
    const { url, requests } = await recorder(test, '', ({ method }) => [method === 'GET' ? 404 : 400, {}]);
    const variables = {
      AWS_ACCESS_KEY_ID: KEYS.accessKeyId,
      AWS_SECRET_ACCESS_KEY: KEYS.secretAccessKey,
      AWS_SESSION_TOKEN: 'a/b==',
    };
    await cli.start(['publish', 'lib', '--remote', `${url}/team`, '--aws-region', 'eu-west-1'], variables).ended;
    assert.ok(requests.some(({ body }) => body !== ''));
    const hash = (text) => createHash('sha256').update(text).digest('hex');
    for (const { method, url: route, headers, body } of requests) {
      const [, scope, signed, signature] = /AKIDEXAMPLE\/(.*), SignedHeaders=(.*), Signature=(.*)/.exec(
        headers.authorization,
      );
      const lines = signed.split(';').map((name) => `${name}:${headers[name]}\n`);
      const canonical = [method, route, '', lines.join(''), signed, hash(body)].join('\n');
      const steps = [
        ...scope.split('/'),
        ['AWS4-HMAC-SHA256', headers['x-amz-date'], scope, hash(canonical)].join('\n'),
      ];
      const expected = steps.reduce(
        (key, step) => createHmac('sha256', key).update(step).digest(),
        `AWS4${KEYS.secretAccessKey}`,
      );
      assert.deepEqual([signature, headers['x-amz-security-token']], [expected.toString('hex'), 'a/b==']);
      assert.match(scope, /eu-west-1\/es\//);
    }
  });
});

/** The entry point of the bundle with OpenSearch's client, which only those who use a remote index load. */
import { Agent as HttpAgent, type ClientRequestArgs } from 'node:http';
import { Agent as HttpsAgent, type RequestOptions } from 'node:https';
import type { Socket } from 'node:net';
import { checkServerIdentity, createSecureContext } from 'node:tls';
import { Client, Connection } from '@opensearch-project/opensearch';
import { HttpProxyAgent } from 'http-proxy-agent';
import { HttpsProxyAgent } from 'https-proxy-agent';
import type { RemoteTarget } from '../../protocol/remote';
import { trustedAuthorities } from './authorities';
import { signForAws } from './aws-signature';

type Options = Omit<RemoteTarget, 'url'>;

export function createClient(node: string, options: Options, proxy: URL | undefined): Client {
  const { auth, aws, timeoutMs } = options;
  const url = new URL(node);
  const tls = [url, proxy].some((hop) => hop?.protocol === 'https:')
    ? { rejectUnauthorized: true, secureContext: createSecureContext({ ca: trustedAuthorities(options) }) }
    : {};

  class SecuredConnection extends Connection {
    override buildRequestObject(params: unknown): ClientRequestArgs {
      const built = super.buildRequestObject(params);
      const request: RequestOptions = {
        ...built,
        ...tls,
        // In a tunnel to an IP address, Node would check the certificate against the proxy's name.
        checkServerIdentity: (_, certificate) => checkServerIdentity(built.hostname ?? '', certificate),
      };
      return aws ? { ...request, headers: signForAws({ ...request, host: url.host }, aws) } : request;
    }
  }
  const agent = (): HttpAgent => {
    const isSecure = url.protocol === 'https:';
    if (!proxy) return new (isSecure ? HttpsAgent : HttpAgent)({ keepAlive: true });
    const authorization = options.proxy?.authorization;
    const headers = authorization ? { 'Proxy-Authorization': authorization } : {};
    const agentOptions = { ...tls, headers, keepAlive: true };
    return isSecure ? new TimedTunnelAgent(proxy, agentOptions, timeoutMs) : new HttpProxyAgent(proxy, agentOptions);
  };
  const authorization = auth?.includes(':') ? `Basic ${Buffer.from(auth).toString('base64')}` : `Bearer ${auth}`;
  return new Client({
    node,
    // The client's default user agent would reveal the operating system and its version.
    headers: { 'user-agent': 'pdf-loupe', ...(auth && !aws && { authorization }) },
    Connection: SecuredConnection,
    agent,
    requestTimeout: timeoutMs,
    maxRetries: 0,
  });
}

/** A request's own timeout begins only once the tunnel stands, so a silent proxy would be waited for without end. */
class TimedTunnelAgent extends HttpsProxyAgent<string> {
  constructor(
    proxy: URL,
    options: ConstructorParameters<typeof HttpsProxyAgent<string>>[1],
    private readonly timeoutMs: number,
  ) {
    super(proxy, options);
  }

  override async connect(...args: Parameters<HttpsProxyAgent<string>['connect']>): Promise<Socket> {
    const giveUp = new AbortController();
    const timer = setTimeout(() => giveUp.abort(), this.timeoutMs);
    this.connectOpts = { ...this.connectOpts, signal: giveUp.signal };
    try {
      return await super.connect(...args);
    } catch (error) {
      throw giveUp.signal.aborted ? new Error(`it gave no answer within ${this.timeoutMs / 1000} s`) : error;
    } finally {
      clearTimeout(timer);
    }
  }
}

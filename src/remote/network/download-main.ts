/** The entry point of the bundle that downloads a file, through the same proxies and authorities as a remote index. */
import http, { type IncomingMessage } from 'node:http';
import https from 'node:https';
import { HttpProxyAgent } from 'http-proxy-agent';
import { HttpsProxyAgent } from 'https-proxy-agent';
import type { ProxySettings } from '../../protocol/remote';
import { trustedAuthorities } from './authorities';
import { proxyFor } from './proxy';

const MAX_REDIRECTS = 8;
/** A download ends when nothing has come for this long. A hub's mirror may first have to fetch the file itself. */
const SILENCE_MS = 120_000;

export interface DownloadOptions {
  readonly maxBytes: number;
  readonly proxy?: ProxySettings;
  readonly signal?: AbortSignal;
  readonly onProgress: (received: number) => void;
}

export async function download(address: string, options: DownloadOptions): Promise<Uint8Array> {
  if (!URL.canParse(address) || !/^https?:/i.test(address)) throw new Error('the address must begin with https://');
  let url = new URL(address);
  for (let redirects = 0; redirects <= MAX_REDIRECTS; redirects++) {
    const response = await get(url, options);
    const { statusCode, statusMessage, headers } = response;
    if (statusCode === 200) return readBody(response, options);
    response.destroy();
    if (!headers.location) throw new Error(`${url.host} answered ${statusCode} ${statusMessage}`);
    url = new URL(headers.location, url);
  }
  throw new Error('there are too many redirects');
}

function get(url: URL, { proxy: settings, signal }: DownloadOptions): Promise<IncomingMessage> {
  const isSecure = url.protocol === 'https:';
  const proxy = proxyFor(url, settings);
  const ca = trustedAuthorities({});
  const headers = settings?.authorization ? { 'Proxy-Authorization': settings.authorization } : {};
  const agent = proxy && new (isSecure ? HttpsProxyAgent : HttpProxyAgent)(proxy, { ca, headers, signal });
  return new Promise((resolve, reject) => {
    const options = { agent, ca, signal, timeout: SILENCE_MS, headers: { 'user-agent': 'pdf-loupe' } };
    const request = (isSecure ? https : http).get(url, options, resolve).on('error', reject);
    request.on('timeout', () => request.destroy(new Error(`${url.host} sent nothing for ${SILENCE_MS / 1000} s`)));
  });
}

async function readBody(response: IncomingMessage, { maxBytes, onProgress }: DownloadOptions): Promise<Uint8Array> {
  const pieces: Buffer[] = [];
  let received = 0;
  for await (const piece of response as AsyncIterable<Buffer>) {
    received += piece.length;
    if (received > maxBytes) throw new Error('it is longer than it should be');
    pieces.push(piece);
    onProgress(received);
  }
  return Buffer.concat(pieces);
}

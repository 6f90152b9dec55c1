/** Which proxy a request goes through. The rules are curl's, with the editor's settings before the environment. */
import { BlockList, isIP } from 'node:net';
import { attempt, Failure } from '../../page/failure';
import type { ProxySettings } from '../../protocol/remote';

const LOOPBACK = ['localhost', '127.0.0.1', '[::1]'];

export function isLoopback({ hostname }: URL): boolean {
  return LOOPBACK.includes(hostname);
}

export function proxyFor(target: URL, settings: ProxySettings = {}, environment = process.env): URL | undefined {
  const variable = (name: string): string => environment[name] || environment[name.toUpperCase()] || '';
  const given = (settings.url || variable(`${target.protocol.slice(0, -1)}_proxy`) || variable('all_proxy')).trim();
  const exceptions = settings.exceptions?.length ? settings.exceptions : variable('no_proxy').split(/[\s,]+/);
  if (given === '' || exceptions.some((exception) => covers(exception.trim().toLowerCase(), target))) return undefined;
  const proxy = attempt(() => new URL(given.includes('://') ? given : `http://${given}`));
  const isUsable = proxy?.protocol === 'http:' || proxy?.protocol === 'https:';
  // A loopback address never goes through a proxy on another machine. There it would mean that machine, and the proxy
  // would see credentials that are sent without TLS.
  if (isLoopback(target) && !(isUsable && isLoopback(proxy))) return undefined;
  // The error does not quote the address, which may have a password.
  if (!isUsable)
    throw new Failure('usage', `the proxy must be written as http://host:port; or name ${target.hostname} in NO_PROXY`);
  return proxy;
}

/**
 * Whether a `NO_PROXY` exception applies to a URL. An exception is `*`, a domain with all below it, an IP address or a
 * range of them; a host may have a port.
 */
function covers(exception: string, { hostname, port, protocol }: URL): boolean {
  if (exception === '*') return true;
  const host = hostname.replace(/^\[|\]$/g, '');
  const [start, bits] = exception.split('/') as [string, string?];
  if (isIP(start)) {
    const family = (address: string): 'ipv4' | 'ipv6' => (isIP(address) === 6 ? 'ipv6' : 'ipv4');
    const range = new BlockList();
    attempt(() =>
      bits ? range.addSubnet(start, Number(bits), family(start)) : range.addAddress(start, family(start)),
    );
    return isIP(host) !== 0 && range.check(host, family(host));
  }
  const [, name, exceptionPort] = /^(?:\*?\.)?(.+?)(?::(\d+))?$/.exec(exception) ?? [];
  const targetPort = port || (protocol === 'https:' ? '443' : '80');
  if (!name || (exceptionPort && exceptionPort !== targetPort)) return false;
  return hostname === name || hostname.endsWith(`.${name}`);
}

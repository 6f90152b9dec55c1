import { Failure } from '../page/failure';
import { isLoopback } from './network/proxy';

export const INDEX_NAME_RULE =
  'must be in lower case, without spaces or , : " * + / \\ | ? # < >, and not begin with _ or -';

/** An index, as `https://host:9200/name`. A proxy's path may stand before the name. */
export interface RemoteAddress {
  readonly url: string;
  readonly node: string;
  readonly index: string;
  /** Whether the connection is safe from eavesdropping: it uses HTTPS, or stays on this machine. */
  readonly isPrivate: boolean;
}

export function isIndexName(text: string): boolean {
  return /^[^-_+]/.test(text) && !/[\s\p{Lu},:"*+/\\|?#<>]/u.test(text);
}

/** Parses the URL of a remote index. Errors never quote the text, because it may contain a password. */
export function parseAddress(text: string): RemoteAddress {
  const url = URL.canParse(text) ? new URL(text) : undefined;
  if (!url || !['http:', 'https:'].includes(url.protocol) || url.search || url.hash)
    throw new Failure('usage', "a remote index's address is written as https://host:9200/name");
  if (url.username || url.password)
    throw new Failure(
      'usage',
      'credentials do not belong in the address; put them in PDF_LOUPE_REMOTE_AUTH, or sign in from the editor',
    );
  const path = url.pathname.split('/').filter(Boolean);
  const index = path.pop();
  if (index === undefined) throw new Failure('usage', `the address lacks the index's name, as in ${url.origin}/name`);
  // A percent escape could hide any of the forbidden signs.
  if (!isIndexName(index) || /%|^\.+$/.test(index)) throw new Failure('usage', `the index's name ${INDEX_NAME_RULE}`);
  const node = [url.origin, ...path].join('/');
  return {
    url: `${node}/${index}`,
    node,
    index,
    isPrivate: url.protocol === 'https:' || isLoopback(url),
  };
}

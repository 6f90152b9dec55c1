/** Signature Version 4, by which Amazon's OpenSearch Service knows who asks. */
import type { OutgoingHttpHeaders, RequestOptions } from 'node:http';
import { sign } from 'aws4';
import type { AwsSigning } from '../../protocol/remote';

const OPENSEARCH_SERVICE = 'es';

/** Gives the request's headers, with the signature. `host` has the port, unless that is the usual one. */
export function signForAws(
  { method, host, path, headers, body }: RequestOptions & { body?: string },
  { region, ...credentials }: AwsSigning,
  service = OPENSEARCH_SERVICE,
): OutgoingHttpHeaders {
  const request = {
    method,
    host: host ?? '',
    path: path ?? '/',
    headers: { ...(headers as OutgoingHttpHeaders) },
    body,
    region,
    service,
  };
  return sign(request, credentials).headers ?? {};
}

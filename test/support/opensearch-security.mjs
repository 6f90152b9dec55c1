// The configuration of OpenSearch's security plugin: TLS under a certificate of its own, and users with passwords.
import { execFileSync } from 'node:child_process';
import fs from 'node:fs';
import path from 'node:path';

export const PLUGIN = 'opensearch-security';
export const CERTIFICATE = 'certificate.pem';
/** Of every user. */
export const PASSWORD = 'lock and weir';
export const ADMINISTRATOR = 'administrator';

const KEY = 'key.pem';
const SUBJECT = 'CN=node';
const ALL = { cluster_permissions: ['*'], index_permissions: [{ index_patterns: ['*'], allowed_actions: ['*'] }] };
const BASIC_AUTH = {
  http_enabled: true,
  order: 0,
  http_authenticator: { type: 'basic', challenge: true },
  authentication_backend: { type: 'internal' },
};

/** Fills the `config` folder of a server's `home`, and gives the settings for its nodes. Each role has one user, of the same name. */
export function configureSecurity(home, roles) {
  const config = path.join(home, 'config');
  const request = `req -x509 -newkey rsa:2048 -nodes -subj /${SUBJECT} -addext subjectAltName=IP:127.0.0.1 -keyout ${KEY} -out ${CERTIFICATE}`;
  execFileSync('openssl', request.split(' '), { cwd: config, stdio: 'pipe' });
  const classPath = [`plugins/${PLUGIN}/*`, 'lib/*'].join(path.delimiter);
  const hasher = ['-cp', classPath, 'org.opensearch.security.tools.Hasher', '-p', PASSWORD, '--rounds', '4'];
  const hash = execFileSync('java', hasher, { cwd: home, encoding: 'utf8' }).trim().split('\n').at(-1);

  const all = { ...roles, [ADMINISTRATOR]: ALL };
  const forEachRole = (entry) => Object.fromEntries(Object.keys(all).map((name) => [name, entry(name)]));
  const files = {
    config: { config: { dynamic: { authc: { basic: BASIC_AUTH } } } },
    internal_users: forEachRole(() => ({ hash })),
    roles: all,
    roles_mapping: forEachRole((name) => ({ users: [name] })),
    action_groups: {},
    tenants: {},
  };
  fs.mkdirSync(path.join(config, PLUGIN));
  for (const [name, content] of Object.entries(files)) {
    const meta = { type: name.replace('_', ''), config_version: 2 };
    fs.writeFileSync(path.join(config, PLUGIN, `${name}.yml`), JSON.stringify({ _meta: meta, ...content }));
  }
  const tls = (layer) => ({
    [`plugins.security.ssl.${layer}.pemcert_filepath`]: CERTIFICATE,
    [`plugins.security.ssl.${layer}.pemtrustedcas_filepath`]: CERTIFICATE,
    [`plugins.security.ssl.${layer}.pemkey_filepath`]: KEY,
  });
  return {
    ...tls('transport'),
    ...tls('http'),
    'plugins.security.ssl.http.enabled': true,
    'plugins.security.nodes_dn': [SUBJECT],
    'plugins.security.allow_default_init_securityindex': true,
  };
}

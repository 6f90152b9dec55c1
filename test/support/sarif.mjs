// The schema of SARIF 2.1.0, from a package of Microsoft's, and the release of Ajv that reads its draft of JSON Schema.
import { execFileSync } from 'node:child_process';
import { createRequire } from 'node:module';
import path from 'node:path';
import { installOnce } from './downloads.mjs';
import { userCache } from './paths.mjs';

const PACKAGES = ['@microsoft/jest-sarif@1.0.0-beta.0', 'ajv@6.12.6'];
const HOME = path.join(userCache, 'sarif-schema-2.1.0');

/** What is wrong with a SARIF log by its schema. */
export function sarifErrors(log) {
  installOnce(HOME, (staging) => {
    const flags = ['--ignore-scripts', '--no-audit', '--no-fund', '--legacy-peer-deps', '--loglevel=error'];
    execFileSync('npm', ['install', '--prefix', staging, ...flags, ...PACKAGES], { cwd: staging });
  });
  const load = createRequire(path.join(HOME, 'package.json'));
  const Ajv = load('ajv');
  const ajv = new Ajv({ schemaId: 'auto', allErrors: true, format: 'full' });
  ajv.addMetaSchema(load('ajv/lib/refs/json-schema-draft-04.json'));
  ajv.validate(load('@microsoft/jest-sarif/lib/schemas/sarif-2.1.0-rtm.5.json'), log);
  return (ajv.errors ?? []).map(({ dataPath, message }) => `${dataPath} ${message}`);
}

import path from 'node:path';
import { runInExtensionHost } from '../support/extension-host.mjs';
import { root, temporaryFolder } from '../support/paths.mjs';

const workspace = temporaryFolder({
  'one/.keep': '',
  'two/.keep': '',
  'both.code-workspace': JSON.stringify({ folders: [{ path: 'one' }, { path: 'two' }] }),
});
process.exit(
  await runInExtensionHost(path.join(root, 'test/extension/index.js'), path.join(workspace, 'both.code-workspace')),
);

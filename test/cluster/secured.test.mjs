import assert from 'node:assert/strict';
import fs from 'node:fs';
import path from 'node:path';
import { after, describe, it } from 'node:test';
import { commandLine } from '../support/cli.mjs';
import { eventually } from '../support/eventually.mjs';
import { PASSWORD } from '../support/opensearch-security.mjs';
import { startCluster } from '../support/opensearch.mjs';
import { root, writeFiles } from '../support/paths.mjs';
import { textPdf } from '../support/pdf.mjs';
import { useWorkbench } from '../support/ui-suite.mjs';

/** From the manual's table of roles, so that what it says is what is tested. */
function roleInManual(name) {
  const manual = fs.readFileSync(path.join(root, 'docs/remote.md'), 'utf8');
  const row = manual.split('\n').find((line) => line.startsWith(`| ${name} `));
  const [onIndex, onCluster] = row
    .split('|')
    .slice(2)
    .map((cell) => [...cell.matchAll(/`(.+?)`/g)].map(([, permission]) => permission));
  return {
    index_permissions: [{ index_patterns: ['library*'], allowed_actions: onIndex }],
    cluster_permissions: onCluster,
  };
}

const cluster = await startCluster({ roles: { reader: roleInManual('reader'), publisher: roleInManual('publisher') } });
const library = `${cluster.url}/library`;

describe('a cluster with TLS, users and roles', { timeout: 600_000 }, () => {
  const cli = commandLine({ 'lib/tides.pdf': textPdf('tide tables'), 'lib/old.pdf': textPdf('old tide') });
  const run = async (auth, ...args) => {
    const { stdout, stderr } = await cli.start(args, { PDF_LOUPE_REMOTE_AUTH: auth }).ended;
    return stdout + stderr;
  };
  const as = (user, ...args) => run(`${user}:${PASSWORD}`, ...args, '--ca', cluster.authority);
  const [publish, search] = [
    ['publish', 'lib', '--remote', library],
    ['search', 'tide', '--remote', library],
  ];
  after(() => cluster.stop());

  it("lets the manual's publisher make an index, remove from it and rebuild it", async () => {
    assert.equal(await as('publisher', ...publish), '2 published, 0 unchanged, 0 removed\n');
    fs.rmSync(path.join(cli.folder, 'lib/old.pdf'));
    assert.equal(await as('publisher', ...publish, '--shards', 2), '0 published, 1 unchanged, 1 removed\n');
    assert.deepEqual(Object.keys(await cluster.ask('GET', '/library*/_alias')), ['library-r1-s2']);
  });

  it("lets the manual's reader search that index, and nothing else", async () => {
    assert.match(await as('reader', ...search, '--facet', 'year'), /^tides\.pdf/);
    assert.match(await as('reader', ...publish), /that is not allowed \(no permissions for/);
    assert.match(await as('reader', 'search', 'tide', '--remote', `${cluster.url}/payroll`), /that is not allowed/);
  });

  it('is not trusted without its authority, and takes no wrong password', async () => {
    assert.match(await run(`reader:${PASSWORD}`, ...search), /unknown authority; .* --ca\n$/);
    assert.match(await run('reader:wrong', ...search, '--ca', cluster.authority), /: it needs valid credentials\n$/);
  });

  describe('in the editor', () => {
    const { test } = useWorkbench(
      { 'own.pdf': textPdf('my tide') },
      { settings: { 'pdfLoupe.remote.indexes': [library] }, ready: /1 PDF/ },
    );
    test.lasting('is searched once its authority is named and the reader has signed in', async (workbench) => {
      const gap = workbench.sidebar.locator('.gap');
      await workbench.search('tide');
      await gap.getByText('unknown authority').waitFor();
      await workbench.screenshot('remote-certificate');
      // This window has a remote host, whose own settings hold the paths that are on it.
      const settings = { 'pdfLoupe.remote.certificateAuthority': cluster.authority };
      writeFiles(workbench.server.profile, { 'data/Machine/settings.json': JSON.stringify(settings) });
      await workbench.reload();
      await gap.getByText('Sign In').click();
      await workbench.answer('Sign In to', `reader:${PASSWORD}`);
      await eventually(async () => (await workbench.resultNames()).sort(), ['own.pdf', 'tides.pdf']);
    });
  });
});

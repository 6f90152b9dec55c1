import assert from 'node:assert/strict';
import { once } from 'node:events';
import fs from 'node:fs';
import http from 'node:http';
import path from 'node:path';
import { after, describe, it } from 'node:test';
import { commandLine, encrypted } from '../support/cli.mjs';
import { TEST_DRIVER } from '../support/code-server.mjs';
import { eventually } from '../support/eventually.mjs';
import { runInExtensionHost } from '../support/extension-host.mjs';
import { startCluster } from '../support/opensearch.mjs';
import { root, temporaryFolder } from '../support/paths.mjs';
import { textPdf } from '../support/pdf.mjs';
import { useWorkbench } from '../support/ui-suite.mjs';

const BOTH = textPdf('A barge that both have');
const OWN = { 'both.pdf': BOTH, 'own.pdf': textPdf('My own barge') };
const SHARED = {
  'copy of both.pdf': BOTH,
  'canal/dues.pdf': textPdf(['Nothing here', ...Array.from({ length: 30 }, (_, i) => `A barge pays ${i} pence`)]),
  'canal/locks.pdf': textPdf(['A barge', 'The sluice is shut.\nOpen the sluice for a barge']),
};

const cluster = await startCluster();
const share = temporaryFolder(SHARED);
const elsewhere = temporaryFolder({ 'far.pdf': textPdf(['Cover', 'A far <b>barge</b> of stone']) });

/** A company's proxy in front of the server. `/open/` needs no credentials, and `/slow/` never answers. */
const seen = [];
const proxy = http.createServer((asked, answer) => {
  const [, gate, ...rest] = asked.url.split('/');
  const { method, headers } = asked;
  seen.push({ gate, authorization: headers.authorization });
  if (gate === 'slow') return;
  if (gate !== 'open' && headers.authorization !== `Basic ${btoa('reader:word')}`) return answer.writeHead(401).end();
  const pass = (own) => own.pipe(answer.writeHead(own.statusCode, own.headers));
  asked.pipe(http.request(`${cluster.url}/${rest.join('/')}`, { method, headers }, pass));
});
await once(proxy.listen(0, '127.0.0.1'), 'listening');
const behind = (gate) => `http://127.0.0.1:${proxy.address().port}/${gate}/team`;
const team = { url: `${cluster.url}/team`, folders: { share } };
const names = async (workbench) => (await workbench.resultNames()).sort();
const ALL = ['both.pdf', 'dues.pdf', 'far.pdf', 'locks.pdf', 'own.pdf'];

describe('remote indexes in the editor', { timeout: 900_000 }, () => {
  const cli = commandLine({});
  after(() => {
    proxy.close().closeAllConnections();
    cluster.stop();
  });

  it('are filled by the command line', () => {
    assert.equal(cli.json('publish', share, '--remote', team.url, '--name', 'share').published, 3);
    assert.equal(cli.json('publish', elsewhere, '--remote', team.url, '--name', 'elsewhere').published, 1);
  });

  describe('in a trusted workspace', () => {
    const { test } = useWorkbench(
      {
        ...OWN,
        'my (old) 100%/é.pdf': textPdf('nested'),
        'locked.pdf': encrypted(textPdf('a secret'), 'key'),
      },
      { settings: { 'pdfLoupe.remote.indexes': [team] }, ready: /\d PDFs?/ },
    );
    const fileRow = ({ sidebar }, name) => sidebar.locator('.row.file', { hasText: name });

    test('gives one list, with each source marked and no file twice', async (workbench) => {
      const { sidebar } = workbench;
      await workbench.search('barge');
      await eventually(() => names(workbench), ALL);
      assert.deepEqual(await sidebar.locator('.source').allTextContents(), ['team', 'team', 'team']);
      await sidebar.getByLabel('Show Facets').click();
      await eventually(() => sidebar.locator('.facets .row[title=canal] .count').textContent(), '2');
      await workbench.screenshot('remote');
      await sidebar.getByLabel('Show Facets').click();
      await workbench.search('pence');
      await eventually(() => names(workbench), ['dues.pdf']);
      await sidebar.locator('.row.more').click();
      await eventually(() => sidebar.locator('.row.hit').count(), 30);
      assert.equal(await sidebar.locator('.row.more').count(), 0);
    });

    test("opens a mapped file at the hit, and else shows the page's text", async (workbench) => {
      const { sidebar, editor } = workbench;
      await workbench.search('sluice');
      await fileRow(workbench, 'locks.pdf').waitFor();
      await sidebar.getByLabel('Show Every Hit').click();
      await sidebar.locator('.row.hit').nth(1).click();
      await editor.locator('.page[data-page="2"] .hit.current').waitFor();
      await eventually(() => editor.locator('.find-bar .count').textContent(), '2 of 2');
      await sidebar.getByLabel('Show Every Hit').click();
      await workbench.search('stone');
      await fileRow(workbench, 'far.pdf').click();
      await eventually(
        () => workbench.textEditorContent(),
        /Page 2 of far\.pdf[^]*"elsewhere"[^]*A far <b>barge<\/b> of stone/,
      );
    });

    test('says what the remote index cannot do, beside the local results', async (workbench) => {
      await workbench.search('barge OR region:x');
      await workbench.sidebar.locator('.gap', { hasText: 'region:' }).waitFor();
    });

    test.lasting('publishes the workspace, without a PDF that has been unlocked', async (workbench) => {
      await workbench.changeSettings({ 'pdfLoupe.remote.indexes': [] });
      await workbench.contextMenu(await workbench.explorerItem('locked.pdf'), 'PDF Loupe', 'Unlock');
      await workbench.answer('locked.pdf', 'key');
      await workbench.pick('Unlock for Now');
      await workbench.search('secret');
      await eventually(() => names(workbench), ['locked.pdf']);
      await workbench.command('PDF Loupe: Publish to a Remote Index');
      await workbench.answer('The address of an OpenSearch index', `${cluster.url}/mine`);
      await workbench.answer("The folder's name", 'desk');
      await workbench.pick('Leave Them Out');
      await workbench.notifications.getByText('3 published, 0 unchanged, 0 removed.').waitFor();
      const { files } = cli.json('search', '--remote', `${cluster.url}/mine`, '*', '--sort', 'name');
      assert.deepEqual(
        files.map((file) => `${file.source.folder} ${file.path}`),
        ['desk both.pdf', 'desk my (old) 100%/é.pdf', 'desk own.pdf'],
      );

      cli.json(
        'publish',
        temporaryFolder({ 'a.pdf': textPdf('one'), 'b.pdf': textPdf('two') }),
        '--remote',
        `${cluster.url}/mine`,
        '--name',
        'other',
      );
      await workbench.command('PDF Loupe: Publish to a Remote Index');
      await workbench.answer("The folder's name", 'other');
      await workbench.pick('Leave Them Out');
      await workbench.page.getByText('Remove 2 of the 2 files').waitFor();
      await workbench.screenshot('remote-removals');
      await workbench.page.getByRole('button', { name: 'Cancel' }).click();
      assert.equal((await cluster.ask('GET', '/mine/_count?q=folder:other')).count, 2);
    });

    test.lasting('shows local results while a cluster is silent, and then says so', async (workbench) => {
      const { sidebar } = workbench;
      await workbench.changeSettings({
        'pdfLoupe.remote.indexes': [behind('slow'), team],
        'pdfLoupe.remote.timeoutSeconds': 4,
      });
      await workbench.search('barge');
      await sidebar.getByText('2 files so far').waitFor();
      await sidebar.locator('.gap', { hasText: 'no answer came within 4 s' }).waitFor();
      assert.deepEqual(await names(workbench), ALL);
      await workbench.screenshot('remote-gap');
    });

    test.lasting('shows what is left of an index that has lost a shard, and says so', async (workbench) => {
      const url = `${cluster.url}/halved`;
      const files = Object.fromEntries(Array.from({ length: 8 }, (_, i) => [`${i}.pdf`, textPdf(`Weir ${i}`)]));
      cli.json('publish', temporaryFolder(files), '--remote', url, '--name', 'weirs', '--shards', 2);
      const { count: left } = await cluster.ask('GET', '/halved/_count?preference=_shards:0');
      const [{ uuid }] = await cluster.ask('GET', '/_cat/indices/halved?format=json');
      await cluster.ask('POST', '/halved-r1-s2/_close');
      fs.rmSync(path.join(cluster.nodes[0].data, 'nodes/0/indices', uuid, '1/index'), { recursive: true });
      await cluster.ask('POST', '/halved-r1-s2/_open?timeout=3s');
      await workbench.changeSettings({ 'pdfLoupe.remote.indexes': [url] });
      await workbench.search('weir');
      await workbench.sidebar.locator('.gap', { hasText: '1 of 2 shards failed' }).waitFor();
      assert.equal((await names(workbench)).length, left);
      await workbench.screenshot('remote-shard');
    });

    test.lasting("signs in, and keeps the credentials from a workspace's index on that host", async (workbench) => {
      const { sidebar } = workbench;
      await workbench.changeSettings({ 'pdfLoupe.remote.indexes': [behind('guarded')] });
      await workbench.search('barge');
      await sidebar.locator('.gap').getByText('Sign In').click();
      await workbench.answer('Sign In to', 'reader:word');
      await eventually(() => names(workbench), ALL);
      fs.mkdirSync(path.join(workbench.folder, '.vscode'), { recursive: true });
      fs.writeFileSync(
        path.join(workbench.folder, '.vscode/settings.json'),
        JSON.stringify({ 'pdfLoupe.remote.indexes': [behind('open')] }),
      );
      await eventually(() => seen.some(({ gate }) => gate === 'open'), true);
      await sidebar.getByText('5 files', { exact: true }).waitFor();
      assert.deepEqual(await names(workbench), ALL);
      assert.ok(seen.every(({ gate, authorization }) => gate !== 'open' || !authorization));
      await workbench.command('PDF Loupe: Sign Out of a Remote Index');
      await workbench.pick('guarded');
      await sidebar.locator('.gap').getByText('Sign In').waitFor();
    });
  });

  // The keys and values are what the build of ef80e35 wrote, but for the addresses. Never edit them.
  describe('with what the last release stored', () => {
    const url = behind('guarded');
    const { folder, test } = useWorkbench(
      { ...OWN, '.vscode/settings.json': JSON.stringify({ 'pdfLoupe.remote.indexes': [url] }) },
      { args: TEST_DRIVER },
    );
    test("uses the credentials for the workspace's index, and offers the folder's published name", async (workbench) => {
      await workbench.startOver({
        workspaceState: { 'remote.signedIn.v1': [url], 'remote.publishedAs.v1': { [`file://${folder}/`]: 'desk' } },
        secrets: { [`remote.v1:${new URL(url).origin}`]: 'reader:word' },
      });
      await workbench.search('barge');
      await eventually(() => names(workbench), ALL);
      await workbench.command('PDF Loupe: Publish to a Remote Index');
      await eventually(() => workbench.page.locator('.quick-input-box input').inputValue(), 'desk');
    });
  });

  describe('in an untrusted workspace', () => {
    const { test } = useWorkbench(
      { ...OWN, '.vscode/settings.json': JSON.stringify({ 'pdfLoupe.remote.indexes': [behind('untrusted')] }) },
      {
        settings: {
          'pdfLoupe.remote.indexes': [team],
          'security.workspace.trust.enabled': true,
          'security.workspace.trust.startupPrompt': 'never',
          'workbench.colorTheme': 'Default Dark Modern',
        },
      },
    );
    test("only the user's own are asked", async (workbench) => {
      await workbench.search('barge');
      await eventually(() => names(workbench), ALL);
      assert.ok(!seen.some(({ gate }) => gate === 'untrusted'));
      await workbench.screenshot('remote-dark');
    });
  });

  it('answer the API and the chat tool', async () => {
    const settings = { 'pdfLoupe.remote.indexes': [team, `${cluster.url}/missing`] };
    const workspace = temporaryFolder({
      ...OWN,
      'team.code-workspace': JSON.stringify({ folders: [{ path: '.' }], settings }),
    });
    assert.equal(
      await runInExtensionHost(path.join(root, 'test/cluster/in-host.js'), path.join(workspace, 'team.code-workspace')),
      0,
    );
  });
});

import assert from 'node:assert/strict';
import fs from 'node:fs';
import path from 'node:path';
import { describe, it } from 'node:test';
import { deflateSync } from 'node:zlib';
import { commandLine, encrypted } from '../../support/cli.mjs';
import { makePdf, portfolio, stream, textPdf } from '../../support/pdf.mjs';

const invoice = (number) => portfolio({ 'factur-x.xml': `<id>${number}</id>` });

/** The files below a folder, with their contents. */
function saved(cli, folder) {
  const root = path.join(cli.folder, folder);
  const files = fs.readdirSync(root, { recursive: true }).filter((name) => fs.statSync(path.join(root, name)).isFile());
  return Object.fromEntries(files.map((name) => [name, fs.readFileSync(path.join(root, name), 'utf8')]));
}

describe('the attachments command', () => {
  it('gives each PDF of a folder a folder of its own, and can be run again', () => {
    const cli = commandLine({ 'in/a.pdf': invoice(1), 'in/2031/a.pdf': invoice(2), 'in/none.pdf': textPdf('none') });
    const rows = cli.json('attachments', 'in', '--out', 'out');
    assert.deepEqual(saved(cli, 'out'), { 'a/factur-x.xml': '<id>1</id>', '2031/a/factur-x.xml': '<id>2</id>' });
    assert.deepEqual(
      rows.find(({ pdf }) => pdf === 'in/a.pdf'),
      { pdf: 'in/a.pdf', name: 'factur-x.xml', description: null, bytes: 10, page: null, file: 'a/factur-x.xml' },
    );
    assert.deepEqual(cli.json('attachments', 'in', 'in/a.pdf', '--out', 'out'), rows);
    assert.match(cli.output('attachments', 'in'), /^in\/a.pdf +factur-x.xml +10 /m);
  });

  it('saves those of one PDF as info does', () => {
    const cli = commandLine({ 'a.pdf': portfolio({ 'x.txt': 'one', 'X.TXT': 'two' }) });
    cli.output('attachments', 'a.pdf', '--out', 'new');
    cli.output('info', 'a.pdf', '--out', 'old');
    assert.deepEqual([saved(cli, 'new'), saved(cli, 'old')], Array(2).fill({ 'x.txt': 'one', 'X-2.TXT': 'two' }));
  });

  it('lets no name collide, hide or lead out of the folder', () => {
    const cli = commandLine({
      'x/a.pdf': portfolio({ '../../up.txt': 'up', b: 'file' }),
      'x/a/b.pdf': invoice(1),
      'y/a.pdf': invoice(2),
      'y/...pdf': invoice(3),
      'y/.vscode.pdf': invoice(4),
      'y/vscode.pdf': invoice(5),
    });
    cli.output('attachments', 'x', 'y/a.pdf', 'y/...pdf', 'y/.vscode.pdf', 'y/vscode.pdf', '--out', 'out');
    assert.deepEqual(Object.keys(saved(cli, 'out')).sort(), [
      'x/a/b-2',
      'x/a/b/factur-x.xml',
      'x/a/up.txt',
      'y/a/factur-x.xml',
      'y/unnamed/factur-x.xml',
      'y/vscode-2/factur-x.xml',
      'y/vscode/factur-x.xml',
    ]);
  });

  it('reports each failure and goes on, and replaces a file only with --force', () => {
    const cli = commandLine({
      'in/a.pdf': portfolio({ 'kept.txt': 'new', 'more.txt': 'more' }),
      'in/broken.pdf': 'junk',
      'in/locked.pdf': encrypted(invoice(1), 'key'),
      'in/z.pdf': invoice(2),
      'out/a/kept.txt': 'mine',
    });
    const { status, stdout, stderr } = cli.run('attachments', 'in', '--out', 'out', '--json');
    assert.equal(status, 1);
    assert.match(stderr, /in\/a.pdf: kept.txt: .* exists; add --force.*\n.*in\/broken.pdf: .*\n.*in\/locked.pdf: /);
    assert.deepEqual(
      JSON.parse(stdout).map(({ file }) => file),
      [null, 'a/more.txt', 'z/factur-x.xml'],
    );
    assert.equal(saved(cli, 'out')['a/kept.txt'], 'mine');
    cli.run('attachments', 'in', '--out', 'out', '--force', '--password', 'key');
    assert.deepEqual(
      [saved(cli, 'out')['a/kept.txt'], saved(cli, 'out')['locked/factur-x.xml']],
      ['new', '<id>1</id>'],
    );
  });

  it('never replaces an input', () => {
    const cli = commandLine({ 'a.pdf': portfolio({ 'a.pdf': 'other' }) });
    assert.match(cli.run('attachments', 'a.pdf', '--out', '.', '--force').stderr, /is an input/);
  });

  it('reports a damaged attachment, and saves one that is empty or misstates its size', () => {
    const data = deflateSync(Array.from({ length: 999 }, (_, i) => i * i).join());
    const objects = {
      junk: stream('/Filter /FlateDecode', 'this is not deflated'),
      cut: stream('/Filter /FlateDecode', data.subarray(0, 1500)),
      whole: stream('/Filter /FlateDecode /Params << /Size 99 >>', deflateSync('whole')),
      empty: stream('/Filter /FlateDecode', deflateSync('')),
    };
    const specs = Object.keys(objects).map((name) => `<< /F (${name}) /EF << /F @${name} >> >>`);
    const cli = commandLine({ 'a.pdf': makePdf('', { catalog: `/AF [${specs.join(' ')}]`, objects }) });
    const { status, stderr } = cli.run('attachments', 'a.pdf', '--out', 'out');
    assert.deepEqual([status, saved(cli, 'out')], [1, { empty: '', whole: 'whole' }]);
    assert.match(stderr, /a.pdf: junk: .*\n.*a.pdf: cut: /);
  });
});

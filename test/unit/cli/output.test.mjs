import assert from 'node:assert/strict';
import fs from 'node:fs';
import path from 'node:path';
import { describe, it } from 'node:test';
import { orderForm } from '../../samples/form.mjs';
import { table } from '../../samples/typeset.mjs';
import { commandLine } from '../../support/cli.mjs';
import { makePdf, textPdf } from '../../support/pdf.mjs';
import { popplerText, qpdfCheck } from '../../support/readers.mjs';
import { readXlsx } from '../../support/xlsx.mjs';

const parts = makePdf(
  table(
    700,
    [72, 200, 300],
    ['Part|Count', 'Bolt|4', 'Nut|8'].map((row) => row.split('|')),
  ),
);
const cli = commandLine({
  'in/parts.pdf': parts,
  'in/form.pdf': orderForm(),
  'in/broken.pdf': 'no PDF',
  'bad/broken.pdf': 'no PDF',
  'odd/a\u001b[2J\u009b.pdf': parts,
  'odd/b.pdf': parts,
  'shut/a.pdf': parts,
  'shut/sub/b.pdf': parts,
  'three.pdf': textPdf(['one', 'two', 'three'], { catalog: '/PageLabels << /Nums [0 << /S /r >>] >>' }),
  'any.regions.json': JSON.stringify({ regions: [{ name: 'all', x: 0, y: 0, width: 600, height: 800 }] }),
  queries: 'bolt',
});
const at = (name) => path.join(cli.folder, name);
const BATCHES = [['tables'], ['forms'], ['regions', 'any.regions.json']];

describe('a file that is written', () => {
  it('is never an input, under any name', () => {
    fs.symlinkSync('in/parts.pdf', at('alias'));
    const calls = [
      ...BATCHES.map((call) => [...call, 'in', '--out', 'in/parts.pdf']),
      ['search', 'in', 'bolt', '--out', 'alias'],
      ['search', 'in', '--queries', 'queries', '--out', 'queries'],
      ['regions', 'any.regions.json', 'in/parts.pdf', '--out', 'any.regions.json'],
    ];
    for (const call of calls) {
      const before = cli.read(call.at(-1));
      const { status, stderr } = cli.run(...call, '--force');
      assert.deepEqual([status, cli.read(call.at(-1))], [2, before]);
      assert.match(stderr, /is an input/);
    }
  });

  it('stays as it was if every input fails', () => {
    fs.writeFileSync(at('old.json'), 'earlier');
    for (const call of [...BATCHES.map((own) => [...own, 'bad']), ['search', 'bad', 'bolt'], ['export', 'bad']]) {
      const { status, stderr } = cli.run(...call, '--out', 'old.json', '--force');
      assert.deepEqual([status, String(cli.read('old.json'))], [1, 'earlier']);
      assert.match(stderr, /old.json is left as it was/);
    }
  });

  it('keeps its mode, and stays a link or a pipe', () => {
    fs.writeFileSync(at('private.txt'), '', { mode: 0o600 });
    fs.symlinkSync('private.txt', at('link.txt'));
    cli.output('text', 'three.pdf', '--out', 'link.txt', '--force');
    assert.deepEqual(
      [fs.readlinkSync(at('link.txt')), fs.statSync(at('private.txt')).mode & 0o777],
      ['private.txt', 0o600],
    );
    assert.match(String(cli.read('private.txt')), /three/);
    assert.match(cli.shell('mkfifo pipe; cat pipe & loupe text three.pdf --out pipe --force; wait').stdout, /three/);
    assert.ok(fs.statSync(at('pipe')).isFIFO());
  });

  it('may have the longest name, and - is stdout', () => {
    const name = `${'é'.repeat(125)}.txt`;
    cli.output('text', 'three.pdf', '--out', name);
    assert.equal(String(cli.read(name)), cli.output('text', 'three.pdf', '--out', '-'));
    assert.match(cli.output('mark', 'three.pdf', 'two', '--out', '-'), /^%PDF[^]*%%EOF\s*$/);
    cli.fails(2, /must be a folder/, 'images', 'three.pdf', '--out', '-');
    assert.equal(fs.existsSync(at('-')), false);
  });

  it('names the files that failed, in every format', () => {
    for (const call of BATCHES) {
      for (const format of ['csv', 'json', 'xlsx']) {
        assert.equal(cli.run(...call, 'in', '--format', format, '--out', 'saved', '--force').status, 1);
        const saved = format === 'xlsx' ? JSON.stringify(readXlsx(cli.read('saved'))) : String(cli.read('saved'));
        assert.match(saved, /in\/broken\.pdf.*it is not a PDF/, `${call[0]} ${format}`);
      }
    }
  });
});

describe('stdout', () => {
  it('fails when only a part of it fits', () => {
    const { status, stderr } = cli.shell('trap "" XFSZ; ulimit -f 1; loupe glyphs in/parts.pdf --json > cut.json');
    assert.equal(status, 1);
    assert.match(stderr, /the output cannot be written/);
    assert.equal(cli.shell('loupe compare three.pdf in/parts.pdf --exit-code > /dev/full').status, 2);
  });

  it('keeps the exit code when its reader leaves', () => {
    assert.equal(cli.shell('loupe compare three.pdf in/parts.pdf --exit-code | true').status, 1);
    const { status, stderr } = cli.shell('loupe text three.pdf | true');
    assert.deepEqual([status, stderr], [0, '']);
  });

  it("has no escape code from a file's name", () => {
    for (const format of ['table', 'csv', 'markdown', 'json'])
      assert.doesNotMatch(cli.output('tables', 'odd', '--format', format), /[^\P{Cc}\r\n]/u);
    assert.equal(cli.json('tables', 'odd')[0].file, 'odd/a\u001b[2J\u009b.pdf');
  });
});

describe('a subfolder that cannot be read', () => {
  it('is among the problems, and fails a batch', (test) => {
    fs.chmodSync(at('shut/sub'), 0);
    test.after(() => fs.chmodSync(at('shut/sub'), 0o700));
    assert.deepEqual(JSON.parse(cli.shell('loupe index shut --json').stdout).problems, [
      { path: 'sub', status: 'unavailable', message: 'the folder cannot be read: permission denied' },
    ]);
    assert.equal(cli.shell('loupe tables shut --json --out shut.json').status, 1);
    assert.equal(JSON.parse(cli.read('shut.json')).at(-1).file, 'shut/sub');
  });
});

describe('a file that cannot be read now', () => {
  it('is named by a search', (test) => {
    fs.chmodSync(at('shut/a.pdf'), 0);
    test.after(() => fs.chmodSync(at('shut/a.pdf'), 0o600));
    const { stdout, stderr } = cli.shell('loupe search shut bolt --json --cache fresh');
    assert.deepEqual(
      JSON.parse(stdout).problems.map((problem) => problem.path),
      ['a.pdf'],
    );
    assert.match(stderr, /a.pdf was not searched/);
  });
});

describe('pages', () => {
  it('says that an XFA form and article threads are left out', () => {
    const catalog = '/AcroForm << /Fields [] /XFA [] >> /Threads [<< >>]';
    fs.writeFileSync(at('xfa.pdf'), textPdf('wait', { catalog }));
    assert.match(cli.run('pages', 'xfa.pdf', '--pages', 1, '--out', 'xfa1.pdf').stderr, /XFA form[^]*article threads/);
  });

  it('keeps their order and a repeat, with their labels', () => {
    cli.output('pages', 'three.pdf', '--pages', '3,1,1-2', '--out', 'mixed.pdf');
    qpdfCheck(at('mixed.pdf'));
    assert.deepEqual(popplerText(at('mixed.pdf')).match(/\w+/g), ['three', 'one', 'one', 'two']);
    assert.deepEqual(
      cli.json('text', 'mixed.pdf').pages.map(({ label }) => label),
      ['iii', 'i', 'i', 'ii'],
    );
  });

  it('says that a form is not repeated', () => {
    assert.match(cli.run('pages', 'in/form.pdf', '--pages', '1,1', '--out', 'twice.pdf').stderr, /only the first time/);
    assert.equal(
      cli.json('forms', 'twice.pdf').length,
      cli.json('forms', 'in/form.pdf').filter(({ page }) => page === 1).length,
    );
  });
});

describe('a flag that changes nothing', () => {
  it('is accepted, with a warning', () => {
    const calls = [
      ['merge', 'three.pdf', '--out', 'first.pdf', '--ocr'],
      ['text', 'three.pdf', '--force'],
      ['tables', 'in/parts.pdf', '--no-bom'],
      ['search', 'in', 'bolt', '--whole-words'],
    ];
    for (const call of calls) {
      const { status, stderr } = cli.run(...call);
      assert.deepEqual(
        [status, stderr.trimEnd().split('\n').at(-1).split(':')[1]],
        [0, ` ${call.at(-1)} has no effect`],
      );
    }
    assert.match(cli.run('search', 'in', 'bolt').stderr, /not every file could be searched \(1 file is damaged\)/);
    assert.match(cli.run('text', 'three.pdf', '--pages', 1, '--pages', 2).stderr, /only the last counts/);
  });
});

import assert from 'node:assert/strict';
import { spawnSync } from 'node:child_process';
import fs from 'node:fs';
import path from 'node:path';
import { describe, it } from 'node:test';
import { CLI, commandLine, encrypted } from '../../support/cli.mjs';
import { writeFiles } from '../../support/paths.mjs';
import { scanPdf, show, makePdf, textPdf } from '../../support/pdf.mjs';

describe('index', () => {
  it('reports what it read, what it did not need to, and what has gone', () => {
    const cli = commandLine({
      'a.pdf': textPdf(['one', 'two']),
      'sub/B.PDF': textPdf('three'),
      'scan.pdf': scanPdf(),
      'locked.pdf': encrypted(textPdf('x'), 'secret'),
    });
    const problems = [
      { path: 'locked.pdf', status: 'locked', message: 'it needs a password' },
      { path: 'scan.pdf', status: 'no-text', message: 'its pages are pictures, as in a scan' },
    ];
    assert.deepEqual(cli.json('index', '.'), {
      indexed: 3,
      unchanged: 0,
      removed: 0,
      pages: 4,
      recognized: 0,
      unrecognized: 1,
      problems,
    });
    assert.deepEqual(cli.json('index', '.'), {
      indexed: 0,
      unchanged: 3,
      removed: 0,
      pages: 4,
      recognized: 0,
      unrecognized: 1,
      problems,
    });
    fs.rmSync(path.join(cli.folder, 'sub'), { recursive: true });
    writeFiles(cli.folder, { 'a.pdf': textPdf('changed') });
    assert.deepEqual(cli.json('index', '.'), {
      indexed: 1,
      unchanged: 1,
      removed: 1,
      pages: 2,
      recognized: 0,
      unrecognized: 1,
      problems,
    });
    assert.match(cli.output('index', '.'), /^0 indexed, 2 unchanged, 0 removed; 2 pages in all\nlocked\.pdf: locked/);
  });

  it('names a folder that is not there', () => commandLine({}).fails(1, /nowhere: no such folder/, 'index', 'nowhere'));
});

describe('search', () => {
  const cli = commandLine({
    'docs/a.pdf': textPdf(['nothing here', 'the kerning table'], { info: { Author: 'Type Office' } }),
    'docs/b.pdf': textPdf('a table \x1b[31m of tables'),
    'queries.txt': Buffer.from('\ufeffkerning\r\n"unclosed\r\n\r\n-kerning\r\n', 'utf16le'),
    'settings.json': '{ // with a comment\n "pdfLoupe.search.fields": { "author": { "name": "by" } }, }',
    'wrong.json': '{ "pdfLoupe.search.fields": { "author": { "weight": "heavy" } } }',
  });

  it('prints JSON', () => {
    const { total, tookMs, files, facets } = cli.json(
      'search',
      'docs',
      'table',
      '--limit',
      1,
      '--sort',
      'name',
      '--facet',
      'author',
    );
    assert.deepEqual([total, typeof tookMs, facets], [2, 'number', { author: [{ value: 'Type Office', count: 1 }] }]);
    assert.deepEqual(
      files.map(({ path, hitCount, hits: [{ page, snippet }] }) => [path, hitCount, page, snippet]),
      [['a.pdf', 1, 2, 'the kerning table']],
    );
  });

  it('gives passages, and takes exact text, a regular expression or a loose query', () => {
    const shown = (...args) => {
      const { readAs, files } = cli.json('search', 'docs', ...args);
      return [
        readAs,
        files.flatMap(({ passages }) =>
          passages.map(({ page, label, section, marks }) => ({ page, label, section, marks })),
        ),
      ];
    };
    const passages = (marks) => [{ page: 2, label: '2', section: [], marks }];
    assert.deepEqual(shown('ing tab', '--literal'), [undefined, passages([[8, 15]])]);
    assert.deepEqual(shown('the [k(]\\w+', '--regex'), [undefined, passages([[0, 11]])]);
    assert.deepEqual(shown('ernin', '--loose'), ['inside-words', passages([[4, 11]])]);
    assert.deepEqual(shown('text:/ke[(]?rning/'), [undefined, passages([[4, 11]])]);
    cli.fails(2, /regular expression is wrong/, 'search', 'docs', 'a(', '--regex');
    cli.fails(2, /cannot be used with/, 'search', 'docs', 'a', '--regex', '--literal');
  });

  it('prints for people', () => {
    assert.match(
      cli.output('search', 'docs', 'kerning', '--explain'),
      /^a\.pdf \(1 hit, score [\d.]+\)\n {2}p\. 2: the kerning table\n {2}\+ .*rarity[^]*1 file\n$/,
    );
    assert.equal(cli.output('search', 'docs', 'kernnig'), 'No results\nDid you mean: kerning\n');
    assert.match(cli.output('search', 'docs', '--', '-kerning'), /^b\.pdf/);
  });

  it('runs a list of queries, with a line for each', () => {
    const results = cli
      .output('search', 'docs', '--queries', 'queries.txt')
      .trimEnd()
      .split('\n')
      .map((line) => JSON.parse(line));
    assert.deepEqual(
      results.map(({ files, error }) => error ?? files[0].path),
      ['a.pdf', 'the quote is not closed (column 1)', 'the query is empty', 'b.pdf'],
    );
  });

  it("takes the editor's settings", () => {
    assert.equal(cli.json('search', 'docs', 'by:office', '--settings', 'settings.json').total, 1);
    cli.fails(
      2,
      /pdfLoupe\.search\.fields\.author\.weight is wrong/,
      'search',
      'docs',
      'a',
      '--settings',
      'wrong.json',
    );
  });

  it('refuses a wrong call or query', () => {
    cli.fails(2, /the bracket is not closed \(column 3\)/, 'search', 'docs', 'a (b');
    cli.fails(2, /"x" is not a number/, 'search', 'docs', 'pages:x');
    cli.fails(2, /--limit/, 'search', 'docs', 'a', '--limit', 'many');
    cli.fails(2, /needs a geo: term/, 'search', 'docs', 'a', '--sort', 'distance');
    cli.fails(2, /unknown command/, 'serach');
  });
});

describe('text and glyphs', () => {
  const cli = commandLine({
    'a.pdf': textPdf(['one', 'two', 'three']),
    'locked.pdf': encrypted(textPdf('inside'), 'secret'),
    'glyph.pdf': makePdf(show(100, 500, 'A')),
  });

  it('text prints a form feed after each page of a range', () => {
    assert.equal(cli.output('text', 'a.pdf'), 'one\n\ftwo\n\fthree\n\f');
    assert.equal(cli.output('text', 'a.pdf', '--pages', '1,last', '--mode', 'layout'), 'one\n\fthree\n\f');
    assert.deepEqual(
      cli.json('text', 'a.pdf', '--pages', '2-').pages.map(({ page }) => page),
      [2, 3],
    );
    assert.match(
      cli.output('text', 'a.pdf', '--format', 'xml'),
      /^<\?xml[^]*<word [^>]*font="Helvetica"[^>]*>two<\/word>[^]*<\/document>\n$/,
    );
  });

  it('glyphs prints the whole record', () => {
    const { glyphs, ...page } = cli.json('glyphs', 'glyph.pdf', '--page', 1);
    assert.deepEqual(page, { page: 1, width: 612, height: 792 });
    const fields = `code mapped mappedBy text x y box angle font size nominalSize rise charSpacing wordSpacing horizontalScale leading spaceWidth
      matrix renderMode fill stroke opacity bold italic underline strike script mcid tags actualText expansion unmapped clipped`;
    assert.deepEqual(Object.keys(glyphs[0]), fields.split(/\s+/));
  });

  it('open a locked file with its password', () => {
    assert.equal(cli.output('text', 'locked.pdf', '--password', 'secret'), 'inside\n\f');
    cli.fails(1, /locked\.pdf: it needs a password; give it with --password/, 'text', 'locked.pdf');
    cli.fails(1, /the password is wrong/, 'glyphs', 'locked.pdf', '--password', 'guess');
  });

  it('name the cause of an error', () => {
    cli.fails(1, /missing\.pdf: no such file/, 'text', 'missing.pdf');
    cli.fails(2, /there is no page 9: the last page is 3/, 'text', 'a.pdf', '--pages', 9);
    cli.fails(2, /"x" is not a page range/, 'text', 'a.pdf', '--pages', 'x');
    cli.fails(2, /--mode/, 'text', 'a.pdf', '--mode', 'fancy');
  });

  it("work where pdf.js would take the process for a browser, as in desktop VS Code's extension host", () => {
    writeFiles(cli.folder, {
      'electron.js':
        "Object.defineProperty(process.versions, 'electron', { value: '37.0.0' }); process.type = 'utility';",
    });
    const { stdout } = spawnSync(
      process.execPath,
      ['--require', './electron.js', CLI, 'text', 'a.pdf', '--pages', '1'],
      { cwd: cli.folder, encoding: 'utf8' },
    );
    assert.equal(stdout, 'one\n\f');
  });
});

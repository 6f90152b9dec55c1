import assert from 'node:assert/strict';
import { randomBytes } from 'node:crypto';
import { once } from 'node:events';
import fs from 'node:fs';
import http from 'node:http';
import path from 'node:path';
import { after, before, describe, it } from 'node:test';
import { lockBook } from '../samples/book.mjs';
import { paragraphs, reportPdf } from '../samples/report.mjs';
import { commandLine, encrypted } from '../support/cli.mjs';
import { eventually } from '../support/eventually.mjs';
import { startCluster } from '../support/opensearch.mjs';
import { writeFiles } from '../support/paths.mjs';
import { lines, makePdf, stream, textPdf } from '../support/pdf.mjs';
import { RELEASED_INDEX, replayReleasedIndex } from './released.mjs';

const at = (latitude) => ({
  catalog: '/Metadata @xmp',
  objects: {
    xmp: stream(
      '/Type /Metadata /Subtype /XML',
      `<x:xmpmeta xmlns:x="adobe:ns:meta/"><rdf:RDF xmlns:rdf="http://www.w3.org/1999/02/22-rdf-syntax-ns#"><rdf:Description xmlns:exif="http://ns.adobe.com/exif/1.0/" exif:GPSLatitude="${latitude},0.0N" exif:GPSLongitude="5,0.0E"/></rdf:RDF></x:xmpmeta>`,
    ),
  },
});
const LIBRARY = {
  'lib/canal/book.pdf': lockBook(),
  'lib/canal/dues 10.pdf': textPdf(
    ['Dues for a barge', 'The well-\nknown quarry pays no dues', 'Café Brücke sends e-mail'],
    { info: { Author: 'Office; Board', CreationDate: 'D:20240301', Berth: '12' }, ...at(50) },
  ),
  'lib/dues 9.pdf': textPdf(['A barge of stone from the quarry, 10-20 tons'], {
    info: { Title: 'Stone', Author: 'Board', CreationDate: 'D:20190101', Berth: '7' },
    ...at(51),
  }),
  'lib/tides.pdf': textPdf('潮汐表です tide tables'),
};
const reports = (count) =>
  Object.fromEntries(Array.from({ length: count }, (_, i) => [`many/${i}.pdf`, reportPdf(paragraphs(25, i + 1))]));

describe('a library on one node', { timeout: 600_000 }, () => {
  let cluster;
  const cli = commandLine({ ...LIBRARY, ...reports(60) });
  const url = (name) => `${cluster.url}/${name}`;
  const publish = (folder, name, ...args) => cli.json('publish', folder, '--remote', url(name), ...args);
  const paths = (name, ...args) =>
    cli
      .json('search', '--remote', url(name), ...args)
      .files.map((file) => file.path)
      .sort();
  const answers = (source, queries, ...args) => {
    writeFiles(cli.folder, { queries: queries.join('\n') });
    return cli
      .output('search', ...source, '--queries', 'queries', ...args)
      .trim()
      .split('\n')
      .map((line) => JSON.parse(line));
  };
  const agree = (queries, view, ...args) => {
    const [local, remote] = [['lib'], ['--remote', url('lib')]].map((source) => answers(source, queries, ...args));
    const byQuery = (results) =>
      Object.fromEntries(results.map((result, i) => [queries[i], result.error ?? view(result)]));
    assert.deepEqual(byQuery(remote), byQuery(local));
    assert.ok(local.some(({ total }) => total > 0));
  };
  const matched = ({ files }) => files.map((file) => file.path).sort();
  before(async () => {
    cluster = await startCluster({
      settings: { 'http.max_content_length': '1mb', 'indexing_pressure.memory.limit': '600kb' },
    });
    publish('lib', 'lib');
  });
  after(() => cluster?.stop());

  it('reads an index that the last release published, also after it is rebuilt and added to', async () => {
    await replayReleasedIndex(cluster, 'released');
    const answersAgree = () => {
      for (const [query, expected] of Object.entries(RELEASED_INDEX.answers)) {
        const { files } = cli.json('search', '--remote', url('released'), query, '--sort', 'name');
        const found = files.filter(({ source }) => source.folder === 'office');
        assert.deepEqual(
          found.map(({ path, title, pages, hits }) => ({ path, ...(title && { title }), pages, hits })),
          expected.toSorted((a, b) => path.basename(a.path).localeCompare(path.basename(b.path))),
        );
      }
    };
    answersAgree();
    publish('lib', 'released', '--shards', 2);
    answersAgree();
  });

  it('answers a question with the page and the sentence of a local index, and says that it has no vectors', () => {
    const best = ({ files: [{ path: file, passages }] }) => [file, passages[0].page, passages[0].snippet];
    agree(['Which quarries are paying no dues?', 'How many tons of stones did the barge carry?'], best, '--ask');
    const { stdout, stderr } = cli.run('search', '--remote', url('lib'), 'Who sends e-mails?', '--meaning');
    assert.match(stdout, /dues 10\.pdf.*\n {2}p\. 3/);
    assert.match(stderr, /answers as --ask does/);
  });

  it('takes the same loose phrases and pasted paths as a local index', () => {
    agree(['"barge * stone"', '"20tons"', './canal/dues 10.pdf'], matched, '--loose');
  });

  it('matches the files that the local index does', () => {
    const words = [
      'barge quarry',
      'barge -dues',
      'NOT barge',
      'tide OR stone^3',
      '"barge of stone"',
      '"stone barge"~3',
      'qua*y',
      'b?rge',
      'bagre~1',
      '/Qua[rs]+y/',
      'text:[bar TO bas]',
      'cafe brucke',
      '潮汐',
      '汐潮',
      '1020',
      '*',
    ];
    const flow = [
      'renovation',
      '"thorough renovation of its gates"',
      '"the sea all of them"',
      'wellknown',
      '"well known quarry"',
    ];
    const fields = [
      'title:stone',
      'author:board',
      'berth:[10 TO 20]',
      'berth:7',
      'title:*',
      'created:2024',
      'year:{2019 TO *]',
      'pages:[2 TO *]',
      'size:[0 TO 1MB]',
      'folder:canal',
      'is:tagged',
      'geo:50,5,20km',
    ];
    agree(
      [
        ...words,
        ...flow,
        ...fields,
        'page:2 quarry',
        'page:last mail',
        'page:3',
        '-page:1 barge',
        'page:1- -tide',
        'created:soon',
      ],
      matched,
    );
    agree(['barge quarry', 'quarry -barge', 'author:office dues quarry'], matched, '--scope', 'page');
    agree(['quar', 'barge of st'], matched, '--prefix', '--loose');
    agree(['email', 'tide-tables', 'uarr'], (result) => [matched(result), result.readAs], '--loose');
  });

  it('gives the same passages, with their labels and sections', () => {
    const passages = ({ files }) =>
      Object.fromEntries(
        files.map((file) => [
          file.path,
          [file.hitCount, file.hits, file.passages.map((own) => ({ ...own, score: 0 }))],
        ]),
      );
    agree(['windlass', 'dues', '"thorough renovation"', 'title:stone'], passages);
  });

  it('sorts, pages, counts facets and filters as the local index does', () => {
    const order = ({ total, files }) => [total, files.map((file) => file.path)];
    for (const sort of ['name', 'created', 'size'])
      agree(
        ['created:*', 'barge OR tide OR lock'].slice(0, sort === 'created' ? 1 : 2),
        order,
        '--sort',
        sort,
        '--offset',
        1,
      );
    agree(['geo:52,5,500km'], order, '--sort', 'distance');
    agree(
      ['*', 'barge'],
      ({ facets }) => facets,
      ...['folder', 'author', 'year', 'pages', 'created', 'berth'].flatMap((name) => ['--facet', name]),
    );
    agree(['barge'], matched, '--filter', 'author=Office', '--filter', 'pages=2-10');
  });

  it('counts a facet of which no file has a value', () => {
    writeFiles(cli.folder, { 'bare/a.pdf': textPdf('tide', { info: { Title: '' } }) });
    publish('bare', 'bare');
    const asked = ['tide', '--facet', 'year', '--facet', 'title'];
    const { total, facets, gaps } = cli.json('search', '--remote', url('bare'), ...asked);
    assert.deepEqual([total, facets, gaps], [1, cli.json('search', 'bare', ...asked).facets, undefined]);
  });

  it('finds a pasted sentence, whose spellings are more than a server takes', () => {
    const sentence =
      'Furthermore the administration supported international waterways,\nneighbouring municipalities and transportation\nauthorities throughout considerable reconstruction programmes';
    writeFiles(cli.folder, { 'long/a.pdf': textPdf(sentence) });
    publish('long', 'long');
    assert.deepEqual(paths('long', '--loose', sentence.replaceAll('\n', ' ')), ['a.pdf']);
    assert.deepEqual(paths('long', '--loose', `${sentence.replaceAll('\n', ' ')} elsewhere`), []);
  });

  it('does not answer a loose phrase or pattern with its words', () => {
    for (const query of ['"tables tide"', '/tide.+tables/'])
      assert.deepEqual(paths('lib', '--loose', query), [], query);
  });

  it('refuses by name what it cannot do', () => {
    const refused = {
      'region:': ['region:0,0,9,9 barge'],
      '--literal': ['barge', '--literal'],
      '--regex': ['b', '--regex'],
      '--match-case': ['b', '--match-case'],
      '--sort hits': ['b', '--sort', 'hits'],
      stemming: ['b', '--stemming', 'english'],
      'in a pattern': ['/\\bbarge/'],
    };
    for (const [name, args] of Object.entries(refused))
      cli.fails(2, new RegExp(`remote index cannot .*${name}`), 'search', '--remote', url('lib'), ...args);
    cli.fails(1, /no such index/, 'search', '--remote', url('none'), 'barge');
  });

  it('lists local and remote files together, and a file that both have once', () => {
    writeFiles(cli.folder, {
      'mine/copy.pdf': LIBRARY['lib/dues 9.pdf'],
      'mine/own.pdf': textPdf('My barge', { info: { Author: 'Board' } }),
    });
    const { total, files, facets } = cli.json(
      'search',
      'mine',
      'barge',
      '--remote',
      url('lib'),
      '--sort',
      'name',
      '--facet',
      'author',
    );
    assert.deepEqual(
      files.map((file) => [file.path, file.source?.index]),
      [
        ['copy.pdf', undefined],
        ['canal/dues 10.pdf', url('lib')],
        ['own.pdf', undefined],
      ],
    );
    assert.deepEqual([total, facets.author[0]], [3, { value: 'Board', count: 3 }]);
  });

  it('lists a file that both have once, also for a filter without a query', () => {
    writeFiles(cli.folder, { 'twin/copy.pdf': LIBRARY['lib/dues 9.pdf'] });
    const { files } = cli.json('search', 'twin', '', '--remote', url('lib'), '--filter', 'author=Board');
    assert.deepEqual(matched({ files }), ['canal/dues 10.pdf', 'copy.pdf']);
  });

  it('sends only what has changed, removes what has gone, and leaves other folders alone', () => {
    writeFiles(cli.folder, {
      'a/1.pdf': textPdf('one'),
      'a/2.pdf': textPdf('two'),
      'a/3.pdf': textPdf('three'),
      'b/2.pdf': textPdf('two'),
    });
    assert.deepEqual([publish('a', 'team').published, publish('b', 'team').published], [3, 1]);
    writeFiles(cli.folder, { 'a/1.pdf': textPdf('uno') });
    fs.rmSync(path.join(cli.folder, 'a/2.pdf'));
    assert.deepEqual(publish('a', 'team'), { published: 1, unchanged: 1, removed: 1 });
    assert.deepEqual([paths('team', 'one OR uno'), paths('team', 'two')], [['1.pdf'], ['2.pdf']]);
  });

  it('sends the text of a locked PDF only if asked, and takes it back', () => {
    writeFiles(cli.folder, {
      'safe/a.pdf': encrypted(textPdf('secret'), 'key'),
      'safe/.vscode/settings.json': '{ "pdfLoupe.index.cacheProtectedText": true }',
    });
    assert.equal(publish('safe', 'safe', '--password', 'key').published, 0);
    assert.equal(publish('safe', 'safe', '--password', 'key', '--include-locked').published, 1);
    assert.equal(publish('safe', 'safe').removed, 1);
  });

  it('splits what is too much for the server, names a file that it refuses, and can be killed', async () => {
    const { child, ended } = cli.start(['publish', 'many', '--remote', url('many')]);
    await eventually(
      async () => (await cluster.ask('GET', '/many/_stats/indexing'))._all?.total.indexing?.index_total > 0,
      true,
    );
    child.kill('SIGKILL');
    await ended;
    const noise = () =>
      lines(Array.from({ length: 50 }, () => randomBytes(40).toString('hex')).join('\n'), { size: 8 });
    writeFiles(cli.folder, { 'many/huge.pdf': makePdf(Array.from({ length: 120 }, noise)) });
    const { status, stdout, stderr } = cli.run('publish', 'many', '--remote', url('many'), '--json');
    const { published, unchanged } = JSON.parse(stdout);
    assert.deepEqual([status, published + unchanged, paths('many', '*', '--limit', 99).length], [1, 60, 60]);
    assert.match(stderr, /huge\.pdf was refused: .*max_content_length/);
    fs.rmSync(path.join(cli.folder, 'many/huge.pdf'));
  });

  it('rebuilds behind its alias, with the files of all folders and no gap for readers', async () => {
    publish('many', 'moving');
    publish('lib', 'moving');
    const rebuilding = cli.start(['publish', 'lib', '--remote', url('moving'), '--shards', 2]);
    const counts = new Set();
    while (rebuilding.child.exitCode === null) counts.add((await cluster.ask('GET', '/moving/_count')).count);
    assert.deepEqual([(await rebuilding.ended).stdout, [...counts]], ['0 published, 4 unchanged, 0 removed\n', [64]]);
    assert.deepEqual(Object.keys(await cluster.ask('GET', '/moving*/_alias')), ['moving-r1-s2']);
    assert.deepEqual(paths('moving', '"thorough renovation"'), ['canal/book.pdf']);
  });

  it("leaves somebody else's index alone", async () => {
    await cluster.ask('PUT', '/theirs');
    cli.fails(2, /not made by/, 'publish', 'lib', '--remote', url('theirs'));
  });

  it('says when no answer comes', async (test) => {
    const silent = http.createServer(() => undefined);
    await once(silent.listen(0, '127.0.0.1'), 'listening');
    test.after(() => silent.close().closeAllConnections());
    const remote = `http://127.0.0.1:${silent.address().port}/lib`;
    const { stderr } = await cli.start(['search', '--remote', remote, 'tide', '--timeout', 1]).ended;
    assert.match(stderr, /no answer came within 1 s/);
  });

  it('takes no credentials in an address, and does not repeat them', () => {
    cli.fails(
      2,
      /^[^@]*do not belong in the address[^@]*$/,
      'search',
      '--remote',
      url('lib').replace('//', '//a:b@'),
      'tide',
    );
  });

  it('loads the export, whatever dates and keys the files have', async () => {
    const keys = (file) =>
      Object.fromEntries(Array.from({ length: 100 }, (_, i) => [`Key${file}x${i}`, `value${file}x${i}`]));
    const odd = {
      CreationDate: 'D:20230230120000',
      ModDate: "D:20230101120000+99'00'",
      '': 'nameless',
      'Ref.No': 'dotted',
      Ref_No: 'plain',
    };
    const infos = [odd, odd, ...Array.from({ length: 8 }, (_, file) => keys(file))];
    writeFiles(cli.folder, Object.fromEntries(infos.map((info, i) => [`office/${i}.pdf`, textPdf('memo', { info })])));
    assert.equal(
      (await cluster.ask('PUT', '/pdf-loupe', cli.output('export', 'office', '--mapping'))).acknowledged,
      true,
    );
    const { items } = await cluster.ask(
      'POST',
      '/_bulk?refresh=true',
      cli.output('export', 'office'),
      'application/x-ndjson',
    );
    assert.deepEqual(
      items.map(({ index }) => index.error),
      Array(10).fill(undefined),
    );
    for (const [query, count] of Object.entries({
      'ref_no:plain': 2,
      dotted: 2,
      nameless: 2,
      value0x0: 1,
      value7x99: 1,
    }))
      assert.equal((await cluster.ask('GET', `/pdf-loupe/_count?q=${query}`)).count, count, query);
  });
});

import assert from 'node:assert/strict';
import fs from 'node:fs';
import path from 'node:path';
import { describe, it } from 'node:test';
import { documentOf } from '../../../../src/remote/document';
import { translate } from '../../../../src/remote/translate';
import { bulkLines } from '../../../../src/search/bulk-export';
import { planQuery } from '../../../../src/search/query/query-plan';
import { search } from '../../../../src/search/search';
import { Completer, didYouMean } from '../../../../src/search/suggestions';
import { Budget } from '../../../../src/search/query/budget';
import { commandLine, encrypted } from '../../../support/cli.mjs';
import { indexPdfs, marked, matching } from '../../../support/index.mjs';
import { portfolio, textPdf } from '../../../support/pdf.mjs';

const WITHOUT = {
  'letter.pdf': textPdf('Attachment: Schedule of the culvert'),
  'minutes.pdf': textPdf('The schedule has an attachment, and a walrus'),
};
const FILES = {
  ...WITHOUT,
  'invoice.pdf': portfolio({
    'factur-x.xml':
      '<?xml version="1.0"?>\n<Seller currency="EUR">\n    <Name>M&#252;ller &amp; Walrus</Name></Seller>',
    'rows.csv': Buffer.from('\ufeffgasket,471102', 'utf16le'),
  }),
  'order.pdf': portfolio({ 'order.json': '{"note": "first\\nGr\\u00fc\\u00dfe gasket"}' }),
};
const KEYED = { 'keyed.pdf': textPdf('nothing', { info: { Attachment: '12' } }) };

describe('attachment:', () => {
  it('takes what other fields take', async () => {
    const index = await indexPdfs(FILES);
    const found = {
      'attachment:walrus': ['invoice.pdf'],
      'Attachment:gasket': ['invoice.pdf', 'order.pdf'],
      'attachment:"müller walrus"': ['invoice.pdf'],
      'attachment:"seller gasket"~500': [],
      'attachment:Grüße': ['order.pdf'],
      'attachment:4711*': ['invoice.pdf'],
      'attachment:walrsu~': ['invoice.pdf'],
      'attachment:/eu./': ['invoice.pdf'],
      'attachment:(first OR seller)': ['invoice.pdf', 'order.pdf'],
      'cover -attachment:walrus': ['order.pdf'],
      'attachment:*': ['invoice.pdf', 'order.pdf'],
      'attachment:cover': [],
    };
    for (const [query, paths] of Object.entries(found)) assert.deepEqual(matching(index, query), paths, query);
    assert.deepEqual(matching(index, 'cover attachment:first', { scope: 'page' }), ['order.pdf']);
  });

  it('has snippets that name the attachment', async () => {
    const index = await indexPdfs(FILES);
    const query = 'attachment:(walrus 471102)';
    const [file] = search(index, { query }).files;
    assert.deepEqual(file.fields, ['attachment']);
    assert.deepEqual(
      file.hits.map(({ field, attachment, snippet }) => [field, attachment, snippet]),
      [
        ['attachment', 'factur-x.xml', 'factur-x.xml: …currency="EUR"> <Name>Müller & Walrus</Name></Seller>'],
        ['attachment', 'rows.csv', 'rows.csv: gasket,471102'],
      ],
    );
    assert.deepEqual(marked(index, query), ['Walrus', '471102']);
  });

  it('is no default field, and lends its words only to itself', async () => {
    const index = await indexPdfs(FILES, { 'search.fields': { attachment: { default: true } } });
    for (const query of ['gasket', 'gask*', '*:gasket'])
      assert.deepEqual(matching(index, query, { loose: true }), [], query);
    const completions = (query) => new Completer(index).complete(query).map(({ label }) => label);
    assert.deepEqual([completions('gask'), completions('attachment:gask')], [[], ['gasket']]);
    assert.ok(completions('attach').includes('attachment:'));
    assert.equal(didYouMean(index, { query: 'attachment:gaskit' }, new Budget()), 'attachment:gasket');
  });

  it('still finds plain text and a metadata key of that name', async () => {
    const [without, mixed, keyed] = await Promise.all(
      [WITHOUT, FILES, { ...FILES, ...KEYED }].map((files) => indexPdfs(files)),
    );
    for (const index of [without, mixed]) {
      assert.deepEqual(matching(index, 'attachment:schedule'), ['letter.pdf']);
      assert.deepEqual(matching(index, 'Attachment: Schedule'), ['letter.pdf', 'minutes.pdf']);
    }
    assert.match(search(without, { query: 'attachment:x' }).problems[0].message, /no PDF has a text file/);
    for (const query of ['12', 'attachment:12', 'attachment: 12'])
      assert.deepEqual(matching(keyed, query), ['keyed.pdf']);
    assert.ok(matching(keyed, 'attachment:[9 TO 20]').includes('keyed.pdf'));
    assert.deepEqual(matching(keyed, 'attachment:walrus'), ['invoice.pdf']);
    assert.deepEqual(search(keyed, { query: '*', facets: ['attachment'] }).facets.attachment, [
      { value: '12', count: 1 },
    ]);
  });

  it('follows the options of its field', async () => {
    const withOptions = (attachment) => indexPdfs(FILES, { 'search.fields': { attachment } });
    assert.deepEqual(matching(await withOptions({ indexed: false }), 'attachment:gasket'), []);
    const [hit] = search(await withOptions({ stored: false, name: 'xml' }), { query: 'xml:walrus' }).files[0].hits;
    assert.deepEqual([hit.field, hit.snippet], ['xml', '']);
  });

  it('says so when an attachment is past the limit', () => {
    const cli = commandLine({
      'a.pdf': portfolio({ 'log.txt': `early ${'filler '.repeat(310_000)}late`, 'b.txt': 'next' }),
    });
    assert.match(cli.output('index', '.'), /a.pdf: partial: 1 attachment is not searched in full: .* 2 MB of each/);
    const { total, hints } = cli.json('search', '.', 'attachment:late');
    assert.equal(total, 0);
    assert.match(hints[0], /the attachments of a.pdf are not searched in full/);
    const [{ passages }] = cli.json('search', '.', 'attachment:early attachment:next').files;
    assert.deepEqual(
      passages.map(({ attachment }) => attachment),
      ['log.txt', 'b.txt'],
    );
    assert.deepEqual(cli.json('search', '.', 'cover').hints, []);
  });

  it('writes nothing of a locked file to the cache', () => {
    const cli = commandLine({ 'in/a.pdf': encrypted(FILES['invoice.pdf'], 'key'), 'in/b.pdf': FILES['order.pdf'] });
    const total = (...flags) => cli.json('search', 'in', 'attachment:walrus', '--cache', 'cache', ...flags).total;
    assert.deepEqual([total('--password', 'key'), total()], [1, 0]);
    const cache = path.join(cli.folder, 'cache');
    const files = fs.readdirSync(cache, { recursive: true }).map((name) => path.join(cache, name));
    const stored = files.flatMap((file) => (fs.statSync(file).isFile() ? fs.readFileSync(file, 'latin1') : [])).join();
    assert.match(stored, /gasket/);
    assert.doesNotMatch(stored, /walrus|factur-x/i);
  });

  it('is neither exported nor published', async () => {
    const index = await indexPdfs({ 'invoice.pdf': FILES['invoice.pdf'] });
    const [document] = index.documents;
    const { content, file } = document;
    const head = { folder: 'f', file, stamp: '', facts: content, words: file.words };
    const published = documentOf(head, [content.text(1)], index.schema.settings);
    assert.doesNotMatch(JSON.stringify(published) + bulkLines(index, document, 'i', '1'), /walrus|attach/i);
  });

  it('is refused by a remote index, which still searches text and a metadata key', async () => {
    const remote = async (files) => {
      const { fields, schema } = await indexPdfs(files);
      return (query) => translate({ fields, schema, hasAttachedText: false }, planQuery({ query }).readings[0]);
    };
    const plain = await remote(WITHOUT);
    for (const query of ['attachment:a', 'b -Attachment:"a b"', 'b OR attachment:(a c)'])
      assert.throws(() => plain(query), /a remote index cannot search with attachment:/);
    for (const query of ['Attachment: Schedule', '"attachment:a"']) assert.deepEqual(plain(query).gaps, []);
    assert.match((await remote(KEYED))('attachment:12').gaps[0], /only the metadata key/);
  });
});

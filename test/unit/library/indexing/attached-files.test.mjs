import assert from 'node:assert/strict';
import fs from 'node:fs';
import { describe, it } from 'node:test';
import { commandLine, encrypted } from '../../../support/cli.mjs';
import { shelf } from '../../../support/library.mjs';
import { portfolio, textPdf } from '../../../support/pdf.mjs';

describe('a PDF inside another', () => {
  const inner = textPdf('the culvert');

  it('is searched, cached, and forgotten with its place', async () => {
    const library = shelf({
      'a.pdf': portfolio({
        '../one (1).pdf': inner,
        'two.pdf': portfolio({ 'deep.PDF': inner }),
        'notes.txt': 'culvert',
      }),
    });
    assert.deepEqual((await library.open('culvert')).paths.sort(), ['a.pdf/one (1).pdf', 'a.pdf/two.pdf/deep.PDF']);
    const again = await library.open('culvert');
    assert.deepEqual([again.paths.length, again.parsed], [2, 0]);

    const running = library.create();
    await running.setFiles(library.list());
    fs.writeFileSync(library.file('a.pdf'), portfolio({ 'three.pdf': inner }));
    await running.setFiles(library.list(), { changed: library.list().map(({ id }) => id) });
    assert.deepEqual(running.index.documents.map(({ file }) => file.path).sort(), ['a.pdf', 'a.pdf/three.pdf']);
    await running.setFiles([]);
    assert.equal(running.status.files, 0);
    await running.close();
  });

  it('is opened by its path, and its container is never replaced', () => {
    const cli = commandLine({ 'a.pdf': portfolio({ '100%.pdf': inner }), 'folder.pdf/b.pdf': textPdf('loose') });
    assert.deepEqual(
      ['a.pdf/100%.pdf', 'folder.pdf/b.pdf'].map((file) => cli.output('text', file).trim()),
      ['the culvert', 'loose'],
    );
    cli.fails(1, /no PDF named none.pdf is attached/, 'text', 'a.pdf/none.pdf');
    cli.fails(2, /never changed/, 'pages', 'a.pdf/100%.pdf', '--pages', '1', '--out', 'a.pdf', '--force');
  });

  it('is listed if it lies too deep, is too large or is broken', async () => {
    const nested = (depth) => (depth === 0 ? inner : portfolio({ 'n.pdf': nested(depth - 1) }));
    const library = shelf({
      'a.pdf': nested(4),
      'b.pdf': portfolio({ 'huge.pdf': Buffer.alloc(3e6), 'junk.pdf': 'junk' }),
    });
    const { problems } = await library.open('culvert', { settings: { 'index.maxFileSizeMB': 1 } });
    assert.match(
      problems.join('\n'),
      /^a.pdf(\/n.pdf){3}: partial: 1 attached PDF .* 3 deep\nb.pdf\/huge.pdf: too-large: .*\nb.pdf\/junk.pdf: damaged: [^\n]*$/,
    );
  });

  it('reaches the cache from a locked file only if that may', async () => {
    const library = shelf({ 'a.pdf': encrypted(portfolio({ 'one.pdf': inner }), 'key') });
    const open = (isAllowed) =>
      library.open('culvert', { passwordFor: () => 'key', settings: { 'index.cacheProtectedText': isAllowed } });
    assert.match((await open(false)).problems[0], /cacheProtectedText is off/);
    assert.deepEqual((await open(true)).paths, ['a.pdf/one.pdf']);
  });
});

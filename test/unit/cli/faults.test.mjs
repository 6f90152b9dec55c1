import assert from 'node:assert/strict';
import { spawnSync } from 'node:child_process';
import fs from 'node:fs';
import path from 'node:path';
import { describe, it } from 'node:test';
import { commandLine } from '../../support/cli.mjs';
import { root, temporaryFolder } from '../../support/paths.mjs';
import { makePdf, show, textPdf, unicode } from '../../support/pdf.mjs';

/** Its text can be read only with a CMap from the product's own files. */
const japanese = makePdf(`BT /J 12 Tf 72 700 Td ${unicode('潮汐表')} Tj ET`, {
  fonts: {
    J: `<< /Type /Font /Subtype /Type0 /BaseFont /Ryumin /Encoding /UniJIS-UCS2-H /DescendantFonts [<< /Type /Font
      /Subtype /CIDFontType0 /BaseFont /Ryumin /CIDSystemInfo << /Registry (Adobe) /Ordering (Japan1) /Supplement 2 >>
      /FontDescriptor << /Type /FontDescriptor /FontName /Ryumin /Flags 4 >> >>] >>`,
  },
});
const cli = commandLine({
  ...Object.fromEntries([1, 2, 3, 4, 5].map((n) => [`lib/${n}.pdf`, textPdf(`tide ${n}`)])),
  'lib/japanese.pdf': japanese,
  'mixed/sound.pdf': textPdf('tide'),
  'mixed/partial.pdf': makePdf(`${show(72, 700, 'ebb')} /Missing Do`),
});

describe('trouble that a file did not cause', () => {
  it('does not stick to it when the machine runs out of handles', () => {
    const statuses = new Set();
    for (let handles = 21; handles <= 31; handles += 2) {
      const { stdout } = cli.shell(`ulimit -n ${handles}; loupe index lib --cache cache${handles} --json`);
      for (const { status } of stdout ? JSON.parse(stdout).problems : []) statuses.add(status);
      assert.deepEqual(cli.json('index', 'lib', '--cache', `cache${handles}`).problems, []);
    }
    assert.deepEqual([...statuses], ['unavailable']);
  });

  it("is logged with its stack, and tried again, when one of the product's files is missing", () => {
    const copy = temporaryFolder();
    for (const name of ['cli.js', 'library-worker.js', 'pdf-worker.js', 'pdfjs/standard_fonts'])
      fs.cpSync(path.join(root, 'dist', name), path.join(copy, name), { recursive: true });
    const args = ['index', 'lib', '--cache', 'cache', '--json'];
    const { stdout, stderr } = spawnSync(process.execPath, [path.join(copy, 'cli.js'), ...args], {
      cwd: cli.folder,
      encoding: 'utf8',
    });
    assert.deepEqual(
      JSON.parse(stdout).problems.map((problem) => [problem.path, problem.status]),
      [['japanese.pdf', 'unavailable']],
    );
    assert.match(stderr, /ENOENT.*bcmap.*\n +at /);
    assert.equal(cli.json('search', 'lib', '潮汐', '--cache', 'cache').total, 1);
  });
});

describe('index --retry', () => {
  it('reads the files with a problem again, and no others', () => {
    const index = (...args) => cli.json('index', 'mixed', ...args);
    assert.deepEqual(
      index().problems.map(({ status }) => status),
      ['partial'],
    );
    assert.deepEqual([index().indexed, index('--retry').indexed, index().indexed], [0, 1, 0]);
    assert.equal(cli.json('search', 'mixed', 'ebb').total, 1);
  });
});

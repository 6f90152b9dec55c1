import assert from 'node:assert/strict';
import fs from 'node:fs';
import path from 'node:path';
import { describe, it } from 'node:test';
import fc from 'fast-check';
import { decode } from 'fast-png';
import { partsOf, TextWindow } from '../../../src/formats/text-parts';
import { annualReport } from '../../samples/annual-report.mjs';
import { paperWithFigure } from '../../samples/figures.mjs';
import { commandLine } from '../../support/cli.mjs';
import { makePdf, scanPdf } from '../../support/pdf.mjs';

const cli = commandLine({
  'report.pdf': annualReport(),
  'paper.pdf': paperWithFigure(),
  'turned.pdf': makePdf({ content: '1 0 0 rg 0 0 100 100 re f', entries: '/Rotate 90' }),
});
const pixel = ({ data, width }, x, y) => [...data.subarray(3 * (y * width + x), 3 * (y * width + x) + 3)];

describe('short answers', () => {
  it('text --section gives one section', () => {
    assert.match(
      cli.output('text', 'report.pdf', '--section', 'marketing'),
      /^<!-- page 3 -->\n\n#+ Marketing\n\nPosters[^#]*$/,
    );
    cli.fails(2, /no section is called "Menu"/, 'text', 'report.pdf', '--section', 'Menu');
  });

  it('text --max-chars says how to go on', () => {
    const first = cli.run('text', 'report.pdf', '--max-chars', 200);
    const [, cursor] = /go on with --cursor (\d+)/.exec(first.stderr);
    assert.ok(first.stdout.length <= 200);
    assert.equal(first.stdout + cli.output('text', 'report.pdf', '--cursor', cursor), cli.output('text', 'report.pdf'));
  });

  it('info --brief has no list that grows with the file', () => {
    const brief = cli.json('info', 'report.pdf', '--brief');
    assert.deepEqual([brief.pages, Object.values(brief).filter(Array.isArray)], [4, []]);
  });

  it('a text is cut without loss, and a table that is cut repeats its head', () => {
    const piece = fc.constantFrom('word ', 'End. ', '\n', '\n\n', '\f', '😀', '```\n', '| a |\n| --- |\n', '| 1 |\n');
    const property = fc.property(
      fc.string({ unit: piece, maxLength: 80 }),
      fc.integer({ min: 2, max: 40 }),
      (text, length) => {
        const parts = partsOf(text, length);
        assert.equal(parts.map((part) => part.text).join(''), text);
        assert.ok(parts.every((part) => part.text.isWellFormed() && text.startsWith(part.text, part.offset)));
      },
    );
    fc.assert(property, { seed: 32 });
    const table = `| port |\n| --- |\n${'| Dover |\n'.repeat(9)}`;
    const window = new TextWindow(0, 60);
    assert.equal(window.take(table), table.slice(0, 57));
    assert.match(new TextWindow(window.next, 60).take(table), /^\| port \|\n\| --- \|\n\| Dover \|\n/);
  });
});

describe('pictures', () => {
  const render = (...args) => {
    cli.output('render', ...args, '--out', 'out.png', '--force');
    return decode(cli.read('out.png'));
  };

  it('render draws a page as it is displayed, and a box from its lower left', () => {
    const page = render('turned.pdf', '--dpi', 72);
    assert.deepEqual(
      [page.width, page.height, pixel(page, 5, 5), pixel(page, 5, 600)],
      [792, 612, [255, 0, 0], [255, 255, 255]],
    );
    const corner = render('turned.pdf', '--dpi', 144, '--box', '50,500,150,600');
    assert.deepEqual([corner.width, pixel(corner, 95, 5), pixel(corner, 105, 5)], [200, [255, 0, 0], [255, 255, 255]]);
  });

  it('render names the cause when it cannot', () => {
    cli.fails(2, /the box has nothing of page 1/, 'render', 'paper.pdf', '--box', '700,0,800,9', '--out', 'no.png');
    cli.fails(2, /no figure "7"; the file has Figure 1/, 'render', 'paper.pdf', '--figure', 7, '--out', 'no.png');
    cli.fails(1, /lower the resolution/, 'render', 'paper.pdf', '--dpi', 5000, '--out', 'no.png');
  });

  it('figures lists a drawing with its caption, and render draws it', () => {
    const [{ page, caption, box }] = cli.json('figures', 'paper.pdf').figures;
    assert.deepEqual([page, caption], [2, 'Figure 1: Tide height -- by the hour']);
    assert.equal(render('paper.pdf', '--figure', 'fig. 1', '--dpi', 72).width, Math.round(box[2] - box[0]));
  });

  it('Markdown marks a figure where it stood, and links it if it is saved', () => {
    assert.match(
      cli.output('text', 'paper.pdf', '--format', 'markdown'),
      /\n<!-- figure 1 of page 2: Figure 1: Tide height - by the hour -->\n\nFigure 1:/,
    );
    fs.mkdirSync(path.join(cli.folder, 'notes'));
    cli.output('text', 'paper.pdf', '--figures', 'notes/my figures', '--out', 'notes/paper.md');
    assert.match(String(cli.read('notes/paper.md')), /\n!\[Figure 1: Tide.*\]\(my%20figures\/page-2-figure-1\.png\)\n/);
    assert.ok(decode(cli.read('notes/my figures/page-2-figure-1.png')).width > 400);
  });
});

describe('search --no-update', () => {
  it('answers from the cache as it is, and says what that lacks', () => {
    const own = commandLine({ 'pdfs/a.pdf': annualReport(), 'pdfs/b.pdf': paperWithFigure() });
    const args = ['pdfs', 'rafts OR height', '--cache', 'cache', '--no-update'];
    own.fails(1, /the cache has no index of it/, 'search', ...args);
    own.output('index', 'pdfs', '--cache', 'cache');
    fs.rmSync(path.join(own.folder, 'pdfs/a.pdf'));
    assert.equal(own.json('search', ...args).total, 2);
    const cache = path.join(own.folder, 'cache');
    fs.rmSync(
      path.join(
        cache,
        fs.readdirSync(cache).find((name) => name.endsWith('.record')),
      ),
    );
    assert.match(own.run('search', ...args).stderr, /1 file of the last run could not be searched/);
  });

  it('names the files that have no text, and those that could not be read', () => {
    const own = commandLine({ 'pdfs/a.pdf': annualReport(), 'pdfs/scan.pdf': scanPdf(), 'pdfs/in/bad.pdf': 'no PDF' });
    const args = ['search', 'pdfs', 'nowhere', '--cache', 'cache'];
    const listed = own.json(...args).problems;
    const { stdout, stderr } = own.run(...args, '--no-update');
    assert.match(stdout + stderr, /no text/);
    assert.doesNotMatch(stderr, /did not finish/);
    assert.equal(listed.length, 1);
    assert.deepEqual(own.json(...args, '--no-update').problems, listed);
  });
});

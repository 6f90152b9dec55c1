import assert from 'node:assert/strict';
import { execFileSync } from 'node:child_process';
import { describe, it } from 'node:test';
import { zipSync } from 'fflate';
import { objectWith, revisedLetter, savedAgain, taggedLeaflet } from '../../samples/inside.mjs';
import { paragraphs, reportPdf } from '../../samples/report.mjs';
import { CLI, commandLine, encrypted } from '../../support/cli.mjs';
import { writeFiles } from '../../support/paths.mjs';
import { flateStream, makePdf, show, stream, textPdf } from '../../support/pdf.mjs';

const inForm = makePdf('/X Do', {
  info: { Author: 'Harbour Office' },
  resources: '/XObject << /X @x >>',
  objects: { x: stream('/Subtype /Form /BBox [0 0 612 792]', show(72, 700, 'Code 4711 opens it')) },
});
const attachments = {
  'notes.txt': 'Ask the Dredger.',
  'sheet.xlsx': Buffer.from(zipSync({ 'a.xml': Buffer.from('<t>Nightjar</t>') })),
  'memo.pdf': textPdf('About Nightjar'),
};
const cli = commandLine({
  'leaflet.pdf': taggedLeaflet(),
  'cut.pdf': taggedLeaflet().subarray(0, 900),
  'letter.pdf': revisedLetter(
    'We offer 90,000 a year to start',
    'We offer 75,000 a year to start',
    'We offer to start 75,000 a year',
  ),
  'form.pdf': savedAgain(inForm, {
    1: stream('/Subtype /Form /BBox [0 0 612 792]', show(72, 700, 'Code opens it')),
    [objectWith(inForm, /Author/)]: '<< >>',
  }),
  'covered.pdf': makePdf(`${show(72, 700, 'with Dredger Nightjar')} 70 690 200 30 re f`, {
    info: { Title: 'Sale of the NIGHTJAR', Subject: 'Deal with care' },
    catalog: `/Outlines << /First << /Title (With dredger Nightjar) >> >> /Names << /EmbeddedFiles << /Names [${Object.keys(
      attachments,
    )
      .map((name, i) => `(${i}) << /F (${name}) /EF << /F @file${i} >> >>`)
      .join(' ')}] >> >>`,
    objects: Object.fromEntries(
      Object.values(attachments).map((data, i) => [`file${i}`, flateStream('', data.toString('latin1'))]),
    ),
  }),
  'old.pdf': textPdf('The fee is 100 pounds.'),
  'new.pdf': textPdf('The fee is 250 pounds.'),
  'locked.pdf': encrypted(textPdf('The fee is 100 pounds.'), 'key'),
});

describe('the inside of a file, from the command line', () => {
  it('objects lists them, shows one, and writes a stream', () => {
    const { number, generation, type, subtype, streamBytes } = cli.json('objects', 'leaflet.pdf')[2];
    assert.deepEqual([number, generation, type, subtype, streamBytes], [3, 0, null, 'Image', 2]);
    const { value, referrers } = cli.json('objects', 'leaflet.pdf', 2);
    assert.deepEqual([value['/Subtype'], referrers], ['/Form', [1]]);
    cli.output('objects', 'leaflet.pdf', 3, '--stream', '--out', 'pixels');
    assert.deepEqual([...cli.read('pixels')], [0x20, 0xa0]);
    assert.match(cli.output('objects', 'leaflet.pdf', 'trailer'), /^ {2}\/Root \d+ 0 R$/m);
  });

  it('objects reads what it can of a damaged file, and names what is wrong with a call', () => {
    const { status, stdout, stderr } = cli.run('objects', 'cut.pdf');
    assert.equal(status, 0);
    assert.match(stdout + stderr, /Image[^]*cut short/);
    cli.fails(2, /there is no object 99/, 'objects', 'leaflet.pdf', 99);
    cli.fails(2, /object 4 is not a stream/, 'objects', 'leaflet.pdf', 4, '--stream');
    cli.fails(1, /needs a password/, 'objects', 'locked.pdf');
  });

  it('operators leads to the places in the output of glyphs', () => {
    const { glyphs } = cli.json('glyphs', 'leaflet.pdf');
    const shown = cli
      .json('operators', 'leaflet.pdf', '--page', 1)
      .find(({ depth, operator }) => depth === 2 && operator === 'Tj');
    assert.equal(shown.glyphs.map((index) => glyphs[index].text).join(''), 'High water');
    cli.fails(2, /no page 2/, 'operators', 'leaflet.pdf', '--page', 2);
  });

  it('revisions lists the saves, and writes one out', () => {
    assert.deepEqual(
      cli.json('revisions', 'letter.pdf').map(({ number }) => number),
      [1, 2, 3],
    );
    cli.output('revisions', 'letter.pdf', '--extract', 1, '--out', 'first.pdf');
    assert.match(cli.output('text', 'first.pdf'), /90,000/);
  });
});

describe('diagnose', () => {
  const earlier = (file) =>
    cli
      .json('diagnose', file)
      .filter(({ kind }) => kind === 'earlier-revision')
      .map(({ detail, revision }) => [detail, revision]);

  it('quotes what a later save took out, and not what it only moved', () => {
    assert.deepEqual(
      earlier('letter.pdf').map(([detail, revision]) => [detail.split(' ')[0], revision]),
      [['90,000', 1]],
    );
    assert.deepEqual(earlier('form.pdf'), [
      ['4711', 1],
      ['Harbour Office', 1],
    ]);
  });

  it('says where else the covered words stand, but for common ones', () => {
    const { alsoIn } = cli.json('diagnose', 'covered.pdf').find(({ kind }) => kind === 'covered');
    assert.deepEqual(
      alsoIn.map(({ place, words }) => `${place}: ${words}`),
      [
        'the metadata (Title): Nightjar',
        'the bookmark “With dredger Nightjar”: with Dredger Nightjar',
        'the attachment notes.txt: Dredger',
        'the attachment sheet.xlsx: Nightjar',
        'the attachment memo.pdf: Nightjar',
      ],
    );
  });
});

describe('compare', () => {
  it('prints the changes, and ends as git diff does', () => {
    assert.equal(cli.output('compare', 'old.pdf', 'new.pdf'), 'p. 1\n- 100\n+ 250\n');
    assert.equal(cli.run('compare', 'old.pdf', 'new.pdf', '--exit-code').status, 1);
    assert.deepEqual(cli.json('compare', 'old.pdf', 'locked.pdf', '--password', 'key', '--exit-code'), {
      changes: [],
      drawings: [],
      unrelated: false,
    });
    cli.fails(2, /gone\.pdf/, 'compare', 'old.pdf', 'gone.pdf', '--exit-code');
  });

  it("the manual's line makes git diff show the changed words", () => {
    const git = (...args) => execFileSync('git', args, { cwd: cli.folder, encoding: 'utf8' });
    const text = paragraphs(3);
    writeFiles(cli.folder, { 'report.pdf': reportPdf(text), '.gitattributes': '*.pdf diff=pdf' });
    git('init', '--quiet');
    git('config', 'diff.pdf.textconv', `"${process.execPath}" "${CLI}" text --format markdown`);
    git('add', 'report.pdf');
    writeFiles(cli.folder, {
      'report.pdf': reportPdf(text.with(1, `Now: ${text[1]}`), { measure: 300, hyphenates: false }),
    });
    assert.deepEqual(git('diff', '--word-diff').match(/\{\+.*?\+\}|\[-.*?-\]/g), ['{+Now:+}']);
  });
});

import assert from 'node:assert/strict';
import { execFileSync } from 'node:child_process';
import path from 'node:path';
import { describe, it } from 'node:test';
import { commandLine, encrypted } from '../../../support/cli.mjs';
import { lines, makePdf, stream, textPdf } from '../../../support/pdf.mjs';
import { popplerText, qpdfCheck, qpdfDump } from '../../../support/readers.mjs';

const link = (target) => `<< /Type /Annot /Subtype /Link /Rect [0 0 9 9] ${target} >>`;

/** Every such book has two pages, and uses the same names for its places, its field, its font and its attachment. */
function book(word, font = 'Serif') {
  const links = [
    '/Dest (end)',
    '/A << /S /GoTo /D /old >>',
    '/Dest [@page2 /Fit]',
    '/Dest [1 /Fit]',
    `/Dest (${word === 'alpha' ? 'beta' : 'alpha'})`,
  ];
  const hidden = `/OC /Draft BDC ${lines('draft', { y: 500 })} EMC`;
  return makePdf(
    [
      {
        content: `/P << /MCID 0 >> BDC ${lines(`${word} one`)} EMC ${hidden}`,
        entries: `/StructParents 0 /Annots [${links.map(link).join(' ')}]`,
      },
      { content: lines(`${word} two`), entries: '/Annots [@field]' },
    ],
    {
      resources: '/Properties << /Draft @layer >>',
      catalog: `/Outlines << /First @mark /Last @mark >> /Dests << /old [@page2 /Fit] >>
        /Names << /Dests << /Names [(${word}) [@page1 /Fit] (end) << /D [@page2 /Fit] >>] >>
          /EmbeddedFiles << /Names [(a) << /Type /Filespec /F (${word}.txt) /EF << /F @file >> >>] >> >>
        /AcroForm << /Fields [@field] /DA (/Text 9 Tf) /DR << /Font << /Text @font${font} >> >> >>
        /OCProperties << /OCGs [@layer] /D << /OFF [@layer] >> >>
        /PageLabels << /Nums [0 << /S /r >>] >> /StructTreeRoot @tags /MarkInfo << /Marked true >>`,
      objects: {
        mark: `<< /Title (${word}) /Dest /old >>`,
        field: `<< /Type /Annot /Subtype /Widget /FT /Tx /T (name) /V (${word}) /Rect [9 9 99 29] /P @page2 >>`,
        file: stream('', word),
        layer: '<< /Type /OCG /Name (Draft) >>',
        tags: '<< /Type /StructTreeRoot /K @paragraph /ParentTree << /Nums [0 [@paragraph]] >> >>',
        paragraph: '<< /Type /StructElem /S /P /P @tags /Pg @page1 /K 0 >>',
      },
    },
  );
}

const signed = makePdf(
  { content: lines('signed'), entries: '/Annots [@field]' },
  {
    catalog: '/AcroForm << /Fields [@field] /SigFlags 3 >>',
    objects: { field: '<< /Subtype /Widget /FT /Sig /T (s) /Rect [0 0 0 0] /V << /Type /Sig /Contents <00> >> >>' },
  },
);

const cli = commandLine({
  'a.pdf': book('alpha'),
  'b.pdf': book('beta', 'Mono'),
  'plain.pdf': textPdf('plain'),
  'locked.pdf': encrypted(textPdf('secret'), 'pw'),
  'signed.pdf': signed,
  'broken.pdf': 'not a PDF',
  'repaired.pdf': Buffer.from(
    textPdf('mended')
      .toString('latin1')
      .replace(/xref[^]*(?=trailer)/, ''),
    'latin1',
  ),
  'turned.pdf': makePdf([{ content: '', entries: '/Rotate 270' }, ''], {
    catalog: '/Extensions << /Scale 0.00048828125 >>',
  }),
});
const at = (name) => path.join(cli.folder, name);
const tool = (program, ...args) => execFileSync(program, args, { cwd: cli.folder, encoding: 'utf8' });

describe('a merged file', () => {
  const { warnings } = cli.json('merge', 'a.pdf', 'b.pdf', '--out', 'ab.pdf');
  const { pages, outlines, acroform, attachments, qpdf } = JSON.parse(tool('qpdf', '--json=2', 'ab.pdf'));
  const resolve = (value) => qpdf[1][`obj:${value}`]?.value ?? value;
  const catalog = resolve(qpdf[1].trailer.value['/Root']);

  it('has the pages in order, with their labels, and with hidden layers still hidden', () => {
    qpdfCheck(at('ab.pdf'));
    const words = popplerText(at('ab.pdf')).match(/\w+ (one|two)|draft/g);
    assert.deepEqual(words, ['alpha one', 'alpha two', 'beta one', 'beta two']);
    assert.deepEqual(
      pages.map(({ label }) => label['/St']),
      [1, 2, 1, 2],
    );
  });

  it("leads each link and bookmark to its own input's page", () => {
    const listed = [...tool('pdfinfo', '-dests', 'ab.pdf').matchAll(/(\d+) \[.*"(.+)"/g)];
    const named = Object.fromEntries(listed.map(([, page, name]) => [`u:${name}`, Number(page)]));
    const targets = ({ object }) =>
      resolve(object)['/Annots'].map((annotation) => {
        const target = annotation['/Dest'] ?? annotation['/A']?.['/D'];
        return Array.isArray(target) ? pages.findIndex((page) => page.object === target[0]) + 1 : named[target];
      });
    assert.deepEqual(targets(pages[0]), [2, 2, 2, 2, undefined]);
    assert.deepEqual(targets(pages[2]), [4, 4, 4, 4, undefined]);
    assert.deepEqual(
      outlines.map(({ title, destpageposfrom1 }) => `${title} ${destpageposfrom1}`),
      ['alpha 2', 'beta 4'],
    );
  });

  it('keeps fields of one name apart, each with its value and its font', () => {
    const fonts = resolve(catalog['/AcroForm'])['/DR']['/Font'];
    const fontOf = ({ object }) => resolve(fonts[/\/\w+/.exec(resolve(object)['/DA'])[0]])['/BaseFont'];
    assert.deepEqual(
      acroform.fields.map((field) => [field.fullname, field.value, field.pageposfrom1, fontOf(field)]),
      [
        ['name', 'u:alpha', 2, '/Times-Roman'],
        ['name_2', 'u:beta', 4, '/Courier'],
      ],
    );
    assert.match(warnings.join('\n'), /^form fields of b\.pdf are renamed.*"name" is "name_2"$/);
  });

  it('keeps attachments and tags', () => {
    assert.deepEqual(
      Object.values(attachments).map(({ preferredname }) => preferredname),
      ['alpha.txt', 'beta.txt'],
    );
    assert.match(tool('pdfinfo', '-struct-text', 'ab.pdf'), /alpha one[^]*beta one/);
    const parents = resolve(resolve(catalog['/StructTreeRoot'])['/ParentTree'])['/Nums'];
    const [paragraph] = parents[parents.indexOf(resolve(pages[2].object)['/StructParents']) + 1];
    assert.equal(resolve(paragraph)['/Pg'], pages[2].object);
  });
});

describe('the inputs of a merge', () => {
  it('are never overwritten', () => {
    cli.fails(2, /b\.pdf is an input/, 'merge', 'a.pdf', 'b.pdf', '--out', 'b.pdf', '--force');
  });

  it('are named if they are locked or no PDF', () => {
    cli.fails(1, /locked\.pdf: .*--password/, 'merge', 'plain.pdf', 'locked.pdf', '--out', 'none.pdf');
    cli.fails(1, /broken\.pdf: /, 'merge', 'plain.pdf', 'broken.pdf', '--out', 'none.pdf');
  });

  it('pass their password on, wherever they stand', () => {
    const inputs = ['plain.pdf', 'locked.pdf', 'locked.pdf'];
    const { warnings } = cli.json('merge', ...inputs, '--password', 'pw', '--out', 'kept.pdf');
    assert.deepEqual(warnings, ['it has the password of locked.pdf']);
    assert.match(qpdfCheck(at('kept.pdf'), 'pw'), /AESv3/);
    assert.deepEqual(popplerText(at('kept.pdf'), 'pw').match(/\w+/g), ['plain', 'secret', 'secret']);
  });

  it('get a warning if they are signed or had to be repaired', () => {
    const { warnings } = cli.json('merge', 'signed.pdf', 'repaired.pdf', '--out', 'warned.pdf');
    assert.match(warnings.join('\n'), /repaired\.pdf is damaged.*\n.*signature of signed\.pdf is not valid/);
    qpdfCheck(at('warned.pdf'));
  });
});

describe('turned pages', () => {
  const rotations = (file) => tool('pdfinfo', '-l', '9', file).match(/(?<=rot: +)\d+/g);

  it('turn from where they stand, and once if they repeat', () => {
    cli.output('pages', 'turned.pdf', '--pages', '2,1,1', '--rotate', 180, '--out', 'half.pdf');
    assert.deepEqual(rotations('half.pdf'), ['180', '90', '90']);
  });

  it('are all the pages if no range is given, and no number in the file is rounded', () => {
    cli.output('pages', 'turned.pdf', '--rotate', -90, '--out', 'left.pdf');
    assert.deepEqual(rotations('left.pdf'), ['180', '270']);
    assert.match(qpdfDump(at('left.pdf')), /0\.00048828125/);
  });

  it('turn only by right angles', () => {
    cli.fails(2, /multiple of 90/, 'pages', 'turned.pdf', '--rotate', 45, '--out', 'none.pdf');
  });
});

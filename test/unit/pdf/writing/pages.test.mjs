import assert from 'node:assert/strict';
import path from 'node:path';
import { describe, it } from 'node:test';
import { orderForm } from '../../../samples/form.mjs';
import { commandLine } from '../../../support/cli.mjs';
import { lines, makePdf, stream, textPdf } from '../../../support/pdf.mjs';
import { popplerText, qpdfCheck, qpdfDump } from '../../../support/readers.mjs';

/** A sound copy that nowhere holds the word "secret". */
function copyOf(pdf, range) {
  const cli = commandLine({ 'a.pdf': pdf });
  const copy = path.join(cli.folder, 'b.pdf');
  const { status, stderr } = cli.run('pages', 'a.pdf', '--pages', range, '--out', copy);
  assert.equal(status, 0, stderr);
  qpdfCheck(copy);
  const dump = qpdfDump(copy);
  assert.doesNotMatch(dump, /secret/);
  return { cli, dump, stderr, words: popplerText(copy).trim().split(/\s+/) };
}
const form = (content, entries = '/Resources @resources') =>
  stream(`/Subtype /Form /BBox [0 0 612 792] ${entries}`, content);

describe('saved pages', () => {
  it('hold only the forms, images and patterns that they use', () => {
    const objects = {
      outer: form('/In#6eer % a comment\n Do', ''),
      inner: form(lines('first')),
      other: form(lines('secret')),
      image: stream('/Subtype /Image /Width 6 /Height 1 /BitsPerComponent 8 /ColorSpace /DeviceGray', 'secret'),
      tiles: stream(
        '/PatternType 1 /PaintType 1 /TilingType 1 /BBox [0 0 9 9] /XStep 9 /YStep 9 /Resources @resources',
        lines('secret'),
      ),
      look: form(lines('stamp', { y: 400 })),
    };
    const resources = '/XObject << /Outer @outer /Inner @inner /F @other /Image @image >> /Pattern << /Tiles @tiles >>';
    const entries =
      '/PieceInfo << /Editor (secret) >> /Annots [<< /Subtype /Stamp /Rect [0 0 612 792] /AP << /N @look >> >>]';
    const pdf = makePdf([{ content: '/Outer Do', entries }, '/F Do /Image Do /Pattern cs /Tiles scn'], {
      objects,
      resources,
    });
    assert.deepEqual(copyOf(pdf, '1').words, ['first', 'stamp']);
  });

  it('keep the links and bookmarks that lead to them', () => {
    const link = (target) => `<< /Subtype /Link /Rect [0 0 9 9] ${target} >>`;
    const links = ['/Dest [@page2 /Fit]', '/Dest [@page3 /Fit]', '/A << /S /GoTo /D (end) >>', '/Dest /secret'].map(
      link,
    );
    const pdf = makePdf(
      [{ content: lines('first'), entries: `/Annots [${links.join(' ')}]` }, lines('secret'), lines('third')],
      {
        catalog: `/Dests << /secret [@page2 /Fit] >> /Outlines << /First @one >>
        /Names << /Dests << /Kids [<< /Names [(end) [@page3 /Fit] (secret) [@page2 /Fit]] >>] >> >>`,
        objects: {
          one: '<< /Title (One) /Dest [@page1 /Fit] /First @two /Next @group /Count 2 >>',
          two: '<< /Title (secret) /Dest [@page2 /Fit] /First @three >>',
          three: '<< /Title (Three) /Dest (end) >>',
          group: '<< /Title (secret group) /Next @one >>',
        },
      },
    );
    const { cli, words } = copyOf(pdf, '1,3');
    const { annotations, bookmarks } = cli.json('info', 'b.pdf');
    const tree = ({ title, page, children }) => [title, page, ...children.map(tree)];
    assert.deepEqual(
      [words, annotations.map(({ targetPage }) => targetPage), bookmarks.map(tree)],
      [['first', 'third'], [2, 2], [['One', 1, ['Three', 2]]]],
    );
  });

  it('keep their labels', () => {
    const catalog = '/PageLabels << /Nums [0 << /S /r >> 2 << /P (secret) >> 3 << /S /D /P (A-) /St 40 >>] >>';
    const { cli } = copyOf(textPdf([...'abcdefg'], { catalog }), '2,4,5,7');
    assert.deepEqual(
      cli.json('text', 'b.pdf').pages.map(({ label }) => label),
      ['ii', 'A-40', 'A-41', 'A-43'],
    );
  });

  it('keep their tags, without what those say of other pages', () => {
    const page = (text, key) => ({
      content: `/P << /MCID 0 >> BDC ${lines(text)} EMC`,
      entries: `/StructParents ${key}`,
    });
    const pdf = makePdf([page('secret', 0), page('kept', 1)], {
      catalog: '/StructTreeRoot @root /MarkInfo << /Marked true >>',
      objects: {
        root: '<< /K @both /ParentTree << /Nums [0 [@one] 1 [@two]] >> /IDTree << /Names [(secret) @one] >> >>',
        both: '<< /S /Sect /P @root /Pg @page1 /ActualText (secret kept) /K [@one @two] >>',
        one: '<< /S /Figure /P @both /Alt (secret) /K 0 >>',
        two: '<< /S /H1 /P @both /Alt (described) /K << /Type /MCR /Pg @page2 /MCID 0 >> /Ref [@one] >>',
      },
    });
    const { cli, dump } = copyOf(pdf, '2');
    assert.match(dump, /described/);
    assert.deepEqual(
      cli.json('outline', 'b.pdf').map(({ title, source }) => [title, source]),
      [['kept', 'tag']],
    );
  });

  it('keep only their own fields, and no attachment of the document', () => {
    const widget = (name) => `<< /Subtype /Widget /Rect [0 0 9 9] /Parent @${name} >>`;
    const pdf = makePdf(
      [
        { content: '', entries: '/Annots [@w1]' },
        { content: '', entries: '/Annots [@w2]' },
      ],
      {
        catalog: `/AcroForm << /Fields [@top << /FT /Tx /T (data) /V (secret) >>] /CO [@two] >>
        /Names << /EmbeddedFiles << /Names [(a) << /F (a.txt) /EF << /F @file >> >>] >> >>`,
        objects: {
          top: '<< /T (top) /FT /Tx /Kids [@one @two] >>',
          one: '<< /T (one) /V (kept) /Parent @top /Kids [@w1] >>',
          two: '<< /T (two) /V (secret) /Parent @top /Kids [@w2] >>',
          w1: widget('one'),
          w2: widget('two'),
          file: stream('', 'secret'),
        },
      },
    );
    const { cli, stderr } = copyOf(pdf, '1');
    assert.deepEqual(
      cli.json('forms', 'b.pdf').map(({ name, value }) => [name, value]),
      [['top.one', 'kept']],
    );
    assert.match(stderr, /attached to the whole document are left out/);
    assert.doesNotMatch(copyOf(orderForm(), '2').dump, /Example Ltd/);
  });

  it('are refused if there are none', () => {
    const cli = commandLine({ 'a.pdf': textPdf([...'abc']) });
    cli.fails(2, /the last page is 3/, 'pages', 'a.pdf', '--pages', '7', '--out', 'c.pdf');
    cli.fails(2, /"last-1" runs backward/, 'pages', 'a.pdf', '--pages', 'last-1', '--out', 'c.pdf');
  });
});

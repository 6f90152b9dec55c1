import assert from 'node:assert/strict';
import fs from 'node:fs';
import path from 'node:path';
import { describe, it } from 'node:test';
import { listAnnotations } from '../../../../src/service/jobs/document-parts';
import { orderForm } from '../../../samples/form.mjs';
import { commandLine, encrypted } from '../../../support/cli.mjs';
import { makePdf, show, textPdf } from '../../../support/pdf.mjs';
import { popplerColor, popplerText, popplerWords, qpdfCheck, qpdfDump } from '../../../support/readers.mjs';
import { fileIn, startService } from '../../../support/service.mjs';

const [WHITE, BLACK] = [
  [255, 255, 255],
  [0, 0, 0],
];

/** Reads the copies back. */
const loupe = startService({ password: 'pw' });
const readBack = ({ folder }, name, read) => loupe.withPdf(fileIn(folder, name), read);
const fieldsOf = async (cli, name) => (await readBack(cli, name, ({ ask }) => ask.form())).fields;

describe('forms', () => {
  const cli = commandLine({
    'a.pdf': orderForm(),
    'xfa.pdf': orderForm({ acroForm: '/XFA []', catalog: '/NeedsRendering true' }),
  });
  const values = async (file) =>
    Object.fromEntries((await fieldsOf(cli, file)).map(({ name, value }) => [name, value]));

  it('are listed', () => {
    assert.deepEqual(
      cli.json('forms', 'a.pdf').map(({ name, type, value, options }) => [name, type, value, options]),
      [
        ['customer.name', 'text', 'Example Ltd', []],
        ['customer.code', 'text', '', []],
        ['colour', 'choice', 'r', ['r', 'g']],
        ['gift', 'checkbox', false, ['Yes']],
        ['delivery', 'radio', null, ['post', 'courier']],
        ['order', 'text', '0042', []],
      ],
    );
    assert.match(cli.output('forms', 'a.pdf', '--format', 'xml'), /name="customer\.name"[^]*Example Ltd/);
  });

  it('are filled in a copy that another reader shows', async () => {
    const set = ['customer.name=Żółć Ωμέγα (1)', 'customer.code=A=1', 'colour=Green', 'gift=true', 'delivery=courier'];
    cli.output('forms', 'a.pdf', '--set', ...set, '--out', 'b.pdf');
    assert.deepEqual(await values('b.pdf'), {
      ...{ 'customer.name': 'Żółć Ωμέγα (1)', 'customer.code': 'A=1' },
      ...{ colour: 'g', gift: true, delivery: 'courier', order: '0042' },
    });
    const copy = path.join(cli.folder, 'b.pdf');
    qpdfCheck(copy);
    for (const shown of ['Żółć Ωμέγα (1)', 'A=1', 'Green']) assert.ok(popplerText(copy).includes(shown), shown);
    assert.deepEqual(
      [popplerColor(copy, 189, 213), popplerColor(copy, 189, 243), popplerColor(copy, 289, 243)],
      [BLACK, WHITE, BLACK],
    );
    assert.ok(cli.read('a.pdf').equals(orderForm()));
    cli.output('forms', 'b.pdf', '--set', 'gift=false', 'customer.name=', '--out', 'c.pdf');
    const cleared = await values('c.pdf');
    assert.deepEqual([cleared.gift, cleared['customer.name']], [false, '']);
  });

  it('are drawn whole where the file left that to the reader', () => {
    const lazy = commandLine({ 'a.pdf': orderForm({ acroForm: '/NeedAppearances true' }) });
    lazy.output('forms', 'a.pdf', '--set', 'gift=true', '--out', 'b.pdf');
    assert.deepEqual(popplerColor(path.join(lazy.folder, 'b.pdf'), 189, 213), BLACK);
    assert.match(popplerText(path.join(lazy.folder, 'b.pdf')), /Example Ltd/);
  });

  it('keep a value that no font here can draw, and say so', async () => {
    const { stderr } = cli.run('forms', 'a.pdf', '--set', 'customer.name=東京', '--out', 'cjk.pdf');
    assert.match(stderr, /"customer.name" is set, but the reader must draw/);
    assert.equal((await values('cjk.pdf'))['customer.name'], '東京');
  });

  it('do not have the reader draw all fields anew for one such value', () => {
    const lazy = commandLine({ 'a.pdf': orderForm({ acroForm: '/NeedAppearances true' }) });
    lazy.output('forms', 'a.pdf', '--set', 'customer.name=東京', 'gift=true', '--out', 'b.pdf');
    assert.match(qpdfDump(path.join(lazy.folder, 'b.pdf')), /NeedAppearances false/);
    assert.deepEqual(popplerColor(path.join(lazy.folder, 'b.pdf'), 189, 213), BLACK);
  });

  it('show all of a value in a low or short field, or say that they cannot', async () => {
    const form = (rectangle, flags = 0) =>
      makePdf(
        { content: '', entries: '/Annots [@field]' },
        {
          objects: { field: `<< /Subtype /Widget /F 4 /FT /Tx /Ff ${flags} /T (a) /Rect [${rectangle}] >>` },
          catalog: '/AcroForm << /Fields [@field] /DA (/F 12 Tf 0 g) /DR @resources >>',
        },
      );
    const forms = commandLine({
      'low.pdf': form('100 700 300 706'),
      'short.pdf': form('100 700 160 720'),
      'lines.pdf': form('100 700 170 716', 1 << 12),
      'tiny.pdf': form('100 700 120 720'),
    });
    const value = 'Jolly big quay lights';
    const fill = (name) => forms.run('forms', name, '--set', `a=${value}`, '--out', `filled-${name}`).stderr;
    for (const name of ['low.pdf', 'short.pdf', 'lines.pdf']) {
      assert.equal(fill(name), '');
      const [{ box }] = await fieldsOf(forms, name);
      const words = popplerWords(path.join(forms.folder, `filled-${name}`));
      assert.equal(words.map(({ text }) => text).join(' '), value);
      for (const { right, bottom, top } of words)
        assert.ok(right <= box[2] && bottom >= box[1] && top <= box[3], `${name}: ${[right, bottom, top]}`);
    }
    assert.match(fill('tiny.pdf'), /"a" is set, but is too small to show all of its value/);
  });

  it('refuse an unknown field or an impossible value by name', () => {
    const refusals = {
      'name=x': /no field "name"; did you mean "customer.name"/,
      'colour=blue': /"colour" takes "r", "g", not "blue"/,
      'gift=maybe': /"gift" takes "true", "false"/,
      'delivery=pigeon': /"delivery" takes "post", "courier"/,
      'customer.code=123456': /"customer.code" takes at most 5/,
      'order=1': /"order" is read-only/,
    };
    for (const [set, message] of Object.entries(refusals))
      cli.fails(2, message, 'forms', 'a.pdf', '--set', set, '--out', 'no.pdf');
    assert.ok(!fs.existsSync(path.join(cli.folder, 'no.pdf')));
    cli.fails(1, /dynamic XFA/, 'forms', 'xfa.pdf');
  });
});

describe('a marked copy', () => {
  const content = show(100, 500, 'one two six', 20, 'Mono');
  const cli = commandLine({
    'a.pdf': makePdf(content),
    'turned.pdf': makePdf({ content, entries: '/Rotate 90 /CropBox [50 100 500 700]' }),
  });
  const marked = async (file, ...args) => {
    cli.output('mark', file, ...args, '--out', 'b.pdf', '--force');
    qpdfCheck(path.join(cli.folder, 'b.pdf'));
    return (await readBack(cli, 'b.pdf', listAnnotations)).map(({ type, text }) => `${type}: ${text}`);
  };

  it('has a highlight over each hit, in the colour', async () => {
    assert.deepEqual(await marked('a.pdf', 'two OR one', '--color', '#00ff00'), ['Highlight: one', 'Highlight: two']);
    const colorAt = (x) => popplerColor(path.join(cli.folder, 'b.pdf'), x, 293);
    assert.deepEqual([colorAt(160), colorAt(210)], [[0, 255, 0], WHITE]);
  });

  it('has it over the whole line, once', async () =>
    assert.deepEqual(await marked('a.pdf', 'two OR one', '--line'), ['Highlight: one two six']));
  it('is right on a turned and cropped page', async () =>
    assert.deepEqual(await marked('turned.pdf', 'two'), ['Highlight: two']));

  it('never replaces the source, or another file unasked', () => {
    cli.fails(2, /original is never changed/, 'mark', 'a.pdf', 'two', '--out', './a.pdf', '--force');
    cli.fails(2, /turned.pdf exists/, 'mark', 'a.pdf', 'two', '--out', 'turned.pdf');
    cli.fails(2, /colou?r/, 'mark', 'a.pdf', 'two', '--out', 'c.pdf', '--color', 'plaid');
  });
});

describe('a copy of an encrypted file', () => {
  const plain = textPdf('hidden words', { info: { Title: 'Kept' } });
  const withBadTable = (pdf) =>
    Buffer.from(pdf.toString('latin1').replace(/startxref\s+\d+/, 'startxref\n17'), 'latin1');
  const files = {
    'RC4 40': encrypted(plain, 'pw', ['40']),
    'RC4 128': encrypted(plain, 'pw', ['128', '--use-aes=n']),
    'AES 128': encrypted(plain, 'pw', ['128', '--use-aes=y']),
    'AES 256': encrypted(plain, 'pw'),
    'AES 256, damaged': withBadTable(encrypted(plain, 'pw')),
    'AES 256, after junk': Buffer.concat([Buffer.from('junk\n'), encrypted(plain, 'pw')]),
  };
  for (const [name, pdf] of Object.entries(files)) {
    it(`stays locked and whole: ${name}`, async () => {
      const cli = commandLine({ 'a.pdf': pdf });
      cli.output('mark', 'a.pdf', 'hidden', '--password', 'pw', '--out', 'b.pdf');
      qpdfCheck(path.join(cli.folder, 'b.pdf'), 'pw');
      assert.match(popplerText(path.join(cli.folder, 'b.pdf'), 'pw'), /hidden words/);
      const { info, encryption } = await readBack(cli, 'b.pdf', ({ ask }) => ask.details());
      assert.deepEqual([info.Title, `${encryption.method} ${encryption.bits}`], ['Kept', name.split(',')[0]]);
      cli.fails(1, /needs a password/, 'text', 'b.pdf');
    });
  }
});

import assert from 'node:assert/strict';
import fs from 'node:fs';
import path from 'node:path';
import { describe, it } from 'node:test';
import { deflateSync } from 'node:zlib';
import { RULES } from '../../../src/check/profiles';
import { accessible, tag, XMP } from '../../samples/accessible.mjs';
import { threeFaults } from '../../samples/faults.mjs';
import { audit, rulesOf } from '../../support/audit.mjs';
import { commandLine } from '../../support/cli.mjs';
import { ARIMO } from '../../support/fonts.mjs';
import { root } from '../../support/paths.mjs';
import { makePdf, show, stream, textPdf } from '../../support/pdf.mjs';
import { sarifErrors } from '../../support/sarif.mjs';

const cell = (type, attributes = '') => tag(type, '', `/A << /O /Table ${attributes} >>`);
const table = (...rows) => tag('Table', rows.map((cells) => tag('TR', cells.join(''))).join(''));
const link = (more = '') => ({
  page: '/Annots [@link]',
  objects: { link: `<< /Subtype /Link /Rect [9 9 50 50] ${more} >>` },
});
const chain = (length) =>
  Object.fromEntries(Array.from({ length }, (_, i) => [`t${i}`, tag('Sect', i + 1 < length ? `@t${i + 1}` : '')]));

describe('the accessibility profile', () => {
  const CASES = [
    ['', {}],
    ['', { content: '/Artifact BMC 0 0 9 9 re f EMC', tags: tag('Own'), roles: '/Own /Mine /Mine /P' }],
    ['', { tags: tag('L', tag('NonStruct', tag('LI', tag('LBody')))) }],
    ['', { tags: table([cell('TH', '/Scope /Column /ColSpan 2')], [cell('TD'), cell('TD')]) }],
    ['', { tags: table([tag('TH', '', '/ID (a)')], [cell('TD', '/Headers [(a)]')]) }],
    ['tab-order', link('/F 2')],
    ['annotation-description link-description link-tag tab-order', link()],
    ['untagged-content', { content: '0 0 9 9 re f' }],
    ['untagged-content', { content: '/P << /MCID 7 >> BDC 0 0 9 9 re f EMC' }],
    ['tagged-artifact', { content: '/P << /MCID 1 >> BDC /Artifact BMC 0 0 9 9 re f EMC EMC', tags: tag('P', '1') }],
    ['text-language title-language', { lang: '' }],
    ['language-code', { lang: '/Lang (en_US)' }],
    ['ua-prefix', { xmp: XMP.replaceAll('pdfuaid', 'ua') }],
    ['no-title', { xmp: XMP.replace('Tides', '') }],
    ['role-missing', { tags: tag('Own') }],
    ['role-cycle', { tags: tag('A'), roles: '/A /B /B /A' }],
    ['role-remapped', { roles: '/P /Span' }],
    ['tag-misplaced', { tags: tag('LI') }],
    ['tag-stray-child', { tags: tag('L', tag('P')) }],
    ['caption-place', { tags: tag('L', tag('LI') + tag('Caption')) }],
    ['table-parts', { tags: tag('Table', tag('THead')) }],
    ['table-shape', { tags: table([cell('TD')], [cell('TD'), cell('TD')]) }],
    ['table-shape', { tags: table([cell('TD', '/ColSpan 2000000000')]) }],
    ['table-headers', { tags: table([cell('TH')], [cell('TD')]) }],
    ['figure-alt formula-alt note-id', { tags: tag('Figure') + tag('Formula', '', '/Alt ()') + tag('Note') }],
    ['heading-order', { tags: tag('H1') + tag('H3') }],
    ['heading-count heading-mix', { tags: tag('H') + tag('H') + tag('H1') }],
    ['glyph-width', { width: 800 }],
    ['font-embedding', { content: `/Artifact BMC ${show(9, 9, 'a')} EMC` }],
    ['', { content: `/Artifact BMC 3 Tr ${show(9, 9, 'a')} EMC` }],
    ['tag-cycle', { tags: tag('Sect', '@top') }],
    ['tag-depth', { tags: '@t0', objects: chain(5000) }],
  ];
  CASES.forEach(([rules, options], i) =>
    it(`${i}: finds ${rules || 'nothing'}`, async () => assert.equal(await rulesOf(accessible(options)), rules)),
  );

  it('gives a tag the place of its content, and counts what it does not list', async () => {
    const content = '/Figure << /MCID 1 >> BDC 10 20 30 40 re f EMC';
    const findings = await audit(accessible({ content, tags: tag('Figure', '1') + tag('Figure').repeat(24) }));
    assert.deepEqual([findings[0].page, findings[0].box, findings[0].clause], [1, [10, 20, 40, 60], '7.3']);
    assert.deepEqual([findings.length, findings.at(-1).count], [21, 5]);
  });

  it('has every rule on the reference page', () => {
    const page = fs.readFileSync(path.join(root, 'docs/check-rules.md'), 'utf8');
    for (const { id, problem } of RULES.values()) assert.ok(page.includes(`\`${id}\``) && page.includes(problem), id);
  });
});

describe('the default profile', () => {
  it('tries the standard that a file claims', async () => {
    assert.equal(await rulesOf(accessible(), 'default'), 'unproven-claim');
    const [{ rule, message, tried }] = await audit(accessible({ tags: tag('Figure') }), 'default');
    assert.deepEqual(
      [rule, /PDF\/UA-1, by figure-alt/.test(message), tried.includes('no-tags')],
      ['false-claim', true, true],
    );
    const xmp = XMP.replaceAll('pdfua', 'pdfa');
    assert.match((await audit(accessible({ xmp }), 'default'))[0].message, /PDF\/A-1, by pdfa-file-id/);
  });

  it('finds dead links and scripts', async () => {
    const linked = (more) =>
      makePdf({ content: '', entries: `/Annots [<< /Subtype /Link /Rect [0 0 9 9] ${more} >>]` });
    assert.equal(await rulesOf(linked('/Dest [@page1 /Fit]'), 'default'), '');
    assert.equal(
      await rulesOf(linked('/A << /S /GoTo /D (gone) /Next << /S /JavaScript /JS (1) >> >>'), 'default'),
      'dead-link script',
    );
  });

  const config = {
    rules: { 'font-not-embedded': 'off' },
    accept: [{ rule: 'text-under-black-box', file: 'old/*.pdf' }],
  };
  const cli = commandLine({
    'sound.pdf': textPdf('Sound'),
    'banner.pdf': makePdf(`${show(72, 700, 'Big news')} 60 690 300 30 re f 1 g ${show(200, 700, 'Big news')}`),
    'band.pdf': makePdf(`${show(300, 20, 'iv')} 0 0 612 60 re f`),
    'old/a b.pdf': threeFaults(),
    'link.pdf': makePdf(`${show(72, 700, '[here](https://example.org)')} 60 690 300 30 re f`),
    'quiet.json': JSON.stringify(config),
    'wrong.json': '{ "rules": { "nonsense": "off" } }',
  });

  it('ends with 1 for an error, or as --fail-on says', () => {
    const status = (...args) => cli.run('check', ...args).status;
    assert.deepEqual(
      [status('sound.pdf', 'banner.pdf', 'band.pdf'), status('old'), status('old', '--fail-on', 'never')],
      [0, 1, 0],
    );
    assert.equal(status('sound.pdf', '--fail-on', 'warning'), 1);
    assert.deepEqual(
      ['sound.pdf', 'none.pdf'].map((file) => cli.run('diagnose', file, '--exit-code').status),
      [1, 2],
    );
  });

  it('turns rules off and accepts findings by a file', () => {
    const [{ findings }] = cli.json('check', 'old', '--config', 'quiet.json');
    assert.deepEqual(
      findings.map(({ rule }) => rule),
      ['unmapped-glyphs', 'overprinted-text'],
    );
    assert.equal(cli.run('check', 'link.pdf', '--config', 'quiet.json').status, 1);
    cli.fails(2, /no rule "nonsense"/, 'check', 'old', '--config', 'wrong.json');
  });

  it('writes SARIF that fits its schema, and in which text stays text', () => {
    const log = JSON.parse(cli.run('check', 'link.pdf', 'old', 'none.pdf', '--format', 'sarif').stdout);
    const [{ results, invocations }] = log.runs;
    assert.ok(results[0].message.text.includes('\\[here\\]'));
    assert.equal(results.at(-1).locations[0].physicalLocation.artifactLocation.uri, 'old/a%20b.pdf');
    assert.equal(invocations[0].executionSuccessful, false);
    const absolute = path.join(cli.folder, 'old');
    const other = JSON.parse(cli.run('check', absolute, '--profile', 'accessibility', '--format', 'sarif').stdout);
    assert.deepEqual([sarifErrors(log), sarifErrors(other)], [[], []]);
    results[0].level = 'grave';
    assert.equal(sarifErrors(log).length, 1);
  });
});

describe('a check of a folder without PDFs', () => {
  it('fails, so that a build which has made nothing does not pass', () =>
    commandLine({ 'notes.txt': '' }).fails(1, /holds no PDFs/, 'check', '.'));
});

describe('text that a picture or a gradient hides', () => {
  const secret = show(72, 700, 'secret');
  const onPicture = (grey) => makePdf(`q 99 0 0 30 60 690 cm BI /W 1 /H 1 /BPC 8 /CS /G ID ${grey} EI Q ${secret}`);
  const gradient = '/Pattern cs /P scn 60 690 99 30 re f';
  const resources = `/Pattern << /P << /PatternType 2 /Shading << /ShadingType 2 /ColorSpace /DeviceGray /Coords [0 0 612 0]
    /Function << /FunctionType 2 /Domain [0 1] /C0 [0] /C1 [.2] /N 1 >> >> >> >>`;
  const cli = commandLine({
    'on-black.pdf': onPicture('\x01'),
    'on-stencil.pdf': makePdf(`q 99 0 0 30 60 690 cm BI /IM true /W 1 /H 1 ID \0 EI Q ${secret}`),
    'clipped.pdf': makePdf(`${secret} 60 690 99 30 re W n -200 650 900 120 re f`),
    'bracket.pdf': makePdf(`${show(72, 700, '[')} 60 690 30 30 re f`),
    'on-grey.pdf': onPicture('\xc0'),
    'under.pdf': makePdf(secret + gradient, { resources }),
    'over.pdf': makePdf(`q ${gradient} Q ${secret}`, { resources }),
  });
  const report = (file) => cli.run('check', file).stdout;

  it('is under a black box if it is black on a black picture', () => {
    for (const file of ['on-black.pdf', 'on-stencil.pdf'])
      assert.match(report(file), /error text-under-black-box\n.*secret/);
    assert.doesNotMatch(report('on-grey.pdf'), /secret/);
  });

  it('is under a black box if a band is clipped to it', () =>
    assert.match(report('clipped.pdf'), /error text-under-black-box\n.*secret/));

  it('is no redaction if it is a lone bracket', () =>
    assert.match(report('bracket.pdf'), /^bracket.pdf: 2 warnings\n/));

  it('may be hidden if a gradient is painted over it', () => {
    assert.match(report('under.pdf'), /warning covered-text\n.*secret/);
    assert.doesNotMatch(report('over.pdf'), /secret/);
  });
});

it('an embedded font that is cut short is damage, although its text can be read', () => {
  const withProgram = (compressed) =>
    makePdf(show(72, 700, 'Total', 12, 'G'), {
      fonts: {
        G: `<< /Type /Font /Subtype /TrueType /BaseFont /Arimo /Encoding /WinAnsiEncoding
          /FontDescriptor << /FontName /Arimo /Flags 32 /FontFile2 @program >> >>`,
      },
      objects: { program: stream('/Filter /FlateDecode', compressed) },
    });
  const whole = deflateSync(ARIMO);
  const cli = commandLine({
    'whole.pdf': withProgram(whole),
    'cut.pdf': withProgram(whole.subarray(0, whole.length / 2)),
  });
  assert.match(cli.run('check', 'cut.pdf').stdout, /error damaged-page\n.*the font Arimo is corrupt or cut short/);
  assert.equal(cli.run('check', 'whole.pdf').status, 0);
});

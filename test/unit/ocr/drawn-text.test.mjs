import assert from 'node:assert/strict';
import { execFileSync } from 'node:child_process';
import { describe, it } from 'node:test';
import { SCAN_TEXT, scannedNotice } from '../../samples/scan.mjs';
import { commandLine } from '../../support/cli.mjs';
import { ARIMO, arimo, cidFont, codes, programStream, toUnicode } from '../../support/fonts.mjs';
import { makePdf, show, stream } from '../../support/pdf.mjs';
import { fileIn, startService } from '../../support/service.mjs';

const TEXT = 'The harbour master keeps a full record of every boat and crew';
const { glyphs, advanceWidth } = arimo.layout(TEXT, { kern: false, liga: false });
const EM = 2048;

function outlines() {
  const operators = { moveTo: 'm', lineTo: 'l', quadraticCurveTo: 'v', closePath: 'h' };
  const paths = glyphs.map(({ path, advanceWidth: advance }) => {
    const steps = path.commands.map(({ command, args }) => `${args.join(' ')} ${operators[command]}`);
    return `${steps.join(' ')} ${steps.length > 0 ? 'f' : ''} 1 0 0 1 ${advance} 0 cm`;
  });
  const scale = (450 / advanceWidth).toFixed(6);
  return `q ${scale} 0 0 ${scale} 72 600 cm ${paths.join(' ')} Q `;
}

describe('text recognition reads', () => {
  const garbled = {
    fonts: {
      G: cidFont({
        embedded: true,
        mapped: true,
        widths: new Map(glyphs.map((g) => [g.id, (1000 * g.advanceWidth) / EM])),
      }),
    },
    objects: {
      program: programStream(ARIMO),
      map: toUnicode(new Map(glyphs.map(({ id }) => [id, String.fromCharCode(0xe000 + id)]))),
    },
  };
  const jpeg = execFileSync('pdftoppm', ['-jpeg', '-r', '144', '-H', '600'], {
    input: makePdf(show(72, 700, TEXT, 16)),
  });
  const figure = {
    resources: '/XObject << /J @j >>',
    objects: {
      j: stream(
        '/Subtype /Image /Width 1224 /Height 600 /BitsPerComponent 8 /ColorSpace /DeviceRGB /Filter /DCTDecode',
        jpeg,
      ),
    },
  };
  const heading = show(72, 720, 'Xq7 notes');
  const cli = commandLine({
    'in/outlines.pdf': makePdf(outlines()),
    'turned.pdf': makePdf({ content: outlines(), entries: '/Rotate 90' }),
    'in/garbled.pdf': makePdf(`${heading} BT /G 14 Tf 72 600 Td ${codes(glyphs.map(({ id }) => id))} Tj ET`, garbled),
    'sideways.pdf': scannedNotice({ turned: true }),
    'figure.pdf': makePdf(`${heading} q 612 0 0 300 0 300 cm /J Do Q`, figure),
  });
  const loupe = startService({ ocr: true });
  const read = async (name) => (await loupe.text(fileIn(cli.folder, name)))[0].text.trim().split(/\n+/);

  it('letters that are drawn as outlines', async () =>
    assert.deepEqual([await read('in/outlines.pdf'), await read('turned.pdf')], [[TEXT], [TEXT]]));
  it('garbled glyphs, and keeps the sound ones', async () =>
    assert.deepEqual(await read('in/garbled.pdf'), ['Xq7 notes', TEXT]));
  it('a large picture on a page of text', async () => assert.deepEqual(await read('figure.pdf'), ['Xq7 notes', TEXT]));

  it('a scan that lies on its side', async () => assert.deepEqual(await read('sideways.pdf'), SCAN_TEXT.split('\n')));

  it('what the index lists as lacking', () => {
    assert.match(
      cli
        .json('index', 'in')
        .problems.map(({ message }) => message)
        .join(),
      /garbled.*outlines/,
    );
    assert.deepEqual(cli.json('index', 'in', '--ocr').problems, []);
    assert.equal(cli.json('search', 'in', '"harbour master"').files.length, 2);
  });
});

import { execFileSync } from 'node:child_process';
import { flateStream, lines, makePdf } from '../support/pdf.mjs';

export const SCAN_TEXT = `The harbour office opens at seven every morning.
Visitors must sign the register before boarding.
Ferries to the northern islands leave twice daily.`;

/** A page of 400 by 200 points that is only a picture of `SCAN_TEXT`, drawn by Poppler. `turned` lays it on its side. */
export function scannedNotice({ turned = false } = {}) {
  const original = makePdf({
    content: lines(SCAN_TEXT, { x: 40, y: 150, size: 14, leading: 30, font: 'Serif' }),
    entries: '/MediaBox [0 0 400 200]',
  });
  const pixels = execFileSync('pdftoppm', ['-gray', '-r', '216'], { input: original }).subarray(-1200 * 600);
  const scan = flateStream(
    '/Subtype /Image /Width 1200 /Height 600 /BitsPerComponent 8 /ColorSpace /DeviceGray',
    pixels,
  );
  const [matrix, size] = turned ? ['0 400 -200 0 200 0', '200 400'] : ['400 0 0 200 0 0', '400 200'];
  return makePdf(
    { content: `${matrix} cm /Scan Do`, entries: `/MediaBox [0 0 ${size}]` },
    { objects: { scan }, resources: '/XObject << /Scan @scan >>' },
  );
}

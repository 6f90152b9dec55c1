import assert from 'node:assert/strict';
import { it } from 'node:test';
import { ARIMO, cidFont, codes, programStream, toUnicode } from '../../../support/fonts.mjs';
import { textOf } from '../../../support/read.mjs';

/** Arimo with another PostScript name of the same length. */
function renamed(name) {
  const wide = (text) => Buffer.from(text, 'utf16le').swap16().toString('latin1');
  const program = ARIMO.toString('latin1').replaceAll(wide('Arimo-Regular'), wide(name.padEnd(13, '-')));
  return Buffer.from(program, 'latin1');
}

it("the check boxes of a font that Windows' printer driver has renamed are told by its program's name", async () => {
  const read = (program) =>
    textOf(`BT /B 10 Tf 72 700 Td ${codes([53, 133])} Tj ET`, {
      fonts: { B: cidFont({ name: 'CIDFont+F3', mapped: true, embedded: true }) },
      objects: {
        program: programStream(program),
        map: toUnicode([
          [53, 'Ρ'],
          [133, '≤'],
        ]),
      },
    });
  assert.deepEqual([await read(renamed('Wingdings2')), await read(ARIMO)], ['☒☐', 'Ρ≤']);
});

import type { Command } from 'commander';
import { formatPages } from '../../../inspect/reports';
import { uniqueNames } from '../../../page/document/file-names';
import { fontFile, surveyDocument } from '../../../service/jobs/survey';
import { baseName } from '../../../page/page';
import { withPdf } from '../../io/open';
import { addCommand, type CommonOptions } from '../../io/options';
import { printJson, printTable, warn } from '../../io/output';
import { outputFolder, saveInFolder, withForce } from '../../io/out-flag';
import type { SaveOptions } from '../../io/writer';

export function addFontsCommand(program: Command): void {
  withForce(addCommand(program, 'fonts <file>', 'list the fonts that the pages use'))
    .option('--out <dir>', 'save the embedded font programs there', outputFolder)
    .option('--json', 'print JSON, with the codes that each font uses')
    .action((file: string, options: CommonOptions & SaveOptions) =>
      // Recognized text would take the place of a font whose glyphs are unmapped.
      withPdf(file, { ...options, ocr: false }, async (session, { wordGap }) => {
        const { fonts } = await surveyDocument(session, { withFindings: false }, { wordGap });
        if (fonts.length === 0) warn(`${file}: no page uses a font; the pages may be scans or drawings`);
        const saved = new Map<string, string>();
        const unique = uniqueNames();
        for (const font of fonts) {
          if (options.out === undefined || !font.program || saved.has(font.program.object)) continue;
          const { name, bytes } = await fontFile(session, font);
          const fileName = unique(name);
          saved.set(font.program.object, fileName);
          await saveInFolder(fileName, bytes, options);
        }
        if (options.json) {
          return printJson(
            fonts.map(({ program: embedded, codes, ...font }) => ({
              ...font,
              baseName: baseName(font.name),
              file: saved.get(embedded?.object ?? '') ?? null,
              codes: codes.map(({ code, unicode, mappedBy, width, count }) => ({
                code,
                unicode,
                mappedBy,
                width,
                count,
              })),
            })),
          );
        }
        const yes = (holds: boolean): string => (holds ? 'yes' : 'no');
        return printTable([
          ['name', 'type', 'encoding', 'embedded', 'subset', 'ToUnicode', 'glyphs', 'unmapped', 'pages'],
          ...fonts.map((font) => [
            font.name,
            font.type,
            font.encoding,
            ...[font.embedded, font.subset, font.toUnicode].map(yes),
            font.glyphCount,
            font.unmapped,
            formatPages(font.pages),
          ]),
        ]);
      }),
    );
}

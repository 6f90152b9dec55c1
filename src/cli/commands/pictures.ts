import { InvalidArgumentError, Option, type Command } from 'commander';
import { figureFileName, type Figure } from '../../page/document/figures';
import { parsePageRange, requireOnePage, requirePages } from '../../page/document/page-range';
import type { Box } from '../../page/geometry';
import { findFigure, readFigures } from '../../service/jobs/figures';
import type { PdfSession } from '../../service/loupe';
import { withPdf } from '../io/open';
import { addCommand, positiveNumber, type CommonOptions } from '../io/options';
import { outputFolder, saveInFolder, withForce } from '../io/out-flag';
import { printJson, printLines } from '../io/output';
import { saveFile, type SaveOptions } from '../io/writer';

const DEFAULT_RESOLUTION = 150;

interface PictureOptions extends CommonOptions, SaveOptions {
  readonly dpi: number;
}

interface RenderOptions extends PictureOptions {
  readonly out: string;
  readonly page?: string;
  readonly box?: Box;
  readonly figure?: string;
}

export function addRenderCommand(program: Command): void {
  withForce(addCommand(program, 'render <file>', 'draw a page, a rectangle or a figure as PNG'))
    .requiredOption('--out <file>', 'the PNG file, or - for stdout')
    .option('--page <n>', 'the page (default: 1, or that of the figure)')
    .addOption(new Option('--box <edges>', 'left,bottom,right,top in points, from the lower left').argParser(parseBox))
    .addOption(new Option('--figure <name>', 'such as 3 or "Figure 3"').conflicts('box'))
    .option('--dpi <n>', 'pixels to the inch', positiveNumber, DEFAULT_RESOLUTION)
    .action((file: string, options: RenderOptions) =>
      withPdf(file, options, async (session, { wordGap }) => {
        const named =
          options.page === undefined ? undefined : requireOnePage(parsePageRange(options.page), session.pageCount);
        const { page, box } =
          options.figure === undefined
            ? { page: named ?? 1, box: options.box }
            : await findFigure(session, options.figure, named, { wordGap });
        await saveFile(options.out, (await session.render({ page, box, resolution: options.dpi })).png, options.force);
      }),
    );
}

export function addFiguresCommand(program: Command): void {
  withForce(addCommand(program, 'figures <file>', 'list the figures with their captions, drawn ones too'))
    .option('--pages <range>', 'such as 3, 2-5, 1,4- or last', 'all')
    .option('--out <dir>', 'save each as PNG there', outputFolder)
    .option('--dpi <n>', 'with --out: pixels to the inch', positiveNumber, DEFAULT_RESOLUTION)
    .option('--json', 'print JSON')
    .action((file: string, options: PictureOptions & { pages: string }) => {
      const range = parsePageRange(options.pages);
      return withPdf(file, options, async (session, { wordGap }) => {
        const figures: (Figure & { file?: string })[] = [];
        for await (const figure of readFigures(session, requirePages(range, session.pageCount), { wordGap }))
          figures.push({
            ...figure,
            file: options.out === undefined ? undefined : await saveFigure(session, figure, options),
          });
        if (options.json) return printJson({ figures });
        const lines = figures.map(
          ({ page, box, caption }) => `p. ${page} [${box.join()}] ${caption ?? '(no caption)'}`,
        );
        return printLines(lines.length > 0 ? lines : ['No figures']);
      });
    });
}

/** Gives the name of the file in the folder `out`. */
export async function saveFigure(
  session: PdfSession,
  figure: Figure,
  options: SaveOptions & { dpi?: number },
): Promise<string> {
  const { png } = await session.render({
    page: figure.page,
    box: figure.box,
    resolution: options.dpi ?? DEFAULT_RESOLUTION,
  });
  await saveInFolder(figureFileName(figure), png, options);
  return figureFileName(figure);
}

function parseBox(text: string): Box {
  const edges = text.split(',').map((edge) => (edge.trim() === '' ? NaN : Number(edge)));
  const [left, bottom, right, top] = edges;
  if (edges.length === 4 && left < right && bottom < top) return [left, bottom, right, top];
  throw new InvalidArgumentError('It must be left,bottom,right,top, with left below right and bottom below top.');
}

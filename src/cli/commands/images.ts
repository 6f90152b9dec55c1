import type { Command } from 'commander';
import { listImages, saveImages } from '../../service/jobs/document-parts';
import { parsePageRange, requirePages } from '../../page/document/page-range';
import { withPdf } from '../io/open';
import { addCommand, type CommonOptions } from '../io/options';
import { printJson, printTable, warn } from '../io/output';
import { outputFolder, saveInFolder, withForce } from '../io/out-flag';
import type { SaveOptions } from '../io/writer';

export function addImagesCommand(program: Command): void {
  withForce(addCommand(program, 'images <file>', 'list the images, with strips and tiles joined'))
    .option('--out <dir>', 'save them there', outputFolder)
    .option('--pages <range>', 'such as 3, 2-5, 1,4- or last', 'all')
    .option('--json', 'print JSON')
    .action((file: string, options: CommonOptions & SaveOptions & { pages: string }) =>
      withPdf(file, options, async (session) => {
        const { out } = options;
        const entries = await listImages(session, requirePages(parsePageRange(options.pages), session.pageCount));
        const images =
          out === undefined
            ? entries.map((entry) => ({ ...entry, file: null }))
            : await saveImages(session, entries, (name, bytes) => saveInFolder(name, bytes, options));
        for (const image of images) {
          if (!('error' in image)) continue;
          warn(`${file}: page ${image.page}, image ${image.index + 1}: ${image.error}`);
          process.exitCode = 1;
        }
        if (options.json) return printJson(images.map((image) => ({ ...image, key: undefined, index: undefined })));
        return printTable([
          ['page', 'pixels', 'ppi', 'format', 'parts', 'box', 'file'],
          ...images.map((image) => [
            image.page,
            `${image.width} × ${image.height}`,
            image.resolution.join(' × '),
            image.format,
            image.parts,
            image.box.map(Math.round).join(' '),
            image.file ?? '',
          ]),
        ]);
      }),
    );
}

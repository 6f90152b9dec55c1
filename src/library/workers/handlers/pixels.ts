import { differingBoxes } from '../../../compare/pixel-changes';
import { Failure, messageOf } from '../../../page/failure';
import type { Box } from '../../../page/geometry';
import type * as Renderer from '../../../pdf/rendering/renderer-main';
import type { RenderedSide } from '../../../protocol/pdf-worker';
import { loadBundle } from '../../../runtime/load-bundle';

/** In pixels to the point, which makes 108 to the inch. A full stop of small print then still has a pixel. */
const SCALE = 1.5;
const MAX_SIDE_PIXELS = 3000;

/** Draws pages of two files, the nth of one beside the nth of the other, and gives for each pair where they differ. */
export async function comparePixels(old: RenderedSide, now: RenderedSide, onPage: () => void): Promise<Box[][]> {
  const { render } = loadBundle<typeof Renderer>('page-renderer');
  const differences: Box[][] = [];
  for (const [i, page] of now.pages.entries()) {
    let raster: (Renderer.Raster & { scale: number }) | undefined;
    const rasterFor = (width: number, height: number): Renderer.Raster => {
      const scale = Math.min(SCALE, MAX_SIDE_PIXELS / Math.max(width, height));
      return (raster ??= { across: Math.ceil(width * scale), down: Math.ceil(height * scale), turns: 0, scale });
    };
    const draw = (side: RenderedSide, number: number): Promise<Uint8Array> => {
      onPage();
      return render(side, number, 'color', rasterFor).catch((error: unknown) => {
        throw new Failure('damaged', `page ${number} of the ${side === old ? 'old' : 'new'} file: ${messageOf(error)}`);
      });
    };
    const after = await draw(now, page);
    const before = await draw(old, old.pages[i]);
    const isSame = Buffer.compare(before, after) === 0;
    differences.push(isSame || !raster ? [] : differingBoxes(before, after, raster.across, raster.scale));
  }
  return differences;
}

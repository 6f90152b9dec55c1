/** Tabula's templates: a list of rectangles in points from the top-left corner of the displayed page. */
import * as v from 'valibot';
import { pagesIn } from '../page/document/page-range';
import { flipped, pagesOf, type Region } from './region';

const number = v.number((issue) =>
  issue.received === 'undefined' ? 'it is missing' : `it must be a number, not ${issue.received}`,
);
const selection = v.pipe(
  v.object(
    {
      page: v.pipe(number, v.integer('it must be a whole number'), v.minValue(1, 'pages count from 1')),
      extraction_method: v.nullish(v.string('it must be a string')),
      x1: number,
      y1: number,
      x2: number,
      y2: number,
    },
    (issue) =>
      issue.received === 'undefined'
        ? 'it is missing, and a bare list is read as a Tabula template'
        : 'it must be an object',
  ),
  v.check(({ x1, y1, x2, y2 }) => x1 !== x2 && y1 !== y2, 'the rectangle is empty'),
);
export const tabulaTemplate = v.array(selection);

const METHODS = new Map<unknown, Region['table']>([
  ['lattice', 'lines'],
  ['spreadsheet', 'lines'],
  ['stream', 'alignment'],
  ['original', 'alignment'],
]);

/** The region still measures from the top. */
export function fromTabula({ page, extraction_method, x1, y1, x2, y2 }: v.InferOutput<typeof selection>): Region {
  const [width, height] = [x2 - x1, y2 - y1].map((length) => Number(Math.abs(length).toFixed(4)));
  return {
    pages: String(page),
    x: Math.min(x1, x2),
    y: Math.min(y1, y2),
    width,
    height,
    table: METHODS.get(extraction_method) ?? true,
  };
}

/** Tabula knows no page ranges, so a region is listed for each of its pages in the given document. */
export function writeTabula(regions: readonly Region[], pageHeights: readonly number[]): string {
  const selections = regions.flatMap((region) =>
    pagesIn(pagesOf(region), pageHeights.length).map((page) => {
      const { x, y, width, height, table } = flipped(region, pageHeights[page - 1]);
      const method = table === 'lines' ? 'lattice' : table === 'alignment' ? 'stream' : 'guess';
      return { page, extraction_method: method, x1: x, x2: x + width, y1: y, y2: y + height, width, height };
    }),
  );
  return `${JSON.stringify(selections, null, 2)}\n`;
}

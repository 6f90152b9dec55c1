import { bitOf, type GlyphFlag } from '../../../src/inspect/glyph-filter';
import type { PageInspection } from '../../../src/inspect/inspection';
import type { Point } from '../../../src/page/geometry';
import type { TagArea } from '../../../src/page/document/source-model';
import type { ExplainedBlock } from '../../../src/page/structure-model';
import { quadAt } from '../../models/glyph-pin';
import type { Painter } from './painter';
import { fontColor } from './state';
import { STRUCTURE, drawStructure } from './structure';
import { TAGS, TAG_COLORS, drawTags } from './tags';

/** The data that is fetched only while its overlay is on. */
interface LoadedApart {
  readonly blocks?: readonly ExplainedBlock[];
  readonly tags?: readonly TagArea[];
}

export interface Overlay {
  readonly id: string;
  readonly title: string;
  /** The overlay's colours, with a legend label each if there are several. `draw` gets them in this order. */
  readonly legend: readonly (readonly [color: string, meaning?: string])[];
  draw(painter: Painter, data: PageInspection, colors: readonly string[], loaded: LoadedApart): void;
}

const having =
  ({ flags }: PageInspection, flag: GlyphFlag) =>
  (i: number): boolean =>
    (flags[i] & bitOf(flag)) !== 0;
const originOf = ({ origins }: PageInspection, i: number): Point => [origins[2 * i], origins[2 * i + 1]];

const outlines = (id: 'words' | 'lines' | 'blocks', title: string, color: string): Overlay => ({
  id,
  title,
  legend: [[color]],
  draw: (painter, data) => painter.quads(data[id], color, 'stroke'),
});

const flagged = (flag: GlyphFlag, title: string, color: string): Overlay => ({
  id: flag,
  title,
  legend: [[color]],
  draw: (painter, data) => painter.quads(data.quads, color, 'fill', having(data, flag)),
});

const order = (id: 'readingOrder' | 'paintOrder', title: string, color: string, shift: number): Overlay => ({
  id,
  title,
  legend: [[color]],
  draw(painter, data) {
    const starts = data[id].map((glyph) => originOf(data, glyph));
    painter.lines(starts.length - 1, color, (i) => [starts[i], starts[i + 1]]);
    starts.forEach((point, i) => painter.label(String(i + 1), point, color, shift));
  },
});

export const OVERLAYS: readonly Overlay[] = [
  {
    id: 'glyphs',
    title: 'Glyph boxes',
    legend: [['#1a85ff']],
    draw: (painter, { quads }, [color]) => painter.quads(quads, color, 'stroke'),
  },
  {
    id: 'metrics',
    title: 'Baselines',
    legend: [
      ['#e51400', 'baseline'],
      ['#00a070', 'ascent'],
      ['#a05ad0', 'descent'],
    ],
    draw(painter, data, [baseline, ascent, descent]) {
      const count = data.texts.length;
      painter.lines(count, ascent, (i) => [quadAt(data.quads, i)[3], quadAt(data.quads, i)[2]]);
      painter.lines(count, descent, (i) => [quadAt(data.quads, i)[0], quadAt(data.quads, i)[1]]);
      painter.lines(count, baseline, (i) => {
        const [x, y] = originOf(data, i);
        const [from, to] = quadAt(data.quads, i);
        return [
          [x, y],
          [x + to[0] - from[0], y + to[1] - from[1]],
        ];
      });
    },
  },
  outlines('words', 'Words', '#00a040'),
  outlines('lines', 'Lines', '#e07000'),
  outlines('blocks', 'Blocks', '#c400c4'),
  {
    id: STRUCTURE,
    title: 'Structure',
    legend: [],
    draw: (painter, { page }, _colors, { blocks = [] }) => drawStructure(painter, page, blocks),
  },
  {
    id: TAGS,
    title: 'Tags',
    legend: Object.entries(TAG_COLORS).map(([kind, color]) => [color, kind]),
    draw: (painter, _data, _colors, { tags = [] }) => drawTags(painter, tags),
  },
  {
    id: 'spaces',
    title: 'Spaces',
    legend: [
      ['#00b050', 'space glyph'],
      ['#ff5000', 'inferred from a gap'],
    ],
    draw(painter, data, [real, inferred]) {
      painter.quads(data.quads, real, 'fill', having(data, 'space'));
      painter.quads(data.inferredSpaces, inferred, 'fill');
    },
  },
  order('readingOrder', 'Reading order', '#0060c0', 8),
  order('paintOrder', 'Paint order', '#c03000', 32),
  {
    id: 'fonts',
    title: 'Colour by font',
    legend: [],
    draw: (painter, { fontList, fonts, quads }) =>
      fontList.forEach(({ id }, font) => painter.quads(quads, fontColor(id), 'fill', (i) => fonts[i] === font)),
  },
  {
    id: 'marked',
    title: 'Marked content',
    legend: [['#7a3fd0']],
    draw: (painter, { marked }, [color]) => marked.forEach(({ box, label }) => painter.box(box, color, label)),
  },
  flagged('invisible', 'Invisible text', '#00a8c8'),
  flagged('unmapped', 'Unmapped glyphs', '#ff0030'),
  flagged('overprinted', 'Overprinted text', '#d08000'),
  {
    id: 'images',
    title: 'Images',
    legend: [['#008060']],
    draw: (painter, { images }, [color]) => images.forEach((box, i) => painter.box(box, color, `image ${i + 1}`)),
  },
  {
    id: 'paths',
    title: 'Vector paths',
    legend: [['#ff2090']],
    draw: (painter, { paths }, [color]) =>
      painter.lines(paths.length / 2 - 1, color, (i) =>
        Number.isNaN(paths[2 * i] + paths[2 * i + 2])
          ? undefined
          : [
              [paths[2 * i], paths[2 * i + 1]],
              [paths[2 * i + 2], paths[2 * i + 3]],
            ],
      ),
  },
];

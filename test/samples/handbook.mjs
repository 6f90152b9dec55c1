// A handbook whose subject, "sluice gates", stands in the contents, the index, running heads, a mention and a heading.
import { lines, makePdf, show } from '../support/pdf.mjs';
import { prose, words } from '../support/prose.mjs';

const leaders = (title, page) => `${title} ${'. '.repeat(34)}${page}`;
const heading = (y, title) => show(72, y, title, 16);

export function handbook(options) {
  const entries = [
    ['1 Water', 2],
    ['2 Locks', 3],
    ['2.1 Sluice gates', 4],
    ['2.2 Painting sluice gates', 5],
    ['Index', 6],
  ];
  const index = [
    'anchors, 2',
    'barges, 3, 5',
    'gates, 4',
    'paint, 5',
    'sills, 3',
    'sluice gates, 4, 5',
    'tolls, 2',
    'weirs, 2, 3',
  ];
  const pages = [
    heading(720, 'Contents') + lines(entries.map((entry) => leaders(...entry)).join('\n'), { y: 680, size: 11 }),
    heading(720, '1 Water') + prose(12, { y: 690, first: `The gates of the town and the ${words(20)} old sluice` }),
    show(72, 720, '2 Locks', 20) + prose(12, { y: 690, first: `Keepers oil the sluice gates ${words(40)}` }),
    prose(5, { first: `A mention of one sluice comes first ${words(34)}` }) +
      heading(600, '2.1 Sluice gates') +
      prose(8, { y: 570 }),
    heading(720, '2.2 Painting sluice gates') +
      prose(12, { y: 690, first: `Run paint --force or \\coat ${words(40)}` }),
    heading(720, 'Index') + lines(index.join('\n'), { y: 680, size: 11 }),
  ];
  return makePdf(pages, options);
}

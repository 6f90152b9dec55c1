import { lines, makePdf, show } from '../support/pdf.mjs';

/** Two small pages, with a word that runs over them past a footnote, a page number and a running head. */
export function lockBook() {
  const text = (y, content, font = 'Serif') => lines(content, { x: 60, y, size: 12, leading: 15, font });
  const furniture = (number) => show(60, 225, 'The Gate Book', 9, 'Italic') + show(255, 15, String(number), 9, 'Serif');
  const first = [
    show(60, 180, '1 Locks', 18, 'SerifBold'),
    text(
      140,
      'A lock lifts a boat from one reach of the canal to the next, and lowers it\nagain on the way home. The canal has twelve locks between the quarry',
    ),
    'BT /Serif 12 Tf 60 110 Td (and the sea) Tj /Serif 8 Tf 4 Ts (1) Tj 0 Ts /Serif 12 Tf (, all of them built of the grey stone from that same quarry, and) Tj ET',
    text(95, 'each of them needs, after a long winter under the ice, a thorough reno-'),
    '60 62 90 .4 re f BT /Serif 6 Tf 60 50 Td 3 Ts (1) Tj 0 Ts /Serif 9 Tf (The sea lock is not counted.) Tj ET',
  ];
  const second = [
    text(190, 'vation of its gates and sills.'),
    show(60, 150, '1.1 Tools', 14, 'SerifBold'),
    text(125, '- a windlass, to wind up the paddles of the gates\n- a long rope'),
  ];
  return makePdf(
    [first, second].map((parts, i) => ({
      content: furniture(i + 7) + parts.join('\n'),
      entries: '/MediaBox [0 0 520 245]',
    })),
  );
}

// A report that is typeset from its words, so that an edit or another measure reflows it.
import { makePdf, show } from '../support/pdf.mjs';
import { widthOf } from './typeset.mjs';

const SYLLABLES = ['ba', 'ko', 'ri', 'mu', 'ten', 'sal', 'dor', 'pi', 'lem', 'nu', 'ga', 'vo'];
const [LEFT, TOP, BOTTOM, SIZE, LEADING] = [72, 700, 90, 11, 14];
const MIN_PIECE = 3;

/** Paragraphs of sentences of made-up words, the same for one seed. */
export function paragraphs(count, seed = 1) {
  let state = seed;
  const below = (limit) => (state = (state * 48271) % 2147483647) % limit;
  const word = () => Array.from({ length: 1 + below(4) }, () => SYLLABLES[below(SYLLABLES.length)]).join('');
  const sentence = () =>
    `${Array.from({ length: 6 + below(10) }, word)
      .join(' ')
      .replace(/^./, (first) => first.toUpperCase())}.`;
  return Array.from({ length: count }, () => Array.from({ length: 3 + below(4) }, sentence).join(' '));
}

function breakLines(text, measure, hyphenates) {
  const [rows, words] = [[''], text.split(' ')];
  const fits = (more) => widthOf(`${rows.at(-1)} ${more}`, SIZE, 'Serif') <= measure;
  for (let word of words) {
    if (!fits(word)) {
      let cut = hyphenates && /^[a-z]+\.?$/.test(word) ? word.length - MIN_PIECE : 0;
      while (cut >= MIN_PIECE && !fits(`${word.slice(0, cut)}-`)) cut--;
      if (cut >= MIN_PIECE) [rows[rows.length - 1], word] = [`${rows.at(-1)} ${word.slice(0, cut)}-`, word.slice(cut)];
      rows.push('');
    }
    rows[rows.length - 1] += ` ${word}`;
  }
  return rows.map((row) => row.trim());
}

/** A part is a paragraph, or a figure `{ height, draw(y) }` that stands on y. Each page has a running head and a number. */
export function reportPdf(parts, { measure = 440, hyphenates = true, head = 'Harbour Report', ...options } = {}) {
  const pages = [''];
  let y = TOP;
  const place = (height, draw) => {
    if (y - height < BOTTOM) [y] = [TOP, pages.push('')];
    pages[pages.length - 1] += draw((y -= height));
  };
  for (const part of parts) {
    if (typeof part !== 'string') place(part.height, part.draw);
    else
      for (const row of breakLines(part, measure, hyphenates))
        place(LEADING, (at) => show(LEFT, at, row, SIZE, 'Serif'));
    y -= LEADING / 2;
  }
  const furniture = (i) =>
    `${show(LEFT, 745, head, 9, 'Italic')}${show(300, 45, String(i + 1), 9, 'Serif')}72 738 440 .5 re f\n`;
  return makePdf(
    pages.map((content, i) => furniture(i) + content),
    options,
  );
}

const REPORT = [
  'The harbour handled more ships this year than in any since the new quay was built. Most of them came in the autumn, when the northern ports were closed by storms, and stayed for less than two tides.',
  'Dredging of the inner channel began in March and took eleven weeks. The channel is now deep enough for the ferry at all states of the tide, so that its timetable no longer changes from day to day.',
  'Dues were raised for the first time in six years. The board expects them to pay for the repair of the east mole, whose foundations were found to be undermined along a third of its length.',
];

/** Two editions of a short report. The second has another measure, a new sentence, a changed number and a taller bar. */
export function drafts() {
  const chart = (last) => ({
    height: 100,
    draw: (y) =>
      `q .2 .4 .7 rg ${[35, 50, 45, last].map((height, i) => `${110 + 50 * i} ${y + 10} 30 ${height} re`).join(' f ')} f Q\n`,
  });
  const [ships, dredging, dues] = REPORT;
  const revised = [
    ships.replace('built. ', 'built. Eleven had to wait outside for a berth. '),
    chart(80),
    dredging.replace('eleven', 'fourteen'),
    dues,
  ];
  return {
    'drafts/report-1.pdf': reportPdf([ships, chart(60), dredging, dues]),
    'drafts/report-2.pdf': reportPdf(revised, { measure: 380 }),
  };
}

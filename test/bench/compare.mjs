import path from 'node:path';
import { paragraphs, reportPdf } from '../samples/report.mjs';
import { temporaryFolder } from '../support/paths.mjs';
import { loupe, report } from './measure.mjs';

const PAGES = 600;
const PARAGRAPHS = 6400;

/** A generated report against its reflowed edition and an unrelated one, and two parts of the library's longest file. */
export function benchCompare({ files }) {
  const text = paragraphs(PARAGRAPHS);
  const edited = text.map((paragraph, i) => (i % 10 === 0 ? `Added here. ${paragraph}` : paragraph));
  const folder = temporaryFolder({
    'old.pdf': reportPdf(text),
    'new.pdf': reportPdf(edited, { measure: 420 }),
    'other.pdf': reportPdf(paragraphs(PARAGRAPHS, 2)),
  });
  const { pages } = JSON.parse(loupe('info', files[0], '--json').stdout);
  const count = Math.min(PAGES, pages >> 1);
  for (const [name, first] of Object.entries({ start: 1, shifted: 2, end: pages - count + 1 }))
    loupe('pages', files[0], '--pages', `${first}-${first + count - 1}`, '--out', path.join(folder, `${name}.pdf`));
  const pairs = {
    'edited and reflowed': ['old', 'new'],
    unrelated: ['old', 'other'],
    [`${count} real pages, shifted by one`]: ['start', 'shifted'],
    [`${count} real pages, other ones`]: ['start', 'end'],
  };
  for (const [name, pair] of Object.entries(pairs)) {
    const [old, now] = pair.map((own) => path.join(folder, `${own}.pdf`));
    const { seconds, stdout } = loupe('compare', old, now, '--json');
    const { changes, unrelated } = JSON.parse(stdout);
    const reading = loupe('text', old).seconds + loupe('text', now).seconds;
    report(`${name}: ${unrelated ? 'unrelated' : changes.length}`, seconds, 's', { 'text of both': reading });
  }
}

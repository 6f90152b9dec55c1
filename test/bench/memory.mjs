import path from 'node:path';
import { mergedStatements } from '../samples/merged.mjs';
import { paragraphs, reportPdf } from '../samples/report.mjs';
import { temporaryFolder } from '../support/paths.mjs';
import { loupe, report } from './measure.mjs';

const PAGES = 1000;
/** So many paragraphs fill that many pages of the report. */
const PARAGRAPHS = 9500;

/** The peak memory of reading and of comparing long files. */
export function benchMemory() {
  const text = paragraphs(PARAGRAPHS);
  const statements = mergedStatements(PAGES, { paragraphsAPage: 8 });
  const pairs = {
    'a report': [reportPdf(text), reportPdf(text.map((one, i) => (i % 10 === 0 ? `Added here. ${one}` : one)))],
    'merged statements': [statements, statements],
  };
  for (const [name, [before, after]] of Object.entries(pairs)) {
    const folder = temporaryFolder({ 'old.pdf': before, 'new.pdf': after });
    const [old, now] = ['old.pdf', 'new.pdf'].map((file) => path.join(folder, file));
    const peer = { 'a tenth of the pages': loupe('text', old, '--pages', `1-${PAGES / 10}`).megabytes };
    report(`${name}: text`, loupe('text', old).megabytes, 'MB', peer);
    report(`${name}: Markdown`, loupe('text', old, '--format', 'markdown').megabytes, 'MB');
    report(`${name}: compare`, loupe('compare', old, now, '--json').megabytes, 'MB');
  }
}

/** Pseudocode in a paper: lines numbered "1:", "2:" and so on. It is set in ordinary type, but its lines and indents are a listing's. */
import { textIn, type LineVerdicts, type Verdict } from '../blocks/block';
import type { LineSummary, PageSummary } from '../blocks/summary';

const LINE_NUMBER = /^(\d{1,3}):(?: |$)/;
const MIN_STEPS = 3;
/** A step may wrap onto so many more lines. */
const MAX_WRAPPED_LINES = 3;
/** What tells an algorithm from a list that is numbered in the same way. */
const STATEMENT = /←|:=|^\d+: (?:end (?:for|if|while)|return\b|(?:for|while) .* do$|if .* then$)/m;

export function findAlgorithms(page: PageSummary, verdicts: LineVerdicts): void {
  const lines = page.lines.filter((line) => !verdicts.has(line));
  const numberOf = (line: LineSummary): number => Number(LINE_NUMBER.exec(textIn(page, line))?.[1]);
  for (let first = 0; first < lines.length; first++) {
    if (page.text[lines[first].from + 1] !== ':' || numberOf(lines[first]) !== 1) continue;
    let last = first;
    let steps = 1;
    for (let i = first + 1; i < lines.length && i <= last + MAX_WRAPPED_LINES + 1; i++) {
      if (numberOf(lines[i]) !== steps + 1) continue;
      last = i;
      steps++;
    }
    const listing = lines.slice(first, last + 1);
    if (steps < MIN_STEPS || !STATEMENT.test(listing.map((line) => textIn(page, line)).join('\n'))) continue;
    const verdict: Verdict = { kind: 'code', reason: 'its lines are the numbered steps of an algorithm' };
    for (const line of listing) verdicts.set(line, verdict);
    first = last;
  }
}

import type { Dict } from '../pdfjs/core';
import { dictAt, dictsAt, idAt, numbersAt } from './entries';

/** The rectangles of the article threads' beads, in user space and reading order, by their page's object id. */
export function readBeads(root: Dict | undefined): Map<string, number[][]> {
  const byPage = new Map<string, number[][]>();
  const seen = new Set<Dict>();
  for (const thread of dictsAt(root, 'Threads')) {
    for (let bead = dictAt(thread, 'F'); bead && !seen.has(bead); bead = dictAt(bead, 'N')) {
      seen.add(bead);
      const page = idAt(bead, 'P');
      const rectangle = numbersAt(bead, 'R');
      if (page && rectangle.length === 4) byPage.set(page, [...(byPage.get(page) ?? []), rectangle]);
    }
  }
  return byPage;
}

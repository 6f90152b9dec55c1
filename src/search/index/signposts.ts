/** The short texts that say where things are in a document: its headings and captions. */
import type { Section } from '../../page/structure-model';
import type { StoredText } from '../postings/postings-writer';
import type { Signpost } from '../segments/segment';

/** A long caption goes on to explain its figure. */
const MAX_LENGTH = 120;

/** A table's title that is also a heading comes once. */
export function signpostsOf(sections: readonly Section[], pages: readonly StoredText[]): Signpost[] {
  const shorten = (text: string): string => text.replace(/\s+/g, ' ').trim().slice(0, MAX_LENGTH).toWellFormed();
  const headings = sections.map(({ title, page, offset }): Signpost => ['heading', shorten(title), page, offset]);
  const captions = pages.flatMap(({ text, captions: ranges = [] }, i) =>
    ranges.flatMap(([from, to, kind]): Signpost[] =>
      kind === 'head' ? [] : [['caption', shorten(text.slice(from, to)), i + 1, from]],
    ),
  );
  const distinct = new Map([...captions, ...headings].map((post) => [`${post[2]} ${post[1].toLowerCase()}`, post]));
  return [...distinct.values()].filter(([, text]) => text !== '').sort((a, b) => a[2] - b[2] || a[3] - b[3]);
}

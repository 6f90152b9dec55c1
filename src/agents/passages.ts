/** Makes a hit into a passage to answer from: whole sentences, or a table's rows under its title and head. */
import { visibleIn, type HiddenText } from '../page/document/hidden-text';
import { unite, type Box } from '../page/geometry';
import type { IndexedPage } from '../protocol/library-worker';
import { isPointer, sentencesOf, type Sentence } from '../search/question/sentences';

/** A passage grows by whole sentences until it has this length, and is cut at the second. */
const PASSAGE_LENGTH = 450;
const MAX_PASSAGE_LENGTH = 1200;
/** A table's head alone may be as long as a passage of prose. */
const TABLE_PASSAGE_LENGTH = 850;
/** The sentence before is taken along if it is no longer than this. */
const MAX_LEAD_LENGTH = 250;
const MAX_HEAD_LENGTH = 400;

type Range = readonly [from: number, to: number];

/** Undefined if what matched is hidden. The box is that of the sentences that match. */
export function passageAt(
  page: IndexedPage,
  [from, to]: Range,
  hidden: HiddenText,
): { text: string; box?: Box } | undefined {
  const visible = (range: Range): string => visibleIn(page.text, range, hidden).trim();
  const sentences = sentencesOf(page.text, page.layout);
  let first = sentences.findIndex((sentence) => sentence.to > from);
  let last = sentences.findLastIndex((sentence) => sentence.from < to);
  if (first < 0 || last < first || visible([from, to]) === '') return undefined;
  const words = page.words.filter(({ start, end }) => end > sentences[first].from && start < sentences[last].to);
  const box = words.length > 0 ? words.map((word) => word.box).reduce(unite) : undefined;

  const before = sentences[first - 1] as Sentence | undefined;
  if (before && !isPointer(before) && sentences[first].role !== 'heading' && before.to - before.from <= MAX_LEAD_LENGTH)
    first--;
  const goesOn = (): boolean =>
    last + 1 < sentences.length && !isPointer(sentences[last + 1]) && sentences[last + 1].role !== 'heading';
  while (
    goesOn() &&
    sentences[last].to - sentences[first].from <
      (sentences[last].role === 'table' ? TABLE_PASSAGE_LENGTH : PASSAGE_LENGTH)
  )
    last++;
  const shown = sentences.slice(first, last + 1);
  const body = shown
    .map((sentence) => jointBefore(page, sentence) + visible([sentence.from, sentence.to]).replace(/\s+/g, ' '))
    .join('')
    .trim();
  const text =
    body.length > MAX_PASSAGE_LENGTH
      ? `${body
          .slice(0, MAX_PASSAGE_LENGTH)
          .replace(/\s\S*$/, '')
          .toWellFormed()}…`
      : body;
  return { text: tableLead(page, from, hidden) + text, box };
}

/** A block, and each row of a table, begins a line. */
function jointBefore({ layout }: IndexedPage, { from, role }: Sentence): string {
  return role === 'table' || role === 'code' || layout.blocks.some(([start]) => start === from) ? '\n' : ' ';
}

/** A row means little without its table's title and column heads. Those come from the index, which has hidden text too. */
function tableLead({ text, layout }: IndexedPage, offset: number, hidden: HiddenText): string {
  const table = layout.tables.find(({ from, to }) => from <= offset && offset < to);
  if (!table) return '';
  const seen = visibleIn(text, [0, text.length], hidden);
  const isSeen = (words: string): boolean =>
    hidden.ranges.length === 0 || words.split(/\s+/).every((word) => seen.includes(word));
  const columns = table.head.filter((name) => name !== '' && isSeen(name)).join(' | ');
  const about = [table.title && isSeen(table.title) && `Table: ${table.title}`, columns && `Columns: ${columns}`]
    .filter(Boolean)
    .join('. ');
  return about && `[${about.slice(0, MAX_HEAD_LENGTH).toWellFormed()}]\n`;
}

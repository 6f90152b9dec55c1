/** Compares two documents by their flows of words, so that where lines and pages break is no change. */
import { total } from '../page/statistics';
import { SENTENCE_END } from '../structure/blocks/patterns';
import type { PageSummary } from '../structure/blocks/summary';
import { readStructure, type DocumentStructure } from '../structure/document';
import { Spelling } from '../text/writing/spelling';
import { follow } from './alignment';
import type { Alignment, ChangeSide, ComparedDocument, Comparison, Remark, Side, TextChange } from './comparison';
import { compareDrawings } from './drawing-changes';
import { withoutLineBreaks } from './line-breaks';
import { align, drawnPages, type WordPair } from './page-pairs';
import { findRecast } from './roles';
import { diffSequences, type Hunk } from './sequence-diff';
import { WordPlaces } from './word-places';
import { FLOWS, placeOf, readFlows, type Flows, type Word } from './words';

/** Two documents are unrelated if less than this share of the shorter is in the other, and that one has at least so many words. */
const [MIN_SHARED, MIN_WORDS_TO_JUDGE] = [0.1, 100];
/** Shorter runs of equal words say nothing of whether two texts are related, or of which lines go together. */
const MIN_TELLING_RUN = 5;

interface Read {
  readonly structure: DocumentStructure;
  readonly flows: Flows;
  readonly places: WordPlaces;
  readonly pageCount: number;
}

/** The changed words of both sides, and on each the words around them. */
type Edit = Readonly<Record<Side, { readonly words: readonly Word[]; readonly before?: Word; readonly after?: Word }>>;

export function compareDocuments(oldDocument: ComparedDocument, newDocument: ComparedDocument): Comparison {
  const read = { old: readDocument(oldDocument), new: readDocument(newDocument) };
  const compared = FLOWS.filter((flow) => flow !== 'furniture');
  const results = compared.map((flow) => compareFlow(read.old.flows[flow], read.new.flows[flow]));
  const [oldWords, newWords] = [read.old, read.new].map(({ flows }) => compared.flatMap((flow) => flows[flow]));
  const shorter = Math.min(oldWords.length, newWords.length);
  if (shorter >= MIN_WORDS_TO_JUDGE && total(results, ({ shared }) => shared) < MIN_SHARED * shorter) {
    const everything = {
      kind: 'replace',
      old: read.old.places.sideOf(oldWords),
      new: read.new.places.sideOf(newWords),
    } as const;
    return { changes: [everything], drawings: [], unrelated: true, alignment: [] };
  }

  const pairs = results.flatMap((result) => result.pairs);
  const alignment = align(results[0].pairs.length > 0 ? results[0].pairs : pairs);
  const edits = withoutRecast(
    results.flatMap((result) => result.edits),
    read,
    alignment,
  );
  const placed = [
    ...edits.map((edit) => describe(edit, read, alignment)),
    ...compareRemarks(oldDocument.remarks, newDocument.remarks, read, alignment),
  ];
  const structures = { old: read.old.structure, new: read.new.structure };
  const drawn = (side: Side, document: ComparedDocument): ReturnType<typeof drawnPages> =>
    drawnPages(
      side,
      document,
      structures,
      pairs,
      edits.flatMap((edit) => edit[side].words),
    );
  return {
    // The sort is stable, so a page's changes stay in reading order, flow by flow.
    changes: placed.sort((a, b) => a.new.page - b.new.page),
    drawings: compareDrawings({ old: drawn('old', oldDocument), new: drawn('new', newDocument) }),
    unrelated: false,
    alignment,
  };
}

function readDocument({ pages, stated }: ComparedDocument): Read {
  const summaries = pages.map(({ summary }) => JSON.parse(summary) as PageSummary);
  const structure = readStructure(summaries, stated);
  const flows = readFlows(structure, new Spelling(summaries));
  return { structure, flows, places: new WordPlaces(pages), pageCount: pages.length };
}

/** `pairs` has the equal words that open a line on either side, and `shared` counts all equal words. */
function compareFlow(old: readonly Word[], now: readonly Word[]): { edits: Edit[]; pairs: WordPair[]; shared: number } {
  const textsOf = (words: readonly Word[]): string[] => words.map(({ text }) => text);
  const hunks = diffSequences(textsOf(old), textsOf(now), (side, index) =>
    edgeScore(side === 'old' ? old : now, index),
  );
  const end: Hunk = { oldFrom: old.length, oldTo: old.length, newFrom: now.length, newTo: now.length };
  const pairs: WordPair[] = [];
  let [oldAt, newAt, shared] = [0, 0, 0];
  for (const { oldFrom, oldTo, newTo } of [...hunks, end]) {
    const length = oldFrom - oldAt >= Math.min(MIN_TELLING_RUN, old.length / 2) ? oldFrom - oldAt : 0;
    for (let i = 0; i < length; i++)
      if (old[oldAt + i].opensLine || now[newAt + i].opensLine)
        pairs.push({ old: old[oldAt + i], new: now[newAt + i] });
    [oldAt, newAt, shared] = [oldTo, newTo, shared + length];
  }
  const cut = (words: readonly Word[], from: number, to: number): Edit[Side] => ({
    words: words.slice(from, to),
    before: from > 0 ? words[from - 1] : undefined,
    after: words.at(to),
  });
  const edits = hunks
    .map((hunk) => withoutLineBreaks(old, now, hunk))
    .map(({ oldFrom, oldTo, newFrom, newTo }) => ({ old: cut(old, oldFrom, oldTo), new: cut(now, newFrom, newTo) }));
  return { edits, pairs, shared };
}

/** A change is best told in whole paragraphs, else in whole sentences, else in whole clauses or lines. */
function edgeScore(words: readonly Word[], index: number): number {
  if (index === 0 || index === words.length) return 4;
  const [before, after] = [words[index - 1], words[index]];
  const opensBlock = after.block !== before.block && !after.block.previous;
  const isRow = after.opensLine && ['table', 'code', 'contents', 'index'].includes(after.block.role);
  return (SENTENCE_END.test(before.text) ? 2 : Number(/[,;]$/.test(before.text))) + (opensBlock || isRow ? 2 : 0);
}

function withoutRecast(edits: readonly Edit[], read: Readonly<Record<Side, Read>>, alignment: Alignment): Edit[] {
  const changed = (side: Side): (readonly Word[])[] => [
    ...edits.map((edit) => edit[side].words),
    read[side].flows.furniture,
  ];
  const recast = findRecast({ old: changed('old'), new: changed('new') }, alignment);
  const kept = (side: Edit[Side]): Edit[Side] => ({ ...side, words: side.words.filter((word) => !recast.has(word)) });
  return edits
    .map((edit) => ({ old: kept(edit.old), new: kept(edit.new) }))
    .filter((edit) => edit.old.words.length + edit.new.words.length > 0);
}

function describe(edit: Edit, read: Readonly<Record<Side, Read>>, alignment: Alignment): TextChange {
  const sideOf = (side: Side, other: Side): ChangeSide => {
    const [{ words, before, after }, { places }] = [edit[side], read[side]];
    if (words.length > 0) return places.sideOf(words);
    const [first] = edit[other].words;
    // Words that open a paragraph belong before what follows them.
    const neighbours = [
      [before, 'after'],
      [after, 'before'],
    ] as const;
    const page = pageOpposite(read[side], alignment, other, placeOf(first));
    const isNear = (word: Word | undefined): word is Word =>
      word !== undefined && (first.flow === 'body' || word.page === page);
    for (const [word, edge] of first.block === edit[other].before?.block ? neighbours : neighbours.toReversed())
      if (isNear(word)) return places.sideBeside(word, edge);
    return { page, text: '', boxes: [] };
  };
  return changeOf(sideOf('old', 'new'), sideOf('new', 'old'));
}

function compareRemarks(
  old: readonly Remark[],
  now: readonly Remark[],
  read: Readonly<Record<Side, Read>>,
  alignment: Alignment,
): TextChange[] {
  const [olds, news] = [old, now].map((remarks) => new Map(remarks.map((remark) => [remark.key, remark])));
  const sideOf = (own: Remark | undefined, other: Remark | undefined, side: Side): ChangeSide =>
    own
      ? { page: own.page, text: own.text, boxes: [own.box] }
      : {
          page: pageOpposite(read[side], alignment, side === 'old' ? 'new' : 'old', (other?.page ?? 1) + 0.5),
          text: '',
          boxes: [],
        };
  return [...new Set([...olds.keys(), ...news.keys()])]
    .map((key) => [olds.get(key), news.get(key)])
    .filter(([before, after]) => (before?.text ?? '') !== (after?.text ?? ''))
    .map(([before, after]) => changeOf(sideOf(before, after, 'old'), sideOf(after, before, 'new')));
}

/** The page of a document that goes with a place on the other side. */
function pageOpposite({ pageCount }: Read, alignment: Alignment, otherSide: Side, place: number): number {
  return Math.min(Math.max(Math.floor(follow(alignment, otherSide, place)), 1), pageCount);
}

function changeOf(old: ChangeSide, now: ChangeSide): TextChange {
  return { kind: old.text === '' ? 'insert' : now.text === '' ? 'delete' : 'replace', old, new: now };
}

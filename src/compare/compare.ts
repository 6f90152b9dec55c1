/** Compares two documents by their flows of words, so that where lines and pages break is no change. */
import { total } from '../page/statistics';
import type { PageSummary } from '../structure/blocks/summary';
import { readStructure, type DocumentStructure } from '../structure/document';
import { Spelling } from '../text/writing/spelling';
import { follow } from './alignment';
import { compareAppearance } from './appearance';
import type { Alignment, ChangeSide, ComparedDocument, Comparison, Remark, Side, TextChange } from './model/comparison';
import { compareDrawings } from './drawing-changes';
import { compareFlow, type Edit } from './flow-diff';
import { withoutLineBreaks } from './line-breaks';
import { align, drawnPages } from './page-pairs';
import { pointerTest } from './pointers';
import { withoutRecast, withoutUnmoved } from './roles';
import { findWholePages } from './whole-pages';
import { WordPlaces } from './model/word-places';
import { FLOWS, placeOf, readFlows, type Flows, type Word } from './model/words';

/**
 * Two documents are unrelated if less than `MIN_SHARED` of the shorter is in the other, and it has enough words to
 * tell.
 */
const MIN_SHARED = 0.1;
const MIN_WORDS_TO_JUDGE = 100;

interface Read {
  readonly document: ComparedDocument;
  readonly structure: DocumentStructure;
  readonly flows: Flows;
  readonly places: WordPlaces;
  readonly pageCount: number;
}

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
    return {
      changes: [everything],
      drawings: [],
      wholePages: [],
      unrelated: true,
      alignment: [],
      ...compareAppearance(read, [], false),
    };
  }

  const pairs = results.flatMap((result) => result.pairs);
  const alignment = align(results[0].pairs.length > 0 ? results[0].pairs : pairs);
  const structures = { old: read.old.structure, new: read.new.structure };
  const furniture = { old: read.old.flows.furniture, new: read.new.flows.furniture };
  const pointAlike = pointerTest(structures, alignment);
  const equal = results.flatMap((result) => result.equal);
  const edits = [
    ...withoutRecast(
      withoutUnmoved(
        results.flatMap((result) => result.edits),
        equal,
      ),
      furniture,
      alignment,
    )
      .map(withoutLineBreaks)
      .filter((edit) => edit.old.words.length + edit.new.words.length > 0),
    ...results.flatMap(({ moves }) => moves),
    ...results.flatMap(({ pointers }) => pointers).filter((edit) => !pointAlike(edit.old.words, edit.new.words)),
  ];
  const placed = [
    ...edits.map((edit) => describe(edit, read, alignment)),
    ...compareRemarks(oldDocument.remarks, newDocument.remarks, read, alignment),
  ];
  const drawn = (side: Side, document: ComparedDocument): ReturnType<typeof drawnPages> =>
    drawnPages(
      side,
      document,
      structures,
      pairs,
      edits.flatMap((edit) => edit[side].words),
    );
  const drawings = compareDrawings({ old: drawn('old', oldDocument), new: drawn('new', newDocument) });
  const { appearance, pages } = compareAppearance(read, equal, placed.length === 0);
  return {
    // The sort is stable, so a page's changes stay in reading order, flow by flow.
    changes: placed.sort((a, b) => a.new.page - b.new.page),
    drawings,
    wholePages: findWholePages(pages, { shared: pairs, edits, drawings }),
    unrelated: false,
    alignment,
    appearance,
    pages,
  };
}

function readDocument(document: ComparedDocument): Read {
  const { pages, stated } = document;
  const summaries = pages.map(({ summary }) => JSON.parse(summary) as PageSummary);
  const structure = readStructure(summaries, stated);
  const flows = readFlows(structure, new Spelling(summaries));
  return { document, structure, flows, places: new WordPlaces(pages), pageCount: pages.length };
}

function describe(edit: Edit, read: Readonly<Record<Side, Read>>, alignment: Alignment): TextChange {
  const sideOf = (side: Side, other: Side): ChangeSide => {
    const { words, before, after } = edit[side];
    const { places } = read[side];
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
  const sideOf = (remark: Remark | undefined, counterpart: Remark | undefined, side: Side): ChangeSide =>
    remark
      ? { page: remark.page, text: remark.text, boxes: [remark.box] }
      : {
          page: pageOpposite(read[side], alignment, side === 'old' ? 'new' : 'old', (counterpart?.page ?? 1) + 0.5),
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

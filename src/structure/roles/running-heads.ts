/**
 * Running heads and feet, page numbers among them. A row near the edge is one if white space sets it off, and most of the
 * rows at its height on nearby pages look like one: they repeat, or count the pages, or have the look on their own.
 * That vote takes in heads that alternate or change by chapter, and leaves out a line of the body that happens to repeat.
 */
import { groupBy, share } from '../../page/statistics';
import { overlap, textIn, type LineVerdicts } from '../blocks/block';
import { compareSizes, type BodyStyle } from '../blocks/body-style';
import type { PageSummary } from '../blocks/summary';
import { firstBanners } from './banners';
import { MAX_DEPTH, edgeRowsOf, isBareNumber, type EdgeRow } from './edge-rows';
import {
  ALONE_IN_MARGIN,
  hasBusinessDetails,
  HOLDS_PAGE_NUMBER,
  IMPRINT,
  MAX_SIZE_EM,
  headsSomething,
  isCaptionOrNote,
  labelsHeading,
  lookOf,
  opensSection,
  SMALL_NEAR_EDGE,
  standsInBody,
} from './head-looks';
import { furnitureOfLonePage } from './lone-page';
import { countTogether, type PrintedNumber } from './page-numbers';

/** Pages this far before and after a page are compared with it. */
const NEARBY_PAGES = 4;
/** Rows this close in height are at the same place. Scanned pages shift by more. */
const SAME_HEIGHT_EM = 0.4;
const SAME_HEIGHT_IN_SCAN_EM = 1.5;
/** In ems of the body: the white space that sets off a row which other pages confirm, and one which none does. */
const MIN_GAP_EM = 0.55;
const MIN_LONE_GAP_EM = 1;
const ORDINARY_LEADING_EM = 1.4;
/** The usual top or bottom margin, as a share of the page's height. */
const USUAL_MARGIN = 0.075;
/** A head that has less than the usual evidence lies within this share of the page's height from the top. */
const HEAD_MARGIN = 0.12;
/** A page number this near to the edge, as a share of the page's height, needs no white space. */
const OUTER_MARGIN = 0.05;
/** Large type is a letterhead if this many pages, and this share of all, repeat it. */
const MIN_LETTERHEADS = 3;
const LETTERHEAD_SHARE = 0.8;
/** So many nearby pages with other words at a row's height show that it does not recur. */
const MIN_UNLIKE_PEERS = 2;
/** A first page with no more lines than this is a cover. */
const MAX_COVER_LINES = 25;

interface Candidate {
  readonly row: EdgeRow;
  /** The row's text, with `#` for each number. */
  readonly pattern: string;
  /** The rows at its height on nearby pages. */
  peers: readonly Candidate[];
  /** Whether several nearby pages were there to compare it with. */
  hasNeighbours: boolean;
  /** Whether another page has its words near an edge, or tagged as a head. */
  hasTwin: boolean;
  /** Whether nearby pages have the same bold line further down, as a manual has "Usage" in every entry. */
  isUsualHeading: boolean;
  pageNumber: PrintedNumber | undefined;
  /** How many rows of nearby pages count together with `pageNumber`. */
  support: number;
  /** Whether the row is part of the document's content, whatever other pages have at its height. */
  isContent: boolean;
  /** The evidence that the row is a running head: from other pages (`recurrence`), and from the row itself (`look`). */
  recurrence: string | undefined;
  look: string | undefined;
}

/** Adds verdicts for running heads and feet, and returns the printed number of each page that has one. */
export function findRunningHeads(
  pages: readonly PageSummary[],
  body: BodyStyle,
  verdicts: LineVerdicts,
): Map<number, PrintedNumber> {
  const edges = pages.map((page) =>
    edgeRowsOf(
      page,
      // The outer part of a running foot may stand in the margin, where it looks like a note.
      page.lines.filter((line) => !verdicts.has(line) || line.aside === 'note'),
    ).map((rows) => rows.map(candidateOf)),
  );
  const byPage = edges.map((lists) => lists.flat());
  const taggedHeads = new Set(
    pages.flatMap((page) =>
      page.lines.flatMap((line) => (verdicts.get(line)?.kind === 'header' ? textIn(page, line) : [])),
    ),
  );
  byPage.forEach((candidates, i) => {
    const nearby = ([] as Candidate[]).concat(
      ...byPage.slice(Math.max(i - NEARBY_PAGES, 0), i),
      ...byPage.slice(i + 1, i + NEARBY_PAGES + 1),
    );
    const nearbyPages = pages.slice(Math.max(i - NEARBY_PAGES, 0), i + NEARBY_PAGES + 1);
    for (const candidate of candidates) {
      const { text } = candidate.row;
      compareWith(candidate, nearby);
      candidate.hasTwin = taggedHeads.has(text) || nearby.some(({ row }) => row.text === text);
      candidate.isUsualHeading = standsInBody(candidate.row, nearbyPages);
    }
  });
  const large = byPage.flat().filter(({ row }) => row.size > MAX_SIZE_EM * body.size);
  const isLetterhead = (alike: readonly Candidate[]): boolean =>
    alike.length >= Math.max(MIN_LETTERHEADS, LETTERHEAD_SHARE * pages.length);
  const titles = new Set(
    [...groupBy(large, ({ row }) => row.text).values()].filter((alike) => !isLetterhead(alike)).flat(),
  );
  for (const candidates of edges.flat()) weigh(candidates, titles, body);

  const printed = new Map<number, PrintedNumber>();
  const supports = new Map<number, number>();
  const elected = edges.flat().flatMap((candidates) => elect(candidates, body));
  if (pages.length === 1) elected.push(...electOnLonePage(edges[0], elected, body));
  const banners = firstBanners(
    elected.map(([{ row }]) => row),
    pages,
    body,
  );
  for (const [{ row, pageNumber, support, recurrence }, reason] of elected) {
    if (banners.has(row)) continue;
    if (row.edge === 'footer' && !recurrence && /\p{L}{3}/u.test(row.text) && isCover(row.page, pages)) continue;
    const verdict = { kind: row.edge, reason };
    for (const line of row.lines) verdicts.set(line, verdict);
    const number =
      pageNumber ?? row.numbers.find(({ distinct }) => distinct && (pages.length === 1 || row.cells.length === 1));
    const known = supports.get(row.page.page);
    if (!number || (known !== undefined && !(pageNumber?.distinct && support >= known))) continue;
    printed.set(row.page.page, number);
    supports.set(row.page.page, pageNumber?.distinct ? support : 0);
  }
  return printed;
}

/** A cover's imprint, which no other page repeats, is the only place that says who published the document. */
function isCover({ page, lines }: PageSummary, pages: readonly PageSummary[]): boolean {
  return page === 1 && pages.length > 1 && lines.length <= MAX_COVER_LINES;
}

function candidateOf(row: EdgeRow): Candidate {
  const pattern = row.text.replace(/\d+/g, '#');
  return {
    row,
    pattern,
    peers: [],
    hasNeighbours: false,
    hasTwin: false,
    isUsualHeading: false,
    pageNumber: undefined,
    support: 0,
    isContent: false,
    recurrence: undefined,
    look: undefined,
  };
}

function compareWith(candidate: Candidate, nearby: readonly Candidate[]): void {
  const { page, size, edge, distance, numbers, isLastRow } = candidate.row;
  const tolerance = (page.estimated ? SAME_HEIGHT_IN_SCAN_EM : SAME_HEIGHT_EM) * size;
  // On a printed web page, the foot follows the text, however short that is.
  const isSameFoot = (other: Candidate): boolean =>
    isLastRow && other.row.isLastRow && other.pattern === candidate.pattern && /\p{L}/u.test(other.pattern);
  candidate.peers = nearby.filter(
    (other) => other.row.edge === edge && (Math.abs(other.row.distance - distance) <= tolerance || isSameFoot(other)),
  );
  candidate.hasNeighbours = new Set(nearby.map(({ row }) => row.page)).size >= MIN_UNLIKE_PEERS;
  // The first page of a chapter has its number at the other edge.
  for (const number of numbers) {
    const { length: support } = (number.distinct ? nearby : candidate.peers).filter(({ row }) =>
      row.numbers.some((other) => countTogether(number, other)),
    );
    if (support > candidate.support) Object.assign(candidate, { pageNumber: number, support });
  }
}

/** Fills in the evidence for each candidate of one edge. `candidates` run from the edge inward. */
function weigh(candidates: readonly Candidate[], titles: ReadonlySet<Candidate>, body: BodyStyle): void {
  /** The widest white space between the row in hand and the text. */
  let gap = -Infinity;
  const hasDetails = candidates.some(({ row }) => hasBusinessDetails(row.page, row.text));
  for (const candidate of candidates.toReversed()) {
    const { row, pageNumber, peers, pattern } = candidate;
    if (row.inner.length > 0) gap = Math.max(gap, gapOf(row, body));
    const isApart = row.gap >= MIN_GAP_EM * body.size || row.depth <= OUTER_MARGIN || pageNumber !== undefined;
    const isNumber = isBareNumber(row) && candidate === candidates[0] && (isApart || gap >= MIN_GAP_EM);
    const isUnderNumber = candidate === candidates[0] && candidates.at(1)?.pageNumber?.distinct === true;
    const isTooDeep = row.depth > MAX_DEPTH && !pageNumber && !isUnderNumber;
    if ((gap < MIN_GAP_EM && !isNumber && !needsNoGap(candidate)) || isTooDeep) continue;
    const isTitle = titles.has(candidate) && !(row.edge === 'footer' && (isNumber || row.depth <= OUTER_MARGIN));
    const isRepeated = peers.some((peer) => peer.pattern === pattern);
    // A foot that opens with the page's number, under a rule, looks like a footnote.
    const isFootLikeNote =
      row.edge === 'footer' && row.cells.length > 2 && (needsNoGap(candidate) || IMPRINT.test(row.text));
    candidate.isContent =
      (isCaptionOrNote(row) && !isFootLikeNote) ||
      (hasDetails && !isNumber) ||
      candidate.isUsualHeading ||
      row.lines.some(({ formula }) => formula && row.edge === 'footer') ||
      (labelsHeading(row) && !peers.some((peer) => peer.row.text === row.text)) ||
      (opensSection(row, body) && !isRepeated) ||
      (!pageNumber?.distinct && (isTitle || headsSomething(row)));
    if (candidate.isContent) continue;
    candidate.look = isNumber
      ? 'it is a page number'
      : gap >= MIN_LONE_GAP_EM
        ? lookOf(row, body, peers.length > 0)
        : undefined;
    if (pageNumber) candidate.recurrence = 'its number counts the pages';
    else if (isRepeated) candidate.recurrence = 'nearby pages repeat it';
    else if (sharesCellWithPeers(candidate)) candidate.recurrence = 'nearby pages repeat a part of it';
  }
}

/** A datasheet's head has the part's name at one end, and at the other a section that may change with every page. */
function sharesCellWithPeers({ row, peers }: Candidate): boolean {
  if (row.edge !== 'header' || row.cells.length !== 2 || row.depth > HEAD_MARGIN) return false;
  const textsOf = ({ page, cells }: EdgeRow): string[] => cells.map((cell) => textIn(page, cell));
  const isShared = (text: string): boolean => share(peers, (peer) => textsOf(peer.row).includes(text)) > 0.5;
  return peers.length >= MIN_UNLIKE_PEERS && textsOf(row).some((text) => /\p{L}/u.test(text) && isShared(text));
}

/**
 * The text of a full page may come right up to a row in the margin that nearby pages repeat: if the row has the page's
 * number, or if it stands to one side of the text, and most of those pages have it.
 */
function needsNoGap({ row, peers, pattern, pageNumber }: Candidate): boolean {
  if (!/\p{L}/u.test(pattern) || row.depth > HEAD_MARGIN) return false;
  const repeats = peers.filter((peer) => peer.pattern === pattern).length;
  if (pageNumber) return row.depth <= USUAL_MARGIN && repeats > 0;
  const standsAside = row.cells.length === 1 && !row.inner.some((line) => overlap(line, row.cells[0]));
  return standsAside && repeats > NEARBY_PAGES;
}

/**
 * The white space between a row and the next, in ems. Outside the usual margin, what double spacing adds is taken off.
 */
function gapOf({ gap, depth }: EdgeRow, { size, leading }: BodyStyle): number {
  return gap / size - (depth <= USUAL_MARGIN ? 0 : Math.max(leading / size - ORDINARY_LEADING_EM, 0));
}

/** The rows, from the edge inward, that the vote accepts, up to the last that is set off from the rest. */
function elect(candidates: readonly Candidate[], body: BodyStyle): [Candidate, string][] {
  const accepted: [Candidate, string][] = [];
  for (const candidate of candidates) {
    const reason = candidate.isContent ? undefined : reasonFor(candidate);
    const { pageNumber, pattern, peers } = candidate;
    // A page has one number, so a second is that of an entry in the contents.
    const isOnlyNumbered =
      (reason === HOLDS_PAGE_NUMBER || pageNumber !== undefined) && !peers.some((peer) => peer.pattern === pattern);
    const isSecondNumber = isOnlyNumbered && accepted.some(([{ row }]) => isBareNumber(row));
    if (!reason || isSecondNumber) break;
    accepted.push([candidate, reason]);
  }
  const isSetOff = ([candidate]: [Candidate, string]): boolean =>
    gapOf(candidate.row, body) >= MIN_GAP_EM ||
    (isBareNumber(candidate.row) && candidate.look !== undefined) ||
    needsNoGap(candidate);
  return accepted.slice(0, accepted.findLastIndex(isSetOff) + 1);
}

function electOnLonePage(
  edges: readonly (readonly Candidate[])[],
  elected: readonly [Candidate, string][],
  body: BodyStyle,
): [Candidate, string][] {
  const rows = edges.map((candidates) => candidates.map(({ row }) => row));
  const known = elected.map(([{ row }]) => row);
  return furnitureOfLonePage(rows, known, body).map(([row, reason]) => [candidateOf(row), reason]);
}

function reasonFor(candidate: Candidate): string | undefined {
  const { row, peers, pageNumber, recurrence, look } = candidate;
  if (pageNumber && isBareNumber(row) && look) return recurrence;
  const voters = [candidate, ...peers];
  if (share(voters, (voter) => voter.recurrence !== undefined) > 0.5) {
    const matchesPeerSize = peers.some(
      (peer) => peer.recurrence && compareSizes(row.page, peer.row.size, row.size) === 0,
    );
    if (recurrence || matchesPeerSize) return recurrence ?? look ?? `nearby pages have their ${row.edge} here`;
  }
  // Where page after page has other words at this height, it is where their text begins.
  const opensText = row.edge === 'header' && peers.length >= MIN_UNLIKE_PEERS && !recurrence;
  if (look === ALONE_IN_MARGIN && opensText && share(peers, (peer) => peer.recurrence !== undefined) < 0.5)
    return undefined;
  const isUnique = candidate.hasNeighbours && voters.every((voter) => !voter.recurrence);
  // A foot in plain type that no nearby page has is the last line of the page, as a label low on a slide is.
  if (isUnique && row.edge === 'footer' && look === ALONE_IN_MARGIN) return undefined;
  // Only a first page has a head of its own. Later, such a row is a label at the top of a figure, or a heading in italics.
  const isLabel = row.edge === 'header' && look === SMALL_NEAR_EDGE && row.page.page > 1 && !candidate.hasTwin;
  if (isUnique && isLabel) return undefined;
  return share(voters, (voter) => (voter.look ?? voter.recurrence) !== undefined) > 0.5 ? look : undefined;
}

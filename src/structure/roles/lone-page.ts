/**
 * The running head and foot of a page that was taken out of a longer document. No other page can confirm them. But a page
 * whose number is above 1 has no title or letterhead in its margins, so less evidence will do than for a letter or an invoice.
 */
import { splitWhere } from '../../page/statistics';
import { textIn } from '../blocks/block';
import { compareSizes, type BodyStyle } from '../blocks/body-style';
import { isBareNumber, type EdgeRow } from './edge-rows';
import { headsSomething, IMPRINT, isCaptionOrNote } from './head-looks';

/** A head or foot has at most so many rows, within this share of the page's height from the edge. */
const MAX_ROWS = 3;
const MAX_DEPTH = 0.12;
/** In ems of the body: the white space between it and the text, and that over a page number under a short text. */
const MIN_GAP_EM = 1;
/** As shares of the page's width: how far from the middle a page number may be, and how far apart the ends of a head are. */
const MAX_OFF_CENTRE = 0.02;
const MIN_SPREAD = 0.15;
/** The rule under a head is no further below its baseline. */
const MAX_RULE_DROP_EM = 1.2;
/** "Page 7 of 9", "7 of 9" or "7/9", at the end of a cell. */
const PAGE_COUNT = /(?:^|\b[Pp]age )(\d{1,4})(?: of | ?\/ ?)(\d{1,4})$/;
const AMOUNT = /\d[.,]\d\d\b/;

/**
 * The rows that are a head or foot besides the `known` ones, each with the reason. `edges` are the page's rows from each edge
 * inward.
 */
export function furnitureOfLonePage(
  edges: readonly (readonly EdgeRow[])[],
  known: readonly EdgeRow[],
  body: BodyStyle,
): [EdgeRow, string][] {
  const numbers = known.some(hasLaterNumber) ? [] : edges.flat().filter((row) => isNumberUnderText(row, body));
  const margins = edges.map((rows) => marginOf(rows, known, body));
  const isInnerPage = [...known, ...numbers].some(hasLaterNumber) || margins.flat().some(countsLaterPage);
  if (!isInnerPage) return [];
  return [
    ...numbers.map((row): [EdgeRow, string] => [row, 'it is a page number']),
    ...margins.flatMap((rows) => {
      const isOutermost = edges.some(([first]) => first === rows[0]);
      const reason = reasonFor(rows, isOutermost);
      return reason ? rows.map((row): [EdgeRow, string] => [row, reason]) : [];
    }),
  ];
}

/** The rows next to the known ones that white space sets off from the text. None if they are a part of the text. */
function marginOf(rows: readonly EdgeRow[], known: readonly EdgeRow[], body: BodyStyle): EdgeRow[] {
  const isSetOff = ({ gap }: EdgeRow): boolean => gap >= MIN_GAP_EM * body.size;
  const others = rows.filter((row) => !known.includes(row));
  const margin = splitWhere(others, isSetOff).at(0) ?? [];
  const innermost = margin.at(-1);
  if (!innermost || margin.length > MAX_ROWS || innermost.depth > MAX_DEPTH || !isSetOff(innermost)) return [];
  const isContent = (row: EdgeRow): boolean => isCaptionOrNote(row) || (AMOUNT.test(row.text) && row.cells.length > 1);
  return headsSomething(innermost) || margin.some(isContent) ? [] : margin;
}

/** Under a running head, a ruled row is the title of what follows. */
function reasonFor(margin: readonly EdgeRow[], isOutermost: boolean): string | undefined {
  if (margin.some(countsLaterPage)) return 'it counts the pages';
  const innermost = margin.at(-1);
  if (innermost?.edge !== 'header' || !isOutermost) return undefined;
  if (margin.some(isSpread) && isUnderlined(innermost)) return 'it spans the top of a later page, over a rule';
  return IMPRINT.test(innermost.text) && innermost.cells.length > 1 ? 'it is worded like an imprint' : undefined;
}

function hasLaterNumber({ numbers, page }: EdgeRow): boolean {
  return numbers.some(({ distinct, shift }) => distinct && page.page + shift > 1);
}

function countsLaterPage({ page, cells }: EdgeRow): boolean {
  const count = PAGE_COUNT.exec(textIn(page, cells[cells.length - 1]));
  return count !== null && Number(count[1]) > 1 && Number(count[1]) <= Number(count[2]);
}

/** A printed web page has its number in the middle under its text, however short that is. */
function isNumberUnderText(row: EdgeRow, body: BodyStyle): boolean {
  const { page, cells, size, gap } = row;
  const isCentred = Math.abs((cells[0].start + cells[0].end) / 2 / page.width - 0.5) <= MAX_OFF_CENTRE;
  const isBodySize = compareSizes(page, size, body.size) === 0;
  return row.isLastRow && isBareNumber(row) && isCentred && isBodySize && gap >= MIN_GAP_EM * body.size;
}

function isSpread({ page, cells }: EdgeRow): boolean {
  return cells.length > 1 && cells[cells.length - 1].start - cells[0].end >= MIN_SPREAD * page.width;
}

function isUnderlined({ page, cells, lines: [{ baseline }], size }: EdgeRow): boolean {
  return page.rules.some(
    ({ start, end, height }) =>
      height < baseline &&
      baseline - height <= MAX_RULE_DROP_EM * size &&
      start <= cells[0].start + size &&
      end >= cells[cells.length - 1].end - size,
  );
}

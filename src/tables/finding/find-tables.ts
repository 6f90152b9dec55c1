/** Finds the tables of a page: by tags, then by rules that cross, then by alignment. */
import { contains, grow, roundedBox, touches, type Box } from '../../page/geometry';
import { MAX_RULES_PER_PAGE } from '../../page/limits';
import { isMonospaced, type Page } from '../../page/page';
import { concatenated, greatest, groupBy, least, share } from '../../page/statistics';
import type { FoundTable } from '../../page/table-model';
import { boxInFrame, type Frame, type Segment } from '../../page/text-model';
import { splitSideBySide } from '../../text/order/side-by-side';
import { rulesLimit } from '../../text/page-facts';
import { groupRows } from '../../text/words/segments';
import { piecesOf } from '../grid/leaders';
import { countWords, leading, middleOf, turnedPiece, type Line, type Piece } from '../grid/pieces';
import { findGrid } from '../grid/read-table';
import { writeTable, writeTitle, type WriteOptions } from '../grid/write-table';
import { isDrawnAt, midline, Ruling, rulesOf } from '../grid/ruling';
import { findRuns } from './aligned';
import { findBandedTables } from './banded';
import { findCaption, isCaption, isNote, mayOpenCaption } from './captions';
import { doubtsAbout, doubtsAboutParts } from '../doubts/doubts';
import { isLegendOfDashes } from '../values/dashes';
import { mayBeAligned } from './first-look';
import { withoutFramedFigures } from './framed-figures';
import { isPlainlyNoTable, isTable, type Candidate, type Surroundings } from './lookalikes';
import { listsPages } from './contents';
import { headAbove } from './outer-head';
import { withoutRunningHeads } from './page-edges';
import { splitAreas } from './page-columns';
import { findRunsBesideProse } from './prose-beside';
import { MAX_LINES_BEYOND, remainderOf } from './remainder';
import { findLattices } from './ruled';
import { findBlankTables, isBoxedColumn } from './sparse';
import { strayRows } from '../doubts/stray-rows';
import { countTitleLines, findTitles, sharedUnits, textOf } from './titles';

/** The least that a table has, and the most that a page may have which is not a map. */
const PIECES = { min: 4, max: 50_000 };
/** A register under a caption may have only two fields. */
const MIN_BOXED_PIECES = 2;
const ASCENT_EM = 0.9;
const DESCENT_EM = 0.3;
/** A rule this near to a table's text is one of its own. */
const RULE_REACH_EM = 1;
/** A first column stands outside a table's rules if this share of the table's lines begin there. */
const MIN_OUTSIDE_SHARE = 0.7;
/** A label with so many figures is a row, however many columns it leaves empty. */
const MIN_FIGURES_IN_ROW = 2;
const MAX_OUTSIDE_LEADING_EM = 2;
const MIN_NOTE_WORDS = 8;
/** A caption may end this far to the left of its table. */
const MAX_CAPTION_OUTDENT_PT = 100;
const ANYWHERE: Box = [-Infinity, -Infinity, Infinity, Infinity];

export interface FoundTables {
  /** From the top. */
  readonly tables: FoundTable[];
  /** The limits that were reached, in words. Each may have cost a table. */
  readonly limits: string[];
}

export interface FindOptions extends Pick<WriteOptions, 'writeCell'> {
  /** The last table of the page before. */
  readonly before?: FoundTable;
}

/** `frames` are all of the page's text. */
export function findTables(page: Page, frames: readonly Frame[], options: FindOptions = {}): FoundTables {
  const tables: FoundTable[] = [];
  const limits = new Set(page.rules.length >= MAX_RULES_PER_PAGE ? [rulesLimit()] : []);
  const upright = frames.filter(({ angle, segments }) => angle % 90 === 0 && segments.length > 1);
  for (const frame of upright.sort((a, b) => b.segments.length - a.segments.length)) {
    if (frame.segments.length > PIECES.max) {
      limits.add(`it has over ${PIECES.max.toLocaleString('en')} pieces of text, and was not searched for tables`);
      continue;
    }
    const mayBeMarked =
      hasUprightRules(page, frame.angle) || options.before !== undefined || frame.segments.some(isTaggedAsTable);
    if (!mayBeMarked && !mayBeAligned(groupRows(frame.segments), page.rules.length > 1)) continue;
    const found = new Finder(page, frame, frames, limits).find(options);
    tables.push(...found.filter(({ box }) => !tables.some((other) => touches(box, other.box))));
  }
  return { tables: withoutFramedFigures(tables, page, frames), limits: [...limits] };
}

function hasUprightRules({ rules }: Page, angle: number): boolean {
  return rules.some(({ box }) => box[3] - box[1] > box[2] - box[0] === (angle % 180 === 0));
}

function isTaggedAsTable({ letters: [{ glyph }] }: Segment): boolean {
  return glyph.run.marks?.tag?.type === 'Table';
}

function boxOf(pieces: readonly Piece[]): Box {
  return [
    least(pieces, ({ start }) => start),
    least(pieces, ({ baseline, size }) => baseline - DESCENT_EM * size),
    greatest(pieces, ({ end }) => end),
    greatest(pieces, ({ baseline, size }) => baseline + ASCENT_EM * size),
  ];
}

function isLabelWithFigures([label, ...figures]: Line): boolean {
  return !label.isNumber && figures.length >= MIN_FIGURES_IN_ROW && figures.every(({ isNumber }) => isNumber);
}

function isIn(area: Box, piece: Piece): boolean {
  return contains(area, middleOf(piece), midline(piece));
}

/** Searches the text that runs in one direction. Its boxes are in that frame. */
class Finder {
  /** From the top. */
  readonly #lines: readonly Line[];
  readonly #all: readonly Piece[];
  /** The pieces that no table has taken. */
  #free: readonly Piece[];
  readonly #rules: readonly Box[];
  #surroundings: Surroundings | undefined;
  #mayHaveCaptions: boolean | undefined;
  readonly #found: Candidate[] = [];

  constructor(
    private readonly page: Page,
    private readonly frame: Frame,
    private readonly frames: readonly Frame[],
    private readonly limits: Set<string>,
  ) {
    this.#lines = withoutRunningHeads(
      piecesOf(frame.segments),
      boxInFrame([0, 0, page.width, page.height], frame.angle),
    );
    this.#all = this.#free = ([] as Piece[]).concat(...this.#lines);
    this.#rules = rulesOf(page, frame.angle);
  }

  find({ before, writeCell }: FindOptions): FoundTable[] {
    const ruling = new Ruling(this.#rules, ANYWHERE);
    const tagged = groupBy(this.#all, ({ letters: [{ glyph }] }) =>
      glyph.run.marks?.tag?.type === 'Table' ? glyph.run.marks.tag.id : undefined,
    );
    tagged.delete(undefined);
    const lattices = findLattices(ruling, this.#lines, () =>
      this.limits.add(
        'it has too many lines to look for a grid among them, so tables were told only by their alignment',
      ),
    );
    const underRepeatedHead = [...tagged.values()].filter((pieces) => this.#isUnderRepeatedHead(pieces, lattices));
    for (const pieces of tagged.values())
      if (!underRepeatedHead.includes(pieces)) this.#consider('tags', withoutTitles(groupRows(pieces)));
    for (const area of lattices) {
      const lines = withoutTitles(groupRows(this.#free.filter((piece) => isIn(area, piece))));
      const around = this.#rowsAround(area, lines, lattices, ruling).flat();
      // Rows that are boxed by themselves may lie between those around the lattice.
      const reach = around.length > 0 ? boxOf([...concatenated(lines), ...around]) : undefined;
      const inside = reach ? this.#free.filter((piece) => isIn(reach, piece)) : concatenated(lines);
      const head = lines.length > 1 ? headAbove(area, lines[0], this.#lines, ruling) : [];
      const isHeadFree = head.every((piece) => !lattices.some((other) => isIn(other, piece)));
      const outside = [...(isHeadFree ? head : []), ...this.#namesBeside(area, lines, lattices)];
      this.#consider('lattice', [[...new Set([...inside, ...outside])]]);
    }
    for (const pieces of underRepeatedHead) this.#consider('tags', withoutTitles(groupRows(pieces)));
    if (this.#hasCaptions())
      for (const lines of findBandedTables(ruling, this.#free)) this.#consider('alignment', lines);
    if (this.#free.length >= PIECES.min)
      for (const run of splitAreas(this.#free).flatMap((lines) => findRunsBesideProse(lines, ruling)))
        for (const part of this.#partsOf(run, ruling)) this.#consider('alignment', part);
    for (const lines of findBlankTables(ruling, this.#free)) this.#consider('blanks', lines);
    if (before?.angle === this.frame.angle && before.linesBelow <= MAX_LINES_BEYOND)
      this.#considerRemainder(before, ruling);
    return this.#found
      .sort((a, b) => b.area[3] - a.area[3] || a.area[0] - b.area[0])
      .map((table) => this.#write(table, writeCell))
      .map((table, i, all) => ({ ...table, warnings: [...table.warnings, ...doubtsAboutParts(all, i)] }));
  }

  /** A run of aligned lines, or the runs in each of the two blocks that it has read across. */
  #partsOf(run: readonly Line[], ruling: Ruling): (readonly Line[])[] {
    const blocks = splitSideBySide(concatenated(run), this.#rules);
    return blocks ? blocks.flatMap((block) => findRuns(groupRows(block), ruling)) : [run];
  }

  /** A head that is repeated from the page before has no tags. Only the rules then show the whole table. */
  #isUnderRepeatedHead(tagged: readonly Piece[], lattices: readonly Box[]): boolean {
    const area = lattices.find((lattice) => tagged.every((piece) => isIn(lattice, piece)));
    if (!area) return false;
    const top = greatest(tagged, ({ baseline }) => baseline);
    const above = this.#all.filter((piece) => piece.baseline > top && isIn(area, piece));
    return !above.some(isTaggedAsTable) && groupRows(above).some(({ length }) => length > 1);
  }

  #hasCaptions(): boolean {
    return (this.#mayHaveCaptions ??= this.#all.some(mayOpenCaption));
  }

  /** A row or two at the top of the page are no table by themselves, but may end the one before. */
  #considerRemainder(before: FoundTable, ruling: Ruling): void {
    const lines = this.#lines.slice(0, MAX_LINES_BEYOND);
    const pieces = remainderOf(before, lines).flat();
    if (pieces.length === 0 || this.#found.some(({ area }) => area[3] > pieces[pieces.length - 1].baseline)) return;
    const grid = findGrid(pieces, ruling, { edges: before.edges });
    this.#found.push({ evidence: 'alignment', grid, area: boxOf(pieces), caption: undefined, hasRules: false });
  }

  /** The rest of a table of which only the head, or only some rows, are boxed. */
  #rowsAround(area: Box, lines: readonly Line[], lattices: readonly Box[], ruling: Ruling): Line[] {
    if (lines.length < 2) return [];
    const inside = new Set(concatenated(lines));
    const strip: Box = [area[0], -Infinity, area[2], Infinity];
    const isInReach = (piece: Piece): boolean =>
      inside.has(piece) || (isIn(strip, piece) && !lattices.some((other) => isIn(other, piece)));
    const cellCount = greatest(lines, ({ length }) => length);
    const goesOn = (line: Line | undefined, next: Line): boolean =>
      line !== undefined &&
      (line.length >= Math.max(MIN_OUTSIDE_SHARE * cellCount, 2) || isLabelWithFigures(line)) &&
      line.some(({ isNumber }) => isNumber) &&
      Math.abs(leading(line[0], next[0])) <= MAX_OUTSIDE_LEADING_EM;
    return findRuns(groupRows(this.#free.filter(isInReach)), ruling).flatMap((run) => {
      const first = run.findIndex(([piece]) => inside.has(piece));
      const last = run.findLastIndex(([piece]) => inside.has(piece));
      if (first < 0) return [];
      return [
        ...(goesOn(run[first - 1], run[first]) ? run.slice(0, first) : []),
        ...(goesOn(run[last + 1], run[last]) ? run.slice(last + 1) : []),
      ];
    });
  }

  /** The names of the rows, where only the figures are ruled. */
  #namesBeside([left, bottom, , top]: Box, lines: readonly Line[], lattices: readonly Box[]): Piece[] {
    const outside = this.#free.filter(
      (piece) => isIn([-Infinity, bottom, left, top], piece) && !lattices.some((area) => isIn(area, piece)),
    );
    const isLevel = (piece: Piece): boolean =>
      lines.some(([{ baseline }]) => Math.abs(baseline - piece.baseline) < piece.size / 4);
    const opensWithFigures = share(lines, ([first]) => first.isNumber) > 0.5;
    const areNames =
      share(outside, isLevel) >= MIN_OUTSIDE_SHARE && outside.length >= (MIN_OUTSIDE_SHARE * lines.length) / 2;
    return opensWithFigures && areNames && outside.every((piece) => countWords(piece) < MIN_NOTE_WORDS) ? outside : [];
  }

  #consider(evidence: Candidate['evidence'], lines: readonly Line[]): void {
    const pieces = concatenated(lines);
    if (pieces.length < (evidence === 'lattice' && this.#hasCaptions() ? MIN_BOXED_PIECES : PIECES.min)) return;
    const text = boxOf(pieces);
    if (this.#found.some(({ area }) => touches(grow(area, -pieces[0].size / 2), text))) return;
    const reach = grow(text, RULE_REACH_EM * pieces[0].size);
    const turned = this.frames
      .flatMap(({ angle, segments }) =>
        angle === this.frame.angle || angle % 90 !== 0
          ? []
          : segments.map((segment) => turnedPiece(segment, angle, this.frame.angle)),
      )
      .filter((piece) => isIn(evidence === 'alignment' ? text : reach, piece));
    const area = boxOf([...pieces, ...turned]);
    const ruling = new Ruling(this.#rules, reach);
    const taken = new Set(pieces);
    const rest = (): Piece[] => this.#free.filter((piece) => !taken.has(piece));
    const isOverTable = ({ start, end }: Piece): boolean =>
      end > area[0] - reach[2] + text[2] - MAX_CAPTION_OUTDENT_PT && start < area[2];
    const caption = this.#hasCaptions() ? findCaption(groupRows(rest().filter(isOverTable)), area) : undefined;
    const hasRules = ruling.horizontal.some(
      (rule) =>
        rule.at < area[3] - pieces[0].size &&
        rule.at > area[1] &&
        [0.25, 0.5, 0.9].every((part) => isDrawnAt(rule, area[0] + part * (area[2] - area[0]))),
    );
    const surroundings = (this.#surroundings ??= this.#look());
    if (evidence === 'alignment' && !hasRules && !caption && isPlainlyNoTable(lines, surroundings)) return;
    const grid = findGrid([...pieces, ...turned], ruling);
    // A frame around a chart's legend has no rule between its texts.
    const hasRuledEdge = grid.layout.edges.some((edge) => ruling.vertical.some(({ at }) => at === edge));
    if (evidence === 'lattice' && !hasRuledEdge && !isBoxedColumn(grid)) return;
    const candidate: Candidate = { evidence, area, grid, caption, hasRules };
    if (!isTable(candidate, surroundings)) return;
    this.#found.push(candidate);
    this.#free = rest();
  }

  #look(): Surroundings {
    const { page, frame } = this;
    return {
      figures: page.figures.map((box) => boxInFrame(box, frame.angle)),
      shades: page.shades.map(({ box }) => boxInFrame(box, frame.angle)),
      listsPages: listsPages(this.#lines),
      isTypewritten: share(this.#all, ({ letters }) => isMonospaced(letters[0].glyph.run.font)) > 0.95,
    };
  }

  #write({ grid, area, caption, evidence }: Candidate, writeCell: FindOptions['writeCell']): FoundTable {
    const { page, frame } = this;
    const { angle } = frame;
    const lines = this.#lines;
    const captionText = caption && !caption.isOfFigure && writeTitle(page, caption.lines, angle, 'reading');
    const isTaken = ([piece]: Line): boolean => this.#found.some((other) => isIn(other.area, piece));
    const { size } = grid.layout.lines[grid.layout.lines.length - 1][0];
    const { title, units } = findTitles(lines, area, size, isTaken);
    const printedTitle = title.length > 0 ? writeTitle(page, title, angle, 'location') : '';
    const table = writeTable(page, grid, area, angle, { writeCell });
    // Cells in another notation have the same grid, which has been judged in plain text.
    const doubts = writeCell ? [] : doubtsAbout(table, grid, evidence);
    const numbered = captionText ? captionText.replace(/\s+/g, ' ').trim() : null;
    const below = lines.filter(([{ baseline }]) => baseline < area[1]);
    return {
      ...table,
      page: page.number,
      box: roundedBox(boxInFrame(area, (360 - angle) % 360)),
      caption: numbered,
      title: numbered ?? (printedTitle.replace(/\s+/g, ' ').trim() || null),
      units: units ?? sharedUnits(table, numbered ?? ''),
      warnings: [
        ...strayRows(lines, area, grid.layout, isTaken).map(
          (line) => `the line "${textOf(line)}" beside it has figures, and is in no table`,
        ),
        ...doubts,
      ],
      linesAbove: lines.filter(([{ baseline }]) => baseline > area[3]).length,
      linesBelow: below.length,
      ...(below.some((line) => isLegendOfDashes(textOf(line))) && { hasLegendOfDashes: true }),
    };
  }
}

/** A table's frame often holds its caption and its notes too. */
function withoutTitles(lines: readonly Line[]): readonly Line[] {
  const firstRow = lines.findIndex(({ length }) => length > 1);
  const lastRow = lines.findLastIndex((line) => line.length > 1 && !isNote(line));
  if (firstRow < 0 || lastRow < 0) return lines;
  const caption = lines.slice(0, firstRow + 1).findIndex(isCaption);
  const isWide = ([first]: Line): boolean =>
    first.start < (lines[lastRow][1]?.start ?? 0) && first.end > (lines[lastRow][1]?.start ?? 0);
  let from = caption < 0 ? countTitleLines(lines) : caption + 1;
  while (caption >= 0 && from < firstRow && isWide(lines[from])) from++;
  const note = lines.findIndex(
    (line, i) =>
      i > lastRow &&
      (isNote(line) || /^[*†‡]/.test(line[0].text) || (isWide(line) && countWords(line[0]) >= MIN_NOTE_WORDS)),
  );
  return lines.slice(from, note < 0 ? undefined : note);
}

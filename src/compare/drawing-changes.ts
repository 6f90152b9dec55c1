/**
 * The paths and images that differ. Where a page's text has stayed in place, so must its drawings. Where the text has moved,
 * a figure may have gone with it, and the rules and shading that follow text are no change.
 */
import { contains, grow, touches, unite, type Box } from '../page/geometry';
import { groupBy } from '../page/statistics';
import type { Drawing, DrawingChange, Side } from './model/comparison';

/** In points: how far the measures of two equal drawings may differ, since producers round their coordinates. */
const PLACE_TOLERANCE = 0.3;
const CENTRE_TOLERANCE = 0.06;
const LENGTH_TOLERANCE = 0.3;
/** In points: a thicker rectangle is not a rule. */
const MAX_RULE_THICKNESS = 2;
/** In points: a rule this near to a line of text is its underline. */
const UNDERLINE_REACH = 3;
/** In points: changes this near to each other are reported in one box. */
const MERGE_REACH = 6;
/** In points: how far below its figure a caption may begin. The labels of an axis stand between them. */
const MAX_CAPTION_GAP = 48;
/** Drawings come in the same order in both files, so a twin is sought among this many after the last. */
const MAX_CANDIDATES = 1000;
const MAX_BOXES = 200;

export interface DrawnPage {
  readonly drawings: readonly Drawing[];
  /** The page of the other file that has most of its text. */
  readonly partner: number;
  /** Whether its lines lie where they do on that page. */
  readonly isStill: boolean;
  /** The boxes of all the page's lines, and of the lines with a change. */
  readonly lineBoxes: readonly Box[];
  readonly changedLineBoxes: readonly Box[];
  /** The page's captions. `words` are their letters alone, so a new number or a line break changes nothing. */
  readonly captions: readonly { readonly box: Box; readonly words: string }[];
}

interface Placed extends Drawing {
  readonly page: number;
  readonly on: DrawnPage;
  /** The lower-left corner of the figure that it is part of. */
  origin: readonly [number, number];
  /** The words of that figure's caption. */
  caption?: string;
  /** How many figures above that caption begin further left, as the other bars of a chart do. */
  rank?: number;
}

export function compareDrawings(pages: Readonly<Record<Side, readonly DrawnPage[]>>): DrawingChange[] {
  const place = (side: Side): Placed[] =>
    pages[side].flatMap((on, i) =>
      on.drawings.map((drawing): Placed => ({ ...drawing, page: i + 1, on, origin: [0, 0] })),
    );
  const all = { old: place('old'), new: place('new') };
  const pairOf = (side: Side, { page, on }: Placed): string =>
    side === 'old' ? `${page} ${on.partner}` : `${on.partner} ${page}`;
  const left = withoutTwins(all, (side, drawing) => `${pairOf(side, drawing)} ${drawing.look}`);

  const isFurniture = furnitureOf(all);
  const counts = (drawing: Placed): boolean =>
    drawing.on.isStill
      ? !underlines(drawing, drawing.on.changedLineBoxes)
      : !followsText(drawing) && !isFurniture(drawing);
  const figures = { old: inFigures(left.old.filter(counts)), new: inFigures(left.new.filter(counts)) };
  const hasMoved = (old: Placed, now: Placed): boolean => !(old.on.isStill && old.on.partner === now.page);
  // A figure moves with its caption. It has been swapped if it now has another, and both files have both.
  const [oldCaptions, newCaptions] = [figures.old, figures.new].map(
    (side) => new Set(side.map(({ caption }) => caption)),
  );
  const isSwapped = ({ caption: before }: Placed, { caption: after }: Placed): boolean =>
    before !== undefined &&
    after !== undefined &&
    before !== after &&
    newCaptions.has(before) &&
    oldCaptions.has(after);
  const isReordered = (old: Placed, now: Placed): boolean => old.caption === now.caption && old.rank !== now.rank;
  const changed = withoutTwins(
    figures,
    (_, { look }) => look,
    (old, now) => hasMoved(old, now) && !isSwapped(old, now) && !isReordered(old, now),
  );

  const [olds, news] = (['old', 'new'] as const).map((side) =>
    groupBy(changed[side], (drawing) => pairOf(side, drawing)),
  );
  const changes = [...new Set([...olds.keys(), ...news.keys()])].map((pair) => {
    const [oldPage, newPage] = pair.split(' ').map(Number);
    const [oldBoxes, newBoxes] = [olds, news].map((side) =>
      merged(side.get(pair)?.map(({ box }) => box) ?? [], MERGE_REACH),
    );
    return { oldPage, newPage, boxes: merged([...oldBoxes, ...newBoxes], 0), oldBoxes, newBoxes };
  });
  return changes.sort((a, b) => a.newPage - b.newPage || a.oldPage - b.oldPage);
}

/**
 * Removes the drawings that have a twin on the other side: the same key, shape, and position relative to its origin.
 */
function withoutTwins(
  drawings: Readonly<Record<Side, readonly Placed[]>>,
  keyOf: (side: Side, drawing: Placed) => string,
  mayPair: (old: Placed, now: Placed) => boolean = () => true,
): Record<Side, Placed[]> {
  const paired = new Set<Placed>();
  const candidates = groupBy(drawings.new, (drawing) => keyOf('new', drawing));
  for (const [key, olds] of groupBy(drawings.old, (drawing) => keyOf('old', drawing))) {
    const news = candidates.get(key) ?? [];
    let next = 0;
    for (const old of olds) {
      for (let tried = 0; tried < Math.min(news.length, MAX_CANDIDATES); tried++) {
        const now = news[(next + tried) % news.length];
        if (paired.has(now) || !areAlike(old, now) || !mayPair(old, now)) continue;
        paired.add(old).add(now);
        next += tried + 1;
        break;
      }
    }
  }
  const isUnpaired = (drawing: Placed): boolean => !paired.has(drawing);
  return { old: drawings.old.filter(isUnpaired), new: drawings.new.filter(isUnpaired) };
}

function areAlike(a: Placed, b: Placed): boolean {
  return (
    a.box.every((edge, i) => Math.abs(edge - a.origin[i % 2] - b.box[i] + b.origin[i % 2]) <= PLACE_TOLERANCE) &&
    a.centre.every((coordinate, i) => Math.abs(coordinate - b.centre[i]) <= CENTRE_TOLERANCE) &&
    Math.abs(a.length - b.length) <= LENGTH_TOLERANCE
  );
}

/**
 * Makes a test for page furniture: a logo or a band that both files have at one place, and that one has on several
 * pages.
 */
function furnitureOf(all: Readonly<Record<Side, readonly Placed[]>>): (drawing: Placed) => boolean {
  const keyOf = ({ look, box }: Placed): string => `${look} ${box.map(Math.round).join()}`;
  const olds = groupBy(all.old, keyOf);
  const news = groupBy(all.new, keyOf);
  return (drawing) => {
    const places = [olds.get(keyOf(drawing)), news.get(keyOf(drawing))];
    return places.every(Boolean) && places.some((drawings) => drawings?.at(0)?.page !== drawings?.at(-1)?.page);
  };
}

function isRule({ isRectilinear, box: [left, bottom, right, top] }: Drawing): boolean {
  return isRectilinear && Math.min(right - left, top - bottom) <= MAX_RULE_THICKNESS;
}

function underlines(drawing: Drawing, lines: readonly Box[]): boolean {
  return isRule(drawing) && lines.some((line) => touches(grow(line, UNDERLINE_REACH), drawing.box));
}

/** A rule, or a frame or shading around lines of text, which a page break may cut anywhere. */
function followsText(drawing: Placed): boolean {
  const holds = ([left, bottom, , top]: Box): boolean => contains(grow(drawing.box, 1), left, (bottom + top) / 2);
  return isRule(drawing) || (drawing.isRectilinear && drawing.on.lineBoxes.some(holds));
}

/** Drawings that touch make a figure, which moves as one. */
function inFigures(drawings: Placed[]): Placed[] {
  for (const onPage of groupBy(drawings, ({ page }) => page).values()) {
    const figures = merged(
      onPage.map(({ box }) => box),
      1,
    );
    for (const drawing of onPage) {
      const figure = figures.find((box) => touches(box, drawing.box)) ?? drawing.box;
      drawing.origin = [figure[0], figure[1]];
      drawing.caption = captionUnder(figure, drawing.on);
    }
    for (const [caption, parts] of groupBy(onPage, (drawing) => drawing.caption)) {
      if (caption === undefined) continue;
      const lefts = [...new Set(parts.map(({ origin: [left] }) => left))];
      for (const part of parts) part.rank = lefts.filter((left) => left < part.origin[0] - PLACE_TOLERANCE).length;
    }
  }
  return drawings;
}

/** The words of the caption that begins nearest below a figure. */
function captionUnder([left, bottom, right]: Box, { captions }: DrawnPage): string | undefined {
  const gapTo = (box: Box): number => bottom - box[3];
  const isUnder = (box: Box): boolean =>
    box[0] < right && box[2] > left && gapTo(box) >= 0 && gapTo(box) <= MAX_CAPTION_GAP;
  return captions
    .filter(({ box }) => isUnder(box))
    .sort((a, b) => gapTo(a.box) - gapTo(b.box))
    .at(0)?.words;
}

function merged(boxes: readonly Box[], reach: number): Box[] {
  let groups: Box[] = [];
  for (let box of boxes) {
    for (let count = Infinity; groups.length < count;) {
      const reached = grow(box, reach);
      count = groups.length;
      box = groups.filter((other) => touches(other, reached)).reduce(unite, box);
      groups = groups.filter((other) => !touches(other, reached));
    }
    if (groups.push(box) > MAX_BOXES) return [boxes.reduce(unite)];
  }
  return groups;
}

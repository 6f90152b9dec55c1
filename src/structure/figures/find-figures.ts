/**
 * Finds a page's figures. Each drawing goes to the nearest caption that no prose parts it from, and the labels around it
 * follow. A large drawing with no caption is a figure too.
 */
import type { Figure } from '../../page/document/figures';
import { commonPart, grow, roundedBox, touches, unite, type Box } from '../../page/geometry';
import type { Page } from '../../page/page';
import { greatest, least, share, total } from '../../page/statistics';
import { boxOf, cellsOf, type Block } from '../blocks/block';
import { areaOf, gapAcross, isInside, isLevelWith, middleHeight, thicknessOf } from './boxes';
import { captionsIn, labelOf, type Caption } from './captions';
import { drawingsOf, partedAtCaptions, type Drawing } from './drawings';

/** A line of this many characters is prose. Labels are shorter, or stand inside their drawing. */
const MIN_PROSE_LINE = 40;
/** Type below this share of the captions' size is that of a figure's notes. */
const NOTE_SIZE_SHARE = 0.9;
/** A figure's first drawing is at most this far from its caption. */
const MAX_CAPTION_GAP_PT = 90;
/** A label belongs to a figure that is this near. */
const LABEL_REACH_PT = 12;
/** A step sideways counts as this many steps up or down. */
const SIDEWAYS_COST = 3;
/** A drawing that is thinner is a rule, which alone makes no figure. */
const MIN_THICKNESS_PT = 4;
/** Without a caption, a smaller drawing is an icon or a logo. */
const MIN_SIDE_PT = 60;
const MIN_PAGE_SHARE = 0.025;
/** A drawing with more of its area under prose or a table is their ground. */
const MAX_TEXT_SHARE = 0.25;
const MARGIN_PT = 2;

/** Where a figure stands, seen from its caption. */
type Side = 'above' | 'below';

interface Placed {
  readonly block: Block;
  readonly box: Box;
}

export interface FoundFigure extends Figure {
  readonly captionBlock?: Block;
}

/** Those with a caption come first, in reading order. The page must have been read with its shapes. */
export function findFigures(page: Page, blocks: readonly Block[]): FoundFigure[] {
  const layout = new FigureLayout(drawingsOf(page), blocks);
  const all: { box: Box; caption?: Caption }[] = layout.takeCaptioned();
  for (const box of layout.bare(page.width * page.height))
    if (!all.some((other) => isInside(box, other.box))) all.push({ box });
  return all.map(({ box, caption }, i) => ({
    page: page.number,
    index: i + 1,
    box: roundedBox(commonPart(grow(box, MARGIN_PT), [0, 0, page.width, page.height])),
    label: caption ? labelOf(caption.text) : null,
    caption: caption?.text ?? null,
    captionBlock: caption?.block,
  }));
}

class FigureLayout {
  readonly #captions: readonly Caption[];
  readonly #text: readonly Placed[];
  /** What no figure reaches across: prose, headings, captions and running heads. */
  readonly #barriers: readonly Placed[];
  readonly #labels: readonly Placed[];
  /** The drawings that no caption has taken. */
  readonly #free: Set<Drawing>;

  constructor(drawings: readonly Drawing[], blocks: readonly Block[]) {
    this.#captions = blocks.flatMap(captionsIn);
    this.#text = blocks.flatMap((block) => (block.kind === 'caption' ? [] : { block, box: block.box }));
    const captionBoxes = this.#captions.map(({ box }) => box);
    const furniture = this.#text.filter(({ block }) => block.role === 'header' || block.role === 'footer');
    const isLogo = ({ box }: Drawing): boolean =>
      thicknessOf(box) < MIN_SIDE_PT && furniture.some((line) => isLevelWith(line.box, box));
    const parts = drawings
      .filter((drawing) => !isLogo(drawing))
      .flatMap((drawing) => partedAtCaptions(drawing, captionBoxes));
    this.#free = new Set(parts);
    const noteSize = NOTE_SIZE_SHARE * greatest(this.#captions, ({ block }) => block.first.size);
    const isBarrier = ({ block, box }: Placed): boolean =>
      standsAlone(block, noteSize) && !parts.some((drawing) => isInside(box, drawing.box));
    this.#barriers = [...this.#captions, ...this.#text.filter(isBarrier)];
    this.#labels = this.#text.filter((placed) => !this.#barriers.includes(placed)).flatMap(inCells);
  }

  takeCaptioned(): { box: Box; caption: Caption }[] {
    const sides = this.#sides();
    const owned = new Map(this.#captions.map((caption): [Caption, Drawing[]] => [caption, []]));
    for (const drawing of this.#free) {
      const costs = [...sides].map(([caption, side]) => ({
        caption,
        cost: this.#distance(caption, drawing.box, side),
      }));
      const nearest = costs
        .filter(({ cost }) => cost < Infinity)
        .sort((a, b) => a.cost - b.cost)
        .at(0);
      // What lies far from a table's caption is not that table.
      if (!nearest || (nearest.caption.isOfTable && drawing.isPictorial && nearest.cost > MAX_CAPTION_GAP_PT)) continue;
      owned.get(nearest.caption)?.push(drawing);
      this.#free.delete(drawing);
    }
    return [...sides].flatMap(([caption, side]) => {
      const neighbours = [...owned].flatMap(([other, drawings]) => (other === caption ? [] : drawings));
      const box = !caption.isOfTable && this.#figureOf(caption, side, owned.get(caption) ?? [], neighbours);
      return box ? { box, caption } : [];
    });
  }

  /** The figures among the drawings that are left, from the top. */
  bare(pageArea: number): Box[] {
    const isFigure = ({ box, isPictorial }: Drawing): boolean =>
      isPictorial &&
      thicknessOf(box) >= MIN_SIDE_PT &&
      areaOf(box) >= MIN_PAGE_SHARE * pageArea &&
      !this.#isGroundOf(box, (block) => block.kind === 'table' || isProse(block));
    const boxes = [...this.#free].filter(isFigure).map(({ box }) =>
      this.#withLabels(
        box,
        this.#labels.filter(({ block }) => !isProse(block)),
      ),
    );
    return boxes.sort((a, b) => b[3] - a[3] || a[0] - b[0]);
  }

  /**
   * A page's figures mostly stand on the same side of their captions. One stands on the other side only for a picture
   * that no other caption has, or else for a table or rules, as a register's layout is. A table stands on the nearer side.
   */
  #sides(): Map<Caption, Side> {
    const all = [...this.#free];
    const pictures = all.filter((drawing) => thicknessOf(drawing.box) >= MIN_THICKNESS_PT && !this.#isTable(drawing));
    const listings = this.#text.filter(({ block }) => block.kind === 'code');
    const isNear = (caption: Caption, side: Side, things: readonly { box: Box }[]): boolean =>
      this.#gapOn(caption, side, things) <= MAX_CAPTION_GAP_PT;
    const ofFigures = this.#captions.filter(({ isOfTable }) => !isOfTable);
    const shareOn = (side: Side): number =>
      share(ofFigures, (caption) => isNear(caption, side, [...pictures, ...listings]));
    const usual: Side = shareOn('below') > shareOn('above') ? 'below' : 'above';
    const other: Side = usual === 'above' ? 'below' : 'above';
    const unclaimed = pictures.filter((picture) => !ofFigures.some((caption) => isNear(caption, usual, [picture])));
    const sideOf = (caption: Caption): Side => {
      if (!caption.isOfTable && isNear(caption, usual, [...pictures, ...listings])) return usual;
      if (!caption.isOfTable && isNear(caption, other, unclaimed)) return other;
      const rest = caption.isOfTable ? all : all.filter((drawing) => !pictures.includes(drawing));
      const isOtherNearer =
        this.#gapOn(caption, other, rest) < Math.min(this.#gapOn(caption, usual, rest), MAX_CAPTION_GAP_PT);
      return isOtherNearer ? other : usual;
    };
    return new Map(this.#captions.map((caption) => [caption, sideOf(caption)]));
  }

  #figureOf(
    caption: Caption,
    side: Side,
    drawings: readonly Drawing[],
    neighbours: readonly Drawing[],
  ): Box | undefined {
    const thick = drawings.filter(({ box }) => thicknessOf(box) >= MIN_THICKNESS_PT);
    const rules = drawings.filter((drawing) => !thick.includes(drawing));
    // A table without a caption may stand next to a figure. It may also be the figure, as a register's layout is.
    const pictures = thick.filter((drawing) => !this.#isTable(drawing));
    const seeds =
      pictures.length > 0
        ? pictures
        : thick.length > 0
          ? thick
          : rules.length > 1
            ? rules
            : this.#textBeside(caption, side);
    if (seeds.length === 0) return undefined;
    const drawn = seeds.map(({ box }) => box).reduce(unite);
    const labels = this.#labels.filter(({ box }) => this.#distance(caption, box, side) < Infinity);
    const between = labels.filter(({ box }) => isInside(box, unite(drawn, caption.box)));
    return this.#withLabels(
      between.map(({ box }) => box).reduce(unite, drawn),
      [...labels.filter(({ block }) => !block.verdict?.table), ...rules],
      neighbours,
    );
  }

  /** A figure may be text alone, as a quoted prompt is. It reaches to the next heading, caption or running head. */
  #textBeside(caption: Caption, side: Side): Placed[] {
    const away = ({ box }: Placed): number =>
      (side === 'above' ? 1 : -1) * (middleHeight(box) - middleHeight(caption.box));
    const column = [...this.#text, ...this.#captions].filter(
      (placed) => away(placed) > 0 && gapAcross(placed.box, caption.box) === 0,
    );
    const end = least(
      column.filter(({ block }) => block.isFurniture || block.role === 'heading' || block.role === 'caption'),
      away,
    );
    return column.filter((placed) => away(placed) < end);
  }

  /** A label is left out if it would bring in prose, or a part of another figure. */
  #withLabels(drawn: Box, candidates: readonly { readonly box: Box }[], neighbours: readonly Drawing[] = []): Box {
    let box = drawn;
    const waiting = new Set(candidates);
    const textIn = (area: Box): number =>
      this.#barriers.filter((barrier) => isInside(barrier.box, area, MAX_TEXT_SHARE)).length;
    const neighboursIn = (area: Box): number =>
      neighbours.filter((other) => areaOf(commonPart(other.box, area)) > 0).length;
    for (let count = -1; count !== waiting.size;) {
      count = waiting.size;
      for (const label of waiting) {
        if (!touches(grow(box, LABEL_REACH_PT), label.box)) continue;
        const wider = unite(box, label.box);
        if (textIn(wider) === textIn(box) && neighboursIn(wider) === neighboursIn(box)) box = wider;
        waiting.delete(label);
      }
    }
    return box;
  }

  #isTable({ box, isPictorial }: Drawing): boolean {
    return this.#isGroundOf(
      box,
      ({ kind, verdict }) => kind === 'table' && (!isPictorial || verdict?.table !== undefined),
    );
  }

  #isGroundOf(box: Box, counts: (block: Block) => boolean): boolean {
    const text = this.#text.filter(({ block }) => counts(block));
    return total(text, (placed) => areaOf(commonPart(box, placed.box))) >= MAX_TEXT_SHARE * areaOf(box);
  }

  #gapOn(caption: Caption, side: Side, things: readonly { box: Box }[]): number {
    const inLine = things.filter(({ box }) => gapAcross(box, caption.box) === 0);
    return least(inLine, ({ box }) => this.#distance(caption, box, side));
  }

  /** Infinite if the box is not on that side of the caption, has prose between the two, or is in another column. */
  #distance(caption: Caption, box: Box, side: Side): number {
    const isOnSide = side === 'above' ? middleHeight(box) > caption.box[3] : middleHeight(box) < caption.box[1];
    if (!isOnSide) return Infinity;
    const gapTop = side === 'above' ? box[1] : caption.box[1];
    const gapBottom = side === 'above' ? caption.box[3] : box[3];
    const parts = ({ box: barrier }: Placed): boolean => {
      const isInLineWithBox = gapAcross(barrier, box) === 0;
      if (isLevelWith(barrier, caption.box)) return isInLineWithBox && gapAcross(box, caption.box) > 0;
      const isBetween = middleHeight(barrier) > gapBottom && middleHeight(barrier) < gapTop;
      return isBetween && (isInLineWithBox || gapAcross(barrier, caption.box) === 0);
    };
    if (this.#barriers.some((barrier) => barrier !== caption && parts(barrier))) return Infinity;
    return Math.max(0, gapTop - gapBottom) + SIDEWAYS_COST * gapAcross(box, caption.box);
  }
}

/** The labels of figures that stand side by side share their lines. */
function inCells({ block }: Placed): Placed[] {
  return block.lines.flatMap((line) => cellsOf(line).map((cell) => ({ block, box: boxOf([{ ...line, ...cell }]) })));
}

function isProse({ kind, lines }: Block): boolean {
  return (
    kind !== 'table' && kind !== 'code' && lines.some(({ from, to, cells }) => !cells && to - from >= MIN_PROSE_LINE)
  );
}

/** Whether a block that no drawing holds belongs to the text of the page, and not to a figure. */
function standsAlone(block: Block, noteSize: number): boolean {
  if (block.isFurniture || block.role === 'heading') return true;
  // "(a)" opens the caption of a figure's part, and "(1)" or "NOTE" one of its notes.
  if (block.first.size < noteSize || /^(?:\(?[a-z]\)|\(\d\)|NOTE\b)/.test(block.text)) return false;
  return isProse(block) && (block.lines.length > 1 || /[.:]$/.test(block.text));
}

import { glyphsOf, type Letter, type Segment } from '../../page/text-model';

/** How far a copy painted for a bold look or a shadow lies from the letter. */
const MAX_COPY_SHIFT_EM = 0.2;
/** How much the size of such a copy may differ from the letter's. */
const COPY_SIZE_TOLERANCE_EM = 0.1;
/** With more than this share of its letters on top of others, a piece is a different text. */
const MAX_COLLISION_SHARE = 0.3;
/** With more letters than this above or below others, a piece is another line and not a script. */
const MAX_STACKED_LETTERS = 10;
const DIGIT = /^\d$/;

/**
 * Adds a piece's letters to the segment that it touches or overlaps: copies vanish, and letters that fill its gaps go
 * in their places. Returns false, and changes nothing, if the piece is another text painted over the segment.
 */
export function resolveOverlap(segment: Segment, piece: Segment): boolean {
  const { letters } = segment;
  let from = letters.length;
  while (from > 0 && letters[from - 1].end > piece.start) from--;

  const copies: [original: Letter, copy: Letter][] = [];
  const fresh: Letter[] = [];
  let collisions = 0;
  let stacked = 0;
  let first = from;
  for (const letter of piece.letters) {
    while (first < letters.length && letters[first].end < letter.start) first++;
    let original: Letter | undefined;
    let covered: Letter | undefined;
    for (let i = first; !original && i < letters.length && letters[i].start <= letter.end; i++) {
      if (isCopy(letters[i], letter)) original = letters[i];
      else if (covers(letters[i], letter)) covered = letters[i];
    }
    if (original) copies.push([original, letter]);
    else fresh.push(letter);
    if (original || !covered) continue;
    if (Math.abs(covered.baseline - letter.baseline) > MAX_COPY_SHIFT_EM * letter.size) stacked++;
    // A figure that was whited out and typed again. To merge the two would give a number that is neither.
    else if (DIGIT.test(covered.text) && DIGIT.test(letter.text)) return false;
    else collisions++;
  }
  const overlapped = Math.min(piece.letters.length, letters.length - from);
  if (stacked > MAX_STACKED_LETTERS) return false;
  if (collisions > 1 && collisions > MAX_COLLISION_SHARE * overlapped) return false;

  for (const [original, copy] of copies) {
    (original.others ??= []).push(...glyphsOf(copy));
    original.overprinted = true;
    original.space ??= copy.space;
  }
  // A subscript under a superscript follows it whole; sorting would shuffle their letters.
  const tail = letters.splice(from).concat(fresh);
  if (stacked === 0 || piece.end < segment.end - piece.size) tail.sort((a, b) => a.start - b.start);
  for (const letter of tail) letters.push(letter);
  return true;
}

/** Whether two letters are one, painted twice for a bold look or a shadow. */
export function isCopy(a: Letter, b: Letter): boolean {
  const along = Math.min(MAX_COPY_SHIFT_EM * a.size, (a.end - a.start) / 2);
  return (
    a.text === b.text &&
    Math.abs(a.start - b.start) <= along &&
    Math.abs(a.baseline - b.baseline) <= MAX_COPY_SHIFT_EM * a.size &&
    Math.abs(a.size - b.size) <= COPY_SIZE_TOLERANCE_EM * a.size
  );
}

function covers(a: Letter, b: Letter): boolean {
  const overlap = Math.min(a.end, b.end) - Math.max(a.start, b.start);
  return overlap > Math.min(a.end - a.start, b.end - b.start) / 2;
}

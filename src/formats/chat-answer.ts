/** JSON for a chat agent. Copilot cuts a tool's answer at 8,192 characters, and its lines at 2,000. */

export const MAX_ANSWER = 8191;
export const MAX_LINE = 1999;
/** The longest piece of quoted text that still fits on one line with its key. */
const MAX_PIECE = MAX_LINE - 40;
/** The characters reserved for an answer's path, title and hint on how to go on. */
const FRAME = 700;
/** The characters that are left for an answer's items or text. */
export const ROOM = MAX_ANSWER - FRAME;

/** Writes JSON in lines that are short enough. A text that is too long for a line becomes a list of its pieces. */
export function formatAnswer(value: unknown): string {
  const compact = JSON.stringify(value) as string | undefined;
  if (compact === undefined || compact.length <= MAX_PIECE) return compact ?? 'null';
  if (typeof value === 'string') return formatAnswer(piecesOf(value, Infinity));
  if (Array.isArray(value)) return `[\n${value.map(formatAnswer).join(',\n')}]`;
  const members = Object.entries(value as object).filter(([, member]) => member !== undefined);
  return `{\n${members.map(([key, member]) => `${JSON.stringify(key)}:\n${formatAnswer(member)}`).join(',\n')}}`;
}

/** What an item takes of an answer's room. */
export function sizeOf(item: unknown): number {
  return formatAnswer(item).length + ',\n'.length;
}

/** The start of a text that fits the room, in pieces that each fit a line. They end with its lines where they can. */
export function piecesOf(text: string, room: number, roomPerPiece = 0): string[] {
  const pieces: string[] = [];
  for (let rest = text; rest !== '';) {
    const limit = Math.min(MAX_PIECE, room - roomPerPiece - ',\n'.length);
    let length = Math.min(rest.length, limit);
    for (let quoted; length > 0 && (quoted = JSON.stringify(rest.slice(0, length)).length) > limit;)
      length = Math.min(length - 1, Math.floor((length * limit) / quoted));
    const lineEnd = rest.lastIndexOf('\n', length - 1) + 1;
    if (length < rest.length && lineEnd > length / 2) length = lineEnd;
    // Do not cut between the halves of a surrogate pair.
    if (length < rest.length && /[\udc00-\udfff]/.test(rest[length])) length--;
    if (length <= 0) break;
    pieces.push(rest.slice(0, length));
    [rest, room] = [rest.slice(length), room - roomPerPiece - sizeOf(rest.slice(0, length))];
    if (limit < MAX_PIECE) break;
  }
  return pieces;
}

/** As many items as an answer has room for. One that is too large alone is given cut, and says so. */
export function withinBudget(items: readonly object[], room = ROOM): object[] {
  let left = room;
  const kept = items.filter((item) => (left -= sizeOf(item)) >= 0);
  return kept.length > 0
    ? kept
    : items.slice(0, 1).map((item) => ({ cutShort: piecesOf(JSON.stringify(item), room).join('') }));
}

/** Parts rows into runs of at most `most` that each fit the room. A row that does not is a run by itself. */
export function runsOf<Row>(rows: readonly Row[], most: number, room: number): Row[][] {
  const runs: Row[][] = [];
  let left = 0;
  for (const row of rows) {
    if (runs.length === 0 || runs[runs.length - 1].length === most || sizeOf(row) > left)
      [runs[runs.length], left] = [[], room];
    runs[runs.length - 1].push(row);
    left -= sizeOf(row);
  }
  return runs;
}

/** What stands beside a page's text or over it: artifacts, watermarks, download stamps, line numbers, notes and ruby. */
import { touches, type Box } from '../../page/geometry';
import { share } from '../../page/statistics';
import type { Aside } from '../../page/text-model';
import { ASCENT, boxOf, overlap, textIn, type LineVerdicts, type Verdict } from '../blocks/block';
import type { BodyStyle } from '../blocks/body-style';
import type { LineSummary, PageSummary } from '../blocks/summary';
import { hasBusinessDetails } from './head-looks';

/** A watermark is at least this large, in ems of the body. */
const MIN_WATERMARK_SIZE_EM = 2.2;
/** As shares of the page: a stamp lies this near to an edge, and so does other text that runs up the margin. */
const STAMP_ZONE = 0.15;
const SIDE_ZONE = 0.08;
/** A tagged running head or foot lies within this share of the page from an edge. */
const PAGINATION_ZONE = 0.25;
/** Some producers tag all text as an artifact. If more than this share of a page's lines are, the tag is ignored. */
const MAX_ARTIFACTS = 0.5;
const STAMP =
  /^(this content )?downloaded (from|by|on|via|at)\b|^authorized licensed use|^all use subject to|^arxiv:\S+v\d|^licensed (copy|to)\b|^(bio|med)rxiv preprint|^brought to you by|^electronic copy available at/i;

const ASIDES: Readonly<Record<Aside, Verdict>> = {
  'line-number': { kind: 'line-number', reason: 'its numbers count the lines' },
  ruby: { kind: 'ruby', reason: 'it is ruby: small letters that spell those beneath' },
  note: { kind: 'margin', reason: 'it stands in the margin, beside the text' },
};

export function findOverprints(page: PageSummary, body: BodyStyle, verdicts: LineVerdicts): void {
  const trustsArtifacts = share(page.lines, ({ tag }) => tag?.type === 'Artifact') <= MAX_ARTIFACTS;
  let textBox: Box | undefined;
  const isInSideMargin = (line: LineSummary): boolean => {
    const { angle } = page.lines[0];
    if (line.angle === angle || line.angle === 0 || !isNearEdge(page, line, SIDE_ZONE)) return false;
    textBox ??= boxOf(page.lines.filter((other) => other.angle === angle));
    return !touches(textBox, boxOf([line]));
  };
  let aside: Verdict | undefined;
  for (const line of page.lines) {
    const reason =
      (STAMP.test(textIn(page, line)) && isNearEdge(page, line, STAMP_ZONE) && 'it is worded like a download stamp') ||
      (isWatermark(page, line, body) && 'it is large, and lies across the page') ||
      (isInSideMargin(line) && 'it runs along the edge of the page');
    // Each note is a block of its own, and so has a verdict of its own.
    if (line.setOff || !line.aside) aside = line.aside && { ...ASIDES[line.aside] };
    const verdict = reason
      ? ({ kind: 'watermark', reason } as const)
      : (aside ?? (trustsArtifacts ? artifactVerdict(page, line) : undefined));
    if (verdict) verdicts.set(line, verdict);
  }
  // A letterhead is an artifact too, and may be all that names the firm.
  for (const edge of ['header', 'footer']) {
    const lines = page.page === 1 ? page.lines.filter((line) => verdicts.get(line)?.kind === edge) : [];
    if (lines.some((line) => hasBusinessDetails(page, textIn(page, line))))
      for (const line of lines) verdicts.delete(line);
  }
}

function artifactVerdict(page: PageSummary, line: LineSummary): Verdict | undefined {
  const { tag } = line;
  if (tag?.type !== 'Artifact') return undefined;
  const reason = 'the file marks it as an artifact';
  if (tag.subtype === 'Watermark') return { kind: 'watermark', reason };
  // The head of a table is an artifact where it is repeated.
  const hasPageNumber = line.cells?.length === 2 && line.cells.some((cell) => /^\d{1,3}$/.test(textIn(page, cell)));
  const isRow = line.cells !== undefined && !hasPageNumber;
  const isPagination =
    tag.subtype === undefined ? isNearEdge(page, line, SIDE_ZONE) && !isRow : isOutsideBody(page, line);
  return isPagination ? { kind: 2 * boxOf([line])[1] > page.height ? 'header' : 'footer', reason } : undefined;
}

/** Word marks the text of a chart as a header too. A real one lies near an edge, or has none of the body beyond it. */
function isOutsideBody(page: PageSummary, line: LineSummary): boolean {
  if (isNearEdge(page, line, STAMP_ZONE)) return true;
  const body = page.lines.filter(({ tag, angle }) => tag?.type !== 'Artifact' && angle === line.angle);
  const hasTextAbove = body.some(({ baseline }) => baseline >= line.baseline);
  const hasTextBelow = body.some(({ baseline }) => baseline <= line.baseline);
  return !(hasTextAbove && hasTextBelow) && isNearEdge(page, line, PAGINATION_ZONE);
}

function isWatermark(page: PageSummary, line: LineSummary, body: BodyStyle): boolean {
  if (line.size < MIN_WATERMARK_SIZE_EM * body.size || line.to - line.from < 3 || page.lines.length < 2) return false;
  const isUnder = (other: LineSummary): boolean =>
    other.angle === line.angle &&
    2 * other.size < line.size &&
    other.baseline > line.baseline &&
    other.baseline + other.size < line.baseline + ASCENT * line.size &&
    overlap(other, line);
  return line.angle % 90 !== 0 || page.lines.some(isUnder);
}

function isNearEdge({ width, height }: PageSummary, line: LineSummary, zone: number): boolean {
  const [left, bottom, right, top] = boxOf([line]);
  return line.angle % 180 === 0
    ? top < zone * height || bottom > (1 - zone) * height
    : right < zone * width || left > (1 - zone) * width;
}

import { inPageOrder } from '../../compare/appearance';
import type { AppearanceChange, Comparison, Side } from '../../compare/model/comparison';
import { changedSpreads, comparisonReport, MAX_PICTURED_SPREADS } from '../../formats/comparison-report';
import type { PdfSession } from '../../library/workers/pdf-session';
import type { PictureOfPage } from '../../page/document/figures';
import type { RenderedSide } from '../../protocol/pdf-worker';

const REPORT_RESOLUTION = 96;
const MAX_REPORT_SIDE_PIXELS = 1400;

type Sessions = Readonly<Record<Side, PdfSession>>;

/** A comparison with one more change for each pair of pages that are drawn differently. */
export async function withRendering<T extends Comparison>(comparison: T, sessions: Sessions): Promise<T> {
  const reshaped = new Set(
    comparison.appearance.flatMap(({ kind, newPage }) => (kind === 'rotation' || kind === 'page-size' ? newPage : [])),
  );
  const pairs = comparison.pages.flatMap(({ oldPage, newPage }) =>
    oldPage === null || newPage === null || reshaped.has(newPage) ? [] : { old: oldPage, new: newPage },
  );
  const sideOf = (side: Side): RenderedSide => {
    const { bytes, password } = sessions[side];
    return { bytes, password, pages: pairs.map((pair) => pair[side]) };
  };
  const differences = await sessions.new.run((remote) => remote.comparePixels(sideOf('old'), sideOf('new')));
  const rendered = differences.flatMap((boxes, i): AppearanceChange[] =>
    boxes.length === 0
      ? []
      : [{ kind: 'rendering', oldPage: pairs[i].old, newPage: pairs[i].new, boxes, oldBoxes: boxes, newBoxes: boxes }],
  );
  return { ...comparison, appearance: inPageOrder([...comparison.appearance, ...rendered]) };
}

/** One HTML file that shows the changed pages side by side. */
export async function drawReport(
  comparison: Comparison,
  sessions: Sessions,
  names: Readonly<Record<Side, string>>,
): Promise<string> {
  const spreads = changedSpreads(comparison);
  const pictures: Record<Side, PictureOfPage | undefined>[] = [];
  const draw = async (side: Side, page: number | null): Promise<PictureOfPage | undefined> =>
    page === null
      ? undefined
      : sessions[side].render({ page, resolution: REPORT_RESOLUTION, maxSide: MAX_REPORT_SIDE_PIXELS });
  for (const { oldPage, newPage } of spreads.slice(0, MAX_PICTURED_SPREADS))
    pictures.push({ old: await draw('old', oldPage), new: await draw('new', newPage) });
  return comparisonReport(names, spreads, pictures);
}

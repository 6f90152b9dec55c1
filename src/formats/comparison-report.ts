/** A comparison as one HTML file, which has no script and loads nothing. */
import { describeAppearance, describePages } from '../compare/appearance-names';
import type { ChangeSide, Comparison, PagePair, Side } from '../compare/model/comparison';
import type { PictureOfPage } from '../page/document/figures';
import type { Box } from '../page/geometry';
import { counted } from '../protocol/status';

/** Further pairs of pages are listed without their pictures. */
export const MAX_PICTURED_SPREADS = 200;
const MAX_QUOTED_LENGTH = 500;
const POLICY = "default-src 'none'; img-src data:; style-src 'unsafe-inline'";
const STYLE = `body { font: 15px/1.5 system-ui, sans-serif; margin: 2em; color: #222; background: #f4f4f4 }
  li { overflow-wrap: anywhere } .spread { display: grid; grid-template-columns: 1fr 1fr; gap: 1em; align-items: start }
  figure { margin: 0 } .page { position: relative } img { display: block; width: 100%; outline: 1px solid #bbb }
  svg { position: absolute; inset: 0; width: 100%; height: 100% } rect { stroke-width: 0.75 }
  .old rect { fill: #d0202018; stroke: #d02020 } .new rect { fill: #10803018; stroke: #108030 }`;

/** Two pages that go together, and what differs between them. */
export interface Spread extends PagePair {
  readonly remarks: string[];
  readonly boxes: Record<Side, Box[]>;
}

export function changedSpreads({ pages, changes, drawings, appearance }: Comparison): Spread[] {
  const spreads = pages.map((pair): Spread => ({ ...pair, remarks: [], boxes: { old: [], new: [] } }));
  const byPage = {
    old: new Map(spreads.map((spread) => [spread.oldPage, spread])),
    new: new Map(spreads.map((spread) => [spread.newPage, spread])),
  };
  const mark = (side: Side, page: number | null, boxes: readonly Box[]): void => {
    for (const box of boxes) byPage[side].get(page)?.boxes[side].push(box);
  };
  const remark = ({ oldPage, newPage }: PagePair, text: string): void =>
    void (newPage === null ? byPage.old.get(oldPage) : byPage.new.get(newPage))?.remarks.push(text);
  const quoted = ({ text }: ChangeSide): string =>
    text.length > MAX_QUOTED_LENGTH ? `${text.slice(0, MAX_QUOTED_LENGTH).toWellFormed()}…` : text || 'nothing';
  for (const change of changes) {
    remark(
      { oldPage: change.old.page, newPage: change.new.page },
      `text: ${quoted(change.old)} → ${quoted(change.new)}`,
    );
    for (const side of ['old', 'new'] as const)
      for (const { page, boxes } of [change[side], ...(change[side].more ?? [])]) mark(side, page, boxes);
  }
  for (const change of [...drawings, ...appearance]) {
    remark(change, 'kind' in change ? describeAppearance(change) : 'drawings');
    mark('old', change.oldPage, change.oldBoxes);
    mark('new', change.newPage, change.newBoxes);
  }
  return spreads.filter(({ remarks, boxes }) => remarks.length + boxes.old.length + boxes.new.length > 0);
}

/** The nth of `pictures` belongs to the nth spread. */
export function comparisonReport(
  names: Readonly<Record<Side, string>>,
  spreads: readonly Spread[],
  pictures: readonly Readonly<Record<Side, PictureOfPage | undefined>>[],
): string {
  const title = escape(`${names.old} → ${names.new}`);
  const cut = spreads.length > pictures.length ? ` Only the first ${pictures.length} are pictured.` : '';
  const sections = spreads.map((spread, i) => {
    const pair = pictures.at(i);
    const figures = pair ? figure('old', spread, pair.old) + figure('new', spread, pair.new) : '';
    const remarks = spread.remarks.map((remark) => `<li>${escape(remark)}</li>`).join('');
    return `<section><h2>${describePages(spread)}</h2><ul>${remarks}</ul><div class="spread">${figures}</div></section>`;
  });
  return `<!doctype html>
<html lang="en"><head><meta charset="utf-8"><meta http-equiv="Content-Security-Policy" content="${POLICY}">
<title>${title}</title><style>${STYLE}</style></head>
<body><h1>${title}</h1><p>${spreads.length === 0 ? 'Nothing differs.' : `Differences on ${counted(spreads.length, 'page')}.${cut}`}</p>
${sections.join('\n')}
</body></html>
`;
}

function figure(side: Side, spread: Spread, picture: PictureOfPage | undefined): string {
  if (!picture) return `<p>The ${side} file has no such page.</p>`;
  const caption = `Page ${side === 'old' ? spread.oldPage : spread.newPage} of the ${side} file`;
  const [, , width, height] = picture.box;
  const marks = spread.boxes[side].map(
    ([left, bottom, right, top]) =>
      `<rect x="${left}" y="${height - top}" width="${right - left}" height="${top - bottom}"/>`,
  );
  const image = `<img alt="${caption}" src="data:image/png;base64,${Buffer.from(picture.png).toString('base64')}">`;
  const overlay = `<svg viewBox="0 0 ${width} ${height}" aria-hidden="true">${marks.join('')}</svg>`;
  return `<figure class="${side}"><figcaption>${caption}</figcaption><div class="page">${image}${overlay}</div></figure>`;
}

function escape(text: string): string {
  return text.replace(/[&<>"']/g, (sign) => `&#${sign.charCodeAt(0)};`);
}

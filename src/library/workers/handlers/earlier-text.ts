/** Text that an incremental save took out. The save only appends, so the text is still in the file. */
import { diffSequences } from '../../../compare/sequence-diff';
import type { Finding } from '../../../inspect/finding-kinds';
import { boxAround, roundedBox } from '../../../page/geometry';
import type { TextOptions } from '../../../page/text-model';
import { PdfDocument } from '../../../pdf/document';
import { changedPages } from '../../../pdf/source/changed-pages';
import { revisionEnds } from '../../../pdf/source/revisions';
import { extractText } from '../../../text/page-text';
import { piecesOf, placeText, type PlacedText } from '../../../text/placement';
import { readRemarks } from './compare';
import { statedTexts } from './other-texts';

const MAX_QUOTED_LENGTH = 500;

interface PlacedWord {
  readonly text: string;
  readonly page: number;
  readonly from: number;
  readonly pageText: PlacedText;
}

type Reader = (pdf: PdfDocument, pages: readonly number[]) => Promise<PlacedWord[]>;

export async function findEarlierText(
  latest: PdfDocument,
  password: string | undefined,
  { wordGap }: TextOptions,
  onPage: () => void,
): Promise<Finding[]> {
  const { bytes } = latest.core.xref.stream;
  const wordsOn: Reader = async (pdf, pages) => {
    const words: PlacedWord[] = [];
    for (const page of pages) {
      onPage();
      const pageText = placeText(extractText(await pdf.page(page, false), { wordGap }));
      for (const { 0: text, index: from } of pageText.text.matchAll(/\S+/g)) words.push({ text, page, from, pageText });
    }
    return words;
  };
  const findings = new Map<string, Finding>();
  // The latest first, so that a text is reported once, with the last revision that has it.
  for (const [i, end] of [...revisionEnds(bytes).slice(0, -1).entries()].reverse()) {
    onPage();
    const earlier = await PdfDocument.open(bytes.subarray(0, end), password).catch(() => undefined);
    if (!earlier) continue;
    for (const { page, box, detail } of [
      ...(await takenFromPages(earlier, latest, wordsOn)),
      ...(await takenElsewhere(earlier, latest)),
    ]) {
      const quoted =
        detail.length > MAX_QUOTED_LENGTH ? `${detail.slice(0, MAX_QUOTED_LENGTH).toWellFormed()}…` : detail;
      const place = { page: Math.min(page, latest.pageCount), box: page <= latest.pageCount ? box : null };
      const key = `${page} ${detail}`;
      if (!findings.has(key))
        findings.set(key, { kind: 'earlier-revision', ...place, detail: quoted, glyphs: 0, revision: i + 1 });
    }
    earlier.close();
  }
  return [...findings.values()].sort((a, b) => a.page - b.page);
}

type Taken = Pick<Finding, 'page' | 'box' | 'detail'>;

/**
 * Finds the text that is on the earlier version's pages and not on the latest's. Words that have only moved do not
 * count.
 */
async function takenFromPages(earlier: PdfDocument, latest: PdfDocument, wordsOn: Reader): Promise<Taken[]> {
  const old = await wordsOn(earlier, await changedPages(earlier, latest));
  const now = (await wordsOn(latest, await changedPages(latest, earlier))).map(({ text }) => text);
  const kept = ` ${now.join(' ')} `;
  return diffSequences(
    old.map(({ text }) => text),
    now,
  ).flatMap(({ oldFrom, oldTo }) => {
    const words = old.slice(oldFrom, oldTo);
    const detail = words.map(({ text }) => text).join(' ');
    if (words.length === 0 || kept.includes(` ${detail} `)) return [];
    const [{ page, from, pageText }] = words;
    const last = words.findLast((word) => word.page === page) ?? words[0];
    const corners = piecesOf(pageText, from, last.from + last.text.length).flatMap(({ quad }) => quad);
    return [{ page, box: corners.length > 0 ? roundedBox(boxAround(corners)) : null, detail }];
  });
}

/** Finds the text that was removed from form values, comments, metadata and bookmarks. */
async function takenElsewhere(earlier: PdfDocument, latest: PdfDocument): Promise<Taken[]> {
  const textsOf = async (pdf: PdfDocument): Promise<Taken[]> => [
    ...(await readRemarks(pdf)).map(({ page, box, text }) => ({ page, box, detail: text })),
    ...(await statedTexts(pdf)).map(({ text }) => ({ page: 1, box: null, detail: text })),
  ];
  const kept = (await textsOf(latest)).map(({ detail }) => detail).join('\n');
  return (await textsOf(earlier)).filter(({ detail }) => /[\p{L}\p{N}]/u.test(detail) && !kept.includes(detail));
}

import * as v from 'valibot';
import { Failure, isFailure, messageOf } from '../../page/failure';
import type { JobOptions } from '../../protocol/rpc';
import { summarizeProblems, type IndexStatus } from '../../protocol/status';
import type { FileResult, Passage, SearchResult } from '../../search/query/search-types';
import { describeProblem } from '../../search/query/syntax';
import { describeDoubt, describeMeaning, describePictures } from '../../search/report';
import { citationLine, cite, coverageNote, coverageOf, hiddenNote, pageList, type Citation } from '../citing';
import type { Desk, DeskFile } from '../desk';
import { Pager, PAGING, type Item } from '../paging';
import { passageAt } from '../passages';
import { defineTool, described, pdfPath, wholeNumber } from '../tool';

const DEFAULT_LIMIT = 5;
const MAX_LIMIT = 50;
/** The most files whose passages are ranked together, and the most passages of each. */
const MAX_FILES = 50;
const MAX_PASSAGES = 200;
/** A file's passages count by its share of the best file's score, to this power. So a clear winner fills the list. */
const FILE_POWER = 2;
/** The fields that a person sees in a viewer. Keywords and other metadata are as good as hidden. */
const SEEN_FIELDS = ['name', 'path', 'folder', 'title', 'bookmark'];
const FORM_FIELD = 'form';

interface Ranked {
  readonly file: FileResult;
  readonly hit: Passage;
}

interface Found {
  /** Missing if what matched is hidden. */
  readonly passage?: Citation & { readonly text: string; readonly ocr?: true };
  readonly note?: string;
}

export const searchPdfs = defineTool({
  name: 'search_pdfs',
  title: 'Search PDFs',
  description:
    'Finds the passages that answer a question or match keywords, best first, each with its page and a link to cite. Start here: grep cannot see into PDFs. If a passage is not enough, read its page with read_pdf. If nothing fits, try the words that the document would use.',
  input: {
    query: described(v.string(), 'A question in plain words, or keywords with "exact phrase", OR, -not, prefix*'),
    file: v.optional(described(pdfPath, 'Search only this PDF')),
    limit: v.optional(described(wholeNumber(1), `Passages to give, default ${DEFAULT_LIMIT}`)),
    ...PAGING,
  },
  async run(desk, { limit: asked = DEFAULT_LIMIT, ...input }, job) {
    const limit = Math.min(asked, MAX_LIMIT);
    const pager = new Pager(input);
    const [offset = 0] = pager.start;
    const status = await desk.host.catchUp({ waits: input.file === undefined });
    const only = input.file === undefined ? undefined : await desk.freshFileAt(input.file, job);
    if (only && only.path === undefined)
      throw new Failure(
        'usage',
        `${only.file.path} is left out of the index by the settings; read_pdf can still read it`,
      );
    const wanted = Math.min(offset + 2 * limit + 1, MAX_PASSAGES);
    const result = await desk.host.index(job).search({
      query: input.query,
      loose: true,
      mayAsk: true,
      filters: only?.path === undefined ? [] : [{ field: 'path', value: only.path }],
      limit: Math.min(wanted, MAX_FILES),
      hits: wanted,
    });
    const files: FileResult[] = [];
    for (const file of result.files) if (await desk.host.mayRead(file.id)) files.push(file);
    const items = await readPassages(desk, pager.itemsOf(bestFirst(files)), limit, job);
    const hasMore = items.slice(0, -1).filter(({ value }) => value.passage).length === limit;
    return pager.answer(
      items,
      (found) => {
        const passages = found.flatMap(({ passage }) => passage ?? []);
        const texts = passages.map(
          (passage) => `${citationLine(passage)}${passage.ocr ? ' (OCR)' : ''}\n${passage.text}\n${passage.link}`,
        );
        return {
          text: texts.join('\n\n') || 'No passage matches.',
          data: { passages, index: coverageOf(status) },
          notes: [
            !only && coverageNote(status),
            ...notesOn({ ...result, files }, only, status),
            ...found.map(({ note }) => note),
          ],
        };
      },
      items.length - Number(hasMore),
    );
  },
});

function bestFirst(files: readonly FileResult[]): Ranked[] {
  const ranked = files.flatMap((file) => {
    const hits = file.passages.filter(
      ({ inText, field }) => inText || field === FORM_FIELD || SEEN_FIELDS.includes(field),
    );
    const weight = (file.score / files[0].score || 0) ** FILE_POWER;
    return hits.map((hit) => ({ file, hit, score: weight * (hit.score / hits[0].score || 0) }));
  });
  return ranked.sort((a, b) => b.score - a.score);
}

/** Reads `limit` passages, and as many more as turn out to be hidden. The one after those only gives the cursor its place. */
async function readPassages(
  desk: Desk,
  ranked: readonly Item<Ranked>[],
  limit: number,
  job: JobOptions,
): Promise<Item<Found>[]> {
  const items: Item<Found>[] = [];
  let count = 0;
  for (const {
    place,
    value: { file, hit },
  } of ranked) {
    const value: Found =
      count === limit
        ? {}
        : await desk
            .fileAt(file.path, job)
            .then((pdf) => readPassage(desk, pdf, hit, job))
            .catch(asNote);
    items.push({ place, value, size: value.passage?.text.length ?? 0 });
    if (count === limit) break;
    count += Number(value.passage !== undefined);
    job.onProgress?.(count, limit);
  }
  return items;
}

/** One file that has gone, or cannot be opened, costs only its own passages. */
function asNote(error: unknown): Found {
  if (isFailure(error, 'cancelled')) throw error;
  return { note: `a passage was left out: ${messageOf(error)}` };
}

async function readPassage(desk: Desk, pdf: DeskFile, hit: Passage, job: JobOptions): Promise<Found> {
  const page = hit.page ?? 1;
  if (hit.field === FORM_FIELD) return readFormValue(desk, pdf, hit, job);
  if (!hit.range)
    return { passage: { ...(await cite(desk, pdf, { page }, job)), text: `[${hit.field}] ${hit.snippet}` } };
  const hidden = await desk.hiddenOn(pdf, page, job);
  const note = hiddenNote({ file: pdf.file.path, page }, hidden);
  const found = passageAt(await desk.host.index(job).indexedPage(pdf.file, page), hit.range, hidden);
  if (!found) return { note };
  const citation = await cite(desk, pdf, { page, offset: hit.range[0], box: found.box }, job);
  return { passage: { ...citation, text: found.text, ocr: hit.ocr }, note };
}

/** The index has the values of hidden fields too, so the passage is taken from the page. */
async function readFormValue(desk: Desk, pdf: DeskFile, { page, snippet }: Passage, job: JobOptions): Promise<Found> {
  if (page === null) return {};
  const note = hiddenNote({ file: pdf.file.path, page }, await desk.hiddenOn(pdf, page, job));
  const values = await desk.withPdf(pdf, job, (session) => session.ask.formValuesOn(page));
  const quoted = snippet.replace(/^…|…$/g, '').trim();
  const value = values.find(({ text }) => text.replace(/\s+/g, ' ').includes(quoted));
  if (!value) return { note };
  return {
    passage: { ...(await cite(desk, pdf, { page, box: value.box }, job)), text: `[form field] ${snippet}` },
    note,
  };
}

/** What may explain a poor answer is said only then, or if a file is mostly pictures. */
function notesOn(
  { files, problems, meaning, pictures }: SearchResult,
  only: DeskFile | undefined,
  status: IndexStatus | null,
): (string | false | undefined)[] {
  const doubt = describeDoubt(files.at(0)?.answer);
  const isPoor = files.length === 0 || doubt !== undefined;
  const unsearched = !only && isPoor && summarizeProblems(status?.problems ?? []);
  const hasPictures =
    only !== undefined && only.pictures.length > 0 && (isPoor || 2 * only.pictures.length >= only.labels.length);
  return [
    ...problems.map(describeProblem),
    doubt,
    describeMeaning(meaning),
    hasPictures && `p. ${pageList(only.pictures)}: pictures whose text was not searched; view_page shows them`,
    !only && pictures && `${describePictures(pictures)}; view_page shows them`,
    unsearched !== '' && unsearched && `not everything could be searched (${unsearched}); list_pdfs names them`,
  ];
}

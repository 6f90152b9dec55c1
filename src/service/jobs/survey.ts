import { addSurvey, emptySurvey, type FontUse, type Survey } from '../../inspect/survey';
import { Failure } from '../../page/failure';
import { pagesIn } from '../../page/document/page-range';
import type { TextOptions } from '../../page/text-model';
import { safeName } from '../../page/document/file-names';
import type { PdfSession } from '../../library/workers/pdf-session';

/** The pages in one request to a worker: few enough that a viewer's own requests get their turn in between. */
const CHUNK_PAGES = 8;

/** A document's pages, or some of them, a few at a time. It reports progress to the session's job after each chunk. */
export function* pageChunks(
  { pageCount, job }: Pick<PdfSession, 'pageCount' | 'job'>,
  pages: readonly number[] = pagesIn([[1, 'last']], pageCount),
): Generator<number[]> {
  for (let from = 0; from < pages.length; from += CHUNK_PAGES) {
    yield pages.slice(from, from + CHUNK_PAGES);
    job.onProgress?.(Math.min(from + CHUNK_PAGES, pages.length), pages.length);
  }
}

/** Reads every page for its cost, its fonts and, if asked, its findings. `onPage` hears how far it is. */
export async function surveyDocument(
  session: PdfSession,
  { withFindings }: { readonly withFindings: boolean },
  options: TextOptions,
  onPage?: (page: number) => void,
): Promise<Survey> {
  const survey = emptySurvey();
  for (const pages of pageChunks(session)) {
    addSurvey(survey, await session.ask.survey(pages, withFindings, options));
    onPage?.(pages[pages.length - 1]);
  }
  if (!withFindings) return survey;
  const hidden = survey.findings.filter(({ kind }) => kind === 'covered' || kind === 'clipped');
  const { traces = [], cut = [] } =
    hidden.length > 0 ? await session.ask.tracesOf(hidden.map(({ text, detail }) => text ?? detail)) : {};
  const limits = cut.map((place) => ({
    kind: 'limit' as const,
    page: hidden[0].page,
    box: null,
    detail: `${place} was not searched to its end for the hidden words`,
    glyphs: 0,
  }));
  const traced = new Map(hidden.map((finding, i) => [finding, traces[i]]));
  const findings = survey.findings.map((finding) =>
    traced.get(finding)?.length ? { ...finding, alsoIn: traced.get(finding) } : finding,
  );
  return {
    ...survey,
    findings: [...findings, ...limits, ...(await session.ask.earlierText(session.password, options))],
  };
}

/** A font's program as it is embedded, and a name for its file. */
export async function fontFile(
  session: PdfSession,
  { name, type, program }: Pick<FontUse, 'name' | 'type' | 'program'>,
): Promise<{ name: string; bytes: Uint8Array }> {
  if (!program)
    throw new Failure(
      'usage',
      type === 'Type 3' ? 'a Type 3 font is drawn by the PDF itself, and has no font file' : `${name} is not embedded`,
    );
  return { name: `${safeName(name)}.${program.extension}`, bytes: await session.pristineStream(program.object) };
}

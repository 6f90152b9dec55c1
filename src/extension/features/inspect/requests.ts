import * as v from 'valibot';
import * as vscode from 'vscode';
import { GLYPH_FLAGS } from '../../../inspect/glyph-filter';
import type { Survey } from '../../../inspect/survey';
import { toCsv, type Cell } from '../../../formats/csv';
import { prepareStructure } from '../../../service/jobs/structure';
import { fontFile, pageChunks, surveyDocument } from '../../../service/jobs/survey';
import type { PdfSession } from '../../../service/loupe';
import { Failure } from '../../../page/failure';
import type { InspectHostRequests } from '../../../protocol/inspect';
import type { Handlers } from '../../../protocol/rpc';
import type { StyledPage } from '../../../text/styled-page';
import { showingErrors } from '../../host/commands';
import type { OutputDocuments } from '../../host/output-documents';
import { stemOf } from '../../host/file-names';
import { withProgress } from '../../host/prompts';
import { saveAs } from '../../host/saving';
import { textOptions } from '../../host/settings';
import type { ViewerDocument } from '../../documents/viewer-document';
import { count, type ArgumentSchemas } from '../../host/webview';

const size = v.nullable(v.number());
const filter = v.object({
  flags: v.array(v.picklist(GLYPH_FLAGS)),
  font: v.nullable(v.string()),
  minSize: size,
  maxSize: size,
});

const painted = v.union([v.object({ glyph: count }), v.object({ paint: count })]);
export const paintedPlace = v.object({ page: count, painted: v.nullable(painted) });

export const INSPECT_SCHEMAS: ArgumentSchemas<InspectHostRequests> = {
  overlays: v.tuple([count]),
  glyphDetail: v.tuple([count, count]),
  structure: v.tuple([count]),
  paintsAt: v.tuple([count, v.tuple([v.number(), v.number()]), v.number()]),
  tagAreas: v.tuple([count]),
  tagOf: v.tuple([count, painted]),
  showSource: v.tuple([v.picklist(['operators', 'tags']), count, v.nullable(painted)]),
  survey: v.tuple([]),
  extractFiltered: v.tuple([filter, v.nullable(count)]),
  exportPage: v.tuple([count, v.picklist(['glyphs', 'words']), v.picklist(['json', 'csv'])]),
  saveFont: v.tuple([v.string()]),
};

const surveys = new WeakMap<PdfSession, Promise<Survey>>();

/** Answers the requests of a viewer's inspector. `onSurveyed` reports the survey's progress, in pages read. */
export function inspectHandlers(
  document: ViewerDocument,
  outputs: OutputDocuments,
  onSurveyed: (page: number) => void,
): Handlers<InspectHostRequests> {
  const survey = (): Promise<Survey> => {
    const { session } = document;
    const pending = surveys.get(session) ?? surveyDocument(session, { withFindings: true }, textOptions(), onSurveyed);
    surveys.set(session, pending);
    pending.catch(() => surveys.delete(session));
    return pending;
  };
  return {
    overlays: (page) => document.urgentSession.ask.overlays(page, textOptions()),
    glyphDetail: (page, index) => document.urgentSession.ask.glyphDetail(page, index, textOptions()),
    async structure(page) {
      const { session } = document;
      return session.ask.explainBlocks((await prepareStructure(session, textOptions())).scope, page);
    },
    paintsAt: (page, point, reach) => document.urgentSession.ask.paintsAt(page, point, reach),
    tagAreas: (page) => document.urgentSession.ask.tagAreas(page),
    async tagOf(page, what) {
      const tag = await document.urgentSession.ask.tagOf(page, what);
      if (tag) void vscode.commands.executeCommand('pdfLoupe.tags.follow', document.uri, { page, painted: what });
      return tag;
    },
    showSource(view, page, what) {
      const command = view === 'tags' ? 'pdfLoupe.showTags' : 'pdfLoupe.showOperators';
      void vscode.commands.executeCommand(command, document.uri, { page, painted: what });
    },
    survey,
    extractFiltered: showingErrors(async (criteria, page) => {
      const { session } = document;
      const pages = page === null ? [...pageChunks(session)].flat() : [page];
      const texts: string[] = [];
      await withProgress('Extracting the text', pages.length, async (step) => {
        for (const number of pages) {
          texts.push(await session.ask.filteredText(number, criteria, textOptions()));
          step();
        }
      });
      await outputs.show(`${stemOf(document.uri)}.filtered.txt`, texts.filter(Boolean).join('\f\n'));
    }),
    exportPage: showingErrors(async (page, what, format) => {
      const rows =
        what === 'glyphs'
          ? (await document.session.ask.glyphs(page, textOptions())).glyphs
          : await wordsOn(document.session, page);
      const text =
        format === 'json' ? `[\n${rows.map((row) => JSON.stringify(row)).join(',\n')}\n]\n` : recordsCsv(rows);
      await saveAs(document.uri, `${stemOf(document.uri)}-${page}-${what}.${format}`, text);
    }),
    saveFont: showingErrors(async (id) => {
      const font = (await survey()).fonts.find((candidate) => candidate.id === id);
      if (!font) throw new Failure('usage', 'the PDF no longer has that font');
      const { name, bytes } = await fontFile(document.session, font);
      await saveAs(document.uri, name, bytes);
    }),
  };
}

async function wordsOn(session: PdfSession, page: number): Promise<object[]> {
  const { blocks } = JSON.parse((await session.ask.text(page, textOptions(), 'json')).output) as StyledPage;
  return blocks.flatMap(({ lines }, block) =>
    lines.flatMap(({ words }, line) =>
      words.map((word) => ({ ...word, spans: undefined, block: block + 1, line: line + 1 })),
    ),
  );
}

/** Writes records as CSV. A box gets a column for each edge. Other lists are joined by spaces. */
function recordsCsv(records: readonly object[]): string {
  const flat = records.map((record) =>
    Object.entries(record as Record<string, Cell | (string | number)[]>).flatMap(([key, value]): [string, Cell][] => {
      if (!Array.isArray(value)) return value === undefined ? [] : [[key, value]];
      return key === 'box'
        ? ['left', 'bottom', 'right', 'top'].map((edge, i) => [edge, value[i]])
        : [[key, value.join(' ')]];
    }),
  );
  return toCsv([flat.at(0)?.map(([key]) => key) ?? [], ...flat.map((cells) => cells.map(([, cell]) => cell))], {
    forExcel: true,
  });
}

import * as v from 'valibot';
import * as vscode from 'vscode';
import { Failure, messageOf } from '../../../page/failure';
import { parsePageRange, requirePages } from '../../../page/page-range';
import { titlePath } from '../../../page/structure-model';
import { findSections } from '../../../structure/outline/lookup';
import { columnNames } from '../../../page/table-headings';
import { readTables } from '../../../library/operations/extract-tables';
import { prepareStructure } from '../../../library/operations/structure';
import { refuseErrors } from '../../../search/query/syntax';
import { warningsOf } from '../../../text/page-facts';
import type { NamedRow } from '../../../library/formats/region-output';
import { displayPath } from '../../host/file-names';
import type { Reader } from '../../host/reader';
import { textOptions } from '../../host/settings';
import type { WorkspaceLibrary } from '../../host/workspace-library';
import { isInWorkspace, workspaceFile } from './workspace-path';

/** About 8,000 tokens. */
const MAX_CHARACTERS = 32_000;
const [MAX_FILES, HITS_PER_FILE] = [20, 5];
const ROWS_PER_PART = 20;
/** A chat does not wait for a large library to be indexed. */
const MAX_WAIT_MS = 10_000;

const count = v.pipe(v.number(), v.integer(), v.minValue(0));

/** Tools with which a chat agent reads the workspace's PDFs. Each answers in JSON, so that a PDF's text stays data. */
export function registerTools(
  context: vscode.ExtensionContext,
  library: WorkspaceLibrary,
  reader: Reader,
  readRegions: (pdf: vscode.Uri, template: vscode.Uri) => Promise<NamedRow[]>,
): void {
  const register = <T>(
    name: string,
    schema: v.GenericSchema<unknown, T>,
    answer: (input: T, stop: vscode.CancellationToken) => Promise<object>,
  ): void => {
    const invoke = async (
      { input }: { input: unknown },
      stop: vscode.CancellationToken,
    ): Promise<vscode.LanguageModelToolResult> => {
      const parsed = v.safeParse(schema, input);
      if (!parsed.success)
        throw new Failure('usage', `${v.getDotPath(parsed.issues[0]) ?? 'the input'}: ${parsed.issues[0].message}`);
      return new vscode.LanguageModelToolResult([
        new vscode.LanguageModelTextPart(JSON.stringify(await answer(parsed.output, stop))),
      ]);
    };
    context.subscriptions.push(vscode.lm.registerTool(`pdfLoupe_${name}`, { invoke }));
  };

  register(
    'search',
    v.object({ query: v.string(), limit: v.optional(count, 10), offset: v.optional(count, 0) }),
    async ({ query, limit, offset }) => {
      await Promise.race([library.whenIndexed(), new Promise((resolve) => setTimeout(resolve, MAX_WAIT_MS).unref())]);
      const found = await library.remote.search({ query, loose: true, limit: Infinity, hits: 0 }, null);
      refuseErrors(found.problems);
      const options = { query, loose: true, readAs: found.readAs };
      const inside = await Promise.all(found.files.map(({ id }) => isInWorkspace(vscode.Uri.parse(id))));
      const all = found.files.filter((_, i) => inside[i]);
      const files = all
        .slice(offset, offset + Math.min(limit, MAX_FILES))
        .map(async ({ id, path, pages, hitCount }) => {
          const hits = await library.remote.hits(id, options, 0, HITS_PER_FILE);
          const passages = await library.remote.passages(id, options, HITS_PER_FILE);
          return {
            file: path,
            pages,
            hitCount,
            passages: passages.map(({ page, label, section, field, snippet, ocr }) => ({
              page,
              label,
              section,
              field,
              snippet,
              ocr,
            })),
            hits: hits.map(({ page, section, field, snippet, ocr }) => ({ page, section, field, snippet, ocr })),
          };
        });
      const shown = withinBudget(await Promise.all(files));
      const next = offset + shown.length;
      return {
        total: all.length,
        readAs: found.readAs === 'query' ? undefined : found.readAs,
        files: shown,
        nextOffset: next < all.length ? next : undefined,
        stillIndexing: library.status?.pending || undefined,
      };
    },
  );

  const mode = v.optional(v.picklist(['reading', 'layout']), 'reading');
  register(
    'readPages',
    v.object({ file: v.string(), pages: v.optional(v.string(), 'all'), mode, offset: v.optional(count, 0) }),
    async (input, stop) => {
      const uri = await workspaceFile(input.file);
      return reader.useQuietly(uri, async (session) => {
        const answer = { file: displayPath(uri), pageCount: session.pageCount, pages: [] as object[] };
        let [room, offset] = [MAX_CHARACTERS, input.offset];
        for (const page of requirePages(parsePageRange(input.pages), session.pageCount)) {
          if (stop.isCancellationRequested) throw new vscode.CancellationError();
          const { output, facts } = await session.ask.text(page, { ...textOptions(), mode: input.mode }, 'text');
          const text = output.slice(offset, -1);
          // A page is cut only if it alone is too long.
          if (text.length > room && answer.pages.length > 0) return { ...answer, continueAt: { page, offset } };
          const entry = {
            page,
            text: text.slice(0, room),
            ocr: facts.recognized || undefined,
            warnings: warningsOf(facts),
          };
          answer.pages.push(entry);
          if (text.length > room) return { ...answer, continueAt: { page, offset: offset + room } };
          [room, offset] = [room - JSON.stringify(entry).length, 0];
        }
        return answer;
      });
    },
  );

  register(
    'readSection',
    v.object({ file: v.string(), title: v.optional(v.string(), ''), offset: v.optional(count, 0) }),
    async ({ file, title, offset }, stop) => {
      const uri = await workspaceFile(file);
      return reader.useQuietly(uri, async (session) => {
        const { scope } = await prepareStructure(session, textOptions(), undefined, () => {
          if (stop.isCancellationRequested) throw new Failure('cancelled', 'the chat was stopped');
        });
        const sections = await session.ask.sections(scope);
        const matches = findSections(sections, title);
        const describe = (index: number): object => {
          const { level, page } = sections[index];
          return { title: sections[index].title, level, page };
        };
        if (matches.length !== 1) {
          const listed = matches.length > 0 ? matches : [...sections.keys()];
          const outline = withinBudget(
            listed.slice(offset).map((index) => ({
              ...describe(index),
              path: matches.length > 0 ? titlePath(sections, index).join(' > ') : undefined,
            })),
          );
          const note =
            title === ''
              ? undefined
              : matches.length > 0
                ? 'Several sections match; give one of these paths as the title.'
                : 'No section has that title.';
          return {
            file: displayPath(uri),
            note,
            outline,
            nextOffset: offset + outline.length < listed.length ? offset + outline.length : undefined,
          };
        }
        const markdown = await session.ask.sectionMarkdown(scope, matches[0]);
        const end = offset + MAX_CHARACTERS;
        return {
          file: displayPath(uri),
          ...describe(matches[0]),
          text: markdown.slice(offset, end),
          nextOffset: end < markdown.length ? end : undefined,
        };
      });
    },
  );

  register(
    'readTables',
    v.object({ file: v.string(), pages: v.optional(v.string(), 'all'), offset: v.optional(count, 0) }),
    async ({ file, pages, offset }) => {
      const uri = await workspaceFile(file);
      const found = await reader.useQuietly(uri, (session) =>
        readTables(session, { ...textOptions(), pages, join: true }),
      );
      // In parts, so that a long table can be read to its end.
      const parts = found.tables.flatMap((table, i) => {
        const { page, lastPage, caption } = table;
        const body = table.rows.slice(table.headerRows);
        return Array.from({ length: Math.ceil(body.length / ROWS_PER_PART) }, (_, part) => ({
          table: i + 1,
          page,
          lastPage,
          caption: caption ?? undefined,
          columns: columnNames(table),
          rows: body.slice(part * ROWS_PER_PART, (part + 1) * ROWS_PER_PART),
        }));
      });
      const tables = withinBudget(parts.slice(offset));
      const next = offset + tables.length;
      const warnings = found.warnings.length > 0 ? found.warnings : undefined;
      return {
        file: displayPath(uri),
        total: found.tables.length,
        tables,
        warnings,
        nextOffset: next < parts.length ? next : undefined,
      };
    },
  );

  const pdfs = v.pipe(v.array(v.string()), v.minLength(1), v.maxLength(100));
  register(
    'extractRegions',
    v.object({ template: v.string(), files: pdfs, offset: v.optional(count, 0) }),
    async (input, stop) => {
      const template = await workspaceFile(input.template);
      const all: object[] = [];
      for (const file of input.files) {
        if (stop.isCancellationRequested) throw new vscode.CancellationError();
        try {
          const rows = await readRegions(await workspaceFile(file), template);
          for (const { page, values, tables, warnings } of rows)
            all.push({ file, page, values: { ...values, ...tables }, warnings });
          if (rows.length === 0) all.push({ file, error: 'the template does not fit it' });
        } catch (error) {
          all.push({ file, error: messageOf(error) });
        }
      }
      const rows = withinBudget(all.slice(input.offset));
      const next = input.offset + rows.length;
      return { total: all.length, rows, nextOffset: next < all.length ? next : undefined };
    },
  );
}

/** As many items as an answer has room for. One that is too large alone is given cut, and says so. */
function withinBudget(items: readonly object[]): object[] {
  let room = MAX_CHARACTERS;
  const kept = items.filter((item) => (room -= JSON.stringify(item).length) >= 0);
  return kept.length > 0
    ? kept
    : items.slice(0, 1).map((item) => ({ cutShort: JSON.stringify(item).slice(0, MAX_CHARACTERS) }));
}

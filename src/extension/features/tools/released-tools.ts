import * as v from 'valibot';
import { hiddenNote } from '../../../agents/citing';
import type { Desk } from '../../../agents/desk';
import { Failure, messageOf } from '../../../page/failure';
import { parsePageRange, requirePages } from '../../../page/document/page-range';
import { titlePath } from '../../../page/structure-model';
import { findSections } from '../../../structure/outline/lookup';
import { columnNames } from '../../../page/table-headings';
import { readPlainPages } from '../../../service/jobs/extract-text';
import { prepareStructure } from '../../../service/jobs/structure';
import { throwIfCancelled } from '../../../protocol/rpc';
import { warningsOf } from '../../../text/page-facts';
import { formatAnswer, piecesOf, ROOM, runsOf, sizeOf, withinBudget } from '../../../formats/chat-answer';
import { namedRows } from '../../../formats/region-output';
import { displayPath, libraryFileOf } from '../../host/file-names';
import type { RemoteIndexes } from '../../workspace/remote-indexes';
import { textOptions } from '../../host/settings';
import type { WorkspaceLibrary } from '../../workspace/workspace-library';
import { readTemplate } from '../regions/template-files';
import { searchForChat } from './chat-search';
import { workspaceFile } from './workspace-path';

const ROWS_PER_PART = 20;
/** The room to reserve in each entry of an answer for its last keys and its line breaks. */
const ENTRY_SIZE = 40;
const MAX_WARNINGS = 3;
const MAX_FILES_PER_EXTRACTION = 100;

const count = v.pipe(v.number(), v.integer(), v.minValue(0));

type ReleasedTool = (input: unknown, signal: AbortSignal) => Promise<string>;

/** The five chat tools whose names, inputs and JSON answers have been released. They too leave out hidden text. */
export function releasedTools(
  desk: Desk,
  library: WorkspaceLibrary,
  indexes: RemoteIndexes,
): Map<string, ReleasedTool> {
  const { loupe } = desk.host;
  const tools = new Map<string, ReleasedTool>();
  const register = <T>(
    name: string,
    schema: v.GenericSchema<unknown, T>,
    answer: (input: T, signal: AbortSignal) => Promise<object>,
  ): void =>
    void tools.set(name, async (input, signal) => {
      const parsed = v.safeParse(schema, input);
      if (!parsed.success)
        throw new Failure('usage', `${v.getDotPath(parsed.issues[0]) ?? 'the input'}: ${parsed.issues[0].message}`);
      return formatAnswer(await answer(parsed.output, signal));
    });

  register(
    'search',
    v.object({ query: v.string(), limit: v.optional(count, 10), offset: v.optional(count, 0) }),
    (input, signal) => searchForChat({ desk, library, indexes }, input, { signal }),
  );

  const mode = v.optional(v.picklist(['reading', 'layout']), 'reading');
  register(
    'readPages',
    v.object({ file: v.string(), pages: v.optional(v.string(), 'all'), mode, offset: v.optional(count, 0) }),
    async (input, signal) => {
      const uri = await workspaceFile(input.file);
      return loupe.withPdf(
        libraryFileOf(uri),
        async (session) => {
          const answer = { file: displayPath(uri), pageCount: session.pageCount, pages: [] as object[] };
          let room = ROOM;
          let offset = input.offset;
          const pages = requirePages(parsePageRange(input.pages), session.pageCount);
          for await (const { text: whole, facts } of readPlainPages(session, pages, {
            ...textOptions(),
            mode: input.mode,
          })) {
            const { page } = facts;
            const text = whole.slice(offset);
            const hidden = hiddenNote({ file: answer.file, page }, await session.ask.hiddenText(page, textOptions()));
            const about = { page, ocr: facts.recognized || undefined, warnings: warningsOf(facts), hidden };
            const pieces = piecesOf(text, room, sizeOf(about) + ENTRY_SIZE);
            const given = pieces.join('').length;
            const fitsWhole = given >= text.length && room >= sizeOf(about) + ENTRY_SIZE;
            // A page is cut only if it alone is too long.
            if (!fitsWhole && answer.pages.length > 0) return { ...answer, continueAt: { page, offset } };
            for (const piece of text === '' ? [''] : pieces) {
              const entry = { ...about, offset: offset || undefined, text: piece };
              answer.pages.push(entry);
              room -= sizeOf(entry);
              offset += piece.length;
            }
            if (given < text.length) return { ...answer, continueAt: { page, offset } };
            offset = 0;
          }
          return answer;
        },
        { signal, visibleOnly: true },
      );
    },
  );

  register(
    'readSection',
    v.object({ file: v.string(), title: v.optional(v.string(), ''), offset: v.optional(count, 0) }),
    async ({ file, title, offset }, signal) => {
      const uri = await workspaceFile(file);
      return loupe.withPdf(
        libraryFileOf(uri),
        async (session) => {
          const { scope } = await prepareStructure(session, textOptions());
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
          const about = { file: displayPath(uri), ...describe(matches[0]) };
          const text = piecesOf(markdown.slice(offset), ROOM - sizeOf(about)).join('');
          const end = offset + text.length;
          return { ...about, text, nextOffset: end < markdown.length ? end : undefined };
        },
        { signal, visibleOnly: true },
      );
    },
  );

  register(
    'readTables',
    v.object({ file: v.string(), pages: v.optional(v.string(), 'all'), offset: v.optional(count, 0) }),
    async ({ file, pages, offset }, signal) => {
      const uri = await workspaceFile(file);
      const found = await loupe.tables(libraryFileOf(uri), { pages, join: true }, { signal, visibleOnly: true });
      const warnings = found.warnings.length > 0 ? found.warnings.slice(0, MAX_WARNINGS) : undefined;
      const room = ROOM - sizeOf(warnings);
      // Tables are split into parts, so that a long one can be read to its end over several calls.
      const parts = found.tables.flatMap((table, i) => {
        const { page, lastPage, caption } = table;
        const about = { table: i + 1, page, lastPage, caption: caption ?? undefined, columns: columnNames(table) };
        const runs = runsOf(
          table.rows.slice(table.headerRows),
          ROWS_PER_PART,
          room - sizeOf({ ...about, rows: [] }) - ENTRY_SIZE,
        );
        return runs.map((rows) => ({ ...about, rows }));
      });
      const tables = withinBudget(parts.slice(offset), room);
      const next = offset + tables.length;
      return {
        file: displayPath(uri),
        total: found.tables.length,
        tables,
        warnings,
        nextOffset: next < parts.length ? next : undefined,
      };
    },
  );

  const pdfs = v.pipe(v.array(v.string()), v.minLength(1), v.maxLength(MAX_FILES_PER_EXTRACTION));
  register(
    'extractRegions',
    v.object({ template: v.string(), files: pdfs, offset: v.optional(count, 0) }),
    async (input, signal) => {
      const template = await readTemplate(await workspaceFile(input.template));
      const all: object[] = [];
      for (const file of input.files) {
        throwIfCancelled(signal);
        try {
          const rows = namedRows(
            await loupe.regions(libraryFileOf(await workspaceFile(file)), [template], { signal, visibleOnly: true }),
          );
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
  return tools;
}

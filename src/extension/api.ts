import * as vscode from 'vscode';
import { readRegions } from '../library/operations/extract-regions';
import { readTables } from '../library/operations/extract-tables';
import { readOutline } from '../library/operations/structure';
import { namedRows } from '../library/formats/region-output';
import { tableJson } from '../library/formats/table-output';
import { parsePageRange, requirePages } from '../page/page-range';
import { parseTemplate } from '../regions/template';
import { refuseErrors } from '../search/query/syntax';
import { warningsOf } from '../text/page-facts';
import type { PageText, PdfLoupeApi } from './api-types';
import type { Reader } from './host/reader';
import { readTemplate } from './features/regions/template-files';
import { placeOfFile, type RemoteIndexes } from './host/remote-indexes';
import { currentSettings } from './host/settings';
import type { WorkspaceLibrary } from './host/workspace-library';

export function createApi(library: WorkspaceLibrary, reader: Reader, indexes: RemoteIndexes): PdfLoupeApi {
  return {
    version: 1,
    async status() {
      await library.whenIndexed();
      const { files = 0, pages = 0, parsed = 0, problems = [] } = library.status ?? {};
      return {
        files,
        pages,
        parsed,
        problems: problems.map(({ id, ...problem }) => ({ uri: vscode.Uri.parse(id), ...problem })),
      };
    },
    async search(query, { remote = true, ...options } = {}) {
      await (library.paused ? library.whenListed() : library.whenIndexed());
      const request = { ...options, query };
      const { total, files, facets, problems, readAs, gaps, isUpperBound } = await (remote && indexes.count > 0
        ? indexes.search(request)
        : library.indexProcess.search(request));
      refuseErrors(problems);
      return {
        total,
        facets,
        readAs,
        ...(gaps && { gaps }),
        ...(isUpperBound && { isUpperBound }),
        files: files.map(({ id, contentKey, ...file }) => ({
          uri: vscode.Uri.parse(String((file.source && placeOfFile(file)) ?? id)),
          ...file,
        })),
      };
    },
    text: (uri, { pages = 'all', mode } = {}) =>
      reader.useQuietly(uri, async (session) => {
        const texts: PageText[] = [];
        for (const page of requirePages(parsePageRange(pages), session.pageCount)) {
          const { output, facts } = await session.ask.text(page, { mode, wordGap: currentSettings().wordGap }, 'text');
          texts.push({ page, text: output.slice(0, -1), warnings: warningsOf(facts) });
        }
        return texts;
      }),
    outline: (uri, { detect } = {}) =>
      reader.useQuietly(uri, (session) => readOutline(session, currentSettings(), detect)),
    async regions(uri, source) {
      const template =
        source instanceof vscode.Uri ? await readTemplate(source) : parseTemplate(JSON.stringify(source));
      return namedRows(await reader.useQuietly(uri, (session) => readRegions(session, [template], currentSettings())));
    },
    tables: (uri, { pages, join } = {}) =>
      reader.useQuietly(uri, async (session) =>
        (await readTables(session, { pages, join, wordGap: currentSettings().wordGap })).tables.map(tableJson),
      ),
    glyphs: (uri, page) =>
      reader.useQuietly(uri, async (session) => {
        const { width, height, glyphs } = await session.ask.glyphs(page, { wordGap: currentSettings().wordGap });
        return { page, width, height, glyphs };
      }),
  };
}

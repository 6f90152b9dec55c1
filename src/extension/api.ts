import * as vscode from 'vscode';
import { namedRows } from '../formats/region-output';
import { tableJson } from '../formats/table-output';
import { parseTemplate } from '../regions/template';
import { refuseErrors } from '../search/query/syntax';
import type { Loupe } from '../service/loupe';
import type { PdfLoupeApi } from './api-types';
import { libraryFileOf } from './host/file-names';
import { readTemplate } from './features/regions/template-files';
import { placeOfFile, type RemoteIndexes } from './workspace/remote-indexes';
import type { WorkspaceLibrary } from './workspace/workspace-library';

export function createApi(library: WorkspaceLibrary, loupe: Loupe, indexes: RemoteIndexes): PdfLoupeApi {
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
    text: (uri, { pages, mode } = {}) => loupe.text(libraryFileOf(uri), { pages, mode }),
    outline: async (uri, { detect } = {}) => (await loupe.outline(libraryFileOf(uri), { detect })).sections,
    async regions(uri, source) {
      const template =
        source instanceof vscode.Uri ? await readTemplate(source) : parseTemplate(JSON.stringify(source));
      return namedRows(await loupe.regions(libraryFileOf(uri), [template]));
    },
    tables: async (uri, { pages, join } = {}) =>
      (await loupe.tables(libraryFileOf(uri), { pages, join })).tables.map(tableJson),
    glyphs: (uri, page) =>
      loupe.withPdf(libraryFileOf(uri), async (session, { wordGap }) => {
        const { width, height, glyphs } = await session.ask.glyphs(page, { wordGap });
        return { page, width, height, glyphs };
      }),
  };
}

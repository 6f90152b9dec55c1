/** What a viewer asks about its file's text. */
import * as v from 'valibot';
import * as vscode from 'vscode';
import { prepareStructure } from '../../../service/jobs/structure';
import { REFERENCE_KINDS } from '../../../page/structure-model';
import type { Handlers } from '../../../protocol/rpc';
import type { TextHostRequests } from '../../../protocol/viewer';
import { needsRecognition } from '../../../text/page-facts';
import { showingErrors } from '../../host/commands';
import { textOptions } from '../../host/settings';
import type { ViewerDocument } from '../../documents/viewer-document';
import { count, queryOptions, type ArgumentSchemas } from '../../host/webview';
import type { WorkspaceLibrary } from '../../workspace/workspace-library';

/**
 * For screen readers, pages are analyzed in groups of this many, with just enough context to recognize running heads.
 */
const READING_PAGES = 8;
const READING_CONTEXT_PAGES = 2;

const textPlace = v.object({ page: count, offset: count });
export const TEXT_SCHEMAS: ArgumentSchemas<TextHostRequests> = {
  placedText: v.tuple([count]),
  copyText: v.tuple([textPlace, textPlace]),
  copiedRanges: v.tuple([textPlace, textPlace]),
  awaitsRecognition: v.tuple([count]),
  readingBlocks: v.tuple([count]),
  findReferenced: v.tuple([v.object({ kind: v.picklist(REFERENCE_KINDS), label: v.string() }), count]),
  find: v.tuple([queryOptions]),
  marks: v.tuple([queryOptions, count]),
  searchAll: v.tuple([v.string()]),
};

export function textHandlers(document: ViewerDocument, library: WorkspaceLibrary): Handlers<TextHostRequests> {
  return {
    placedText: (page) => document.urgentSession.ask.placedText(page, textOptions()),
    copyText: showingErrors(async (from, to) => {
      const { session } = document;
      const { scope } = await prepareStructure(session, textOptions(), [from.page, to.page]);
      const text = await session.ask.copiedText(scope, from, to);
      if (text) await vscode.env.clipboard.writeText(text);
    }),
    async copiedRanges(from, to) {
      const { session } = document;
      const { scope } = await prepareStructure(session, textOptions(), [from.page, to.page]);
      return session.ask.copiedRanges(scope, from, to);
    },
    async awaitsRecognition(page) {
      const [facts] = await document.urgentSession.ask.summarize([page], textOptions());
      const lacksRealText = facts.scanned || facts.glyphs === 0;
      return needsRecognition(facts) && lacksRealText;
    },
    async readingBlocks(page) {
      const session = document.urgentSession;
      const first = page - ((page - 1) % READING_PAGES);
      const last = Math.min(first + READING_PAGES - 1, session.pageCount);
      const { scope } = await prepareStructure(session, textOptions(), [first, last], undefined, READING_CONTEXT_PAGES);
      return session.ask.readingBlocks(scope, page);
    },
    async findReferenced(reference, page) {
      const { session } = document;
      const { scope } = await prepareStructure(session, textOptions(), [page, page]);
      return (await session.ask.findReferenced(scope, reference, page)) ?? null;
    },
    find: (options) => library.indexProcess.find(document.searchedFile, options),
    marks: (options, page) => library.indexProcess.marks(document.searchedFile, options, page),
    searchAll: (text) => void vscode.commands.executeCommand('pdfLoupe.searchSelection', text),
  };
}

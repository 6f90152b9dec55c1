import * as v from 'valibot';
import * as vscode from 'vscode';
import { extractDocument } from '../../../service/jobs/extract-text';
import { parsePageRange, requirePages } from '../../../page/document/page-range';
import { TEXT_FORMATS, type TextFormat } from '../../../text/formats';
import { TEXT_MODES, type TextMode } from '../../../page/text-model';
import { inert, registerCommand } from '../../host/commands';
import type { OutputDocuments } from '../../host/output-documents';
import { nameOf } from '../../host/file-names';
import { choosePdf } from '../../workspace/pdf-files';
import { askChoice, askPages, withProgress } from '../../host/prompts';
import type { Reader } from '../../workspace/reader';
import { currentSettings } from '../../host/settings';

const TITLE = 'Extract Text';
const CHOICES: readonly (vscode.QuickPickItem & { mode?: TextMode; format?: TextFormat; body?: boolean })[] = [
  { label: 'Reading', description: 'in the order that a person reads it', mode: 'reading' },
  { label: 'Layout', description: "keeps the page's look with spaces, so that tables line up", mode: 'layout' },
  { label: 'Location', description: 'top to bottom, then left to right', mode: 'location' },
  { label: 'Stream', description: 'in the order that it is painted', mode: 'stream' },
  { label: 'Body', description: 'without running heads, page numbers and watermarks', body: true },
  { label: 'Markdown', description: 'with headings, paragraphs, lists and tables', format: 'markdown' },
  { label: 'with boxes, fonts and styles', kind: vscode.QuickPickItemKind.Separator },
  { label: 'JSON', format: 'json' },
  { label: 'HTML', format: 'html' },
  { label: 'XML', format: 'xml' },
];

const FILE_EXTENSIONS = { text: 'txt', json: 'json', html: 'html', xml: 'xml', markdown: 'md' };

/** The command's optional argument. With it, the user is not prompted. */
const Options = v.object({
  mode: v.optional(v.picklist(TEXT_MODES)),
  format: v.optional(v.picklist(TEXT_FORMATS)),
  pages: v.optional(v.string()),
  body: v.optional(v.boolean()),
});

export function registerExtractText(
  context: vscode.ExtensionContext,
  reader: Reader,
  outputs: OutputDocuments,
  log: vscode.LogOutputChannel,
): void {
  const extract = async (target: unknown, given?: v.InferOutput<typeof Options>): Promise<vscode.Uri> => {
    const uri = await choosePdf(target);
    const name = nameOf(uri);
    return reader.use(uri, async (session) => {
      const { mode = 'reading', format = 'text', body } = given ?? (await askChoice(CHOICES, { title: TITLE }));
      const range = given ? (given.pages ?? 'all') : await askPages(TITLE, session.pageCount);
      const pages = requirePages(parsePageRange(range), session.pageCount);
      const request = { mode, format, body, pages, title: name, wordGap: currentSettings().wordGap };
      const warnings: string[] = [];
      let text = '';
      await withProgress(`Extracting the text of ${inert(name)}`, pages.length, async (step) => {
        for await (const part of extractDocument(session, request, step)) {
          text += part.output;
          warnings.push(...part.warnings);
        }
      });
      for (const warning of warnings) log.warn(`${name}: ${warning}`);
      if (warnings.length > 0) {
        const more = warnings.length > 1 ? ` (and ${warnings.length - 1} more)` : '';
        const shown = vscode.window.showWarningMessage(
          inert(`${name}: ${warnings[0]}${more}.`),
          ...(more ? ['Show All'] : []),
        );
        void shown.then((all) => all && log.show());
      }
      return outputs.show(`${name}.${FILE_EXTENSIONS[format]}`, text.replaceAll('\f', '\f\n'));
    });
  };
  registerCommand(context, 'extractText', (target, second) => {
    // The explorer passes its selection as the second argument, and an editor's title its group.
    const hasOptions = second !== undefined && !Array.isArray(second) && !('groupId' in Object(second));
    return extract(target, hasOptions ? v.parse(Options, second) : undefined);
  });
  registerCommand(context, 'openAsMarkdown', (target) => extract(target, { format: 'markdown' }));
}

import * as v from 'valibot';
import * as vscode from 'vscode';
import { bookmarksMarkdown, fieldsXml, notesMarkdown } from '../../../inspect/reports';
import { imageFileName, listAnnotations, listImages } from '../../../service/jobs/document-parts';
import { safeName } from '../../../page/document/file-names';
import { contains, type Box } from '../../../page/geometry';
import { readFigures } from '../../../service/jobs/figures';
import type { PdfSession } from '../../../service/loupe';
import { EXPORTS, type PartExport, type PartHostRequests } from '../../../protocol/parts';
import type { Handlers } from '../../../protocol/rpc';
import { showingErrors } from '../../host/commands';
import type { OutputDocuments } from '../../host/output-documents';
import { stemOf } from '../../host/file-names';
import { saveAs } from '../../host/saving';
import { textOptions } from '../../host/settings';
import { box, count, queryOptions, type ArgumentSchemas } from '../../host/webview';
import type { WorkspaceLibrary } from '../../workspace/workspace-library';
import type { ViewerDocument } from '../../documents/viewer-document';
import { saveAllImages, saveMarked, savePages } from './copies';

/** The size of an image's thumbnail in pixels: twice what the list shows, for dense screens. */
const THUMBNAIL_SIZE = 128;
/** A picture is as fine as print, unless that would make it larger than a screen can use. */
const PICTURE_QUALITY = { resolution: 300, maxSide: 4000 };

export const PART_SCHEMAS: ArgumentSchemas<PartHostRequests> = {
  details: v.tuple([]),
  pageBoxes: v.tuple([]),
  annotations: v.tuple([]),
  images: v.tuple([]),
  thumbnail: v.tuple([count, count]),
  form: v.tuple([]),
  exportPart: v.tuple([v.picklist(EXPORTS)]),
  figureAt: v.tuple([count, v.tuple([v.number(), v.number()])]),
  picture: v.tuple([count, box]),
  savePicture: v.tuple([count, box]),
  saveAttachment: v.tuple([count]),
  saveImage: v.tuple([count, count]),
  saveAllImages: v.tuple([]),
  textAttachments: v.tuple([]),
  openTextAttachment: v.tuple([v.string()]),
  attachedPdfs: v.tuple([]),
  openAttachedPdf: v.tuple([v.string()]),
  saveMarked: v.tuple([queryOptions, v.string(), v.boolean()]),
  savePages: v.tuple([v.string()]),
};

const json = (value: unknown): string => `${JSON.stringify(value, null, 2)}\n`;
const EXPORTERS: Readonly<Record<PartExport, (session: PdfSession) => Promise<string>>> = {
  'bookmarks.md': async ({ ask }) => bookmarksMarkdown((await ask.details()).bookmarks),
  'bookmarks.json': async ({ ask }) => json((await ask.details()).bookmarks),
  'annotations.md': async (session) => notesMarkdown(await listAnnotations(session, textOptions())),
  'annotations.json': async (session) => json(await listAnnotations(session, textOptions())),
  'form.json': async ({ ask }) => json((await ask.form()).fields),
  'form.xml': async ({ ask }) => fieldsXml((await ask.form()).fields),
  'xmp.xml': async ({ ask }) => (await ask.details()).xmp ?? '',
};

export function partHandlers(
  file: ViewerDocument,
  library: WorkspaceLibrary,
  outputs: OutputDocuments,
): Handlers<PartHostRequests> {
  const picture = async (page: number, area: Box): Promise<Uint8Array> =>
    (await file.withEdits((session) => session.render({ page, box: area, ...PICTURE_QUALITY }))).png;
  return {
    details: () => file.session.ask.details(),
    pageBoxes: () => file.session.ask.pageBoxes(),
    annotations: () => file.withEdits((session) => listAnnotations(session, textOptions())),
    images: () => listImages(file.session),
    thumbnail: (page, index) => file.session.ask.thumbnail(page, index, THUMBNAIL_SIZE),
    form: () => file.withEdits(({ ask }) => ask.form()),
    exportPart: showingErrors(async (what) =>
      outputs.show(`${stemOf(file.uri)}.${what}`, await file.withEdits(EXPORTERS[what])),
    ),
    async figureAt(page, point) {
      for await (const figure of readFigures(file.session, [page], textOptions()))
        if (contains(figure.box, ...point)) return figure.box;
      return null;
    },
    picture,
    savePicture: showingErrors(
      async (page, area) =>
        void (await saveAs(file.uri, `${stemOf(file.uri)}-page-${page}.png`, await picture(page, area))),
    ),
    saveAttachment: showingErrors(async (index) => {
      const { name, object } = (await file.session.ask.attachments())[index];
      await saveAs(file.uri, safeName(name), await file.session.ask.stream(object));
    }),
    textAttachments: () => file.session.ask.textAttachments(),
    openTextAttachment: showingErrors(async (object) => {
      const { name, text } = await file.session.ask.textAttachment(object);
      await outputs.show(`${stemOf(file.uri)}/${name}`, text);
    }),
    attachedPdfs: async () => (await file.session.ask.info()).attachedPdfs.map(({ name }) => name),
    openAttachedPdf: (name) =>
      void vscode.commands.executeCommand('pdfLoupe.open', vscode.Uri.joinPath(file.uri, safeName(name))),
    saveImage: showingErrors(async (page, index) => {
      const [entries, { bytes }] = await Promise.all([
        file.session.ask.images([page]),
        file.session.ask.imageFile(page, index),
      ]);
      await saveAs(file.uri, `${stemOf(file.uri)}-${imageFileName(entries[index])}`, bytes);
    }),
    saveAllImages: showingErrors(() => saveAllImages(file)),
    saveMarked: showingErrors((query, color, wholeLines) =>
      file.withEdits((session) =>
        saveMarked({ uri: file.uri, session, searchedFile: file.searchedFile }, library, {
          ...query,
          color,
          wholeLines,
        }),
      ),
    ),
    savePages: showingErrors((range) => file.withEdits((session) => savePages({ uri: file.uri, session }, range))),
  };
}

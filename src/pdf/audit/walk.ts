/** One walk of a file, which hands each thing that rules are about to a visitor. */
import type { DocumentSubject, FormSubject, Visit } from '../../page/document/subjects';
import type { PdfDocument } from '../document';
import { dictAt, dictsAt, nameAt } from '../objects/entries';
import type { XRef } from '../pdfjs/core';
import { visitAnnotations } from './annotations';
import { visitContent } from './content';
import { FontUses } from './font-uses';
import { describeFont } from './fonts';
import { visitLinkedObjects } from './linked-objects';
import { visitLanguage } from './phrases';
import { objectOf } from './places';
import { visitStrayPages } from './stray-pages';
import { Tags } from './tags';

export interface Walk {
  readonly document: DocumentSubject;
  /** Whether the pages, their fonts and the tags are read too, which is most of the work. */
  readonly withPages: boolean;
  /** The objects of a second opening of the file, which pdf.js has not altered. */
  readonly pristine: () => XRef;
  readonly visit: Visit;
  readonly onProgress: () => void;
}

export async function walkFile(pdf: PdfDocument, walk: Walk): Promise<void> {
  const { document, visit, onProgress } = walk;
  visit('document', document);
  visitLanguage(pdf.root, document, visit);
  await visitLinkedObjects(pdf, visit, onProgress);
  await visitStrayPages(pdf, visit, onProgress);
  if (walk.withPages) await walkPages(pdf, walk);
}

async function walkPages(pdf: PdfDocument, { document, pristine, visit, onProgress }: Walk): Promise<void> {
  const { hasLanguage } = document;
  const pages = await pdf.corePages();
  const pageNumbers = new Map([...pages].map(([number, { ref }]) => [ref?.toString(), number]));
  const tags = new Tags(dictAt(pdf.root, 'StructTreeRoot'), pageNumbers, hasLanguage, onProgress);
  const fonts = new FontUses();
  const forms = new Map<string, FormSubject>();
  for (let page = 1; page <= pdf.pageCount; page++) {
    onProgress();
    const core = pages.get(page);
    const dict = core?.pageDict;
    const context = { pdf, tags, fonts, forms, hasLanguage, visit };
    visit('page', {
      page,
      box: null,
      object: objectOf(dict),
      hasAnnotations: dictsAt(dict, 'Annots').length > 0,
      tabOrder: nameAt(dict, 'Tabs'),
      damage: dict ? await visitContent(context, page, dict) : 'it cannot be found',
    });
    if (core) visitAnnotations(core, page, tags, hasLanguage, visit);
  }
  // The tags come after the pages, which give them their places.
  tags.visitAll(visit);
  for (const form of forms.values()) visit('form', form);
  const objects = pristine();
  for (const [font, use] of fonts.all) {
    onProgress();
    visit('font', describeFont(font, use, objects));
  }
}

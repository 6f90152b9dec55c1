import type { ComparedPage, Link, Remark } from '../../../compare/model/comparison';
import { drawingsOn } from '../../../compare/model/drawing';
import { lookOf } from '../../../compare/model/look';
import type { Page } from '../../../page/page';
import type { PdfDocument } from '../../../pdf/document';
import { imageDigests } from '../../../pdf/images/digest';
import { readForm, type WritableField } from '../../../pdf/metadata/form';
import { readInfo } from '../../../pdf/metadata/info';
import { readAnnotations } from '../../../pdf/objects/annotations';
import { pageTransform } from '../../../pdf/objects/page-transform';
import type { CompareRequests } from '../../../protocol/pdf-worker';
import type { Handlers } from '../../../protocol/rpc';
import { encodeWordBoxes } from '../../../search/postings/word-boxes';
import { summarizePage } from '../../../structure/blocks/summary';
import { findDecorations } from '../../../text/decorations';
import { extractText } from '../../../text/page-text';
import { FormValues } from './form-values';

/**
 * The annotation types that are not compared as comments. A pop-up repeats its parent's text, free text is part of the
 * page's text, and the rest have no text to read.
 */
const WITHOUT_COMMENT = ['Popup', 'FreeText', 'Link', 'Widget'];

export function compareHandlers(
  pdf: PdfDocument,
  read: (page: number) => Promise<Page>,
  values = new FormValues(pdf),
): Handlers<CompareRequests> {
  const digestOf = imageDigests();
  return {
    async comparedPages(numbers, { wordGap }) {
      const pages: ComparedPage[] = [];
      for (const number of numbers) {
        const page = await read(number);
        const text = extractText(page, { wordGap });
        const decorations = findDecorations(page, text.frames);
        pages.push({
          summary: JSON.stringify(summarizePage(page, text)),
          drawings: JSON.stringify(drawingsOn(page, digestOf)),
          look: JSON.stringify(lookOf(page, text, (glyph) => Boolean(decorations.get(glyph)?.strike.length))),
          wordBoxes: encodeWordBoxes(text),
          damage: page.damage,
        });
      }
      return pages;
    },
    async comparedParts() {
      const { pages, bookmarks, pageLabels } = await readInfo(pdf);
      // Comments and the targets of links are not on the printed page.
      const remarks = values.isVisibleOnly ? valuesOf(await values.fields()) : await readRemarks(pdf);
      return {
        stated: { pages, bookmarks, pageLabels },
        remarks,
        links: values.isVisibleOnly ? [] : await readLinks(pdf),
      };
    },
  };
}

/**
 * Reads the form values and comments to compare. Across versions, a field is identified by its name and a comment by
 * its text.
 */
export async function readRemarks(pdf: PdfDocument): Promise<Remark[]> {
  return [...valuesOf((await readForm(pdf)).fields), ...(await readComments(pdf))];
}

function valuesOf(fields: readonly WritableField[]): Remark[] {
  return fields.flatMap(({ name, type, value, page, box }): Remark[] => {
    const text = value === true ? '☒' : value === false || type === 'signature' ? '' : [value ?? []].flat().join(', ');
    return page && box ? [{ key: `field ${name}`, page, box, text }] : [];
  });
}

async function annotationsOf(pdf: PdfDocument): Promise<ReturnType<typeof readAnnotations>> {
  const destinations = await pdf.destinations();
  const pages = [...(await pdf.corePages())];
  return pages.flatMap(([page, core]) => readAnnotations(core.pageDict, page, pageTransform(core), destinations));
}

async function readLinks(pdf: PdfDocument): Promise<Link[]> {
  return (await annotationsOf(pdf)).flatMap(({ type, page, box, url, targetPage }) => {
    const target = url ?? targetPage;
    return type === 'Link' && target !== null ? { page, box, target } : [];
  });
}

async function readComments(pdf: PdfDocument): Promise<Remark[]> {
  const remarks: Remark[] = [];
  const seen = new Map<string, number>();
  for (const { type, contents, page, box } of await annotationsOf(pdf)) {
    if (!contents?.trim() || WITHOUT_COMMENT.includes(type)) continue;
    const count = (seen.get(contents) ?? 0) + 1;
    seen.set(contents, count);
    remarks.push({ key: `comment ${count} ${contents}`, page, box, text: contents });
  }
  return remarks;
}

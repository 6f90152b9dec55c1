import type { Visit } from '../../page/document/subjects';
import { roundedBox, transformBox } from '../../page/geometry';
import { rectangleOf } from '../objects/annotations';
import { dictAt, dictsAt, nameAt, numberAt, textAt } from '../objects/entries';
import { pageTransform } from '../objects/page-transform';
import type { CorePage } from '../pdfjs/core';
import { objectOf } from './places';
import type { Tags } from './tags';

const HIDDEN_FLAG = 1 << 1;

/** `hasLanguage` says whether the document states a language for all of its text. */
export function visitAnnotations(core: CorePage, page: number, tags: Tags, hasLanguage: boolean, visit: Visit): void {
  const userToPage = pageTransform(core);
  const [, , width, height] = transformBox(userToPage, core.view);
  for (const dict of dictsAt(core.pageDict, 'Annots')) {
    const type = nameAt(dict, 'Subtype') ?? '';
    const box = roundedBox(rectangleOf(dict, userToPage));
    const place = { page, box, object: objectOf(dict) };
    const isOutside = box[2] <= 0 || box[3] <= 0 || box[0] >= width || box[1] >= height;
    const isHidden = ((numberAt(dict, 'F') ?? 0) & HIDDEN_FLAG) !== 0;
    // A widget without a name is one of the faces of the field above it.
    const field = dict.has('T') ? dict : (dictAt(dict, 'Parent') ?? dict);
    const tag = tags.ofObject(dict);
    const contents = textAt(dict, 'Contents');
    const tooltip = type === 'Widget' ? textAt(field, 'TU') : undefined;
    if (tag) tags.place(tag, place);
    const isPresented = type !== 'Popup' && !isHidden && !isOutside;
    visit('annotation', { ...place, type, isPresented, tag, contents, tooltip });
    for (const [key, text] of Object.entries({ Contents: contents, TU: tooltip }))
      if (text) visit('phrase', { ...place, key, hasLanguage: tag?.hasLanguage ?? hasLanguage });
  }
}

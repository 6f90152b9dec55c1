/** Turns a file into the OpenSearch document that `mapping.ts` describes. */
import { groupBy, total } from '../page/statistics';
import type { ZoneKind } from '../page/structure-model';
import { BOOKMARK, WORD_FIELDS } from '../search/index/schema';
import type { SearchSettings } from '../search/index/settings';
import { POINTER_SHARE } from '../search/passages/weights';
import type { StoredText } from '../search/postings/postings-writer';
import { CUSTOM_VALUES, FLAGS } from '../search/query/filters';
import { wallClock } from '../search/query/values';
import { facetFor } from '../search/results/facets';
import { identitiesOf, sortName } from '../search/retrieval/identity';
import { facetTerm, PartialIndex, type FileHead } from './stored-file';
import { packHead, packPage } from './stored-format';
import { bridges, foldedWords, wordsOfPage } from './words';

/** The facets over numbers and dates that can be stored, because they do not depend on today's date. */
const VALUE_FACETS = ['year', 'pages', 'size'];
/** A page ranks lower if more than this share of its text is a table of contents or a book's index. */
const MAX_POINTER_TEXT = 0.5;

export function documentOf(head: FileHead, pages: readonly StoredText[], settings: SearchSettings): object {
  const index = new PartialIndex(head, new Map(), settings);
  const [document] = index.documents;
  const { file, values } = document;
  const byField = groupBy(values, ({ field }) => field);
  const byPage = groupBy(values, ({ page }) => page);
  const words = pages.map(wordsOfPage);
  const allBridges = bridges(pages, words);
  const bridgesByPage = groupBy(
    allBridges.flatMap((bridge) => bridge.pages.map((page) => ({ page, bridge }))),
    ({ page }) => page,
  );
  const finite = (value: number): number | undefined => (Number.isFinite(value) ? value : undefined);
  const facets = [...new Set([...byField.keys(), 'folder', ...VALUE_FACETS])].flatMap((field) =>
    facetFor(field, { schema: index.schema, fields: [...byField.keys()] }, 0)
      .valuesOf(document)
      .map((value) => facetTerm(field, value)),
  );
  return {
    id: file.id,
    folder: head.folder,
    path: file.path,
    stamp: head.stamp,
    identities: identitiesOf(file),
    sortName: sortName(file.path),
    fieldNames: [...file.fields.filter((_, i) => file.lengths[i] > 0), ...(head.words > 0 ? ['text'] : [])],
    facets,
    flags: [...FLAGS].flatMap(([flag, test]) => (test(document) ? flag : [])),
    pageCount: file.pages,
    size: file.size,
    created: finite(wallClock(file.created)),
    modified: finite(wallClock(file.modified)),
    location: file.location,
    head: packHead(head),
    text: [
      words.flatMap((page) => page.words).join(' '),
      ...words.flatMap(({ others }) => others),
      ...allBridges.map(({ text }) => text),
    ],
    words: Object.fromEntries(
      [...byField]
        .filter(([field]) => WORD_FIELDS.includes(field))
        .map(([field, fieldValues]) => [field, fieldValues.map(({ text }) => foldedWords(text))]),
    ),
    custom: values
      .filter(({ field }) => !WORD_FIELDS.includes(field))
      .map(({ field, text }) => ({
        name: field,
        words: foldedWords(text),
        number: finite(CUSTOM_VALUES.number.read(text)),
        date: finite(CUSTOM_VALUES.date.read(text)),
      })),
    pages: pages.map((page, i) => {
      const zoneTexts = (kind: ZoneKind): string[] =>
        page.zones.flatMap(([from, to, zoneKind]) => (zoneKind === kind ? page.text.slice(from, to) : []));
      const pageValues = byPage.get(i + 1) ?? [];
      const bookmarks = pageValues.flatMap(({ field, text }) => (field === BOOKMARK ? text : []));
      const notes = pageValues.flatMap(({ field, text }) => (field === BOOKMARK ? [] : text));
      const bridgesSpanning = (pagesSpanned: number): string[] =>
        (bridgesByPage.get(i + 1) ?? []).flatMap(({ bridge }) =>
          bridge.pages.length === pagesSpanned ? bridge.text : [],
        );
      const isPointerPage = total(zoneTexts('pointer'), ({ length }) => length) > MAX_POINTER_TEXT * page.text.length;
      return {
        number: i + 1,
        isLast: i + 1 === pages.length,
        weight: isPointerPage ? POINTER_SHARE : 1,
        text: [words[i].words.join(' '), ...words[i].others, ...bridgesSpanning(1)],
        bridges: bridgesSpanning(2),
        headings: [...new Set([...zoneTexts('heading'), ...bookmarks].map(foldedWords))],
        prominent: zoneTexts('prominent').map(foldedWords),
        notes: notes.map(foldedWords),
        data: packPage(page),
      };
    }),
  };
}

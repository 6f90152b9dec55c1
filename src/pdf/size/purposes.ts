/** What each object is for and which page uses it, told by the way that leads to it. */
import type { SizeKind } from '../../page/document/size-model';
import { attempt } from '../../page/failure';
import { decodeFontName } from '../fonts/font-name';
import { dictAt, nameAt, numberAt, textAt } from '../objects/entries';
import { Name, Ref, type Dict } from '../pdfjs/core';
import { dictOf, entriesOf, type ObjectFile } from '../source/object-file';

/** The keys that say what everything behind them is for. */
const KEYS_BY_KIND: Partial<Record<SizeKind, readonly string[]>> = {
  fonts: ['Font', 'FontDescriptor'],
  images: ['Thumb'],
  'color-profiles': ['DestOutputProfile'],
  annotations: ['Annots', 'AcroForm'],
  tags: ['StructTreeRoot'],
  navigation: ['Outlines', 'Dests', 'PageLabels', 'Threads'],
  attachments: ['EF', 'EmbeddedFiles'],
  metadata: ['Metadata', 'Info'],
  signatures: ['DSS'],
  'editing-data': ['PieceInfo'],
  structure: ['Pages', 'Encrypt'],
};
const KINDS_BY_KEY = new Map<string | number, SizeKind>(
  Object.entries(KEYS_BY_KIND).flatMap(([kind, keys]) => keys.map((key) => [key, kind as SizeKind] as const)),
);
/** From a page, these keys lead to what belongs to the whole document. */
const UPWARD_KEYS: readonly (string | number)[] = ['Parent', 'P', 'B', 'SD', 'SE', 'Reference', 'Fields'];

/** The dictionaries whose keys are the names of resources, and so mean nothing. */
const NAME_MAPS: readonly (string | number)[] = [
  'XObject',
  'Font',
  'Pattern',
  'Shading',
  'ExtGState',
  'ColorSpace',
  'CharProcs',
];

interface Step extends Pick<Purpose, 'kind' | 'name'> {
  readonly given: unknown;
  readonly isNameMap: boolean;
}

export interface Purpose {
  readonly kind: SizeKind;
  readonly name: string | null;
  readonly page: number | null;
  isShared: boolean;
}

/** The objects that nothing leads to have no entry. */
export function readPurposes(file: ObjectFile, onProgress: () => void): Map<number, Purpose> {
  const purposes = new Map<number, Purpose>();
  const pages = new Set(file.pages);
  const deferred: unknown[] = [];
  const walk = (start: unknown, page: number | null): void => {
    const pending: Step[] = [{ given: start, kind: page ? 'content' : 'other', name: null, isNameMap: false }];
    for (let next = pending.pop(); next; next = pending.pop()) {
      onProgress();
      const { given, kind: outerKind, name: outerName, isNameMap } = next;
      const number = given instanceof Ref ? given.num : undefined;
      const known = number === undefined ? undefined : purposes.get(number);
      const isOtherPage = number !== undefined && given !== start && pages.has(number);
      // An object is walked at most twice: for its first page, and when a second one turns out to use it.
      if (isOtherPage || (known && (page === null || known.page === page || known.isShared))) continue;
      const value = number === undefined ? given : attempt(() => file.fetch(number));
      const kind = kindOf(value) ?? outerKind;
      const name = nameOf(dictOf(value)) ?? (kind === outerKind ? outerName : null);
      if (known) known.isShared = true;
      else if (number !== undefined) purposes.set(number, { kind, name, page, isShared: false });
      for (const [key, item] of entriesOf(value)) {
        if (typeof item !== 'object' || item instanceof Name) continue;
        const meaning = isNameMap ? '' : key;
        const innerKind = KINDS_BY_KEY.get(meaning) ?? kind;
        const innerName = innerKind === kind || meaning === 'EF' ? name : null;
        if (page !== null && UPWARD_KEYS.includes(meaning)) deferred.push(item);
        else pending.push({ given: item, kind: innerKind, name: innerName, isNameMap: NAME_MAPS.includes(meaning) });
      }
    }
  };
  file.pages.forEach((number, i) => {
    walk(file.refTo(number), i + 1);
    walk(inheritedResources(dictOf(attempt(() => file.fetch(number)))), i + 1);
  });
  walk(file.trailer, null);
  // What only a page's upward entries lead to, such as a field that the form does not list, is in use too.
  for (const value of deferred) walk(value, null);
  return purposes;
}

function inheritedResources(page: Dict | undefined): unknown {
  // A set visits what is added during the loop, and each node once.
  const nodes = new Set([page]);
  for (const node of nodes) {
    if (node?.has('Resources')) return node.getRaw('Resources');
    nodes.add(dictAt(node, 'Parent'));
  }
  return undefined;
}

function kindOf(value: unknown): SizeKind | undefined {
  const dict = dictOf(value);
  if (nameAt(dict, 'Subtype') === 'Image') return 'images';
  if (dict?.has('ByteRange')) return 'signatures';
  return Array.isArray(value) && value[0] === Name.get('ICCBased') ? 'color-profiles' : undefined;
}

function nameOf(dict: Dict | undefined): string | undefined {
  if (nameAt(dict, 'Subtype') === 'Image') return `${numberAt(dict, 'Width')} × ${numberAt(dict, 'Height')}`;
  if (dict?.has('EF')) return textAt(dict, 'UF') ?? textAt(dict, 'F');
  const fontName = nameAt(dict, 'BaseFont') ?? nameAt(dict, 'FontName');
  return fontName && decodeFontName(fontName);
}

/** Why a value should be checked. A message reads on from the region's name and a colon. */
import { labelsOf, type Region, type ValueShape } from './region';

/** `label` is a label that may be another one, and `layout` a page that is laid out otherwise than the sample. */
export type DoubtKind =
  'empty' | 'cut' | 'unparsed' | 'no-label' | 'label' | 'other-page' | 'several' | 'shape' | 'layout';

export interface Doubt {
  readonly kind: DoubtKind;
  readonly message: string;
}

const SHAPE_NAMES: Readonly<Record<ValueShape, string>> = {
  date: 'a date',
  amount: 'an amount',
  number: 'a number',
  id: 'an id',
  words: 'words',
  text: 'text',
};
/** A message quotes no more of the other candidates. */
const MAX_QUOTED = 3;

export const EMPTY: Doubt = { kind: 'empty', message: 'it is empty' };
export const GOES_ON: Doubt = { kind: 'cut', message: 'it ends in a comma, and may go on' };
export const MORE_LINES: Doubt = { kind: 'shape', message: 'it has more lines than on the sample' };
export const OTHER_LAYOUT: Doubt = {
  kind: 'layout',
  message: 'it has no label, and the page is laid out otherwise than the sample',
};
export const OTHER_SECTION: Doubt = { kind: 'layout', message: 'its label has moved to under another heading' };
export const OUT_OF_PLACE: Doubt = {
  kind: 'layout',
  message: 'it does not stand by its label as it did on the sample',
};

export function cutWords(words: readonly string[]): Doubt[] {
  return words.map((word) => ({ kind: 'cut', message: `its edge cuts "${word}"` }));
}

export function goesOn(whole: string): Doubt {
  return { kind: 'cut', message: `it is only a part of "${whole}"` };
}

export function missingLabel(region: Region): Doubt {
  const names = labelsOf(region).map(({ text }) => `"${text}"`);
  return { kind: 'no-label', message: `its label ${names.join(' or ')} was not found` };
}

export function otherLabel(wanted: string, printed: string): Doubt {
  return { kind: 'label', message: `its label "${wanted}" was found only as "${printed}"` };
}

export function missingPage(page: string | number): Doubt {
  return { kind: 'empty', message: `the file has no page ${page}` };
}

export function otherCount(label: string, [found, onSample]: readonly [number, number]): Doubt {
  return {
    kind: 'several',
    message: `"${label}" stood ${onSample} times on the sample and stands ${found === 1 ? 'once' : `${found} times`} here`,
  };
}

export function otherPage(page: number): Doubt {
  return { kind: 'other-page', message: `it was found on page ${page}` };
}

export function several(others: readonly string[]): Doubt {
  const quoted = others.slice(0, MAX_QUOTED).map((text) => `"${text}"`);
  return { kind: 'several', message: `it could also be ${quoted.join(' or ')}` };
}

export function otherShape(shape: ValueShape): Doubt {
  return { kind: 'shape', message: `the sample had ${SHAPE_NAMES[shape]} here` };
}

import type { Place, Visit } from '../../page/document/subjects';
import { textAt } from '../objects/entries';
import type { Dict } from '../pdfjs/core';
import { placeOf } from './places';

const SPOKEN_KEYS = ['Alt', 'ActualText', 'E'];

/** Visits the language that a tag or a marked-content sequence states, and the texts that are read out for it. */
export function visitPhrases(dict: Dict | undefined, place: Place, hasLanguage: boolean, visit: Visit): void {
  visitLanguage(dict, place, visit);
  for (const key of SPOKEN_KEYS) if (textAt(dict, key)) visit('phrase', { ...placeOf(place), key, hasLanguage });
}

export function visitLanguage(dict: Dict | undefined, place: Place, visit: Visit): void {
  const code = textAt(dict, 'Lang');
  if (code !== undefined) visit('language', { ...placeOf(place), code });
}

import { Failure } from '../../page/failure';
import { comparePlaces, titlePath, type OutlineEntry, type Section } from '../../page/structure-model';
import { SECTION_NUMBER, titleKey } from '../blocks/patterns';

/** How many of the sections that match an error names. */
const MAX_LISTED = 6;

/**
 * The places in an outline of the sections that someone may mean: by the whole title or path, as in "Setup > Linux", else
 * by the title without its number, else by the number alone, else by a part of the title.
 */
export function findSections(sections: readonly OutlineEntry[], wanted: string): number[] {
  const plain = (text: string): string => text.normalize('NFKC').toLowerCase().replace(/\s+/g, ' ').trim();
  const text = plain(wanted);
  const key = titleKey(wanted);
  const readings: ((title: string, index: number) => boolean)[] = [
    (_, index) => plain(titlePath(sections, index).join(' > ')) === text,
    (title) => plain(title) === text,
    (title) => key !== '' && titleKey(title) === key,
    (title) => SECTION_NUMBER.exec(title)?.[1].toLowerCase() === text.replace(/^section |\.$/g, ''),
    (title) => key !== '' && titleKey(title).includes(key),
  ];
  for (const matches of text === '' ? [] : readings) {
    const found = [...sections.keys()].filter((index) => matches(sections[index].title, index));
    // Of several sections with the same path, only the first can be named.
    if (found.length > 0) return matches === readings[0] ? found.slice(0, 1) : found;
  }
  return [];
}

/** The one section that is meant. `lister` is what the reader of an error can list the sections with. */
export function requireSection(sections: readonly Section[], wanted: string, lister: string): number {
  const found = findSections(sections, wanted);
  if (found.length === 0) throw new Failure('usage', `no section is called "${wanted}"; ${lister} lists them`);
  const end = endOfSection(sections, found[0]);
  const holdsTheOthers = !end || found[found.length - 1] < sections.indexOf(end);
  if (found.length === 1 || holdsTheOthers) return found[0];
  const paths = found
    .slice(0, MAX_LISTED)
    .map((index) => `"${titlePath(sections, index).join(' > ')}" (p. ${sections[index].page})`);
  throw new Failure(
    'usage',
    `${found.length} sections match "${wanted}"; name one by its path, such as ${paths.join(', ')}`,
  );
}

/** The next section that is not part of this one. */
export function endOfSection(sections: readonly Section[], index: number): Section | undefined {
  const from = sections[index];
  return sections.slice(index + 1).find((other) => other.level <= from.level && comparePlaces(other, from) > 0);
}

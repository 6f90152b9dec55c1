import { titlePath, type OutlineEntry } from '../../page/structure-model';
import { SECTION_NUMBER, titleKey } from '../blocks/patterns';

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

/** How files of different indexes are compared. A published index stores these values, so a change needs a new revision of it. */
import type { DocumentFile } from '../segments/segment';

/** A file in two indexes is the same if it has one of these in both. A key also changes with the release that read it. */
export function identitiesOf({ key, path, size }: DocumentFile): string[] {
  return [key, `${size} ${path}`];
}

/** Sorts as a person would: without case, and with numbers by their value. */
export function sortName(path: string): string {
  const name = path
    .slice(path.lastIndexOf('/') + 1)
    .normalize('NFKD')
    .replace(/\p{M}/gu, '')
    .toLowerCase();
  return name.replace(/\d+/g, (digits) => digits.padStart(12, '0'));
}

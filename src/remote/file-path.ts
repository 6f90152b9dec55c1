/** Windows reads these as a separator, a drive or a stream, and no system has control characters in a name. */
const UNSAFE_CHARACTER = /[\\:\p{Cc}]/u;
/** Windows drops dots and spaces at the end of a name. */
const ONLY_DOTS = /^[. ]*$/;

/** The parts of a path that a server has given. Undefined unless it names a PDF and stays inside any folder that it is put in. */
export function safeParts(path: string): string[] | undefined {
  const parts = path.split('/');
  const isSafe = /\.pdf$/i.test(path) && !parts.some((part) => ONLY_DOTS.test(part) || UNSAFE_CHARACTER.test(part));
  return isSafe ? parts : undefined;
}

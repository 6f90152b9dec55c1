/** In characters, so that a name has at most 240 bytes. */
const MAX_NAME_LENGTH = 60;
/** A longer name keeps this many characters of its start, and otherwise its end, which has the extension. */
const KEPT_START_LENGTH = 45;

/** A name from a PDF as the name of a file: it cannot leave its folder, hide, or be one that Windows reserves. */
export function safeName(name: string): string {
  const plain = (name.split(/[/\\]/).findLast((part) => part.trim() !== '') ?? '')
    .toWellFormed()
    .replace(/[\p{Cc}\p{Cf}<>:"|?*]/gu, '_')
    .replace(/^[. ]+|[. ]+$/g, '');
  const characters = [...plain];
  const excess = characters.length - MAX_NAME_LENGTH;
  const short = excess > 0 ? characters.toSpliced(KEPT_START_LENGTH, excess).join('') : plain;
  return /^(con|prn|aux|nul|com\d|lpt\d)(\.|$)/i.test(short) ? `_${short}` : short || 'unnamed';
}

/** Returns a function that makes file names unique by numbering repeats. It ignores case, as some disks do. */
export function uniqueNames(): (name: string) => string {
  const taken = new Set<string>();
  return (name) => {
    let unique = name;
    for (let i = 2; taken.has(unique.toLowerCase()); i++) unique = name.replace(/(\.[^.]*)?$/, `-${i}$1`);
    taken.add(unique.toLowerCase());
    return unique;
  };
}

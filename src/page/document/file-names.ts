/** A name from a PDF as the name of a file: it cannot leave its folder, hide, or be one that Windows reserves. */
export function safeName(name: string): string {
  const plain = (name.split(/[/\\]/).findLast((part) => part.trim() !== '') ?? '')
    .toWellFormed()
    .replace(/[\p{Cc}\p{Cf}<>:"|?*]/gu, '_')
    .replace(/^[. ]+|[. ]+$/g, '');
  // 60 characters are at most 240 bytes. The end is kept, for the sake of the extension.
  const short = [...plain].length > 60 ? [...plain].toSpliced(45, [...plain].length - 60).join('') : plain;
  return /^(con|prn|aux|nul|com\d|lpt\d)(\.|$)/i.test(short) ? `_${short}` : short || 'unnamed';
}

/** Gives each name once, numbering those that repeat, also on a disk that ignores case. */
export function uniqueNames(): (name: string) => string {
  const taken = new Set<string>();
  return (name) => {
    let unique = name;
    for (let i = 2; taken.has(unique.toLowerCase()); i++) unique = name.replace(/(\.[^.]*)?$/, `-${i}$1`);
    taken.add(unique.toLowerCase());
    return unique;
  };
}

/** Many short texts, which pass between threads several times faster as one. */
export interface PackedTexts {
  readonly joined: string;
  /** -1 for null. */
  readonly lengths: Int32Array;
}

export function packTexts(texts: readonly (string | null)[]): PackedTexts {
  const lengths = new Int32Array(texts.length);
  for (let i = 0; i < texts.length; i++) lengths[i] = texts[i]?.length ?? -1;
  return { joined: texts.join(''), lengths };
}

export function unpackTexts({ joined, lengths }: PackedTexts): (string | null)[] {
  const texts: (string | null)[] = [];
  for (let i = 0, at = 0; i < lengths.length; i++)
    texts.push(lengths[i] < 0 ? null : joined.slice(at, (at += lengths[i])));
  return texts;
}

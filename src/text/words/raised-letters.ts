/** Exponents, footnote marks and the letters of affiliations, which would otherwise fuse with their word. */
import { isInvisible } from '../../page/page';
import { raisedForm } from '../../page/superscripts';
import type { Letter } from '../../page/text-model';

/** A superscript is at most this share of the size of the letter that it stands beside, and raised by more than this. */
const MAX_SIZE_SHARE = 0.87;
const MIN_RISE_EM = 0.2;
/** A full-size superscript must be raised this far, and by the text rise operator (`Ts`). */
const MIN_FULL_SIZE_RISE_EM = 0.25;
/** More raised letters in a row than this are a word, which reads better without Unicode's superscript forms. */
const MAX_LETTERS_IN_A_ROW = 3;
/** Ordinal endings are written as ordinary letters, even where they are raised: 1st, 2e, 3ème. */
const ORDINAL_ENDINGS = new Set(['st', 'nd', 'rd', 'th', 'er', 're', 'ère', 'ème']);
const WORD = new RegExp(`\\p{L}{${MAX_LETTERS_IN_A_ROW + 1}}`, 'u');
const ALPHANUMERIC = /[\p{L}\p{N}]/u;

/** Gives each superscript among a segment's letters its `raised` text. Words must have been marked. */
export function markSuperscripts(letters: readonly Letter[]): void {
  if (letters.every(({ baseline }) => baseline === letters[0].baseline)) return;
  /** The last letter that is no script. A subscript may stand between it and its superscript. */
  let base: Letter | undefined;
  for (let first = 0; first < letters.length; first++) {
    const letter = letters[first];
    const beside = base && !letter.beginsWord ? base : (wordAfter(letters, first) ?? base);
    if (!beside || !isRaised(letter, beside)) {
      if (!base || letter.beginsWord || letter.size > MAX_SIZE_SHARE * base.size) base = letter;
      continue;
    }
    let end = first + 1;
    while (end < letters.length && isRaised(letters[end], beside)) end++;
    const before = letter.beginsWord ? undefined : letters[first - 1];
    const after = letters.at(end);
    raise(letters.slice(first, end), before, after?.beginsWord ? undefined : after);
    first = end - 1;
  }
}

/**
 * The letter after the raised mark that begins at `first`: the next one that begins a word or is on another baseline.
 */
function wordAfter(letters: readonly Letter[], first: number): Letter | undefined {
  let next = first + 1;
  while (next < letters.length && !letters[next].beginsWord && letters[next].baseline === letters[first].baseline)
    next++;
  return letters.at(next);
}

function isRaised({ baseline, size, glyph, kind }: Letter, base: Letter): boolean {
  const rise = (baseline - base.baseline) / base.size;
  // The words of a scan's text layer have sizes and baselines that are only estimates.
  if (rise <= MIN_RISE_EM || kind === 'ideograph' || isInvisible(glyph.run)) return false;
  const isRaisedByOperator = glyph.run.state.rise > 0 && base.glyph.run.state.rise === 0;
  return (
    size <= MAX_SIZE_SHARE * base.size || (isRaisedByOperator && rise >= MIN_FULL_SIZE_RISE_EM && size <= base.size)
  );
}

/** Sets the `raised` text of a run of superscript letters. `before` and `after` are its neighbours in the same word. */
export function raise(run: readonly Letter[], before?: Letter, after?: Letter): void {
  const text = run.map((letter) => letter.text).join('');
  const isOrdinal = ORDINAL_ENDINGS.has(text) && /\d/.test(before?.text ?? '');
  // A raised capital inside a word, like the A of the LaTeX logo.
  const isInLogo = /^\p{Lu}$/u.test(text) && /^\p{Lu}$/u.test(before?.text ?? '') && after?.kind === 'letter';
  if (isOrdinal || isInLogo || !ALPHANUMERIC.test(text)) return;
  const hasForms = [...text].every((character) => raisedForm(character) ?? !ALPHANUMERIC.test(character));
  const isWritable = hasForms && !WORD.test(text);
  for (const letter of run) {
    letter.raised = isWritable ? [...letter.text].map((plain) => raisedForm(plain) ?? plain).join('') : letter.text;
  }
}

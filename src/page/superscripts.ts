/** Unicode's raised forms of digits, letters and signs. */

const RAISED_DIGITS = '⁰¹²³⁴⁵⁶⁷⁸⁹';
const RAISED_LETTERS = 'ᵃᵇᶜᵈᵉᶠᵍʰⁱʲᵏˡᵐⁿᵒᵖʳˢᵗᵘᵛʷˣʸᶻᴬᴮᴰᴱᴳᴴᴵᴶᴷᴸᴹᴺᴼᴾᴿᵀᵁⱽᵂᵝᵞᵟᶿᵠᵡ';
const RAISED_SIGNS = '⁺⁻⁼⁽⁾';
const ALL = RAISED_DIGITS + RAISED_LETTERS + RAISED_SIGNS;

export const RAISED_DIGIT = new RegExp(`[${RAISED_DIGITS}]`);
export const SUPERSCRIPT = new RegExp(`[${ALL}]`);
const SUPERSCRIPTS = new RegExp(SUPERSCRIPT, 'g');

const RAISED_FORMS: ReadonlyMap<string, string> = new Map([
  ...[...ALL].map((raised) => [raised.normalize('NFKC'), raised] as const),
  ['-', '⁻'],
  ['–', '⁻'],
]);

export function raisedForm(character: string): string | undefined {
  return RAISED_FORMS.get(character);
}

/** Replaces a text's superscript characters with ordinary ones. The text keeps its length. */
export function lowered(text: string): string {
  return text.replace(SUPERSCRIPTS, (raised) => (raised === '⁻' ? '-' : raised.normalize('NFKC')));
}

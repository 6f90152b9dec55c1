/** Writes runs of text as one line of GitHub Markdown, in which the PDF's text can only be text. */
import { splitWhere } from '../../page/statistics';
import { mergeRuns, type Run } from '../markup/runs';
import { destinationOf, withWholeAddresses } from './addresses';
import { escapeMarkdown, fenceFor } from './escape';

const SUBSCRIPT_FORMS: ReadonlyMap<string, string> = new Map(
  [...'₀₁₂₃₄₅₆₇₈₉₊₋₌₍₎ₐₑₕᵢⱼₖₗₘₙₒₚᵣₛₜᵤᵥₓ'].map((lowered) => [lowered.normalize('NFKC'), lowered]),
);
/** A single slanted letter is a variable, and a bold sign is an accident of typesetting. */
const WORTH_EMPHASIS = { bold: /[\p{L}\p{N}]/u, italic: /[\p{Ll}\p{Lu}\p{Lo}]{2}/u };
/** By CommonMark's rules of flanking, a delimiter works if it has a letter inside it, or one of these outside. */
const WORD_CHARACTER = /[\p{L}\p{N}]/u;
const BOUNDARY = /^$|[\s\p{P}!-/:-@[-`{-~]/u;

/** A piece of Markdown, and the delimiter that is to go around it. */
interface Piece {
  readonly text: string;
  readonly delimiter?: string;
}

export function inlineMarkdown(runs: readonly Run[]): string {
  const safe = runs.map((run) => (run.url === undefined || destinationOf(run.url) ? run : { ...run, url: undefined }));
  const spaced = mergeRuns(withWholeAddresses(mergeRuns(withScriptsLikeTheirBase(safe))));
  const written = splitWhere(spaced, (a, b) => a.url !== b.url).map(linked);
  // A bracket after a footnote's call would make a link of it.
  return written
    .join('')
    .replace(/(?<!\\)(\[\^[\w-]+\])(?=\()/g, '$1\\')
    .replace(/ {2,}/g, ' ')
    .trim();
}

/** A change of emphasis would cut a script in pieces. */
function withScriptsLikeTheirBase(runs: readonly Run[]): Run[] {
  let base: Run | undefined;
  return runs.map((run) =>
    run.subscript || run.superscript ? { ...run, bold: base?.bold, italic: base?.italic } : (base = run),
  );
}

function linked(runs: readonly Run[]): string {
  const destination = runs[0].url === undefined ? undefined : destinationOf(runs[0].url);
  const [{ text, strike }] = runs;
  // An address in angle brackets is shown as it is, and needs no escapes.
  if (runs.length === 1 && text === destination && !strike && !text.includes('&amp;')) return `<${text}>`;
  const [before, label, after] = trimmed(struck(runs));
  return destination && label
    ? `${before}[${label.replace(/^\^/, '\\^')}](${destination})${after}`
    : before + label + after;
}

function struck(runs: readonly Run[]): string {
  const groups = splitWhere(runs, (a, b) => Boolean(a.strike) !== Boolean(b.strike));
  const pieces = groups.map((group) => ({ text: emphasized(group), delimiter: group[0].strike ? '~~' : undefined }));
  // Struck text must never read as valid, so it takes a tag where tildes would not work.
  return delimited(pieces, (text) => `<del>${text}</del>`);
}

function emphasized(runs: readonly Run[]): string {
  const delimiterOf = ({ bold, italic }: Run): string => (bold ? '**' : '') + (italic ? '*' : '');
  const pieces = splitWhere(runs, (a, b) => delimiterOf(a) !== delimiterOf(b)).map((group): Piece => {
    const plain = group.map(({ text, subscript, superscript }) => (subscript || superscript ? ' ' : text)).join('');
    const isWorthIt = WORTH_EMPHASIS[group[0].bold ? 'bold' : 'italic'].test(plain);
    const unstyled = mergeRuns(
      group.map(({ text, code, subscript, superscript, verbatim }) => ({
        text,
        code,
        subscript,
        superscript,
        verbatim,
      })),
    );
    return { text: unstyled.map(literal).join(''), delimiter: isWorthIt ? delimiterOf(group[0]) : undefined };
  });
  return delimited(pieces, (text) => text);
}

/** Joins pieces with their delimiters. `instead` writes a piece whose delimiters a parser would take for text. */
function delimited(pieces: readonly Piece[], instead: (text: string) => string): string {
  let result = '';
  pieces.forEach(({ text, delimiter }, i) => {
    const [before, inner, after] = trimmed(text);
    if (!delimiter || inner === '') return void (result = joined(result, text));
    const previous = (result + before).slice(-1);
    const next = (after || (pieces.at(i + 1)?.text ?? '')).slice(0, 1);
    const opens = previous !== delimiter[0] && (WORD_CHARACTER.test(inner[0]) || BOUNDARY.test(previous));
    const closes = WORD_CHARACTER.test(inner.slice(-1)) || BOUNDARY.test(next);
    result = joined(result, before + (opens && closes ? delimiter + inner + delimiter : instead(inner)) + after);
  });
  return result;
}

/** Two code spans that touch would be read as one, with their backticks as its text. */
function joined(before: string, after: string): string {
  return before.endsWith('`') && after.startsWith('`') ? `${before}<!-- -->${after}` : before + after;
}

function literal({ text, code, subscript, superscript, verbatim }: Run): string {
  if (verbatim) return text;
  const [before, inner, after] = trimmed(text.replace(/\s+/g, ' '));
  if (inner === '') return before + after;
  if (superscript) return `${before}<sup>${escapeMarkdown(inner)}</sup>${after}`;
  if (subscript) {
    const forms = [...inner].map((character) => SUBSCRIPT_FORMS.get(character));
    // Few letters have such a form, and names that mix the two notations would look unlike each other.
    const hasForms = forms.every(Boolean) && !/\p{L}{2}/u.test(inner);
    return before + (hasForms ? forms.join('') : `<sub>${escapeMarkdown(inner)}</sub>`) + after;
  }
  if (!code) return escapeMarkdown(text);
  const fence = fenceFor(inner, 1);
  const padding = fence.length > 1 ? ' ' : '';
  return before + fence + padding + inner + padding + fence + after;
}

/** A text without the white space at its ends, and that white space. */
function trimmed(text: string): [before: string, inner: string, after: string] {
  const inner = text.trim();
  const start = text.length - text.trimStart().length;
  return [text.slice(0, start), inner, text.slice(start + inner.length)];
}

/** Tells a question from keywords, for a search box that takes both. */
import { opensQuestion } from '../analysis/function-words';
import { wordsOf } from '../analysis/tokenizer';

const ENDS_IN_QUESTION_MARK = /[\p{L}\p{N}"”’')%+#]\s?[?？؟]\s*$/u;
/** A field, an operator between words, or quotes around the whole. */
const QUERY_SYNTAX = /(^|[\s(])[\p{L}_]{2,}:[^\s\\/:]|\s(AND|OR|NOT)\s(?!.*\?\s*$)|^\s*["(]/u;
/** A question mark after fewer words is a wildcard. Without the mark, a question takes one word more. */
const MIN_QUESTION_WORDS = 3;

export function isQuestion(text: string): boolean {
  if (QUERY_SYNTAX.test(text)) return false;
  const { length } = wordsOf(text, 'standard');
  if (ENDS_IN_QUESTION_MARK.test(text)) return length >= MIN_QUESTION_WORDS;
  return length > MIN_QUESTION_WORDS && opensQuestion(text);
}

/** Whether keywords that no file has together are worth answering by some of them. Syntax asks for just what it says. */
export function isPlainWords(text: string): boolean {
  return /\S\s+\S/.test(text) && !QUERY_SYNTAX.test(text) && !/[*~^"[{]|(^|\s)[-+!/]\S/.test(text);
}

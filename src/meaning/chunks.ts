/** Cuts a page into the chunks that the model embeds: runs of whole sentences, each after the titles that it stands under. */
import { sectionPath } from '../page/structure-model';
import type { Content } from '../search/index/document';
import { isPointer, sentencesOf, type Sentence } from '../search/question/sentences';

/** A chunk ends with the sentence that brings it to this many words. */
const CHUNK_WORDS = 70;
/** A heading begins a new chunk, unless the one before has fewer words than this. */
const MIN_CHUNK_WORDS = 15;
const MAX_CONTEXT_WORDS = 24;
/** A stretch between spaces that has a letter. Bare figures mean little to the model, and are most of a table's tokens. */
const WORD = /\S*\p{L}\S*/gu;

export interface Chunk {
  /** The chunk's range in its page's text. */
  readonly from: number;
  readonly to: number;
  /** What the model reads. */
  readonly text: string;
}

export function chunksOf(content: Content, page: number): Chunk[] {
  const { text } = content.text(page);
  const layout = content.layout(page);
  const wordsIn = (words: string): string[] => words.match(WORD) ?? [];
  const runs: { sentences: Sentence[]; words: string[] }[] = [];
  for (const sentence of sentencesOf(text, layout)) {
    const words = wordsIn(text.slice(sentence.from, sentence.to));
    if (isPointer(sentence) || words.length === 0) continue;
    const last = runs.at(-1);
    if (last && last.words.length < (sentence.role === 'heading' ? MIN_CHUNK_WORDS : CHUNK_WORDS)) {
      last.sentences.push(sentence);
      last.words.push(...words);
    } else runs.push({ sentences: [sentence], words });
  }
  return runs.map(({ sentences, words }) => {
    const [{ from, role }] = sentences;
    const table = layout.tables.find((extent) => extent.from < from && from < extent.to);
    const section = role === 'heading' ? undefined : sectionPath(content.sections, { page, offset: from }).at(-1);
    const context = wordsIn([table?.title ?? section, ...(table?.head ?? [])].join(' ')).slice(0, MAX_CONTEXT_WORDS);
    const lead = context.length > 0 ? `${context.join(' ')}: ` : '';
    return { from, to: sentences[sentences.length - 1].to, text: lead + words.join(' ') };
  });
}

/** The body of a document as GitHub Markdown, in which the PDF's text can only be text. */
import { median, splitWhere } from '../../page/statistics';
import { escapeMarkdown, markdownTable } from '../../text/markdown';
import type { Spelling } from '../../text/writing/spelling';
import { cellsOf, textIn, type Block } from '../blocks/block';
import { BULLET, LEADER } from '../blocks/patterns';
import type { StructuredPage } from '../document';
import { noteMark } from '../roles/footnotes';
import { gridOf } from './grid';
import { callsIn, joinParts, partsFrom, writeRange } from './paragraphs';

const MAX_HEADING_LEVEL = 6;
/** In ems: an item that begins this much further in than another is nested in it. */
const MIN_NESTING_EM = 0.9;
/** In ems: lines of code this far apart have an empty one between them. */
const EMPTY_LINE_EM = 1.8;
/** The most spaces of indent in a listing. A page with tiny type would need far more. */
const MAX_CODE_INDENT = 200;
const NUMBERED_ITEM = /^(\d{1,3})[.)] /;

/**
 * Writes the blocks that `includes` accepts as Markdown. A paragraph that runs over a page stands whole on the page
 * where it begins.
 */
export function writeMarkdown(
  pages: readonly StructuredPage[],
  spelling: Spelling,
  includes: (block: Block) => boolean = () => true,
): string {
  const writer = new MarkdownWriter(pages, spelling, includes);
  return `${pages.flatMap((page) => writer.page(page)).join('\n\n')}\n`;
}

class MarkdownWriter {
  readonly #pages: ReadonlyMap<number, StructuredPage>;
  /** The label of each footnote that has been called. */
  readonly #labels = new Map<Block, string>();
  readonly #usedLabels = new Set<string>();

  constructor(
    pages: readonly StructuredPage[],
    private readonly spelling: Spelling,
    private readonly includes: (block: Block) => boolean,
  ) {
    this.#pages = new Map(pages.map((page) => [page.page, page]));
  }

  page({ page, blocks }: StructuredPage): string[] {
    const shown = blocks.filter(
      (block) => !block.isFurniture && block.kind !== 'ruby' && !(block.previous && this.#isWritten(block.previous)),
    );
    const isSameGroup = (a: Block, b: Block): boolean =>
      a.kind === b.kind &&
      (a.kind === 'heading' || a.kind === 'title'
        ? a.verdict === b.verdict
        : /^(list-item|code|contents|index)$/.test(a.kind));
    const body = shown.filter((block) => block.kind !== 'footnote' && this.includes(block));
    const written = splitWhere(body, (a, b) => !isSameGroup(a, b)).map((group) => this.#group(group));
    const notes = shown.filter(
      (block) => block.kind === 'footnote' && (this.#labels.has(block) || this.includes(block)),
    );
    return [`<!-- page ${page} -->`, ...written, ...notes.map((note) => this.#footnote(note))];
  }

  #isWritten(block: Block): boolean {
    return this.#pages.has(block.page.page) && this.includes(block);
  }

  #group(blocks: readonly Block[]): string {
    const [first] = blocks;
    switch (first.kind) {
      case 'title':
      case 'heading':
        return `${'#'.repeat(Math.min(first.level ?? 1, MAX_HEADING_LEVEL))} ${blocks.map((block) => this.#inline(block)).join(' ')}`;
      case 'list-item':
        return this.#list(blocks);
      case 'code':
        return fenced(blocks);
      case 'table':
        return markdownTable(gridOf(first)).trimEnd();
      case 'contents':
      case 'index':
        return blocks.map(({ text }) => `- ${asParagraph(escapeMarkdown(text.replace(LEADER, ' … ')))}`).join('\n');
      default:
        return asParagraph(this.#inline(first));
    }
  }

  #inline(block: Block, from = block.from): string {
    const parts = partsFrom(block).filter((part) => part === block || this.#isWritten(part));
    const texts = parts.map((part) => {
      const calls = callsIn(part, this.#pages.get(part.page.page) as StructuredPage);
      return writeRange(
        part,
        { from: part === block ? from : part.from, to: part.to },
        calls,
        (text) => escapeMarkdown(this.spelling.corrected(text, part.page.hyphenGuesses)),
        (note) => `[^${this.#labelOf(note)}]`,
      );
    });
    // A bracket or a colon after a mark would make a link of it.
    return joinParts(texts, this.spelling)
      .replace(/(\[\^[\w-]+\])(?=\()/g, '$1\\')
      .trim();
  }

  #labelOf(note: Block): string {
    const known = this.#labels.get(note);
    if (known) return known;
    const mark = noteMark(note.page, note.first)?.text ?? '';
    const isFree = /^\w+$/.test(mark) && !this.#usedLabels.has(mark);
    const label = isFree ? mark : `${note.page.page}-${this.#labels.size + 1}`;
    this.#labels.set(note, label);
    this.#usedLabels.add(label);
    return label;
  }

  /** Writes a footnote. One that no mark refers to becomes a paragraph, since GitHub would not show it. */
  #footnote(note: Block): string {
    const label = this.#labels.get(note);
    if (!label) return asParagraph(this.#inline(note));
    const text = asParagraph(this.#inline(note, noteMark(note.page, note.first)?.to));
    // Where Markdown has no footnotes, a note of one word would define a link. The comment spoils that.
    return `[^${label}]: ${text}${/^\S+( ["'(].*)?$/.test(text) ? ' <!-- -->' : ''}`;
  }

  #list(items: readonly Block[]): string {
    const open: { start: number; indent: string }[] = [];
    const lines = items.map((item) => {
      const { start, size } = item.first;
      while (open.length > 0 && start - open[open.length - 1].start < MIN_NESTING_EM * size) open.pop();
      const indent = open.at(-1)?.indent ?? '';
      const numbered = NUMBERED_ITEM.exec(item.text);
      const marker = numbered ? `${numbered[1]}. ` : '- ';
      open.push({ start, indent: indent + ' '.repeat(marker.length) });
      const printed = (numbered ?? BULLET.exec(item.text))?.[0] ?? '';
      return indent + marker + asParagraph(this.#inline(item, item.from + printed.length));
    });
    return lines.join('\n');
  }
}

/** Escapes what would open a list or a rule, or underline a heading. */
function asParagraph(escaped: string): string {
  return escaped.replace(/^[-+=]/, '\\$&').replace(/^(\d+)([.)])(?= |$)/, '$1\\$2');
}

/**
 * Writes listings as a fenced code block. Spaces keep the columns, and the fence is longer than any run of backticks
 * inside.
 */
function fenced(blocks: readonly Block[]): string {
  const [{ page }] = blocks;
  const lines = blocks.flatMap((block) => block.lines);
  const pitch = median(lines.flatMap(cellsOf).map(({ start, end, from, to }) => (end - start) / (to - from))) || 1;
  const left = lines.reduce((least, { start }) => Math.min(least, start), Infinity);
  const rows = lines.map((line, i) => {
    let row = '';
    for (const cell of cellsOf(line)) {
      const column = Math.min(Math.round((cell.start - left) / pitch), row.length + MAX_CODE_INDENT);
      row = (row && `${row} `).padEnd(column) + textIn(page, cell);
    }
    return (i > 0 && lines[i - 1].baseline - line.baseline > EMPTY_LINE_EM * line.size ? '\n' : '') + row;
  });
  const code = rows.join('\n');
  const fence = '`'.repeat((code.match(/`+/g) ?? []).reduce((longest, run) => Math.max(longest, run.length + 1), 3));
  return `${fence}\n${code}\n${fence}`;
}

/** The body of a document as GitHub Markdown, in which the PDF's text can only be text. */
import { groupBy, splitWhere } from '../../page/statistics';
import type { FoundTable, Table } from '../../page/table-model';
import { asParagraph, escapeMarkdown } from '../../text/markdown/escape';
import { inlineMarkdown } from '../../text/markdown/inline';
import { markdownCell, markdownTable, pipeRows, pipeTable } from '../../text/markdown/table';
import {
  insertionsIn,
  plainText,
  runsIn,
  sharedLook,
  sliceRuns,
  withoutEmphasis,
  type MarkedText,
  type Run,
} from '../../text/markup/runs';
import type { Spelling } from '../../text/writing/spelling';
import type { Block } from '../blocks/block';
import { joinTitleLines, BULLET, LEADER, OPENS_LOWER_CASE } from '../blocks/patterns';
import { hasHangingNumber, hasLetterBullet } from '../blocks/segmentation';
import type { TextRange } from '../blocks/summary';
import type { StructuredPage } from '../document';
import type { FoundFigure } from '../figures/find-figures';
import { cellRangesOf, tablesOf } from '../output/grid';
import { callsIn, jointOf, partsFrom } from '../output/paragraphs';
import { noteMark } from '../roles/footnotes';
import { blockAfter, figureMarkdown } from './figures';
import { isStackOfLines } from './line-breaks';
import { startsInOneColumn } from './list-columns';
import { fenced } from './listing';
import { withUnreadableNoted } from './unreadable';

/** The doubt about aligned lines in which the search for tables found none. */
const ONLY_BY_GAPS = 'only the gaps in its lines show its cells, so it may be a figure or a list';

const HARD_BREAK = '  \n';
const MAX_HEADING_LEVEL = 6;
/** In ems: an item that begins this much further in than another is nested in it. */
const MIN_NESTING_EM = 0.9;
const NUMBERED_ITEM = /^(\d{1,3})[.)] /;
const HANGING_NUMBER = /^(\d{1,2}) /;
const LETTER_BULLET = /^o\s+/;
/** The marks of a task list, for the boxes that may open an item. */
const TASK_MARKS: Readonly<Record<string, string | undefined>> = { '☐': '[ ] ', '☒': '[x] ', '☑': '[x] ' };
/** Bullets that say something of their item, and so stay in its text: a tick, or the first of several boxes to tick. */
const TELLING_BULLET = /^(?:[✓✔]|□.{1,30}[□■√✓✔☑☒])/;

/** A page with the markup of its text. */
export interface MarkedPage extends StructuredPage {
  readonly marked: MarkedText;
  /** The tables of the page's summary, each with a twin whose cells are Markdown. */
  readonly tables: ReadonlyMap<Table, Table>;
  /** The values of form fields that have no text to stand beside. */
  readonly looseValues: readonly string[];
  readonly figures: readonly FoundFigure[];
}

export interface MarkdownChoices {
  readonly includes?: (block: Block) => boolean;
  /** Where the figures' pictures are saved, if they are. */
  readonly figureFolder?: string;
}

/**
 * Writes the blocks that `includes` accepts as Markdown. A paragraph that runs over a page stands whole on the page
 * where it begins.
 */
export function writeMarkdown(
  pages: readonly MarkedPage[],
  spelling: Spelling,
  { includes = () => true, figureFolder }: MarkdownChoices = {},
): string {
  const writer = new MarkdownWriter(pages, spelling, includes, figureFolder);
  return `${pages.flatMap((page) => writer.page(page)).join('\n\n')}\n`;
}

/** Whether a block's text is written, as far as its role decides that. */
export function isInMarkdown(block: Block): boolean {
  return !block.isFurniture && block.kind !== 'ruby';
}

/** A table's warnings, as comments under it. They quote the PDF's text, which must not be able to end one. */
function checkComments(warnings: readonly string[]): string {
  return warnings.map((warning) => `\n<!-- check the table: ${warning.replace(/--+|[<>]|\s+/g, ' ')} -->\n`).join('');
}

class MarkdownWriter {
  readonly #pages: ReadonlyMap<number, MarkedPage>;
  /** The label of each footnote that has been called. */
  readonly #labels = new Map<Block, string>();
  readonly #usedLabels = new Set<string>();

  constructor(
    pages: readonly MarkedPage[],
    private readonly spelling: Spelling,
    private readonly includes: (block: Block) => boolean,
    private readonly figureFolder: string | undefined,
  ) {
    this.#pages = new Map(pages.map((page) => [page.page, page]));
  }

  page({ page, blocks, looseValues, figures }: MarkedPage): string[] {
    const shown = blocks.filter(
      (block) =>
        isInMarkdown(block) && !block.verdict?.isRestOfTable && !(block.previous && this.#isWritten(block.previous)),
    );
    const isSameGroup = (a: Block, b: Block): boolean =>
      a.kind === b.kind &&
      (a.kind === 'heading' || a.kind === 'title'
        ? a.verdict === b.verdict
        : /^(list-item|code|contents|index)$/.test(a.kind) || (a.kind === 'paragraph' && this.#continuesFormula(b)));
    const body = shown.filter((block) => block.kind !== 'footnote' && this.includes(block) && !this.#isBlank(block));
    const places = groupBy(figures, (figure) => blockAfter(figure, shown));
    const figuresBefore = (block: Block | undefined): string[] =>
      (places.get(block) ?? []).map((figure) => figureMarkdown(figure, this.figureFolder));
    const last = shown.at(-1);
    const written = [
      ...splitWhere(body, (a, b) => !isSameGroup(a, b)).flatMap((group) => [
        ...group.flatMap(figuresBefore),
        this.#group(group),
      ]),
      ...(!last || this.includes(last) ? figuresBefore(undefined) : []),
    ];
    const notes = shown.filter(
      (block) => block.kind === 'footnote' && (this.#labels.has(block) || this.includes(block)),
    );
    const values = looseValues.map((value) => asParagraph(escapeMarkdown(value).trim()));
    return [
      `<!-- page ${page} -->`,
      ...withUnreadableNoted(written),
      ...values,
      ...notes.map((note) => this.#footnote(note)),
    ];
  }

  #isWritten(block: Block): boolean {
    return this.#pages.has(block.page.page) && this.includes(block);
  }

  /** Whether a block is only a dot of a widely spaced leader, or all its letters are covered or have moved into a fraction. */
  #isBlank(block: Block): boolean {
    return partsFrom(block).every((part) => !this.#isWritten(part) || /^\.?$/.test(this.#plain(part, part)));
  }

  #continuesFormula(block: Block): boolean {
    const marks = this.#pageOf(block).marked.marks.slice(block.from, block.to);
    return marks.find((mark) => mark && !mark.isOmitted)?.continuesFormula === true;
  }

  #pageOf(block: Block): MarkedPage {
    return this.#pages.get(block.page.page) as MarkedPage;
  }

  #runs(block: Block, { from, to }: TextRange): Run[] {
    return runsIn(this.#pageOf(block).marked, from, to).map((run) => ({
      ...run,
      text: this.spelling.corrected(run.text, block.page.hyphenGuesses),
    }));
  }

  #plain(block: Block, { from, to }: TextRange): string {
    return plainText(runsIn(this.#pageOf(block).marked, from, to).filter(({ verbatim }) => !verbatim))
      .replace(/[\r\n]+/g, ' ')
      .trim();
  }

  #group(blocks: readonly Block[]): string {
    const [first] = blocks;
    switch (first.kind) {
      case 'title':
      case 'heading': {
        const titles = blocks.map((block) => inlineMarkdown(withoutEmphasis(this.#paragraph(block))));
        return `${'#'.repeat(Math.min(first.level ?? 1, MAX_HEADING_LEVEL))} ${joinTitleLines(titles)}`;
      }
      case 'list-item':
        // One item after an asterisk is a note, which the asterisk ties to a word.
        if (blocks.length === 1 && /^[*∗]/.test(first.text)) return inlineMarkdown(this.#paragraph(first));
        return this.#list(blocks);
      case 'code':
        return fenced(blocks, (range) => this.#plain(first, range));
      case 'table':
        return this.#table(first).trimEnd();
      case 'contents':
      case 'index':
        return this.#entries(blocks);
      default:
        if (blocks.length === 1 && isStackOfLines(first)) return this.#stack(first);
        return asParagraph(inlineMarkdown(blocks.flatMap((block) => this.#paragraph(block))));
    }
  }

  /** The entries of contents or of an index. One that wraps has no page number on its first line. */
  #entries(blocks: readonly Block[]): string {
    const wraps = (above: Block, line: Block): boolean =>
      line.kind === 'contents' && !/\d$|[.·…] ?[.·…]/.test(above.text) && OPENS_LOWER_CASE.test(line.text);
    return splitWhere(blocks, (above, line) => !wraps(above, line))
      .map((entry) => this.#plain(entry[0], { from: entry[0].from, to: entry[entry.length - 1].to }))
      .map((text) => `- ${asParagraph(escapeMarkdown(text.replace(LEADER, ' … ')))}`)
      .join('\n');
  }

  #stack(block: Block): string {
    const lines = block.lines.map((line) => asParagraph(inlineMarkdown(this.#withCalls(block, line))));
    return lines.filter((line) => line !== '').join(HARD_BREAK);
  }

  #table(block: Block): string {
    const write = (table: FoundTable): string => {
      const twin = this.#pageOf(block).tables.get(table);
      return (twin ? pipeTable(twin) : markdownTable(table)) + checkComments(table.warnings);
    };
    const tables = tablesOf(block);
    if (tables.length > 0) return tables.map(write).join('\n');
    const cellOf = (ranges: readonly TextRange[]): string =>
      markdownCell(ranges.flatMap((range) => [...this.#runs(block, range), { text: ' ' }]));
    return pipeRows(cellRangesOf(block).map((row) => row.map(cellOf))) + checkComments([ONLY_BY_GAPS]);
  }

  /** The runs of a block from an offset on, and of the parts that continue it. */
  #paragraph(block: Block, from = block.from): Run[] {
    const parts = partsFrom(block).filter((part) => part === block || this.#isWritten(part));
    const skipped = insertionsIn(this.#pageOf(block).marked, block.from, from);
    const joined = parts
      .map((part) => this.#withCalls(part, part === block ? { from, to: block.to } : part))
      .reduce((before, after) => {
        const text = plainText(before);
        const joint = jointOf(text, plainText(after), this.spelling);
        if (joint === 'drop-hyphen') return [...sliceRuns(before, 0, text.length - 1), ...after];
        const space = { ...sharedLook(before.at(-1) ?? {}, after.at(0) ?? {}), text: joint === 'space' ? '\n' : '' };
        return [...before, space, ...after];
      });
    return [...skipped, { text: ' ' }, ...joined];
  }

  /** The runs of a range of a block, with a call in the place of each footnote's mark. */
  #withCalls(block: Block, { from, to }: TextRange): Run[] {
    const page = this.#pageOf(block);
    const runs: Run[] = [];
    let at = from;
    for (const call of callsIn(block, page).filter((mark) => mark.from >= from && mark.to <= to)) {
      runs.push(
        ...this.#runs(block, { from: at, to: call.from }),
        { text: `[^${this.#labelOf(call.note)}]`, verbatim: true },
        ...insertionsIn(page.marked, call.from, call.to),
      );
      at = call.to;
      if (/\s/.test(block.page.text[at] ?? '') && at < to) runs.push({ text: ' ' });
    }
    return [...runs, ...this.#runs(block, { from: at, to })];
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
    const from = label ? noteMark(note.page, note.first)?.to : undefined;
    const text = asParagraph(inlineMarkdown(this.#paragraph(note, from)));
    if (!label) return text;
    // Where Markdown has no footnotes, a note of one word would define a link. The comment spoils that.
    return `[^${label}]: ${text}${/^\S+( ["'(].*)?$/.test(text) ? ' <!-- -->' : ''}`;
  }

  #list(items: readonly Block[]): string {
    const open: { start: number; indent: string }[] = [];
    const starts = startsInOneColumn(items);
    const lines = items.map((item, i) => {
      const start = starts[i];
      const { size } = item.first;
      while (open.length > 0 && start - open[open.length - 1].start < MIN_NESTING_EM * size) open.pop();
      const indent = open.at(-1)?.indent ?? '';
      const numbered = (hasHangingNumber(item.page, item.first) ? HANGING_NUMBER : NUMBERED_ITEM).exec(item.text);
      const marker = numbered ? `${numbered[1]}. ` : '- ';
      open.push({ start, indent: indent + ' '.repeat(marker.length) });
      const bullet = hasLetterBullet(item.page, item.first) ? LETTER_BULLET : BULLET;
      const printed = TELLING_BULLET.test(item.text) ? '' : ((numbered ?? bullet.exec(item.text))?.[0] ?? '');
      const text = asParagraph(inlineMarkdown(this.#paragraph(item, item.from + printed.length)));
      return indent + marker + (TASK_MARKS[printed.trim()] ?? '') + text;
    });
    return lines.join('\n');
  }
}

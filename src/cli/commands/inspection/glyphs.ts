import type { Command } from 'commander';
import { parsePageRange, requireOnePage } from '../../../page/document/page-range';
import { warningsOf } from '../../../text/page-facts';
import { withPdf } from '../../io/open';
import { addCommand, type CommonOptions } from '../../io/options';
import { printJson, printTable, warn } from '../../io/output';

const STYLES = ['bold', 'italic', 'underline', 'strike', 'unmapped'] as const;

export function addGlyphsCommand(program: Command): void {
  addCommand(program, 'glyphs <file>', 'list every glyph that a page paints')
    .option('--page <number>', 'the page', '1')
    .option('--json', 'print the whole record of each glyph as JSON')
    .action((file: string, options: CommonOptions & { page: string }) => {
      const range = parsePageRange(options.page);
      return withPdf(file, options, async (session, { wordGap }) => {
        const { facts, ...page } = await session.ask.glyphs(requireOnePage(range, session.pageCount), { wordGap });
        for (const warning of warningsOf(facts)) warn(`${file}: ${warning}`);
        if (options.json) return printJson(page);
        const rows = page.glyphs.map((glyph) => {
          const styles = [...STYLES.filter((style) => glyph[style]), glyph.script ?? ''];
          return [JSON.stringify(glyph.text), glyph.code, glyph.x, glyph.y, glyph.size, glyph.font, styles.join(' ')];
        });
        return printTable([['text', 'code', 'x', 'y', 'size', 'font', 'style'], ...rows]);
      });
    });
}

/** Escapes text so that Markdown shows it literally and on one line: it can make no link, image, tag or table cell. */
export function escapeMarkdown(text: string): string {
  return (
    text
      .replace(/\s+/g, ' ')
      .replace(/[\\`*[\]<>|&~#!$]/g, '\\$&')
      // Within a word, an underscore is no mark of emphasis.
      .replace(/(?<![\p{L}\p{N}\u0305])_|_(?![\p{L}\p{N}\u0305])/gu, '\\_')
      .replace(/(:)(?=\/\/)|(?<=www)(\.)|(@)/gi, '\\$&')
  );
}

/** Escapes what would open a list or a rule, or underline a heading. `inline` is Markdown on one line. */
export function asParagraph(inline: string): string {
  return inline.replace(/^[-+=]/, '\\$&').replace(/^(\d+)([.)])(?= |$)/, '$1\\$2');
}

/** A run of backticks that is longer than any in a text, and so can enclose it. */
export function fenceFor(code: string, shortest: number): string {
  return '`'.repeat((code.match(/`+/g) ?? []).reduce((longest, run) => Math.max(longest, run.length + 1), shortest));
}

/** Escapes text so that Markdown shows it literally and on one line: it can make no link, image, tag or table cell. */
export function escapeMarkdown(text: string): string {
  return text
    .replace(/\s+/g, ' ')
    .replace(/[\\`*_[\]<>|&~#!$]/g, '\\$&')
    .replace(/(:)(?=\/\/)|(?<=www)(\.)|(@)/gi, '\\$&');
}

/** Writes rows as a Markdown table, with the first row as its header. */
export function markdownTable(rows: readonly (readonly string[])[]): string {
  const lines = rows.map((row) => `| ${row.map(escapeMarkdown).join(' | ')} |\n`);
  return rows.length === 0 ? '' : [lines[0], `|${' --- |'.repeat(rows[0].length)}\n`, ...lines.slice(1)].join('');
}

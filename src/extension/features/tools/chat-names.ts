/** Which tools of the agents' table the chat gets, and under what names. */
import type { Tool } from '../../../agents/tool';
import { TOOLS } from '../../../agents/tools/table';

/** The chat has these under their released names, inputs and answers, which `released-tools.ts` keeps. */
const RELEASED = ['search_pdfs', 'read_pdf', 'read_tables', 'extract_fields'];

export const CHAT_TOOLS: readonly Tool[] = TOOLS.filter(({ name }) => !RELEASED.includes(name));

/** `view_page` is `viewPage`. */
export function camelCaseName({ name }: Tool): string {
  return name.replace(/_(.)/g, (_, letter: string) => letter.toUpperCase());
}

/** A description of the table's, with the names that the released tools have in the chat. */
export function inChatWords(description: string): string {
  const released: Readonly<Record<string, string>> = {
    search_pdfs: 'search',
    read_pdf: 'readPages',
    read_tables: 'readTables',
  };
  const names = new Map(TOOLS.map((tool) => [tool.name, released[tool.name] ?? camelCaseName(tool)]));
  return description
    .replace('read_pdf as section', 'pdfLoupe_readSection')
    .replace(/\b[a-z]+_[a-z]+\b/g, (name) => (names.has(name) ? `pdfLoupe_${names.get(name)}` : name));
}

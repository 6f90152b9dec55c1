/**
 * The page that was typed. A number counts from the start of the file, as in results, links and queries. Anything else is a
 * printed label, and so is a number in brackets, as the toolbar shows it.
 */
export function pageNamed(text: string, labels: readonly string[], pageCount: number): number | undefined {
  const typed = text.trim();
  const isNumber = /^#?\d+$/.test(typed);
  const page = isNumber ? Number(typed.replace('#', '')) : pageLabelled(typed.replace(/^\(|\)$/g, ''), labels);
  return page >= 1 && page <= pageCount ? page : undefined;
}

/** Gives 0 if no page has the label. A label in the same case wins, since a file may have both `i` and `I`. */
function pageLabelled(name: string, labels: readonly string[]): number {
  if (name === '') return 0;
  return labels.indexOf(name) + 1 || labels.findIndex((label) => label.toLowerCase() === name.toLowerCase()) + 1;
}

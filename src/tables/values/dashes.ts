/** What a dash in a column of figures means. In accounts it is nothing, and among measurements it is a value that is not given. */
import type { Table } from '../../page/table-model';

const LIMIT_HEADING = /^(?:min|typ|max|nom)(?:imum|ical|inal)?\b/i;
/** A currency, a bracketed loss, or a group of thousands, which 0.912 is not. */
const AMOUNT = /\p{Sc}|^\([\d.,]+\)$|[1-9]\d*[,.'’ ]\d{3}(?:[.,]\d+)?$/u;
const ACCOUNTS_WORD =
  /\b(?:total|sum|summe|gesamt|net|amount|betrag|montant|balance|saldo|debit|credit|income|revenues?|sales|costs?|(?:FY ?)?(?:19|20)\d\d|Q[1-4])\b/i;

/** Whether a table's dashes are 0: it has amounts of money, years or totals, and no limits such as MIN and MAX. */
export function dashesAreZero({ rows, headerRows }: Pick<Table, 'rows' | 'headerRows'>): boolean {
  const head = rows.slice(0, headerRows).flat();
  const body = rows.slice(headerRows);
  if (head.some((heading) => LIMIT_HEADING.test(heading))) return false;
  // A year in brackets cites a paper.
  const isLabelOfAccounts = (label: string): boolean => ACCOUNTS_WORD.test(label.replace(/\(.*\)/s, ''));
  return (
    body.some((row) => row.some((text) => AMOUNT.test(text))) ||
    [...head, ...body.map(([label]) => label)].some(isLabelOfAccounts)
  );
}

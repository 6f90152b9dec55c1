/** What a dash in a column of figures means. In accounts it is nothing, and among measurements it is a value that is not given. */
import type { Table } from '../../page/table-model';

const LIMIT_HEADING = /^(?:min|typ|max|nom)(?:imum|ical|inal)?\b/i;
/** A currency, or a loss in brackets. */
const AMOUNT = /\p{Sc}|^\([\d.,]+\)$/u;
const HEADING_OF_ACCOUNTS =
  /\b(?:total|amount|betrag|montant|balance|saldo|debit|credit|(?:FY ?)?(?:19|20)\d\d|Q[1-4])\b/i;
const LABEL_OF_ACCOUNTS =
  /^(?:(?:grand |sub-?)?total|summe|gesamt):?$|\b(?:balance|income|revenues?|sales|costs?|expenses?|assets|liabilities|profit)\b/i;
/** A note such as "— Not available" or "– = no data". */
const LEGEND =
  /^[-–—−]{1,3}(?: ?[=:]| (?:indicates|denotes|means))? ?(?:data )?(?:not |no data|n\.? ?\/?a\b|unavailable|missing)/i;

export function isLegendOfDashes(text: string): boolean {
  return LEGEND.test(text);
}

/** Whether a table's dashes are 0: it is one of accounts, has no limits such as MIN and MAX, and no note says otherwise. */
export function dashesAreZero({ rows, headerRows, hasLegendOfDashes }: Table): boolean {
  const head = rows.slice(0, headerRows).flat();
  const body = rows.slice(headerRows);
  if (hasLegendOfDashes || head.some((heading) => LIMIT_HEADING.test(heading))) return false;
  return (
    body.some((row) => row.some((text) => AMOUNT.test(text))) ||
    head.some((heading) => HEADING_OF_ACCOUNTS.test(heading)) ||
    body.some(([label]) => LABEL_OF_ACCOUNTS.test(label))
  );
}

import { splitWhere } from '../../page/statistics';
import type { Stretch } from '../../page/table-model';
import type { Ruling } from '../grid/ruling';

/** Rules whose ends are this near to each other belong to one table. */
const SAME_END_PT = 2;

/** The level rules that begin and end at the same places, each stack from the top. */
export function ruleStacks({ horizontal }: Ruling): (Stretch & { readonly at: number })[][] {
  const rules = horizontal.flatMap(({ at, spans }) => spans.map(([start, end]) => ({ at, start, end })));
  return splitWhere(
    rules.sort((a, b) => a.start - b.start),
    (a, b) => b.start - a.start > SAME_END_PT,
  )
    .flatMap((flush) =>
      splitWhere(
        flush.sort((a, b) => a.end - b.end),
        (a, b) => b.end - a.end > SAME_END_PT,
      ),
    )
    .map((stack) => stack.sort((a, b) => b.at - a.at));
}

import { overlap, type Block } from '../blocks/block';

/**
 * Where a list's items would begin if they all stood in one column, so that their indents can be compared. The first item of
 * a later column is put in line with the last one that has its marker, or else with the one before it.
 */
export function startsInOneColumn(items: readonly Block[]): number[] {
  const starts: number[] = [];
  let shift = 0;
  items.forEach((item, i) => {
    const opensColumn = i > 0 && item.first.baseline > items[i - 1].last.baseline && !overlap(item, items[i - 1]);
    if (opensColumn) {
      const alike = items.slice(0, i).findLastIndex((other) => markerOf(other) === markerOf(item));
      shift = starts[alike < 0 ? i - 1 : alike] - item.first.start;
    }
    starts.push(item.first.start + shift);
  });
  return starts;
}

function markerOf({ text }: Block): string {
  return text[0].replace(/\d/, '1').replace(/\p{L}/u, 'a');
}

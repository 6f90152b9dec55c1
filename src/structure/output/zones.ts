/** The stretches of a page that count for more or for less in ranking. */
import type { Zone } from '../../page/structure-model';
import type { Block } from '../blocks/block';
import type { BodyStyle } from '../blocks/body-style';

/** Type of at least this many times the body's size is large. */
const MIN_LARGE_SIZE = 1.25;

/** The ranking zones of a page's blocks, in order and without overlaps. */
export function zonesOf(blocks: readonly Block[], body: BodyStyle): Zone[] {
  return blocks.flatMap((block) => zonesIn(block, body)).sort(([a], [b]) => a - b);
}

function zonesIn({ from, to, role, isFurniture, lines, kind }: Block, body: BodyStyle): Zone[] {
  if (isFurniture || role === 'contents' || role === 'index') return [[from, to, 'pointer']];
  if (role === 'heading') return [[from, to, 'heading']];
  if (kind === 'margin') return [[from, to, 'prominent']];
  return lines.flatMap((line) => {
    const parts = line.size >= MIN_LARGE_SIZE * body.size ? [line] : body.bold ? [] : (line.boldParts ?? []);
    return parts.map((part): Zone => [part.from, part.to, 'prominent']);
  });
}

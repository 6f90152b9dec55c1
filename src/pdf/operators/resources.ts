/** The resources that operators name. */
import type { ValueAddress } from '../../page/document/source-model';
import { dictAt } from '../objects/entries';
import { Name, Ref, type Dict } from '../pdfjs/core';
import type { Step, Trace } from './trace';

/** By operator: the part of the resources that it looks in, and which of its operands is the name. */
const LOOKUPS: Readonly<Record<string, readonly [category: string, operand: number] | undefined>> = {
  Tf: ['Font', 0],
  Do: ['XObject', 0],
  gs: ['ExtGState', 0],
  sh: ['Shading', 0],
  cs: ['ColorSpace', 0],
  CS: ['ColorSpace', 0],
  scn: ['Pattern', -1],
  SCN: ['Pattern', -1],
  BDC: ['Properties', 1],
  DP: ['Properties', 1],
};
const BUILT_IN_SPACES = ['DeviceGray', 'DeviceRGB', 'DeviceCMYK', 'Pattern'];
const MAX_PAGE_TREE_DEPTH = 64;

export interface NamedResource {
  readonly category: string;
  readonly name: string;
  /** The entry of the resource dictionary: a reference, the object itself, or undefined. */
  readonly value: unknown;
}

export function resourceOf({ operator, operands, content }: Step): NamedResource | undefined {
  const [category, operand] = (Object.hasOwn(LOOKUPS, operator) && LOOKUPS[operator]) || [];
  const name = operands.at(operand ?? 0);
  if (!category || !(name instanceof Name)) return undefined;
  if (category === 'ColorSpace' && BUILT_IN_SPACES.includes(name.name)) return undefined;
  return { category, name: name.name, value: dictAt(content.resources, category)?.getRaw(name.name) };
}

/**
 * Where a resource is stored. One that is not an object of its own lies in its form, its page, or a node above the
 * page.
 */
export function addressOf(
  { core }: Trace,
  step: Step,
  { category, name, value }: NamedResource,
): ValueAddress | undefined {
  if (value instanceof Ref) return { object: value.num, path: [] };
  const owners: (Dict | undefined)[] = [];
  for (let inner: Step | undefined = step; inner; inner = inner.content.caller) owners.push(inner.content.dict);
  for (
    let node: Dict | undefined = core.pageDict;
    node && owners.length < MAX_PAGE_TREE_DEPTH;
    node = dictAt(node, 'Parent')
  )
    owners.push(node);
  const owner = owners.find((dict) => dictAt(dictAt(dict, 'Resources'), category)?.has(name));
  const object = Ref.fromString(owner?.objId ?? '')?.num;
  if (!owner || object === undefined) return undefined;
  let address: ValueAddress = { object, path: [] };
  let dict: Dict | undefined = owner;
  for (const key of ['Resources', category, name]) {
    const raw = dict?.getRaw(key);
    address = raw instanceof Ref ? { object: raw.num, path: [] } : { ...address, path: [...address.path, key] };
    dict = dictAt(dict, key);
  }
  return address;
}

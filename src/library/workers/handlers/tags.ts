import { roundedBox, unite } from '../../../page/geometry';
import { glyphBox } from '../../../page/page';
import type { LitArea, TagArea, TagNode } from '../../../page/document/source-model';
import { groupBy } from '../../../page/statistics';
import type { PdfDocument } from '../../../pdf/document';
import { rectangleOf } from '../../../pdf/objects/annotations';
import { textAt } from '../../../pdf/objects/entries';
import { outermost } from '../../../pdf/operators/listing';
import { areaOf, litBox, stepThatPainted } from '../../../pdf/operators/painted';
import { TagTree, type TagElement } from '../../../pdf/operators/tag-tree';
import type { Step, Trace } from '../../../pdf/operators/trace';
import { Ref } from '../../../pdf/pdfjs/core';
import type { Handlers } from '../../../protocol/rpc';
import type { TagRequests } from '../../../protocol/source';
import { extractText } from '../../../text/page-text';

const MAX_EXCERPT_GLYPHS = 120;
/** An element is lit up on this many of its pages. */
const MAX_LIT_PAGES = 5;

export function tagHandlers(pdf: PdfDocument, traceOf: (page: number) => Promise<Trace>): Handlers<TagRequests> {
  let reading: Promise<TagTree> | undefined;
  const readTree = (): Promise<TagTree> => (reading ??= TagTree.read(pdf));
  const stepsByElementCache = new WeakMap<Trace, Map<TagElement | undefined, Step[]>>();
  /** The steps of a page that paint something, by the element that holds them. */
  const contentOn = async (page: number): Promise<[Trace, Map<TagElement | undefined, Step[]>]> => {
    const tree = await readTree();
    const trace = await traceOf(page);
    const groups =
      stepsByElementCache.get(trace) ??
      groupBy(
        trace.steps.filter((step) => paints(trace, step)),
        (step) => tree.elementOf(trace, step),
      );
    stepsByElementCache.set(trace, groups);
    return [trace, groups];
  };
  const untaggedOn = async (page: number): Promise<[Trace, Step[]]> => {
    const [trace, groups] = await contentOn(page);
    return [trace, groups.get(undefined)?.filter((step) => !isArtifact(step)) ?? []];
  };
  const describe = async (tree: TagTree, element: TagElement): Promise<TagNode> => {
    const [firstPage] = element.pages;
    const [trace, groups] = element.pages.size > 0 ? await contentOn(firstPage) : [];
    return {
      id: element.id,
      type: tree.typeOf(element),
      role: tree.roleOf(element),
      alt: textAt(element.dict, 'Alt') ?? null,
      facts: tree.factsOf(element),
      excerpt: trace ? excerptOf(trace, groups?.get(element) ?? []) : '',
      page: tree.pagesOf(element, 1).at(0) ?? null,
      object: Ref.fromString(element.dict.objId ?? '')?.num ?? null,
      childCount: element.children.length,
    };
  };
  return {
    tagCount: async () => (await readTree()).elements.at(0)?.children.length ?? null,
    async tagChildren(id, from, to) {
      const tree = await readTree();
      const nodes = [] as TagNode[];
      for (const child of tree.elements.at(id)?.children.slice(from, to) ?? []) nodes.push(await describe(tree, child));
      return nodes;
    },
    async areasOfTag(id) {
      const tree = await readTree();
      const areas = [] as LitArea[];
      const element = tree.elements[id];
      for (const page of tree.pagesOf(element, MAX_LIT_PAGES)) {
        const [trace, groups] = await contentOn(page);
        const steps = [...groups].flatMap(([holder, heldSteps]) =>
          holder && holder.id >= id && holder.id < element.end ? heldSteps : [],
        );
        const boxes = element.annotations
          .filter((annotation) => annotation.page === page)
          .map(({ dict }) => rectangleOf(dict, trace.page.userToPage));
        areas.push(...[areaOf(trace, steps) ?? []].flat(), ...boxes.map((box) => litBox(page, box)));
      }
      return areas;
    },
    async tagOf(page, painted) {
      const tree = await readTree();
      if (tree.elements.length === 0) return null;
      const trace = await traceOf(page);
      const step = stepThatPainted(trace, painted);
      if (!step || outermost(step).content.kind !== 'page') return null;
      const chain: TagElement[] = [];
      for (let element = tree.elementOf(trace, step); element?.parent; element = element.parent) chain.unshift(element);
      return {
        kind: chain.length > 0 ? 'tagged' : isArtifact(step) ? 'artifact' : 'untagged',
        path: chain.map((element) => ({
          id: element.id,
          index: element.parent?.children.indexOf(element) ?? 0,
          type: tree.typeOf(element),
        })),
        alt: chain.flatMap(({ dict }) => textAt(dict, 'Alt') ?? []).at(-1) ?? null,
      };
    },
    async tagAreas(page) {
      const tree = await readTree();
      const [trace, groups] = await contentOn(page);
      const boxOf = (steps: readonly Step[]): TagArea['box'] =>
        roundedBox(steps.flatMap((step) => boxesOf(trace, step)).reduce(unite));
      const inOrder = [...groups.keys()].flatMap((element) => element?.id ?? []).sort((a, b) => a - b);
      const orders = new Map(inOrder.map((id, i) => [id, i + 1]));
      return [...groups].flatMap(([element, steps]): TagArea[] => {
        if (!element)
          return steps.map((step) => ({
            kind: isArtifact(step) ? 'artifact' : 'untagged',
            label: '',
            box: boxOf([step]),
          }));
        const alt = textAt(element.dict, 'Alt');
        return [
          {
            kind: 'tagged',
            label: tree.typeOf(element) + (alt ? `: ${alt}` : ''),
            order: orders.get(element.id),
            box: boxOf(steps),
          },
        ];
      });
    },
    async untagged(pages) {
      const found = [];
      for (const page of pages) {
        const [trace, steps] = await untaggedOn(page);
        if (steps.length > 0) found.push({ page, operators: steps.length, excerpt: excerptOf(trace, steps) });
      }
      return found;
    },
    areaOfUntagged: async (page) => areaOf(...(await untaggedOn(page))),
  };
}

/**
 * Whether a step paints page content that should have a tag. Annotations do not count, since they are tagged as
 * objects, and nor do untagged spaces.
 */
function paints({ page }: Trace, step: Step): boolean {
  const { effect } = step;
  if (!effect || outermost(step).content.kind !== 'page') return false;
  const isMarked = typeof effect.marks?.mcid === 'number';
  const glyphs = page.glyphs.slice(...effect.glyphs);
  return effect.paint !== undefined || glyphs.some(({ character }) => isMarked || character.kind !== 'space');
}

function isArtifact({ effect }: Step): boolean {
  return effect?.marks?.tags.includes('Artifact') ?? false;
}

function boxesOf({ page }: Trace, { effect }: Step): TagArea['box'][] {
  return effect?.paint ? [effect.paint.box] : page.glyphs.slice(...(effect?.glyphs ?? [0, 0])).map(glyphBox);
}

function excerptOf({ page }: Trace, steps: readonly Step[]): string {
  const glyphs = steps.flatMap(({ effect }) => page.glyphs.slice(...(effect?.glyphs ?? [0, 0])));
  const { text } = extractText({ ...page, glyphs: glyphs.slice(0, MAX_EXCERPT_GLYPHS) }, { mode: 'stream' });
  return text.replace(/\s+/g, ' ').trim() + (glyphs.length > MAX_EXCERPT_GLYPHS ? '…' : '');
}

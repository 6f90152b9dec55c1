/** A page's operators as records, and as text with one on each line. */
import type { OperatorRecord } from '../../page/document/source-model';
import { Ref } from '../pdfjs/core';
import { toNotation } from '../source/notation';
import { comment } from '../source/syntax';
import { resourceOf } from './resources';
import { placeOfStep, type Step, type Trace } from './trace';

/** What closes each operator that opens a group. */
export const CLOSERS: ReadonlyMap<string, string> = new Map([
  ['q', 'Q'],
  ['BT', 'ET'],
  ['BMC', 'EMC'],
  ['BDC', 'EMC'],
  ['BX', 'EX'],
]);
const INDENT = '  ';
/** The deepest indent, so that a stream that never closes its groups does not run off the screen. */
const MAX_INDENT = 24;
/** In thousandths of an em: a `TJ` number that moves on this far reads as a space. */
const MIN_SPACE_SHIFT = 180;

export function operatorRecords({ steps }: Trace): OperatorRecord[] {
  return steps.map((step) => {
    const { operator, operands, source, content, effect } = step;
    const [from, to] = effect?.glyphs ?? [0, 0];
    const problem = problemOf(step);
    return {
      operator,
      operands: operands.map((operand) => toNotation(operand)),
      source,
      depth: content.depth,
      ...placeOfStep(step),
      glyphs: Array.from({ length: to - from }, (_, i) => from + i),
      ...(outermost(step).content.kind === 'annotation' && { annotation: true }),
      ...(problem && { problem }),
    };
  });
}

/** A page's operators as indented text, in which line `n` is step `n`. */
export function operatorText({ steps, page }: Trace): string {
  const closers = new Set(CLOSERS.values());
  const levels = new Map<Step['content'], { base: number; open: number }>();
  const lines = steps.map((step, i) => {
    const { operator, source, content } = step;
    const outer = content.caller && levels.get(content.caller.content);
    const level = levels.get(content) ?? { base: outer ? outer.base + outer.open + 1 : 0, open: 0 };
    levels.set(content, level);
    if (closers.has(operator) && level.open > 0) level.open--;
    const indent = INDENT.repeat(Math.min(level.base + level.open, MAX_INDENT));
    if (CLOSERS.has(operator)) level.open++;
    const remarks = remarksOn(step, i > 0 ? steps[i - 1] : undefined);
    return indent + (source + (remarks.length > 0 ? comment(remarks.join('; ')) : '')).trimStart();
  });
  const end =
    page.damage !== null ? `problem: ${page.damage}` : steps.length === 0 ? 'the page has no content' : undefined;
  return [...lines, ...(end ? [comment(end).trim()] : []), ''].join('\n');
}

/** What each string of a step says in Unicode, by its font. */
export function stringsOf({ operator, operands, effect }: Step): string[] {
  const font = effect?.state.font;
  if (!font || font.core.error !== undefined || !['Tj', 'TJ', "'", '"'].includes(operator)) return [];
  const strings = operands.flat().filter((operand) => typeof operand === 'string');
  return strings.map((bytes) => {
    const code = { charcode: 0, length: 1 };
    let text = '';
    for (let at = 0; at < bytes.length; at += code.length) {
      code.charcode = bytes.charCodeAt(at);
      font.core.cMap?.readCharCode(bytes, at, code);
      text += font.character(code.charcode).mapped;
    }
    return text;
  });
}

export function problemOf(step: Step): string | undefined {
  const resource = resourceOf(step);
  const isMissing = resource !== undefined && resource.value === undefined;
  return step.problem ?? (isMissing ? `the resources have no such ${resource.category}` : undefined);
}

/** The step of the page or the annotation by which a step comes to run. */
export function outermost(step: Step): Step {
  return step.content.caller ? outermost(step.content.caller) : step;
}

function remarksOn(step: Step, before: Step | undefined): string[] {
  const { content } = step;
  const { object } = placeOfStep(step);
  const isFirst = before?.content === content ? placeOfStep(before).object !== object : content.steps[0] === step;
  const origin = { page: 'contents', form: undefined, annotation: 'appearance of an annotation' }[content.kind];
  const { value } = resourceOf(step) ?? {};
  const problem = problemOf(step);
  return [
    isFirst && origin && `${origin} ${object} 0 R`,
    step.operator === 'Tf' && step.effect?.state.font?.name,
    step.operator === 'Do' && value instanceof Ref && `${step.form ? 'form' : 'image'} ${value.num} ${value.gen} R`,
    readingOf(step),
    problem && `problem: ${problem}`,
  ].filter((remark) => typeof remark === 'string' && remark !== '') as string[];
}

/** The text that a step shows, unless its line says that plainly. */
function readingOf(step: Step): string | undefined {
  const strings = stringsOf(step);
  if (strings.length === 0 || (strings.length === 1 && step.source.includes(`(${strings[0]})`))) return undefined;
  const isSpace = (operand: unknown): boolean => step.operator === 'TJ' && Number(operand) <= -MIN_SPACE_SHIFT;
  let next = 0;
  const pieces = step.operands
    .flat()
    .map((item) => (typeof item === 'string' ? strings[next++] : isSpace(item) ? ' ' : ''));
  return pieces.join('');
}

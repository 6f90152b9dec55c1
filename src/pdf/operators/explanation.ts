/** The graphics state at an operator. */
import { invert, multiply, rounded } from '../../page/geometry';
import type { Fact, OperatorDetail } from '../../page/document/source-model';
import { printName } from '../source/syntax';
import { problemOf, stringsOf } from './listing';
import { addressOf, resourceOf } from './resources';
import { placeOfStep, type Step, type Trace } from './trace';

/**
 * The operators that set each graphics parameter. The replay does not keep these, so the last such operator is quoted
 * instead.
 */
const SET_BY: Readonly<Record<string, readonly string[]>> = {
  fill: ['g', 'rg', 'k', 'cs', 'sc', 'scn'],
  stroke: ['G', 'RG', 'K', 'CS', 'SC', 'SCN'],
  cap: ['J'],
  join: ['j'],
  miter: ['M'],
  dash: ['d'],
  parameters: ['gs'],
};

export function explainStep(trace: Trace, step: Step): OperatorDetail {
  const resource = resourceOf(step);
  const address = resource && addressOf(trace, step, resource);
  return {
    operator: step.operator,
    ...placeOfStep(step),
    state: stateAt(trace, step).filter(([, value]) => value !== ''),
    strings: stringsOf(step),
    resource: resource && address ? { name: printName(resource.name), address } : null,
    problem: problemOf(step) ?? null,
  };
}

function stateAt({ page, steps }: Trace, step: Step): Fact[] {
  if (!step.effect) return [];
  const { state, textMatrix, marks } = step.effect;
  const { paint, clip, font } = state;
  const inForce = stepsInForce(steps, step);
  const setBy = (...names: string[]): string[] =>
    names.flatMap((name) => inForce.find(({ operator }) => SET_BY[name].includes(operator))?.source ?? []);
  const ink = (color: string, isPattern: boolean, opacity: number, name: string): string =>
    [isPattern ? 'a pattern' : color, ...setBy(name), ...(opacity < 1 ? [`opacity ${opacity}`] : [])].join(', ');
  const isInText = inForce.find(({ operator }) => operator === 'BT' || operator === 'ET')?.operator === 'BT';
  const textState = `${paint.charSpacing} Tc, ${paint.wordSpacing} Tw, ${paint.horizontalScale} Tz, ${paint.leading} TL, ${paint.rise} Ts, ${paint.renderMode} Tr`;
  const clipShape = clip.outlines?.length === 0 ? '' : ', and a shape inside that';
  return [
    ['Matrix (CTM)', numbers(multiply(state.ctm, invert(page.userToPage)))],
    ['Fill', ink(paint.fill, state.fillsPattern, paint.fillOpacity, 'fill')],
    ['Stroke', ink(paint.stroke, state.strokesPattern, paint.strokeOpacity, 'stroke')],
    ['Line', [`${paint.lineWidth} w`, ...setBy('cap', 'join', 'miter', 'dash')].join(', ')],
    ['Clip', clip.box.every(Number.isFinite) ? numbers(clip.box) + clipShape : ''],
    ['Parameters', [...setBy('parameters'), ...(state.softMasked ? ['with a soft mask'] : [])].join(', ')],
    ['Font', font ? `${font.name}, size ${state.fontSize}` : ''],
    ['Text matrix', isInText ? numbers(textMatrix) : ''],
    ['Text state', isInText ? textState : ''],
    ['Marked content', marks ? marks.tags.join(' › ') + (marks.mcid === null ? '' : `, MCID ${marks.mcid}`) : ''],
  ];
}

/** A step and those before it whose settings still hold, the latest first. */
function stepsInForce(steps: readonly Step[], last: Step): Step[] {
  const inForce: Step[] = [];
  let content = last.content;
  let restored = 0;
  for (let i = last.index; i >= 0; i--) {
    const step = steps[i];
    if (step === content.caller) [content, restored] = [step.content, 0];
    if (step.content !== content) continue;
    if (step.operator === 'Q') restored++;
    else if (step.operator === 'q') restored = Math.max(restored - 1, 0);
    else if (restored === 0) inForce.push(step);
  }
  return inForce;
}

function numbers(values: readonly number[]): string {
  return values.map(rounded).join(' ');
}

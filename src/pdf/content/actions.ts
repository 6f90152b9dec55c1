/** What each operator does (ISO 32000, 8 and 9). One that is not listed changes nothing that is read. */
import { IDENTITY, multiply } from '../../page/geometry';
import { entry, listAt, nameAt } from '../objects/entries';
import { ColorSpaceUtils, Dict, Name, type BaseStream, type ColorSpace } from '../pdfjs/core';
import { blendingOf, toMatrix } from './graphics-state';
import type { PathBuilder } from './path-builder';
import type { Replay } from './replay';
import type { Resources } from './resources';
import type { Painting } from './shapes';

/** The content stream that is being run. */
export interface Running {
  readonly replay: Replay;
  readonly resources: Resources;
  readonly path: PathBuilder;
  beginSequence(tag: unknown, properties: unknown): void;
  endSequence(): void;
  paintImage(image: BaseStream): void;
  paintXObject(name: unknown): Promise<void>;
}

type Operands = readonly unknown[];
/** An action gives a promise if the next operator must wait for it. */
type Action = (running: Running, operands: Operands) => Promise<void> | void;
type Ink = 'fill' | 'stroke';

/** The render modes are 0 to 7. */
const RENDER_MODE_BITS = 7;

const STATE_ACTIONS: Record<string, Action> = {
  q: ({ replay }) => replay.save(),
  Q: ({ replay }) => replay.restore(),
  cm({ replay: { state } }, operands) {
    state.ctm = multiply(toMatrix(operands), state.ctm);
  },
  w: ({ replay }, operands) => setLineWidth(replay, operands[0]),
  J({ replay }, operands) {
    replay.state.roundEnds = operands[0] !== 0;
  },
  gs: setParameters,
};

const PATH_ACTIONS: Record<string, Action> = {
  m: ({ path }, o) => path.moveTo(finite(o[0]), finite(o[1])),
  l: ({ path }, o) => path.lineTo(finite(o[0]), finite(o[1])),
  c: ({ path }, o) => path.curveTo(finite(o[0]), finite(o[1]), finite(o[2]), finite(o[3]), finite(o[4]), finite(o[5])),
  v: ({ path }, o) => path.curveTo(path.x, path.y, finite(o[0]), finite(o[1]), finite(o[2]), finite(o[3])),
  y: ({ path }, o) => path.curveTo(finite(o[0]), finite(o[1]), finite(o[2]), finite(o[3]), finite(o[2]), finite(o[3])),
  re: ({ path }, o) => path.rectangle(finite(o[0]), finite(o[1]), finite(o[2]), finite(o[3])),
  h: ({ path }) => path.close(),
  S: paintPath({ strokes: true }),
  s: paintPath({ strokes: true, closes: true }),
  f: paintPath({ fills: true }),
  F: paintPath({ fills: true }),
  'f*': paintPath({ fills: true, evenOdd: true }),
  B: paintPath({ fills: true, strokes: true }),
  'B*': paintPath({ fills: true, strokes: true, evenOdd: true }),
  b: paintPath({ fills: true, strokes: true, closes: true }),
  'b*': paintPath({ fills: true, strokes: true, evenOdd: true, closes: true }),
  n: paintPath({}),
  W: ({ replay }) => replay.clipByNextPath('nonzero'),
  'W*': ({ replay }) => replay.clipByNextPath('even-odd'),
};

const TEXT_ACTIONS: Record<string, Action> = {
  BT: ({ replay }) => replay.typesetter.setMatrix(IDENTITY),
  ET: ({ replay }) => replay.endText(),
  Tc: ({ replay }, operands) => replay.setPaint('charSpacing', finite(operands[0])),
  Tw: ({ replay }, operands) => replay.setPaint('wordSpacing', finite(operands[0])),
  Tz: ({ replay }, operands) => replay.setPaint('horizontalScale', finite(operands[0])),
  TL: ({ replay }, operands) => replay.setPaint('leading', finite(operands[0])),
  Ts: ({ replay }, operands) => replay.setPaint('rise', finite(operands[0])),
  Tr: ({ replay }, operands) => replay.setPaint('renderMode', finite(operands[0]) & RENDER_MODE_BITS),
  Tf: setFont,
  Td: ({ replay }, operands) => replay.typesetter.moveLine(finite(operands[0]), finite(operands[1])),
  TD({ replay }, operands) {
    replay.setPaint('leading', -finite(operands[1]));
    replay.typesetter.moveLine(finite(operands[0]), finite(operands[1]));
  },
  Tm: ({ replay }, operands) => replay.typesetter.setMatrix(toMatrix(operands)),
  'T*': ({ replay }) => nextLine(replay),
  Tj: ({ replay }, operands) => showText(replay, operands[0]),
  TJ: ({ replay }, operands) => showText(replay, operands[0]),
  "'"({ replay }, operands) {
    nextLine(replay);
    showText(replay, operands[0]);
  },
  '"'({ replay }, [wordSpacing, charSpacing, text]) {
    nextLine(replay);
    replay.setPaint('wordSpacing', finite(wordSpacing));
    replay.setPaint('charSpacing', finite(charSpacing));
    showText(replay, text);
  },
};

const COLOR_ACTIONS: Record<string, Action> = {
  cs: setColorSpace('fill'),
  CS: setColorSpace('stroke'),
  sc: setColor('fill'),
  SC: setColor('stroke'),
  scn: setColor('fill'),
  SCN: setColor('stroke'),
  g: setColor('fill', 'gray'),
  G: setColor('stroke', 'gray'),
  rg: setColor('fill', 'rgb'),
  RG: setColor('stroke', 'rgb'),
  k: setColor('fill', 'cmyk'),
  K: setColor('stroke', 'cmyk'),
};

const OBJECT_ACTIONS: Record<string, Action> = {
  Do: (running, operands) => running.paintXObject(operands[0]),
  BI: (running, operands) => running.paintImage(operands[0] as BaseStream),
  sh({ replay, resources }, operands) {
    if (resources.find('Shading', operands[0])) replay.paintGradient();
  },
  BMC: (running, operands) => running.beginSequence(operands[0], undefined),
  BDC: (running, operands) => running.beginSequence(operands[0], operands[1]),
  EMC: (running) => running.endSequence(),
};

export const ACTIONS: ReadonlyMap<string, Action> = new Map(
  Object.entries({ ...STATE_ACTIONS, ...PATH_ACTIONS, ...TEXT_ACTIONS, ...COLOR_ACTIONS, ...OBJECT_ACTIONS }),
);

/** An operand that is no number counts as 0. */
function finite(operand: unknown): number {
  return typeof operand === 'number' && Number.isFinite(operand) ? operand : 0;
}

function paintPath({ fills = false, strokes = false, evenOdd = false, closes = false }): Action {
  const painting: Painting = { fills, strokes, evenOdd };
  return ({ replay, path }) => {
    if (closes) path.close();
    replay.paintPath(path.take(), painting);
  };
}

function showText(replay: Replay, operand: unknown): void {
  if (Array.isArray(operand)) return replay.showText(operand);
  if (typeof operand !== 'string') replay.damage ??= 'an operator that shows text is given something else';
  replay.showText([operand]);
}

function nextLine({ typesetter, state }: Replay): void {
  typesetter.moveLine(0, -state.paint.leading);
}

function setFont({ replay: { state }, resources }: Running, operands: Operands): Promise<void> | void {
  const name = operands[0];
  state.fontSize = finite(operands[1]);
  state.font = resources.fonts.get(name) ?? null;
  if (!state.font) return resources.loadFont(name).then((font) => void (state.font = font));
}

function setLineWidth(replay: Replay, width: unknown): void {
  if (typeof width === 'number') replay.setPaint('lineWidth', Math.abs(finite(width)));
}

function setColorSpace(ink: Ink): Action {
  return ({ replay: { state }, resources }, operands) => {
    state[ink === 'fill' ? 'fillSpace' : 'strokeSpace'] = resources.colorSpace(operands[0]);
  };
}

/** `device` is the colour space that the operator sets along with the colour. */
function setColor(ink: Ink, device?: 'gray' | 'rgb' | 'cmyk'): Action {
  return ({ replay }, operands) => {
    const { state } = replay;
    const space: ColorSpace = device ? ColorSpaceUtils[device] : ink === 'fill' ? state.fillSpace : state.strokeSpace;
    const isPattern = space.name === 'Pattern';
    const isValid = operands.length > 0 && (isPattern || operands.every((operand) => typeof operand === 'number'));
    if (!isValid) return;
    if (ink === 'fill') {
      state.fillSpace = space;
      state.fillsPattern = isPattern;
    } else {
      state.strokeSpace = space;
      state.strokesPattern = isPattern;
    }
    if (!isPattern) replay.setPaint(ink, space.getRgbHex(operands, 0));
  };
}

/** Applies a dictionary of graphics state parameters. One that is missing changes nothing. */
function setParameters({ replay, resources }: Running, operands: Operands): Promise<void> | void {
  const parameters = resources.find('ExtGState', operands[0]);
  if (!(parameters instanceof Dict)) return;
  const { state } = replay;
  setLineWidth(replay, entry(parameters, 'LW'));
  if (parameters.has('LC')) state.roundEnds = entry(parameters, 'LC') !== 0;
  if (parameters.has('ca')) replay.setPaint('fillOpacity', finite(entry(parameters, 'ca')));
  if (parameters.has('CA')) replay.setPaint('strokeOpacity', finite(entry(parameters, 'CA')));
  if (parameters.has('BM'))
    state.blending = blendingOf(listAt(parameters, 'BM').flatMap((mode) => (mode instanceof Name ? mode.name : [])));
  if (entry(parameters, 'SMask') instanceof Dict) state.softMasked = true;
  else if (nameAt(parameters, 'SMask') === 'None') state.softMasked = false;
  const font: unknown = entry(parameters, 'Font');
  if (!Array.isArray(font)) return;
  state.fontSize = finite(font[1]);
  return resources.loadFontAt(font[0]).then((loaded) => void (state.font = loaded));
}

import assert from 'node:assert/strict';
import { it } from 'node:test';
import { show, textString } from '../../support/pdf.mjs';
import { textOf } from '../../support/read.mjs';

export const line = (operators, font = 'F') => `BT /${font} 10 Tf 72 700 Td ${operators} ET `;
/** In Courier, whose letters are 0.6 em wide. */
export const mono = (x, y, text, size = 10) => show(x, y, text, size, 'Mono');
export const replaced = (text, content) => `/Span << /ActualText ${textString(text)} >> BDC ${content} EMC `;
/** Text turned anticlockwise about its origin. */
export function turned(degrees, x, y, text, font = 'Mono') {
  const [cos, sin] = [Math.cos, Math.sin].map((part) => part((degrees * Math.PI) / 180).toFixed(5));
  return `q ${cos} ${sin} ${-sin} ${cos} ${x} ${y} cm ${show(0, 0, text, 10, font)} Q `;
}

/** Each case is a content stream and the text that a person reads in it. */
export function reads(cases) {
  for (const [name, [content, expected, options]] of Object.entries(cases)) {
    it(name, async () => assert.equal(await textOf(content, options), expected));
  }
}

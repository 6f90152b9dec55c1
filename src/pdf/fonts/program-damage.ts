/** A font whose program is broken may still give the right text, while readers draw boxes or other letters. */
import type { Font, Page } from '../../page/page';
import { entry } from '../objects/entries';
import { decodedBytes } from '../objects/streams';
import { BaseStream } from '../pdfjs/core';
import { PdfFont } from './font';
import { descriptorOf, PROGRAM_KEYS } from './font-details';

const verdicts = new WeakMap<Font, boolean>();

/** Marks a page as damaged if it has text in a font whose program cannot be decoded in full. */
export async function withProgramDamage(page: Page): Promise<Page> {
  if (page.damage !== null) return page;
  for (const font of new Set(page.glyphs.map(({ run }) => run.font))) {
    if (!verdicts.has(font)) verdicts.set(font, await hasBrokenProgram(font));
    if (verdicts.get(font)) return { ...page, damage: `the font ${font.name} is corrupt or cut short` };
  }
  return page;
}

async function hasBrokenProgram(font: Font): Promise<boolean> {
  const descriptor = font instanceof PdfFont ? descriptorOf(font.dict) : undefined;
  const program = PROGRAM_KEYS.map((key) => entry(descriptor, key)).find((value) => value instanceof BaseStream);
  return program !== undefined && (await decodedBytes(program)).problem !== undefined;
}

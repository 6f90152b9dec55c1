import type { FontDetails } from '../../page/page';
import { BaseStream, Dict, type CoreFont } from '../pdfjs/core';
import { dictAt, dictsAt, entry, idAt, nameAt, numberAt } from '../objects/entries';
import { decodeFontName } from './font-name';

export const PROGRAM_KEYS = ['FontFile', 'FontFile2', 'FontFile3'];
const FLAGS: Readonly<Record<string, number>> = {
  FixedPitch: 0,
  Serif: 1,
  Symbolic: 2,
  Script: 3,
  Nonsymbolic: 5,
  Italic: 6,
  AllCap: 16,
  SmallCap: 17,
  ForceBold: 18,
};

export function descriptorOf(dict: Dict | undefined): Dict | undefined {
  return dictAt(dictsAt(dict, 'DescendantFonts').at(0) ?? dict, 'FontDescriptor');
}

export function fontNameOf(dict: Dict | undefined, font: CoreFont): string {
  const name = nameAt(dict, 'BaseFont') ?? nameAt(descriptorOf(dict), 'FontName') ?? nameAt(dict, 'Name');
  return decodeFontName(name ?? (font.isType3Font ? '[none]' : (font.name ?? '[none]')));
}

/** What a font's dictionary says, with types named as pdffonts names them. */
export function readFontDetails(dict: Dict | undefined, name: string): FontDetails {
  const descriptor = descriptorOf(dict);
  const key = PROGRAM_KEYS.find((candidate) => entry(descriptor, candidate) instanceof BaseStream);
  const format = key && nameAt((entry(descriptor, key) as BaseStream).dict, 'Subtype');
  const subtype = nameAt(dictsAt(dict, 'DescendantFonts').at(0) ?? dict, 'Subtype') ?? 'Type1';
  const trueType = key
    ? key === 'FontFile2' || (format === 'OpenType' && /TrueType|Type2/.test(subtype))
    : /TrueType|Type2/.test(subtype);
  const outlines = subtype.startsWith('CID')
    ? `CID ${trueType ? 'TrueType' : 'Type 0'}`
    : trueType
      ? 'TrueType'
      : 'Type 1';
  const compact = key === 'FontFile3' && !trueType;
  const flags = numberAt(descriptor, 'Flags') ?? 0;
  const program = key && idAt(descriptor, key);
  return {
    id: dict?.objId ?? name,
    type: subtype === 'Type3' ? 'Type 3' : outlines + (compact ? 'C' : '') + (format === 'OpenType' ? ' (OT)' : ''),
    encoding: encodingOf(dict),
    embedded: subtype === 'Type3' || key !== undefined,
    subset: /^[A-Z]{6}\+/.test(name),
    toUnicode: entry(dict, 'ToUnicode') instanceof BaseStream,
    weight: numberAt(descriptor, 'FontWeight') ?? null,
    flags: Object.keys(FLAGS).filter((flag) => flags & (1 << FLAGS[flag])),
    italicAngle: numberAt(descriptor, 'ItalicAngle') ?? 0,
    ascent: numberAt(descriptor, 'Ascent') ?? null,
    descent: numberAt(descriptor, 'Descent') ?? null,
    program: program
      ? { object: program, extension: format === 'OpenType' ? 'otf' : trueType ? 'ttf' : compact ? 'cff' : 'pfa' }
      : null,
  };
}

function encodingOf(dict: Dict | undefined): string {
  const encoding = entry(dict, 'Encoding');
  if (encoding instanceof BaseStream) return nameAt(encoding.dict, 'CMapName') ?? 'Custom';
  if (encoding instanceof Dict && encoding.has('Differences')) return 'Custom';
  const name = encoding instanceof Dict ? nameAt(encoding, 'BaseEncoding') : nameAt(dict, 'Encoding');
  return name?.replace(/Encoding$/, '') ?? 'Builtin';
}

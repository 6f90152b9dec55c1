/** What a font's dictionary states, beside what its program has. */
import type { CharacterCollection, CompositeFacts, FontSubject, GlyphFacts } from '../../page/document/subjects';
import { attempt } from '../../page/failure';
import type { PdfFont } from '../fonts/font';
import { descriptorOf } from '../fonts/font-details';
import { dictAt, dictsAt, entry, fetchObject, listAt, nameAt, numberAt, textAt } from '../objects/entries';
import { BaseStream, getGlyphsUnicode, IdentityToUnicodeMap, Name, type Dict, type XRef } from '../pdfjs/core';
import { readProgram, type FontProgram } from './font-programs';
import type { FontUse } from './font-uses';
import { GlyphSelection } from './glyph-selection';
import { placeOf } from './places';

/** The character collections whose CIDs have a published meaning. */
const KNOWN_ORDERINGS = ['GB1', 'CNS1', 'Japan1', 'Korea1', 'KR'];
const DINGBAT_NAME = /^a\d+$/;
const UNICODE_NAME = /^(?:uni([\dA-F]{4})|u([\dA-F]{4,6}))$/;

/** `pristine` is a second opening of the file, since pdf.js repairs the programs that it loads in place. */
export function describeFont(font: PdfFont, use: FontUse, pristine: XRef): FontSubject {
  const { dict, details, core } = font;
  const descendant = dictsAt(dict, 'DescendantFonts').at(0);
  const stream = attempt(() => details.program && fetchObject(pristine, details.program.object));
  const program = stream instanceof BaseStream ? readProgram(stream, descendant !== undefined) : undefined;
  const selection = new GlyphSelection(font, program);
  const differences = listAt(dictAt(dict, 'Encoding'), 'Differences').filter((item) => item instanceof Name);
  const glyphs = [...use.codes].map(([code, codeUse]): GlyphFacts => {
    const statedWidth = core._charToGlyph(code).width;
    const unicode = statedText(font, code, descendant ? undefined : selection.nameOf(code));
    return { ...codeUse, code, unicode, statedWidth, ...selection.of(code, statedWidth) };
  });
  return {
    ...placeOf(use),
    name: font.name,
    type: nameAt(descendant ?? dict, 'Subtype') ?? '',
    isEmbedded: details.embedded,
    isRendered: use.isRendered,
    isSymbolic: details.flags.includes('Symbolic'),
    encoding: dict?.has('Encoding')
      ? {
          base: selection.baseEncoding,
          hasDifferences: differences.length > 0,
          differsByUnknownName: differences.some(({ name }) => name !== '.notdef' && !isListedName(name)),
        }
      : undefined,
    cmaps: program?.format === 'truetype' ? attempt(() => program.reader.cmaps) : undefined,
    composite: descendant && describeComposite(dict, descendant),
    misstatesSubset:
      details.subset && program !== undefined && attempt(() => misstatesSubset(font, program, selection)) === true,
    glyphs,
  };
}

function isListedName(name: string): boolean {
  return getGlyphsUnicode()[name] !== undefined;
}

/** The text of a code by the ways that ISO 32000-1, 9.10.2 gives every reader. */
function statedText({ dict, core, details, name: fontName }: PdfFont, code: number, name = ''): string | undefined {
  const given = core.toUnicode?.get(code);
  const text = typeof given === 'number' ? String.fromCharCode(given) : given;
  const map = entry(dict, 'ToUnicode');
  const isMapped =
    map instanceof Name || (map instanceof BaseStream && !(core.toUnicode instanceof IdentityToUnicodeMap));
  if (isMapped && text !== undefined) return text;
  if (core.composite) {
    const { registry, ordering = '' } = collectionOf(dictsAt(dict, 'DescendantFonts').at(0));
    return registry === 'Adobe' && KNOWN_ORDERINGS.includes(ordering) ? text : undefined;
  }
  const isNamed =
    isListedName(name) || UNICODE_NAME.test(name) || (/dingbats/i.test(fontName) && DINGBAT_NAME.test(name));
  // A font that is not embedded and has no encoding is one of the standard fonts, whose encodings are known.
  const isStandard = name === '' && !details.embedded;
  return isNamed || isStandard ? (text ?? name) : undefined;
}

function describeComposite(dict: Dict | undefined, descendant: Dict): CompositeFacts {
  const cmap = entry(dict, 'Encoding');
  const facts = {
    hasGlyphMap:
      entry(descendant, 'CIDToGIDMap') instanceof BaseStream || nameAt(descendant, 'CIDToGIDMap') === 'Identity',
    collection: collectionOf(descendant),
    cmapName: nameAt(dict, 'Encoding'),
  };
  if (!(cmap instanceof BaseStream)) return { ...facts, embeddedCmap: undefined };
  const source = Buffer.from(attempt(() => cmap.getBytes()) ?? []).toString('latin1');
  const base = entry(cmap.dict, 'UseCMap');
  const baseName = base instanceof BaseStream ? (nameAt(base.dict, 'CMapName') ?? '') : nameAt(cmap.dict, 'UseCMap');
  const writingMode = Number(/\/WMode\s+(\d+)\s+def/.exec(source)?.[1] ?? 0);
  const embeddedCmap = {
    collection: collectionOf(cmap.dict),
    writingModesAgree: writingMode === (numberAt(cmap.dict, 'WMode') ?? 0),
    bases: [baseName, /\/([^\s/]{1,127})\s+usecmap/.exec(source)?.[1]].filter((name) => name !== undefined),
  };
  return { ...facts, embeddedCmap };
}

function collectionOf(dict: Dict | undefined): CharacterCollection {
  const info = dictAt(dict, 'CIDSystemInfo');
  return {
    registry: textAt(info, 'Registry'),
    ordering: textAt(info, 'Ordering'),
    supplement: numberAt(info, 'Supplement'),
  };
}

function misstatesSubset({ dict, core }: PdfFont, program: FontProgram, selection: GlyphSelection): boolean {
  const descriptor = descriptorOf(dict);
  if (!core.composite) {
    const listed = textAt(descriptor, 'CharSet')?.match(/[^\s/]+/g);
    if (!listed || program.format !== 'postscript') return false;
    const names = new Set([...listed, '.notdef']);
    const present = new Set([...program.widths.keys(), '.notdef']);
    return names.size !== present.size || [...names].some((name) => !present.has(name));
  }
  const set = entry(descriptor, 'CIDSet');
  if (!(set instanceof BaseStream)) return false;
  const bits = set.getBytes();
  const isListed = (cid: number): boolean => cid === 0 || (bits[cid >> 3] & (0x80 >> (cid & 7))) !== 0;
  if (program.format === 'postscript') return ![...program.widths.keys()].every((cid) => isListed(Number(cid) || 0));
  const map = entry(dictsAt(dict, 'DescendantFonts').at(0), 'CIDToGIDMap');
  const cidCount = map instanceof BaseStream ? map.getBytes().length >> 1 : program.reader.glyphCount;
  return !selection.drawnCids(program.reader, cidCount).every(isListed);
}

/** What PDF/UA-1 asks of the fonts that are in use. */
import type { CharacterCollection, FontSubject, GlyphFacts } from '../../page/document/subjects';
import { collectionOfCmap, isPredefinedCmap } from './predefined-cmaps';
import { rulesOn, type Rule, type Verdict } from './rule';

/** In thousandths of an em. */
const WIDTH_TOLERANCE = 1;
const LATIN_ENCODINGS = ['WinAnsiEncoding', 'MacRomanEncoding'];
const SYMBOL_CMAP = '3,0';
const UNICODE_CMAP = '3,1';
const EMBED_AGAIN = 'Embed the font again, or use another one.';

/** The first glyph that fails a test, and how many do. */
function firstGlyph({ name, glyphs }: FontSubject, fails: (glyph: GlyphFacts) => boolean): Verdict {
  const [at, ...others] = glyphs.filter(fails) as (GlyphFacts | undefined)[];
  return at && { at, detail: `${name}, code ${at.code}${others.length > 0 ? ` and ${others.length} more` : ''}` };
}

function fits(font: CharacterCollection, cmap: CharacterCollection): boolean {
  const isSame = font.registry === cmap.registry && font.ordering === cmap.ordering;
  return isSame && (font.supplement ?? 0) <= (cmap.supplement ?? Infinity);
}

export const FONT_RULES: readonly Rule[] = rulesOn('font', [
  {
    id: 'font-collection',
    clause: '7.21.3.1',
    problem: 'A font and its CMap are for different character collections',
    fix: "Give both the same /CIDSystemInfo, with the font's supplement no higher than the CMap's.",
    test({ composite, name }) {
      const wanted = composite?.embeddedCmap?.collection ?? collectionOfCmap(composite?.cmapName ?? '');
      return composite && wanted && !fits(composite.collection, wanted) && name;
    },
  },
  {
    id: 'font-glyph-map',
    clause: '7.21.3.2',
    problem: 'A composite TrueType font does not say which glyph each CID selects',
    fix: 'Give it a /CIDToGIDMap, which may be /Identity.',
    test: ({ type, isEmbedded, composite, name }) =>
      type === 'CIDFontType2' && isEmbedded && !composite?.hasGlyphMap && name,
  },
  {
    id: 'cmap-not-embedded',
    clause: '7.21.3.3',
    problem: 'A font needs a CMap that readers do not have',
    fix: 'Embed the whole CMap, or use one that PDF predefines.',
    test: ({ composite, name }) =>
      [composite?.cmapName ?? [], composite?.embeddedCmap?.bases ?? []]
        .flat()
        .some((cmap) => !isPredefinedCmap(cmap)) && name,
  },
  {
    id: 'cmap-writing-mode',
    clause: '7.21.3.3',
    problem: 'A CMap and its dictionary state different writing modes',
    fix: 'Give both the same /WMode.',
    test: ({ composite, name }) => composite?.embeddedCmap?.writingModesAgree === false && name,
  },
  {
    id: 'font-embedding',
    clause: '7.21.4.1',
    problem: 'A font is not embedded',
    fix: 'Export with all fonts embedded, the standard ones too.',
    test: ({ isEmbedded, isRendered, name }) => isRendered && !isEmbedded && name,
  },
  {
    id: 'glyph-missing',
    clause: '7.21.4.1',
    problem: 'An embedded font lacks a glyph that is used',
    fix: EMBED_AGAIN,
    test: (font) => firstGlyph(font, ({ isRendered, selects }) => isRendered && selects === 'nothing'),
  },
  {
    id: 'font-subset-list',
    clause: '7.21.4.2',
    problem: "A subset's list of its glyphs is wrong",
    fix: 'Remove /CharSet or /CIDSet from the font descriptor, or make it list the glyphs that are embedded.',
    test: ({ misstatesSubset, name }) => misstatesSubset && name,
  },
  {
    id: 'glyph-width',
    clause: '7.21.5',
    problem: "A glyph's width in the PDF is not its width in the font",
    fix: 'Write /Widths or /W from the font that is embedded.',
    test: (font) =>
      firstGlyph(
        font,
        ({ isRendered, statedWidth, programWidth = statedWidth }) =>
          isRendered && Math.abs(statedWidth - programWidth) > WIDTH_TOLERANCE,
      ),
  },
  {
    id: 'truetype-encoding',
    clause: '7.21.6',
    problem: 'A TrueType font has an encoding that readers may take differently',
    fix: 'Give a text font WinAnsiEncoding or MacRomanEncoding with standard glyph names, and a symbolic font none.',
    test({ type, isSymbolic, encoding, name }) {
      const isLatin = LATIN_ENCODINGS.includes(encoding?.base ?? '') && !encoding?.differsByUnknownName;
      return type === 'TrueType' && (isSymbolic ? encoding !== undefined : !isLatin) && name;
    },
  },
  {
    id: 'truetype-cmap',
    clause: '7.21.6',
    problem: 'A TrueType font lacks the cmap table that its encoding needs',
    fix: EMBED_AGAIN,
    test({ type, isSymbolic, encoding, cmaps, name }) {
      if (type !== 'TrueType' || !cmaps) return false;
      if (isSymbolic) return cmaps.length !== 1 && !cmaps.includes(SYMBOL_CMAP) && name;
      const isEnough = encoding?.hasDifferences ? cmaps.includes(UNICODE_CMAP) : cmaps.some((id) => id !== SYMBOL_CMAP);
      return !isEnough && name;
    },
  },
  {
    id: 'glyph-unicode',
    clause: '7.21.7',
    problem: 'A font does not say which character a glyph is',
    fix: 'Give the font a /ToUnicode map for all the codes that are used.',
    test: (font) => firstGlyph(font, ({ unicode }) => unicode === undefined),
  },
  {
    id: 'glyph-unicode-value',
    clause: '7.21.7',
    problem: 'A glyph is mapped to U+0000, U+FEFF or U+FFFE, which are no text',
    fix: 'Map it to its character in /ToUnicode.',
    test: (font) => firstGlyph(font, ({ unicode = '' }) => /[\0\ufeff\ufffe]/.test(unicode)),
  },
  {
    id: 'glyph-notdef',
    clause: '7.21.8',
    problem: 'Text uses the glyph that stands for a missing character',
    fix: 'Set the text in a font that has the character.',
    test: (font) => firstGlyph(font, ({ selects }) => selects === 'notdef'),
  },
]);

const fs = require('node:fs');

/**
 * The edits that open pdf.js's parser to src/pdf, each a text of the pinned release and its replacement.
 * @type {Record<string, [string, string]>}
 */
const PDFJS_HOOKS = {
  'export the parser': [
    'export { WorkerMessageHandler };',
    `let onWarning = null;
     export function setWarningHandler(handler) { onWarning = handler; }
     export { BaseStream, Dict, FlateStream, IdentityToUnicodeMap, LocalPdfManager, Name, ColorSpaceUtils, Util,
       PasswordException, Ref, SimpleXMLParser, SymbolSetEncoding, TranslatedFont, XRefParseException,
       JpegStream, LocalColorSpaceCache, PDFImage, clearGlobalCaches, getGlyphsUnicode, stringToPDFString,
       Font, Stream, Type1Font, Type1Parser, CFFCompiler, adjustType1ToUnicode, MacStandardGlyphOrdering, getMetrics,
       parseMarkedContentProps, Cmd, EOF, EvaluatorPreprocessor, Lexer, Parser, CFFParser, getEncoding };`,
  ],
  'list the entries of the cross-reference table': [
    '  getEntry(i) {',
    '  get entries() { return this.#entries; }\n  getEntry(i) {',
  ],
  'report warnings instead of printing them': ['console.warn(`Warning: ${msg}`);', 'onWarning?.(String(msg));'],
  "unpack Brotli's dictionary at its first use": [
    'let BrotliDecode = makeBrotliDecode();',
    'let decodeBrotli; const BrotliDecode = (bytes) => (decodeBrotli ??= makeBrotliDecode())(bytes);',
  ],
  // A code that the map lacks stands for itself anyway.
  'list no 65,536 codes that map to themselves': [
    'const map = new Map();\n      this.toUnicode.forEach(',
    `const map = new Map();
     if (!this.composite || !(this.toUnicode instanceof IdentityToUnicodeMap)) this.toUnicode.forEach(`,
  ],
  // Text needs only a TrueType font's metrics, style and names. The rest of this method repairs the font for a browser.
  'leave the hints of a TrueType font unchecked': [
    'sanitizeTTPrograms(tables.fpgm, tables.prep, tables["cvt "], maxFunctionDefs);',
    'true;',
  ],
  'leave the outlines of a TrueType font unchecked': [
    'if (isTrueType) {\n      const glyphsInfo =',
    'if (false) {\n      const glyphsInfo =',
  ],
  'build no TrueType font': [
    'if (tables.post) {\n      readPostScriptTable(',
    `this.macStyle = int16(tables.head.data[44], tables.head.data[45]);
     if (tables.name && this.name.startsWith('CIDFont+')) this.programName = readNameTable(tables.name)[0].map((names) => names[6]).join();
     if (tables.name && !properties.composite)
       adjustTrueTypeToUnicode(properties, this.isSymbolicFont, readNameTable(tables.name)[1]);
     return new Uint8Array();
     if (tables.post) { readPostScriptTable(`,
  ],
};

/** @type {import('esbuild').Plugin} */
const pdfjsCore = {
  name: 'pdfjs-core',
  setup(build) {
    const file = require.resolve('pdfjs-dist/build/pdf.worker.mjs');
    build.onResolve({ filter: /^pdfjs-core$/ }, () => ({ path: file }));
    build.onLoad({ filter: /build[\\/]pdf\.worker\.mjs$/ }, () => {
      let contents = fs.readFileSync(file, 'utf8');
      for (const [name, [before, after]] of Object.entries(PDFJS_HOOKS)) {
        const parts = contents.split(before);
        if (parts.length !== 2) throw new Error(`The hook "${name}" fits ${parts.length - 1} places in pdf.js, not 1.`);
        contents = parts.join(after);
      }
      return { contents };
    });
  },
};

/**
 * Keeps only the annotation layer's rules of pdf.js's style sheet. The rest would restyle the whole webview.
 * @type {import('esbuild').Plugin}
 */
const annotationStyles = {
  name: 'annotation-styles',
  setup(build) {
    build.onLoad({ filter: /pdf_viewer\.css$/ }, ({ path }) => {
      const rules = fs
        .readFileSync(path, 'utf8')
        .match(/^(\.annotationLayer|\[data-main-rotation="\d+"\]) \{[^]*?^\}/gm);
      if (!rules) throw new Error("pdf.js's style sheet has no rules for the annotation layer.");
      return { contents: rules.join('\n'), loader: 'css' };
    });
  },
};

module.exports = { PDFJS_HOOKS, annotationStyles, pdfjsCore };

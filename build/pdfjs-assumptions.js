// What src/pdf and the viewer take for granted of pdf.js's insides. An override of a method that has been renamed is no
// error in JavaScript, and would only stop working, so the build checks each.
const fs = require('node:fs');

const [PARSER, VIEWER] = ['pdfjs-dist/build/pdf.worker.mjs', 'pdfjs-dist/legacy/build/pdf.mjs'];

/** The methods that are replaced or overridden, by their class, with the parameters that the replacement counts on. */
const METHODS = {
  TranslatedFont: ['loadType3Data('],
  Type1Font: ['getType2Charstrings(', 'wrap('],
  Type1Parser: ['extractFontProgram(properties)'],
  CFFCompiler: ['compile()'],
  Font: ['convert(fontName, font, properties)'],
  DecodeStream: ['asyncGetBytesFromDecompressionStream('],
  Stream: ['makeSubStream(start, length, dict'],
  Lexer: ['getObj()'],
  PartialEvaluator: ['loadFont(fontName, font, resources'],
};

/** By the file of ours that needs them. */
const TEXTS = {
  [PARSER]: {
    'src/pdf/pdfjs/shortcuts.ts': ['await this.asyncGetBytesFromDecompressionStream("deflate")'],
    'src/pdf/document.ts': ['warn(`loadFont - translateFont failed: "${', 'warn(`Invalid stream: "${'],
    'src/pdf/syntax/parser.ts': ['this.buf2 = Cmd.get("EI");\n    this.shift();\n    return imageStream;'],
    'src/pdf/manager.ts': ['kind: "cMapUrl"', 'kind: "standardFontDataUrl"', 'kind: "wasmUrl"'],
    'src/library/workers/pdf-worker-main.ts': ['"FormatError")', '"XRefEntryException")', '"ParserEOFException")'],
  },
  [VIEWER]: {
    'media/viewer/annotations/edits.ts': [
      'ids: modifiedIds,\n      hash: modifiedIdsHash\n    } = annotationStorage.modifiedIds;',
    ],
  },
};

/**
 * What no longer holds, in words.
 * @param {(file: string) => string} read
 * @returns {string[]}
 */
function brokenAssumptions(read = (file) => fs.readFileSync(require.resolve(file), 'utf8')) {
  const parser = read(PARSER);
  const methods = Object.entries(METHODS).flatMap(([name, signatures]) => {
    const body = new RegExp(`^class ${name}\\b[^]*?^}`, 'm').exec(parser)?.[0].replaceAll('\n  async ', '\n  ') ?? '';
    const isUsed = (/** @type {string} */ signature) =>
      body.includes(`\n  ${signature}`) && parser.includes(`.${signature.split('(')[0]}(`);
    return signatures.filter((signature) => !isUsed(signature)).map((gone) => `${name} has or calls no ${gone}`);
  });
  const texts = Object.entries(TEXTS).flatMap(([file, byUser]) => {
    const code = read(file);
    return Object.entries(byUser).flatMap(([user, wanted]) =>
      wanted.filter((text) => !code.includes(text)).map((text) => `${user} counts on ${text}`),
    );
  });
  return [...methods, ...texts];
}

module.exports = { brokenAssumptions };

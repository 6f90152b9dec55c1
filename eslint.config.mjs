import js from '@eslint/js';
import { defineConfig } from 'eslint/config';
import globals from 'globals';
import ts from 'typescript-eslint';

/** What each folder of `src` may import, besides itself. Imports point one way. */
const LAYERS = {
  page: [],
  pdf: ['page'],
  ocr: ['page', 'pdf'],
  text: ['page'],
  regions: ['page', 'text'],
  inspect: ['page', 'text', 'regions'],
  search: ['page', 'text'],
  protocol: ['page'],
  library: ['page', 'pdf', 'ocr', 'text', 'regions', 'inspect', 'search', 'protocol'],
  cli: ['page', 'ocr', 'text', 'regions', 'inspect', 'search', 'protocol', 'library'],
  extension: ['page', 'text', 'regions', 'inspect', 'search', 'protocol', 'library'],
};
const PURE = ['page', 'text', 'regions', 'inspect', 'search'];

function boundaries(layer, allowed) {
  const others = Object.keys(LAYERS).filter((other) => other !== layer && !allowed.includes(other));
  const patterns = [
    {
      regex: `^(\\.\\./)+(${others.join('|')})/`,
      message: `src/${layer} may not depend on that folder.`,
      // Messages are made of the other folders' types.
      allowTypeImports: layer === 'protocol',
    },
    layer !== 'extension' && { regex: '^vscode$', message: 'Only src/extension knows VS Code.' },
    layer !== 'pdf' && { regex: '^(pdfjs-|@libpdf/)', message: 'Only src/pdf reads and writes PDFs.' },
    PURE.includes(layer) && { regex: '^node:', message: `src/${layer} does no I/O.` },
  ];
  return {
    files: [`src/${layer}/**`],
    rules: { '@typescript-eslint/no-restricted-imports': ['error', { patterns: patterns.filter(Boolean) }] },
  };
}

export default defineConfig(
  { ignores: ['dist', '.test-output', '.vscode-test'] },
  js.configs.recommended,
  { files: ['**/*.{js,mjs}'], languageOptions: { globals: globals.node } },
  { files: ['test/{ui,bench,support}/**', 'test/screenshots.mjs'], languageOptions: { globals: globals.browser } },
  { files: ['test/extension/**'], languageOptions: { globals: globals.mocha } },
  {
    files: ['{src,media}/**/*.{ts,tsx}'],
    extends: [ts.configs.recommendedTypeChecked],
    languageOptions: { parserOptions: { projectService: true } },
    rules: {
      '@typescript-eslint/explicit-function-return-type': ['error', { allowExpressions: true }],
      'no-restricted-properties': ['error', { property: 'innerHTML' }, { property: 'insertAdjacentHTML' }],
      'no-restricted-syntax': ['error', 'JSXAttribute[name.name="dangerouslySetInnerHTML"]'],
    },
  },
  Object.entries(LAYERS).map(([layer, allowed]) => boundaries(layer, allowed)),
  {
    files: ['media/**'],
    rules: {
      'no-restricted-imports': [
        'error',
        {
          patterns: [
            { regex: '^(vscode|node:.*)$|/src/(pdf|library|cli|extension)/', message: 'A webview has no Node.' },
          ],
        },
      ],
    },
  },
);

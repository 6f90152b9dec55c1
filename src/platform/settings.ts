import * as v from 'valibot';
import { PACKAGED_LANGUAGE } from '../ocr/settings';
import { Failure } from '../page/failure';
import type { LibrarySettings } from '../protocol/settings';
import { LANGUAGES } from '../search/analysis/languages';
import { ANALYZERS } from '../search/analysis/tokenizer';

const language = v.picklist(['none', ...LANGUAGES]);
const positive = v.pipe(v.number(), v.gtValue(0));
const ocrLanguages = v.pipe(
  v.array(v.pipe(v.string(), v.regex(/^\w+$/, 'a language is a code such as deu'))),
  v.minLength(1, 'it needs a language'),
);
const field = v.strictObject({
  name: v.optional(v.pipe(v.string(), v.regex(/^[\p{L}_][\p{L}\p{N}_.]*$/u, 'a name is letters, digits, _ and .'))),
  indexed: v.optional(v.boolean()),
  stored: v.optional(v.boolean()),
  split: v.optional(v.boolean()),
  default: v.optional(v.boolean()),
  weight: v.optional(v.pipe(v.number(), v.minValue(0))),
});

/**
 * Reads the settings under `pdfLoupe.` through `get`. A wrong one takes its default and is reported to `onWrong`,
 * which by default throws.
 */
export function readSettings(
  get: (key: string) => unknown,
  onWrong = (message: string): void => {
    throw new Failure('usage', message);
  },
): LibrarySettings {
  const read = <T>(key: string, schema: v.GenericSchema<unknown, T>, fallback: T): T => {
    const result = v.safeParse(schema, get(key) ?? fallback);
    if (result.success) return result.output;
    const where = ['pdfLoupe', key, v.getDotPath(result.issues[0])].filter(Boolean).join('.');
    onWrong(`the setting ${where} is wrong: ${result.issues[0].message}`);
    return fallback;
  };
  return {
    analyzer: read('search.analyzer', v.picklist(ANALYZERS), 'standard'),
    stemming: read('search.stemming', language, 'none'),
    stopWords: read('search.stopWords', v.union([language, v.array(v.string())]), 'none'),
    allMetadata: read('search.allMetadata', v.boolean(), true),
    fields: read('search.fields', v.record(v.string(), field), {}),
    wordGap: read('text.wordGap', v.nullable(positive), null),
    maxFileSizeMB: read('index.maxFileSizeMB', positive, 512),
    timeoutSeconds: read('index.timeoutSeconds', positive, 60),
    cacheProtected: read('index.cacheProtectedText', v.boolean(), false),
    onlineOnly: read('index.onlineOnlyFiles', v.picklist(['ask', 'download', 'skip']), 'ask'),
    ocr: {
      automatic: read('ocr.automatic', v.boolean(), false),
      languages: read('ocr.languages', ocrLanguages, [PACKAGED_LANGUAGE]),
      dataFolder: read('ocr.dataFolder', v.string(), '') || null,
      store: null,
      onRead: false,
    },
    meaning: {
      enabled: read('meaning.enabled', v.boolean(), false),
      modelFolder: read('meaning.modelFolder', v.string(), '') || null,
    },
    include: read('index.include', v.array(v.string()), []),
    exclude: read('index.exclude', v.array(v.string()), []),
  };
}

import type { Language } from '../analysis/languages';
import type { Analyzer } from '../analysis/tokenizer';

export interface SearchSettings {
  readonly analyzer: Analyzer;
  readonly stemming: Language | 'none';
  readonly stopWords: Language | 'none' | readonly string[];
  /** Whether custom Info keys and the other XMP properties become fields. */
  readonly allMetadata: boolean;
  /** The settings of each field, by its built-in name. */
  readonly fields: Readonly<Record<string, FieldSettings>>;
}

export interface FieldSettings {
  /** The name in queries, results and exports. */
  readonly name?: string;
  readonly indexed?: boolean;
  /** Whether results and exports show its value. */
  readonly stored?: boolean;
  /** Whether it is split into words. If not, only its whole value matches. */
  readonly split?: boolean;
  /** Whether words without a field are looked for in it. */
  readonly default?: boolean;
  readonly weight?: number;
}

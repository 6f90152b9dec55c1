// An extension that uses every member of the API's first release. It is type-checked and never run.
// It stands for code that others have written: add to it, but change nothing to make it compile.
import type { Uri } from 'vscode';
import type {
  Glyph,
  PageText,
  PdfLoupeApi,
  Region,
  RegionRow,
  SearchOptions,
  SearchResults,
  Status,
} from '../../src/extension/api-types';

type Mode = 'reading' | 'layout' | 'location' | 'stream';
type Sort = 'relevance' | 'hits' | 'name' | 'created' | 'modified' | 'pages' | 'size' | 'distance';

/** The user's input, so that each option is checked with its whole type, and not with one value of it. */
declare const given: {
  text: string;
  number: number;
  flag: boolean;
  names: readonly string[];
  mode: Mode;
  sort: Sort;
  scope: 'file' | 'page';
};
declare const api: PdfLoupeApi;
declare const uri: Uri;
const { text, number, flag, names, mode, sort, scope } = given;

api.version satisfies 1;

const status = await (api.status() satisfies Promise<Status>);
status satisfies {
  files: number;
  pages: number;
  parsed: number;
  problems: readonly { uri: Uri; path: string; status: string; message: string }[];
};

const options: SearchOptions = {
  limit: number,
  offset: number,
  hits: number,
  sort,
  scope,
  matchCase: flag,
  facets: names,
};
await api.search(text);
await api.search(text, {});
const results = await (api.search(text, options) satisfies Promise<SearchResults>);
results satisfies {
  total: number;
  files: readonly {
    uri: Uri;
    path: string;
    score: number;
    hitCount: number;
    hits: readonly { page: number | null; field: string; snippet: string }[];
  }[];
  facets: Readonly<Record<string, readonly { value: string; count: number }[]>>;
};
// An optional member is read by name, since a type that lacks it would still be assignable.
results.files[0].distanceKm satisfies number | undefined;
results.files[0].hits[0].ocr satisfies true | undefined;

await api.text(uri);
await api.text(uri, {});
const pages = await (api.text(uri, { pages: text, mode }) satisfies Promise<PageText[]>);
pages satisfies { page: number; text: string; warnings: readonly string[] }[];

const { glyphs } = await (api.glyphs(uri, number) satisfies Promise<{
  page: number;
  width: number;
  height: number;
  glyphs: readonly Glyph[];
}>);
glyphs[0] satisfies {
  code: number;
  text: string;
  x: number;
  y: number;
  box: readonly [number, number, number, number];
  angle: number;
  font: string;
  size: number;
  fill: string;
  bold: boolean;
  italic: boolean;
  underline: boolean;
  strike: boolean;
  script: 'super' | 'sub' | null;
};

const rectangle = { x: number, y: number, width: number, height: number };
const regions: readonly Region[] = [
  rectangle,
  { x: number, y: number, width: number, height: number, name: text, pages: text, mode, minOverlap: number },
];
await api.regions(uri, uri);
const rows = await (api.regions(uri, { version: 1, regions }) satisfies Promise<RegionRow[]>);
rows satisfies { page: number; values: Readonly<Record<string, string>> }[];
rows[0].tables satisfies Readonly<Record<string, readonly (readonly string[])[]>> | undefined;

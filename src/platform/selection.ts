import picomatch from 'picomatch';

/** Says which PDFs belong in a library, by their paths relative to its folder. */
export class FileSelection {
  readonly #included: (path: string) => boolean;
  readonly #excluded: (path: string) => boolean;

  /** Both are lists of globs. A glob that names a folder takes in all below it; no `include` means everything. */
  constructor(include: readonly string[], exclude: readonly string[]) {
    this.#included = include.length === 0 ? () => true : matcherOf(include);
    this.#excluded = matcherOf(exclude);
  }

  has(path: string): boolean {
    return isPdfName(path) && this.#included(path) && !this.#excluded(path);
  }

  skipsFolder(path: string): boolean {
    return this.#excluded(path);
  }
}

export function isPdfName(path: string): boolean {
  return /\.pdf$/i.test(path);
}

function matcherOf(globs: readonly string[]): (path: string) => boolean {
  const patterns = globs
    .map((glob) =>
      glob
        .trim()
        .replaceAll('\\', '/')
        .replace(/^\.?\/|\/$/g, '')
        // To VS Code these are plain characters, and to picomatch those of a regular expression.
        .replace(/[()|+"]/g, '\\$&'),
    )
    .filter(Boolean)
    .flatMap((glob) => [glob.replace(/\.pdf$/i, '.[pP][dD][fF]'), `${glob}/**`]);
  return picomatch(patterns, { dot: true, nonegate: true, noextglob: true });
}

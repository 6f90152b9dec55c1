/** Renames of files and folders, for everything that is known by a URI or a path. */

export interface Rename {
  readonly from: string;
  readonly to: string;
}

/** The new name of a file that was renamed, or that is in a folder that was. Undefined for any other. */
export function renamed(name: string, renames: readonly Rename[]): string | undefined {
  const rename = renames.find(({ from }) => name === from || name.startsWith(`${from}/`));
  return rename && rename.to + name.slice(rename.from.length);
}

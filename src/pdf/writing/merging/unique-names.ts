import { PdfName, PdfString, type PdfDict, type PdfObject } from '@libpdf/core';
import { flatTree, type TreeEntry } from '../pages/object-graph';

/**
 * Takes the names that each input uses, and gives each input a map from those to its names in the merged file. The
 * first input that uses a name keeps it. In a later one it gains the input's number, as in `total_2`.
 */
export function uniqueNames(namesOfParts: readonly (readonly string[])[]): Map<string, string>[] {
  const reserved = new Set(namesOfParts.flat());
  const taken = new Set<string>();
  return namesOfParts.map((names, index) => {
    const newNames = new Map<string, string>();
    for (const name of new Set(names)) {
      let newName = name;
      if (taken.has(name)) while (reserved.has(newName)) newName += `_${index + 1}`;
      reserved.add(newName);
      taken.add(newName);
      newNames.set(name, newName);
    }
    return newNames;
  });
}

/** Joins the entries of the inputs' name trees. `keys` has, for each input, the new key of each of its names. */
export function joinNameTrees(entriesOfParts: readonly (readonly TreeEntry[])[]): {
  tree: PdfDict | undefined;
  keys: Map<string, PdfString>[];
} {
  const newNames = uniqueNames(entriesOfParts.map((entries) => entries.flatMap(([key]) => textOf(key) ?? [])));
  const joined: [PdfString, PdfObject][] = [];
  const keys = entriesOfParts.map((entries, index) => {
    const newKeys = new Map<string, PdfString>();
    for (const [key, value] of entries) {
      const name = textOf(key);
      if (name === undefined || newKeys.has(name)) continue;
      const newName = newNames[index].get(name) ?? name;
      const newKey = key instanceof PdfString && newName === name ? key : PdfString.fromString(newName);
      newKeys.set(name, newKey);
      joined.push([newKey, value]);
    }
    return newKeys;
  });
  joined.sort(([a], [b]) => Buffer.compare(a.bytes, b.bytes));
  return { tree: joined.length > 0 ? flatTree(joined, 'Names') : undefined, keys };
}

/** Gives the text of a name or a string. */
export function textOf(object: PdfObject | undefined): string | undefined {
  return object instanceof PdfName ? object.value : object instanceof PdfString ? object.asString() : undefined;
}

import { strFromU8, unzipSync } from 'fflate';

/** The sheets of a workbook, by name: each with its XML, and its rows, in which numbers are numbers and text is text. */
export function readXlsx(bytes) {
  const parts = unzipSync(bytes);
  const xml = (name) => strFromU8(parts[`xl/${name}.xml`] ?? new Uint8Array());
  const all = (text, pattern) => [...text.matchAll(pattern)];
  const strings = all(xml('sharedStrings'), /<si>.*?<t[^>]*>(.*?)<\/t>/gs).map(([, text]) => text);
  const sheets = all(xml('workbook'), /<sheet [^>]*name="(.*?)"/g).map(([, name], i) => {
    const source = xml(`worksheets/sheet${i + 1}`);
    const rows = all(source, /<row .*?<\/row>/gs).map(([row]) => {
      const cells = [];
      for (const [, letter, attributes, value] of all(row, /<c r="([A-Z])\d+"([^>]*)><v>(.*?)<\/v>/g))
        cells[letter.charCodeAt(0) - 65] = attributes.includes('t="s"') ? strings[value] : Number(value);
      return Array.from(cells, (cell) => cell ?? null);
    });
    return [name, { source, rows }];
  });
  return Object.fromEntries(sheets);
}

/** A day as a spreadsheet counts it. */
export const serialDay = (iso) => (Date.parse(iso) - Date.parse('1899-12-30')) / 86_400_000;

/** A PDF of one page that ends after a given operator, so that any renderer can show the page at that step. */
import { attempt } from '../../page/failure';
import { invert, multiply } from '../../page/geometry';
import type { PdfDocument } from '../document';
import { dictAt, nameAt } from '../objects/entries';
import { BaseStream, Dict, Name, Ref, Stream } from '../pdfjs/core';
import { dictOf } from '../source/object-file';
import { rawBytes } from '../objects/streams';
import { printValue } from '../source/syntax';
import { outermost } from './listing';
import { resourceOf } from './resources';
import type { Content, Step, Trace } from './trace';

/** The types of object that are not copied, since a reference to one would bring the whole document along. */
const LEFT_BEHIND = ['Catalog', 'Pages', 'Page', 'StructElem'];
const FORM_KEYS = ['Subtype', 'BBox', 'Matrix', 'Group', 'OC'];

export function pageUpTo(pdf: PdfDocument, trace: Trace, last: Step): Uint8Array {
  const { core, contents, page } = trace;
  const top = outermost(last).content;
  const [pageContent, ...annotations] = contents.slice(0, contents.indexOf(top) + 1);
  const forms = annotations.map((annotation) => {
    const form = cutShort(annotation, annotation === top ? last : undefined);
    form.dict?.set('Matrix', multiply(annotation.matrix, invert(page.userToPage)));
    return form;
  });
  const body = cutShort(pageContent, pageContent === top ? last : undefined, forms);
  const pageEntries = {
    Type: Name.get('Page'),
    MediaBox: core.view,
    Rotate: core.rotate,
    UserUnit: core.userUnit,
    Group: core.pageDict.getRaw('Group'),
    Resources: body.dict?.getRaw('Resources'),
    Contents: body,
  };
  return writeFile(pdf, dictWith(pageEntries));
}

/** A content stream cut off after the step `last`, or whole without one, which then paints the forms in `after`. */
function cutShort(content: Content, last: Step | undefined, after: readonly BaseStream[] = []): BaseStream {
  let step = last;
  while (step && step.content !== content) step = step.content.caller;
  // The last step lies inside this one's form, which is then painted only up to there.
  const inner = step && step !== last && step.form ? [cutShort(step.form, last)] : [];
  const end = !step ? content.bytes.length : inner.length > 0 ? step.start : step.end;
  const steps = content.steps.filter(({ start }) => start < end);
  const used = steps.flatMap((keptStep) => (keptStep.operator === 'Do' ? (resourceOf(keptStep) ?? []) : []));
  const added = [...inner, ...after].map((form, i) => [`LoupeStep${content.depth}x${i}`, form] as const);
  // A form without resources of its own may name any of them.
  const inherits = steps.some(({ form }) => form && !form.dict?.has('Resources'));
  const objects = inherits
    ? [...(dictAt(content.resources, 'XObject')?.getRawEntries() ?? [])]
    : used.map(({ name, value }) => [name, value] as const);
  const resources = content.resources.clone();
  resources.set('XObject', dictWith(Object.fromEntries([...objects, ...added])));

  const saves = steps.reduce(
    (open, { operator }) => Math.max(open + Number(operator === 'q') - Number(operator === 'Q'), 0),
    0,
  );
  const [head, restores] = after.length > 0 ? ['q\n', 'Q '.repeat(saves + 1)] : ['', ''];
  const tail = `\n${restores}${added.map(([name]) => `/${name} Do`).join(' ')}`;
  const bytes = new Uint8Array(Buffer.concat([Buffer.from(head), content.bytes.subarray(0, end), Buffer.from(tail)]));
  const kept = content.kind === 'page' ? [] : FORM_KEYS.map((key) => [key, content.dict?.getRaw(key)] as const);
  return new Stream(bytes, 0, bytes.length, dictWith({ ...Object.fromEntries(kept), Resources: resources }));
}

function dictWith(entries: Readonly<Record<string, unknown>>): Dict {
  const dict = new Dict();
  for (const [key, value] of Object.entries(entries)) if (value !== undefined) dict.set(key, value);
  return dict;
}

/** Writes a PDF of one page, with all that the page refers to, decrypted. */
function writeFile(pdf: PdfDocument, page: Dict): Uint8Array {
  // The catalog and the page tree come first.
  const objects: unknown[] = [null, null, page];
  const numbers = new Map<unknown, number>();
  const indirect = (target: Ref | BaseStream): string => {
    if (!numbers.has(target)) {
      const value = attempt(() => pdf.core.xref.fetchIfRef(target));
      numbers.set(target, objects.push(LEFT_BEHIND.includes(nameAt(dictOf(value), 'Type') ?? '') ? null : value));
    }
    return `${numbers.get(target)} 0 R`;
  };
  const layers = printValue(pdf.root?.getRaw('OCProperties'), indirect);
  const fixed = [
    `<< /Type /Catalog /Pages 2 0 R /OCProperties ${layers} >>`,
    '<< /Type /Pages /Count 1 /Kids [3 0 R] >>',
    printValue(page, indirect).replace('<<', '<< /Parent 2 0 R'),
  ];
  const pieces: Uint8Array[] = [];
  let length = 0;
  const write = (data: string | Uint8Array): void => {
    pieces.push(typeof data === 'string' ? Buffer.from(data, 'latin1') : data);
    length += data.length;
  };
  write('%PDF-1.7\n');
  const offsets: string[] = [];
  // Printing an object adds those that it refers to.
  for (const [i, value] of objects.entries()) {
    offsets.push(`${String(length).padStart(10, '0')} 00000 n \n`);
    write(`${i + 1} 0 obj\n`);
    if (value instanceof BaseStream) {
      const data = rawBytes(value);
      const dict = value.dict?.clone() ?? new Dict();
      dict.set('Length', data.length);
      [`${printValue(dict, indirect)}\nstream\n`, data, '\nendstream'].forEach(write);
    } else write(fixed.at(i) ?? printValue(value, indirect));
    write('\nendobj\n');
  }
  const size = objects.length + 1;
  write(
    `xref\n0 ${size}\n0000000000 65535 f \n${offsets.join('')}trailer\n<< /Size ${size} /Root 1 0 R >>\nstartxref\n${length}\n%%EOF\n`,
  );
  return new Uint8Array(Buffer.concat(pieces));
}

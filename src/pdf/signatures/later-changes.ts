/** What the saves after a signature have changed, told by comparing the objects of the two versions. */
import { CHANGE_NAMES, type LaterChange } from '../../page/document/signature-model';
import { attempt } from '../../page/failure';
import { dictAt, dictsAt, entry, nameAt, numbersAt } from '../objects/entries';
import { BaseStream, Ref, type Dict } from '../pdfjs/core';
import { dictOf, entriesOf, type ObjectFile } from '../source/object-file';
import { rawBytes } from '../objects/streams';
import { printValue } from '../source/syntax';
import { ancestryOf, fieldsOf, isSignatureField, pageDictsOf, signatureOf, signedFields } from './fields';

type Kind = LaterChange['kind'];

/** The entries of a page that decide what it shows. Some may be inherited. */
const SHOWN_KEYS = ['Contents', 'Resources', 'MediaBox', 'CropBox', 'Rotate', 'UserUnit', 'Group'];
/** The entries of the catalog that are compared one by one elsewhere, or that signing itself has to change. */
const SIGNING_KEYS = ['Pages', 'AcroForm', 'Metadata', 'DSS', 'Extensions', 'Version'];
/** The entries that lead to other fields and annotations, each of which is compared by itself. */
const LINKING_KEYS = ['Parent', 'Kids', 'P', 'Popup', 'IRT'];

export function laterChanges(signed: ObjectFile, latest: ObjectFile): LaterChange[] {
  const changes = new Map<Kind, Set<number>>();
  const note = (kind: Kind, page?: number): void => {
    const pages = changes.get(kind) ?? new Set();
    changes.set(kind, page === undefined ? pages : pages.add(page));
  };
  const versions = new Versions(signed, latest);
  const earlierSignatures = new Set(signedFields(signed).map(({ contents }) => contents));
  /** A signature field can paint over the page. Only a new signature excuses that, and only in the field's own place. */
  const isSigning = (old: Dict | undefined, now: Dict | undefined): boolean => {
    if (!now || !isSignatureField(now)) return false;
    if (old && (!isEmptySignature(old) || versions.differ(old.getRaw('Rect'), now.getRaw('Rect')))) return false;
    const signature = signatureOf(now);
    return signature ? !earlierSignatures.has(entry(signature, 'Contents')) : !mayPaint(now);
  };
  const noteMembers = (old: Iterable<Dict>, now: Iterable<Dict>, page?: number): void => {
    const byId = (dicts: Iterable<Dict>): Map<string, Dict> =>
      new Map([...dicts].map((dict) => [dict.objId ?? printValue(dict), dict]));
    const before = byId(old);
    const after = byId(now);
    for (const id of new Set([...before.keys(), ...after.keys()])) {
      if (!versions.differIn(before.get(id), after.get(id), LINKING_KEYS)) continue;
      const isField = page === undefined || nameAt(after.get(id) ?? before.get(id), 'Subtype') === 'Widget';
      note(isSigning(before.get(id), after.get(id)) ? 'signatures' : isField ? 'form' : 'annotations', page);
    }
  };

  if (signed.pages.join() !== latest.pages.join()) note('pages');
  const signedPages = new Map(pageDictsOf(signed).map((dict, i) => [signed.pages[i], dict]));
  pageDictsOf(latest).forEach((now, i) => {
    const old = signedPages.get(latest.pages[i]);
    if (!old) return note('pages', i + 1);
    const inherited = (page: Dict | undefined, key: string): unknown =>
      ancestryOf(page)
        .find((node) => node.has(key))
        ?.getRaw(key);
    if (SHOWN_KEYS.some((key) => versions.differ(inherited(old, key), inherited(now, key)))) note('content', i + 1);
    if (versions.differIn(old, now, [...SHOWN_KEYS, 'Annots', 'Parent', 'Tabs'])) note('other', i + 1);
    noteMembers(dictsAt(old, 'Annots'), dictsAt(now, 'Annots'), i + 1);
  });
  noteMembers(fieldsOf(signed), fieldsOf(latest));

  const [oldRoot, newRoot] = [signed, latest].map(({ trailer }) => dictAt(trailer, 'Root'));
  const differAt = (old: Dict | undefined, now: Dict | undefined, key: string): boolean =>
    versions.differ(old?.getRaw(key), now?.getRaw(key));
  if (differAt(dictAt(oldRoot, 'AcroForm'), dictAt(newRoot, 'AcroForm'), 'XFA')) note('form');
  if (differAt(oldRoot, newRoot, 'DSS')) note('validation-data');
  if (differAt(oldRoot, newRoot, 'Metadata') || differAt(signed.trailer, latest.trailer, 'Info')) note('metadata');
  if (changes.size === 0 || versions.differIn(oldRoot, newRoot, SIGNING_KEYS)) note('other');
  return (Object.keys(CHANGE_NAMES) as Kind[]).flatMap((kind) => {
    const pages = changes.get(kind);
    return pages ? { kind, pages: [...pages] } : [];
  });
}

function isEmptySignature(field: Dict | undefined): boolean {
  return isSignatureField(field) && !ancestryOf(field).some((node) => node.has('V'));
}

/** Whether a field has a place on a page. An invisible signature's rectangle has no area. */
function mayPaint(field: Dict): boolean {
  const [left, bottom, right, top] = numbersAt(field, 'Rect');
  return left !== right && bottom !== top;
}

/** Compares values of two versions of a file, with all that they refer to. */
class Versions {
  readonly #pages: ReadonlySet<number>;
  /** The pairs of references that are known to lead to equal values. */
  readonly #equal = new Set<string>();

  constructor(
    private readonly old: ObjectFile,
    private readonly now: ObjectFile,
  ) {
    this.#pages = new Set(old.pages);
  }

  differIn(old: Dict | undefined, now: Dict | undefined, ignored: readonly string[]): boolean {
    if (!old || !now) return old !== now;
    const keys = [...new Set([...old.getKeys(), ...now.getKeys()])].filter((key) => !ignored.includes(key));
    return keys.some((key) => this.differ(old.getRaw(key), now.getRaw(key)));
  }

  differ(oldValue: unknown, newValue: unknown): boolean {
    const met = new Set<string>();
    const pending = [[oldValue, newValue]];
    for (let pair = pending.pop(); pair; pair = pending.pop()) {
      const [a, b] = pair;
      if (a instanceof Ref && b instanceof Ref) {
        const key = `${a.toString()} ${b.toString()}`;
        if ((a === b && this.#pages.has(a.num)) || met.has(key) || this.#equal.has(key)) continue;
        met.add(key);
      }
      const old = attempt(() => this.old.xref.fetchIfRef(a)) ?? null;
      const now = attempt(() => this.now.xref.fetchIfRef(b)) ?? null;
      if (!areAlike(old, now)) return true;
      const entries = new Map(entriesOf(now));
      for (const [key, item] of entriesOf(old)) pending.push([item, entries.get(key)]);
    }
    for (const key of met) this.#equal.add(key);
    return false;
  }
}

/** Whether two values are equal, leaving aside what an array or a dictionary holds. */
function areAlike(a: unknown, b: unknown): boolean {
  if (a instanceof BaseStream !== b instanceof BaseStream || Array.isArray(a) !== Array.isArray(b)) return false;
  if (
    a instanceof BaseStream &&
    b instanceof BaseStream &&
    !attempt(() => Buffer.from(rawBytes(a)).equals(rawBytes(b)))
  )
    return false;
  const keysOf = (value: unknown): string =>
    JSON.stringify(
      entriesOf(value)
        .map(([key]) => key)
        .sort(),
    );
  return Array.isArray(a) || (dictOf(a) && dictOf(b)) ? keysOf(a) === keysOf(b) : printValue(a) === printValue(b);
}

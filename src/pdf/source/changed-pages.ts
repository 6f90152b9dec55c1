import { attempt } from '../../page/failure';
import type { PdfDocument } from '../document';
import { Ref } from '../pdfjs/core';
import { entriesOf } from './object-file';
import { isChanged } from './revisions';

/** The entries of a page, a form or an annotation through which text can change. */
const HOLDS_TEXT = ['Contents', 'Resources', 'XObject', 'Annots', 'AP'];
/** The dictionaries whose keys are arbitrary names, so that all their entries matter. */
const NAMED_FREELY = ['XObject', 'AP'];

/** The pages of one revision that the other lacks, or has with different content. */
export async function changedPages(pdf: PdfDocument, other: PdfDocument): Promise<number[]> {
  const { xref } = pdf.core;
  const known = new Map<Ref, boolean>();
  const hasChanged = (value: unknown, key?: string | number): boolean => {
    if (value instanceof Ref) {
      if (known.has(value)) return known.get(value) ?? false;
      known.set(value, false);
      const changed =
        isChanged(value.num, xref, other.core.xref) ||
        hasChanged(
          attempt(() => xref.fetchIfRef(value)),
          key,
        );
      known.set(value, changed);
      return changed;
    }
    const matters = (inner: string | number): boolean =>
      typeof inner === 'number' || HOLDS_TEXT.includes(inner) || NAMED_FREELY.includes(String(key));
    return entriesOf(value).some(([inner, item]) => matters(inner) && hasChanged(item, inner));
  };
  const kept = new Set([...(await other.corePages()).values()].map(({ ref }) => ref?.toString()));
  const pages = [...(await pdf.corePages())];
  return pages.flatMap(([number, { ref, resources }]) =>
    !ref || !kept.has(ref.toString()) || hasChanged(ref) || hasChanged(resources) ? [number] : [],
  );
}

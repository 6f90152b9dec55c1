/** The user's edits. The host keeps their history, and the viewer draws them over the file as it was read. */
import { computed, effect, signal } from '@preact/signals';
import { continued, netEdits, type Edit } from '../../../src/page/document/edits';
import { Mirror } from '../../common/mirror';
import { pdf } from '../document/document';
import { host } from '../document/host';

export const edits = signal<readonly Edit[]>([]);
export const net = computed(() => netEdits(edits.value));

export const hostEdits = new Mirror<readonly Edit[]>(
  (all) => (edits.value = all),
  () => host.edits(),
);

/** Makes the edits as one step to undo. */
export function edit(...step: Edit[]): void {
  const last = edits.value.at(-1);
  const typed = last && step.length === 1 ? continued(last, step[0]) : undefined;
  edits.value = typed ? edits.value.with(-1, typed) : [...edits.value, ...step];
  hostEdits.send(host.edit(step, pdf.value?.version ?? 0));
}

/** The file's annotations that pdf.js must not draw: those that are removed, or drawn by us in another colour. */
function hidden(): readonly { page: number; id: string }[] {
  return [...net.value.removed, ...net.value.changed.filter(({ color }) => color !== undefined)];
}

/** The ids of a page's hidden annotations, as a key that changes when the page must be drawn again. */
export function hiddenKey(page: number): string {
  return hidden()
    .flatMap((annotation) => (annotation.page === page ? annotation.id : []))
    .join();
}

/**
 * Makes pdf.js skip the hidden annotations. It leaves out those that its own editor has taken over, and asks its
 * storage which those are.
 */
export function hideEditedAnnotations(): void {
  const get = (): { ids: Set<string>; hash: string } => {
    const ids = hidden().map(({ id }) => id);
    return { ids: new Set(ids), hash: ids.join() };
  };
  effect(() => {
    if (pdf.value) Object.defineProperty(pdf.value.proxy.annotationStorage, 'modifiedIds', { get, configurable: true });
  });
}

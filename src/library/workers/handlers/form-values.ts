/** The values of a form's fields, as the jobs on pages read them: all, or those that a person can see. */
import { isDeepStrictEqual } from 'node:util';
import { unseenValues } from '../../../inspect/unseen-values';
import type { ShownValue } from '../../../page/document/document-parts';
import type { PdfDocument } from '../../../pdf/document';
import { readForm, type WritableField } from '../../../pdf/metadata/form';
import { readShownFields, readShownValues } from '../../../pdf/metadata/shown-values';
import type { VisiblePages } from './visible-pages';

export class FormValues {
  #byPage: Promise<Map<number, ShownValue[]>> | undefined;
  readonly #unseen = new Map<number, ShownValue[]>();

  constructor(
    private readonly pdf: PdfDocument,
    private readonly visible?: VisiblePages,
  ) {}

  get isVisibleOnly(): boolean {
    return this.visible !== undefined;
  }

  async fields(): Promise<readonly WritableField[]> {
    if (!this.visible) return (await readForm(this.pdf)).fields;
    const seen: WritableField[] = [];
    for (const field of await readShownFields(this.pdf)) {
      const unseen = field.page === null ? [] : await this.unseenOn(field.page);
      if (!unseen.some(({ box }) => isDeepStrictEqual(box, field.box))) seen.push(field);
    }
    return seen;
  }

  async on(page: number): Promise<ShownValue[]> {
    const unseen = await this.unseenOn(page);
    return (await this.#allOn(page)).filter((value) => !unseen.includes(value));
  }

  /** The values that `on` leaves out, besides those of fields that are marked as hidden. */
  async unseenOn(number: number): Promise<ShownValue[]> {
    const values = await this.#allOn(number);
    const known = this.#unseen.get(number);
    if (known || !this.visible || values.every(({ isTickBox }) => isTickBox)) return known ?? [];
    const page = await this.pdf.pageWithFields(number);
    const unseen = await unseenValues(values, page, await this.visible.draw(page));
    this.#unseen.set(number, unseen);
    return unseen;
  }

  async #allOn(page: number): Promise<ShownValue[]> {
    return (await (this.#byPage ??= readShownValues(this.pdf))).get(page) ?? [];
  }
}

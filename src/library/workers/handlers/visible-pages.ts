/** Reads pages as a person sees them, for a session whose answers go to a model. */
import type { GrayPicture } from '../../../inspect/traceless';
import { describeUnseen, unseenGlyphs, withoutUnseen } from '../../../inspect/unseen';
import type { ShownValue } from '../../../page/document/document-parts';
import { NOTHING_HIDDEN, type HiddenText } from '../../../page/document/hidden-text';
import type { Page } from '../../../page/page';
import { total } from '../../../page/statistics';
import type { TextOptions } from '../../../page/text-model';
import { drawGray } from '../../../pdf/rendering/picture';
import type { PdfFile } from '../../../pdf/rendering/renderer-main';
import { extractText } from '../../../text/page-text';

/** The longer side of the picture in which text is looked for. It gives a letter of small print several pixels. */
const PICTURE_SIDE = 1100;

export class VisiblePages {
  readonly #hidden = new WeakMap<Page, { whole: Page; unseen: Awaited<ReturnType<typeof unseenGlyphs>> }>();

  constructor(private readonly file: PdfFile) {}

  /** `whole` must have been read with its shapes. A page that cannot be drawn is judged by its geometry alone. */
  async of(whole: Page): Promise<Page> {
    const unseen = await unseenGlyphs(whole, () => this.draw(whole));
    const visible = withoutUnseen(whole, unseen);
    if (visible !== whole) this.#hidden.set(visible, { whole, unseen });
    return visible;
  }

  draw(page: Page): Promise<GrayPicture | undefined> {
    return drawGray(this.file, page, PICTURE_SIDE).catch(() => undefined);
  }

  /** What `of` has left out of a page, and the form values that were left out with it. */
  hiddenIn(visible: Page, values: readonly ShownValue[], options: TextOptions): HiddenText {
    const hidden = this.#hidden.get(visible);
    const { ranges, characters, ways } = hidden
      ? describeUnseen(extractText(hidden.whole, options), hidden.unseen)
      : NOTHING_HIDDEN;
    const others = [
      { way: 'in a layer that is switched off', count: visible.switchedOffCount },
      { way: 'in a form field that does not show it', count: total(values, ({ text }) => text.length) },
    ] as const;
    return {
      ranges,
      characters: characters + total(others, ({ count }) => count),
      ways: [...ways, ...others.filter(({ count }) => count > 0).map(({ way }) => way)],
    };
  }
}

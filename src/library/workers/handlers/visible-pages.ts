/** Reads pages as a person sees them, for a session whose answers go to a model. */
import { describeUnseen, unseenGlyphs, withoutUnseen } from '../../../inspect/unseen';
import { NOTHING_HIDDEN, type HiddenText } from '../../../page/document/hidden-text';
import type { Page } from '../../../page/page';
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
    const unseen = await unseenGlyphs(whole, () => drawGray(this.file, whole, PICTURE_SIDE).catch(() => undefined));
    const visible = withoutUnseen(whole, unseen);
    if (visible !== whole) this.#hidden.set(visible, { whole, unseen });
    return visible;
  }

  /** What `of` has left out of a page. */
  hiddenIn(visible: Page, options: TextOptions): HiddenText {
    const hidden = this.#hidden.get(visible);
    const unseen = hidden ? describeUnseen(extractText(hidden.whole, options), hidden.unseen) : NOTHING_HIDDEN;
    if (visible.switchedOffCount === 0) return unseen;
    return {
      ranges: unseen.ranges,
      characters: unseen.characters + visible.switchedOffCount,
      ways: [...unseen.ways, 'in a layer that is switched off'],
    };
  }
}

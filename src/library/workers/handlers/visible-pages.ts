/** Reads pages as a person sees them, for a session whose answers go to a model. */
import { describeUnseen, unseenGlyphs, withoutUnseen } from '../../../inspect/unseen';
import { NOTHING_HIDDEN, type HiddenText } from '../../../page/document/hidden-text';
import type { Page } from '../../../page/page';
import type { TextOptions } from '../../../page/text-model';
import { extractText } from '../../../text/page-text';

export class VisiblePages {
  readonly #wholeOf = new WeakMap<Page, Page>();

  /** `whole` must have been read with its shapes. */
  of(whole: Page): Page {
    const visible = withoutUnseen(whole, unseenGlyphs(whole));
    if (visible !== whole) this.#wholeOf.set(visible, whole);
    return visible;
  }

  /** What `of` has left out of a page. */
  hiddenIn(visible: Page, options: TextOptions): HiddenText {
    const whole = this.#wholeOf.get(visible);
    return whole ? describeUnseen(extractText(whole, options), unseenGlyphs(whole)) : NOTHING_HIDDEN;
  }
}

/** Text whose font does not say which characters it shows, as in many drawings, is only replacement characters. */
import { splitWhere } from '../../page/statistics';

const NOTE = '*(Text that cannot be read: its font does not name its characters.)*';
/** Nothing but such characters, and the marks that Markdown has put around them. */
const UNREADABLE = /^(?=[^]*\ufffd)(?:[\ufffd\s*#|`-]|<\/?(?:br|su[bp])>)+$/u;
/** Fewer of them are a symbol or a bullet, and stay. */
const MIN_CHARACTERS = 4;

/** The blocks of Markdown, with one note in the place of each stretch of unreadable ones. */
export function withUnreadableNoted(blocks: readonly string[]): string[] {
  return splitWhere(blocks, (a, b) => !UNREADABLE.test(a) || !UNREADABLE.test(b)).flatMap((stretch) => {
    const isNoted = UNREADABLE.test(stretch[0]) && stretch.join('').split('\ufffd').length > MIN_CHARACTERS;
    return isNoted ? [NOTE] : stretch;
  });
}

import { Failure, messageOf } from '../../page/failure';
import type { Problem } from '../../protocol/status';
import { MAX_UNMAPPED_SHARE, warningsOf, type PageFacts } from '../../text/page-facts';
import { total } from '../../page/statistics';

/** A page of codes or formulas may look garbled, so a file is listed only if such pages hold this share of its glyphs. */
const MAX_GARBLED_SHARE = 0.3;

/** What keeps a file that opened from being searched in full. */
export function problemOf(pages: readonly PageFacts[]): Problem | null {
  const glyphs = total(pages, (page) => page.glyphs);
  const unmapped = total(pages, (page) => page.unmapped);
  const damaged = pages.filter(({ damage }) => damage !== null);
  const listed = (affected: readonly PageFacts[]): string =>
    warningsOf(affected[0])[0] + (affected.length > 1 ? ` (and ${affected.length - 1} more)` : '');

  if (damaged.length > 0) {
    return {
      status: glyphs === 0 && damaged.length === pages.length ? 'damaged' : 'partial',
      message: listed(damaged),
    };
  }
  if (glyphs === 0) {
    const has = (part: PageFacts['unread']): boolean => pages.some(({ unread }) => unread === part);
    const message = has('scan')
      ? 'its pages are pictures, as in a scan'
      : has('drawn')
        ? 'its pages hold drawings, or text drawn as outlines'
        : 'its pages hold no text';
    return { status: 'no-text', message };
  }
  if (unmapped === glyphs) return { status: 'no-text', message: 'none of its glyphs has a Unicode mapping' };
  const garbled = pages.filter((page) => page.garbled);
  if (total(garbled, (page) => page.glyphs) >= MAX_GARBLED_SHARE * glyphs)
    return { status: 'partial', message: listed(garbled.map((page) => ({ ...page, unmapped: 0 }))) };
  if (unmapped < MAX_UNMAPPED_SHARE * glyphs) return null;
  return {
    status: 'partial',
    message: listed(pages.filter((page) => page.unmapped >= MAX_UNMAPPED_SHARE * page.glyphs && page.unmapped > 0)),
  };
}

/** Only a failure that the bytes caused is the file's. After any other error it is `unavailable`, which is never stored. */
export function problemFrom(error: unknown): Problem {
  const kind = error instanceof Failure ? error.kind : undefined;
  if (kind === 'unreadable') return { status: 'unavailable', message: `it cannot be read: ${messageOf(error)}` };
  if (kind === 'locked' || kind === 'too-large' || kind === 'timed-out' || kind === 'damaged')
    return { status: kind, message: messageOf(error) };
  return { status: 'unavailable', message: `reading it failed, and will be tried again: ${messageOf(error)}` };
}

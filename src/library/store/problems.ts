import { Failure, messageOf } from '../../page/failure';
import type { Problem } from '../../protocol/status';
import { needsRecognition, warningsOf, type PageFacts } from '../../text/page-facts';
import { total } from '../../page/statistics';

/** With this share of its glyphs unmapped, a file is listed: a search of it would miss words unnoticed. */
const MAX_UNMAPPED = 0.1;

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
    const pictured = pages.some(needsRecognition);
    return { status: 'no-text', message: pictured ? 'its pages are pictures, as in a scan' : 'its pages hold no text' };
  }
  if (unmapped === glyphs) return { status: 'no-text', message: 'none of its glyphs has a Unicode mapping' };
  if (unmapped < MAX_UNMAPPED * glyphs) return null;
  return {
    status: 'partial',
    message: listed(pages.filter((page) => page.unmapped >= MAX_UNMAPPED * page.glyphs && page.unmapped > 0)),
  };
}

export function problemFrom(error: unknown): Problem {
  const kind = error instanceof Failure ? error.kind : undefined;
  if (kind === 'unreadable') return { status: 'damaged', message: `it cannot be read: ${messageOf(error)}` };
  const status = kind === 'locked' || kind === 'too-large' || kind === 'timed-out' ? kind : 'damaged';
  return { status, message: messageOf(error) };
}

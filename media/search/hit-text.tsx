import type { ComponentChildren, VNode } from 'preact';
import type { Hit } from '../../src/search/query/search-types';
import { placeOf, withoutAttachmentName } from '../../src/search/report';

export const SECTION_SEPARATOR = ' › ';
/** The start of a snippet, which a narrow sidebar hides to keep the hit in sight. The last few words before the hit stay. */
const FAR_LEAD = /^(?=.{13})(.*?\s(?=.{0,10}$)|.*(?=.{6}$))/su;

/** Where a hit is, and its snippet. In a narrow row the outer sections give way to the innermost. */
export function HitText({ hit }: { hit: Hit }): VNode {
  const { section = [] } = hit;
  return (
    <div class="hit-text">
      <div class="where muted">
        <span class="place">{placeOf(hit)}</span>
        {section.length > 1 && <span class="outer ellipsis">{section.slice(0, -1).join(SECTION_SEPARATOR)}</span>}
        {section.length > 1 && <span>{SECTION_SEPARATOR}</span>}
        {section.length > 0 && <span class="section ellipsis">{section.at(-1)}</span>}
        {hit.attachment !== undefined && <span class="section ellipsis">{hit.attachment}</span>}
      </div>
      <span class="snippet" dir="auto">
        {marked(withoutAttachmentName(hit))}
      </span>
    </div>
  );
}

function marked({ snippet, marks }: Hit): ComponentChildren[] {
  const far = marks.length > 0 ? (FAR_LEAD.exec(snippet.slice(0, marks[0][0]))?.[0] ?? '') : '';
  const before = marks.flatMap(([start, end], i) => [
    snippet.slice(marks[i - 1]?.[1] ?? far.length, start),
    <mark key={start}>{snippet.slice(start, end)}</mark>,
  ]);
  const lead = far && (
    <span class="far-lead">
      <span>{far}</span>
    </span>
  );
  return [lead, ...before, snippet.slice(marks.at(-1)?.[1] ?? 0)];
}

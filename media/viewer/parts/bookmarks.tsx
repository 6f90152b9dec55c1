import type { VNode } from 'preact';
import { useEffect, useState } from 'preact/hooks';
import type { Bookmark } from '../../../src/page/document-parts';
import { tell } from '../../../src/protocol/rpc';
import { Icon, handleKey } from '../../common/controls';
import { host } from '../host';
import { goToPage, pushHistory, revealBox } from '../layout/navigation';
import { Pending, usePart } from '../panel-parts';
import { ExportBar } from './export-bar';

interface Row {
  readonly bookmark: Bookmark;
  readonly level: number;
}

export function BookmarksPanel(): VNode {
  const { value: details, error } = usePart(() => host.details());
  const [open, setOpen] = useState<readonly Bookmark[]>([]);
  const [chosen, setChosen] = useState<Bookmark>();
  const rowsOf = (bookmarks: readonly Bookmark[], level: number): Row[] =>
    bookmarks.flatMap((bookmark) => [
      { bookmark, level },
      ...(open.includes(bookmark) ? rowsOf(bookmark.children, level + 1) : []),
    ]);
  const rows = rowsOf(details?.bookmarks ?? [], 1);
  const index = rows.findIndex(({ bookmark }) => bookmark === chosen);
  useEffect(() => document.getElementById(`bookmark-${index}`)?.scrollIntoView({ block: 'nearest' }), [index]);
  if (!details) return <Pending error={error} />;
  if (rows.length === 0) return <p class="muted">It has no bookmarks.</p>;

  const fold = (bookmark: Bookmark, on: boolean): void =>
    setOpen(on ? [...open, bookmark] : open.filter((other) => other !== bookmark));
  const move = (to: number): void => setChosen(rows[Math.min(Math.max(to, 0), rows.length - 1)].bookmark);
  const parent = (): number => rows.findLastIndex(({ level }, i) => i < index && level < rows[index].level);
  const onKeyDown = (event: KeyboardEvent): void =>
    handleKey(event, {
      ArrowDown: () => move(index + 1),
      ArrowUp: () => move(index - 1),
      ArrowRight: () => chosen && fold(chosen, true),
      ArrowLeft: () => chosen && (open.includes(chosen) ? fold(chosen, false) : parent() >= 0 && move(parent())),
      Enter: () => chosen && follow(chosen),
    });
  return (
    <>
      <ExportBar part="bookmarks" summary="Export" />
      <div
        role="tree"
        aria-label="Bookmarks"
        aria-activedescendant={`bookmark-${index}`}
        tabIndex={0}
        onKeyDown={onKeyDown}
      >
        {rows.map(({ bookmark, level }, i) => (
          <div
            key={i}
            id={`bookmark-${i}`}
            class="row"
            role="treeitem"
            aria-level={level}
            aria-selected={i === index}
            aria-expanded={bookmark.children.length > 0 ? open.includes(bookmark) : undefined}
            style={{ paddingLeft: `${level * 10 - 2}px` }}
            title={bookmark.url ?? bookmark.title}
            onClick={(event) => {
              setChosen(bookmark);
              if ((event.target as Element).closest('.twistie')) fold(bookmark, !open.includes(bookmark));
              else follow(bookmark);
            }}
          >
            <span class="twistie">
              {bookmark.children.length > 0 && (
                <Icon name={open.includes(bookmark) ? 'chevron-down' : 'chevron-right'} />
              )}
            </span>
            <span class="ellipsis spacer" dir="auto">
              {bookmark.title}
            </span>
            <span class="muted page-number">{bookmark.page}</span>
          </div>
        ))}
      </div>
    </>
  );
}

function follow({ page, point, url }: Bookmark): void {
  if (url !== null) tell(host.openLink(url));
  if (page === null) return;
  pushHistory();
  if (point) tell(revealBox(page, [...point, ...point], true));
  else goToPage(page);
}

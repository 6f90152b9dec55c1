import { Fragment, type ComponentChildren, type VNode } from 'preact';
import { useEffect, useRef } from 'preact/hooks';
import { counted } from '../../src/protocol/status';
import type { FileResult } from '../../src/search/query/search-types';
import { formatDistance, reportHit, shownHitCount } from '../../src/search/report';
import { hitsOf, rowCountOf, type Row } from '../../src/state/result-rows';
import { HITS_PER_EXPANSION } from '../../src/state/search-results';
import { Icon, IconButton, handleKey } from '../common/controls';
import { Explanation } from './explanation';
import { focusQuery } from './focus';
import { HitText, SECTION_SEPARATOR } from './hit-text';
import { actOn, activate, fold, rows, select, selectedIndex, toggleExplanation } from './rows';
import { change, loadMoreFiles, results, shown } from './state';

const ROWS_PER_PAGE_KEY = 12;

export function Results(): VNode | null {
  const end = useRef<HTMLDivElement>(null);
  const result = shown.value?.result;
  const index = selectedIndex();
  useEffect(
    () => document.getElementById(`row-${index}`)?.scrollIntoView({ block: 'nearest' }),
    [results.value.selectedKey],
  );
  useEffect(() => {
    const observer = new IntersectionObserver(
      (entries) => entries.some((entry) => entry.isIntersecting) && void loadMoreFiles(),
    );
    if (end.current) observer.observe(end.current);
    return () => observer.disconnect();
  }, [result]);
  if (!result?.files.length) return null;
  return (
    <>
      <div
        id="results"
        class={result.readAs === 'question' ? 'answers' : undefined}
        role="tree"
        aria-label="Search results"
        aria-activedescendant={index >= 0 ? `row-${index}` : undefined}
        tabIndex={0}
        onFocus={(event) => index < 0 && event.currentTarget.matches(':focus-visible') && select(0)}
        onKeyDown={onKey}
      >
        {rows.value.map((row, i) => (
          <Fragment key={row.kind + row.key}>
            <ResultRow row={row} id={`row-${i}`} selected={i === index} />
            {row.kind === 'file' && results.value.explained.has(row.file.id) && <Explanation file={row.file} />}
          </Fragment>
        ))}
      </div>
      {result.files.length < result.total && (
        <div ref={end} class="message">
          Loading {counted(result.total - result.files.length, 'more file')}…
        </div>
      )}
    </>
  );
}

function onKey(event: KeyboardEvent): void {
  const index = selectedIndex();
  const row = rows.value[index] as Row | undefined;
  if (row && event.key === 'c' && (event.ctrlKey || event.metaKey)) return actOn('copy', row.key);
  handleKey(event, {
    Delete: () => row && actOn('dismiss', row.key),
    ArrowDown: () => select(index + 1),
    ArrowUp: () => (index <= 0 ? focusQuery() : select(index - 1)),
    PageDown: () => select(index + ROWS_PER_PAGE_KEY),
    PageUp: () => select(index - ROWS_PER_PAGE_KEY),
    Home: () => select(0),
    End: () => select(Infinity),
    ArrowLeft: () =>
      row?.kind === 'file' ? fold(row.file.id, { isFolded: true }) : change({ selectedKey: row?.file.id ?? null }),
    ArrowRight: () =>
      row?.kind === 'file' &&
      (results.value.collapsed.has(row.file.id) ? fold(row.file.id, { isFolded: false }) : select(index + 1)),
    Enter: () => row && activate(row, { focus: true }),
    ' ': () => row && activate(row),
    e: () => toggleExplanation(null),
    Escape: focusQuery,
  });
}

function ResultRow({ row, id, selected }: { row: Row; id: string; selected: boolean }): VNode {
  const { file } = row;
  const common = {
    id,
    role: 'treeitem',
    'aria-selected': selected,
    'aria-level': row.kind === 'file' ? 1 : 2,
    'data-vscode-context': JSON.stringify({
      webviewSection: 'result',
      fileId: file.id,
      rowKey: row.key,
      preventDefaultContextMenuItems: true,
    }),
    onClick: () => void activate(row),
    onDblClick: () => row.kind !== 'more' && void activate(row, { focus: true }),
  } as const;
  const dismiss = (
    <IconButton icon="close" label="Dismiss (Delete)" unfocusable onClick={() => actOn('dismiss', row.key)} />
  );
  if (row.kind === 'hit') {
    const { hit } = row;
    const printed = hit.label && hit.label !== String(hit.page) && `Printed as page ${hit.label}`;
    const title = [hit.section?.join(SECTION_SEPARATOR), printed, hit.snippet].filter(Boolean).join('\n');
    return (
      <div {...common} class="row hit" title={title} aria-label={reportHit(hit)}>
        <HitText hit={hit} />
        {dismiss}
      </div>
    );
  }
  if (row.kind === 'more') {
    const all = counted(rowCountOf(results.value, file), shown.value?.pageOrder ? 'hit' : 'passage');
    const isLong = rowCountOf(results.value, file) - hitsOf(results.value, file).length > HITS_PER_EXPANSION;
    return (
      <div {...common} class="row more">
        {file.hasMoreHits ? 'Show more' : isLong ? `Show ${HITS_PER_EXPANSION} more of ${all}` : `Show all ${all}`}
      </div>
    );
  }
  return (
    <div
      {...common}
      class="row file"
      title={[
        file.path,
        file.title,
        counted(file.pages, 'page'),
        file.source && `${file.source.folder}, in ${file.source.index}`,
      ]
        .filter(Boolean)
        .join('\n')}
      aria-label={`${file.path}, ${counted(shownHitCount(file), 'hit')}${file.source ? `, in ${file.source.index}` : ''}`}
      aria-expanded={file.hitCount > 0 ? !results.value.collapsed.has(file.id) : undefined}
    >
      <FileHeading file={file}>{dismiss}</FileHeading>
    </div>
  );
}

function FileHeading({ file, children }: { file: FileResult; children: ComponentChildren }): VNode {
  const slash = file.path.lastIndexOf('/');
  const toggle = (event: Event): void => {
    event.stopPropagation();
    fold(file.id);
  };
  return (
    <>
      <span class="twistie" onClick={toggle} onDblClick={(event) => event.stopPropagation()}>
        {file.hitCount > 0 && <Icon name={results.value.collapsed.has(file.id) ? 'chevron-right' : 'chevron-down'} />}
      </span>
      <Icon name="file-pdf" />
      <span class="label ellipsis">
        <span class="name">{file.path.slice(slash + 1)}</span>
        <span class="folder muted">{file.path.slice(0, Math.max(slash, 0))}</span>
      </span>
      {file.source && (
        <span class="source muted">
          <Icon name="cloud" />
          {file.source.index.slice(file.source.index.lastIndexOf('/') + 1)}
        </span>
      )}
      <IconButton icon="graph" label="Explain Score (E)" unfocusable onClick={() => toggleExplanation(file.id)} />
      {children}
      {file.distanceKm !== undefined && <span class="distance muted">{formatDistance(file.distanceKm)}</span>}
      {file.hitCount > 0 && (
        <span
          class="badge"
          title={`${counted(file.textHitCount, 'hit')} in the text, ${file.hitCount - file.textHitCount} in fields`}
        >
          {shownHitCount(file)}
          {file.hasMoreHits && '+'}
        </span>
      )}
    </>
  );
}

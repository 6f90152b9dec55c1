import type { VNode } from 'preact';
import { useEffect } from 'preact/hooks';
import type { TemplateAction } from '../../../src/protocol/regions';
import { tell } from '../../../src/protocol/rpc';
import { boxOf, drawnRegion, type Region } from '../../../src/regions/region';
import { Button, Icon, IconButton, capitalized, classes } from '../../common/controls';
import { sizes } from '../document/document';
import { host } from '../document/host';
import { currentPage, focusPages, revealBox } from '../layout/navigation';
import { add, commit, draft, names, pageOf, redo, regions, selectRegion, selected, undo } from './draft';
import { RegionForm } from './form';
import { onEditKey } from './keys';
import { ScopeForm } from './scope-form';
import { usePreview } from './use-preview';

export function RegionsPanel(): VNode {
  useEffect(() => tell(host.template('suggest')), []);
  const { name, unsaved, notice, canUndo, canRedo } = draft.value;
  const none = regions.value.length === 0;
  const action = (id: TemplateAction, icon: string, label: string, disabled = false): VNode => (
    <IconButton icon={icon} label={label} disabled={disabled} onClick={() => host.template(id)} />
  );
  return (
    <div onKeyDown={onEditKey}>
      <div class="bar">
        <span class="ellipsis template-name" title={name ?? undefined}>
          {name ?? 'New template'}
          {unsaved && <span class="muted"> (unsaved)</span>}
        </span>
        {action('new', 'new-file', 'New Template')}
        {action('open', 'folder-opened', 'Open or Import Template')}
        {action('save', 'save', 'Save Template (Ctrl+S)', !unsaved && !notice)}
      </div>
      {notice && (
        <div class="note warning" role="alert">
          {notice.startsWith(`${name}:`) ? notice : capitalized(notice)}.
        </div>
      )}
      <div class="bar">
        <IconButton icon="add" label="Add Region" onClick={addInView} />
        <IconButton icon="discard" label="Undo (Ctrl+Z)" disabled={!canUndo} onClick={undo} />
        <IconButton icon="redo" label="Redo (Ctrl+Shift+Z)" disabled={!canRedo} onClick={redo} />
        <span class="spacer" />
        {action('revert', 'history', 'Revert to the Saved Template', !unsaved)}
        {action('edit', 'json', 'Edit the Template as JSON', name === null)}
        {action('saveAs', 'save-as', 'Save Template As', none)}
        {action('exportTabula', 'export', 'Export for Tabula', none)}
      </div>
      {none && <p class="muted">Drag on the page to draw a rectangle around a field or a table.</p>}
      {regions.value.map((region, i) => (
        <RegionItem key={i} region={region} index={i} />
      ))}
      {!none && <ScopeForm />}
      <div class="bar extract">
        <Button kind="primary" disabled={none} onClick={() => host.template('extract')}>
          Extract Regions…
        </Button>
      </div>
    </div>
  );
}

function RegionItem({ region, index }: { region: Region; index: number }): VNode {
  const page = pageOf(region);
  const { preview, error } = usePreview(page, region);
  const isSelected = selected.value === index;
  const choose = (): void => {
    selectRegion(isSelected ? -1 : index);
    if (page !== undefined && !isSelected) tell(revealBox(page, preview?.box ?? boxOf(region)));
  };
  return (
    <>
      <button
        type="button"
        class={classes({ row: true, 'region-row': true, selected: isSelected })}
        aria-expanded={isSelected}
        onClick={choose}
      >
        <span class="ellipsis name">{names.value[index]}</span>
        {preview?.doubts.some(({ kind }) => kind !== 'empty') && <Icon name="warning" />}
        <span class="ellipsis muted value" dir="auto">
          {preview?.text === '' ? <i>empty</i> : preview?.text.slice(0, 200)}
        </span>
      </button>
      {isSelected && <RegionForm region={region} page={page} preview={preview} error={error} />}
    </>
  );
}

/** Adds a region without the mouse, and focuses the pages so that the arrow keys move it. */
function addInView(): void {
  const page = currentPage.value;
  const { width, height } = sizes.value[page - 1];
  const region = drawnRegion(page, [width * 0.4, height * 0.8, width * 0.6, height * 0.8 + 20]);
  add(region);
  commit();
  tell(revealBox(page, boxOf(region)));
  focusPages();
}

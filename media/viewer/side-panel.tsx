import type { FunctionComponent, VNode } from 'preact';
import type { Panel } from '../../src/protocol/viewer';
import { IconButton, Select, classes } from '../common/controls';
import { CheckPanel } from './check/findings';
import { SignaturesPanel } from './check/signatures';
import { SizePanel } from './check/size';
import { ChangesPanel } from './compare/changes';
import { panel, panelWidth, setPanelWidth, showPanel } from './document/tab-state';
import { FindingsPanel } from './inspect/findings';
import { FontsPanel } from './inspect/fonts';
import { GlyphsPanel } from './inspect/glyphs';
import { focusPages } from './layout/navigation';
import { AnnotationsPanel } from './parts/annotations';
import { CopiesPanel } from './parts/copies';
import { CostPanel } from './parts/cost';
import { FormPanel } from './parts/form';
import { ImagesPanel } from './parts/images';
import { PropertiesPanel } from './parts/properties';
import { draft } from './regions/draft';
import { RegionsPanel } from './regions/panel';

const MIN_WIDTH = 220;
/** More sections than this are chosen from a list, since their tabs would wrap. */
const MAX_TABS = 3;

interface Group {
  readonly title: string;
  readonly icon: string;
  readonly sections: readonly (readonly [id: Panel, title: string, body: FunctionComponent])[];
}

const GROUPS: readonly Group[] = [
  {
    title: 'Document',
    icon: 'info',
    sections: [
      ['properties', 'Properties', PropertiesPanel],
      ['annotations', 'Annotations', AnnotationsPanel],
      ['images', 'Images', ImagesPanel],
      ['form', 'Form', FormPanel],
      ['check', 'Check', CheckPanel],
      ['signatures', 'Signatures', SignaturesPanel],
      ['size', 'File Size', SizePanel],
      ['cost', 'Page Cost', CostPanel],
      ['copies', 'Save a Copy', CopiesPanel],
    ],
  },
  { title: 'Regions', icon: 'regions', sections: [['regions', 'Regions', RegionsPanel]] },
  {
    title: 'Inspect Glyphs and Fonts',
    icon: 'inspect',
    sections: [
      ['glyphs', 'Glyphs', GlyphsPanel],
      ['fonts', 'Fonts', FontsPanel],
      ['findings', 'Diagnosis', FindingsPanel],
    ],
  },
];

/** The group of a comparison's changes. Its button is in the comparison's bar, and not in the toolbar. */
const CHANGES: Group = { title: 'Changes', icon: 'diff', sections: [['changes', 'Changes', ChangesPanel]] };

function openGroup(): Group | undefined {
  return [...GROUPS, CHANGES].find(({ sections }) => sections.some(([id]) => id === panel.value));
}

export function PanelButtons(): VNode {
  return (
    <>
      {GROUPS.map((group) => (
        <span
          key={group.title}
          class={classes({ 'panel-button': true, unsaved: group.icon === 'regions' && draft.value.unsaved })}
        >
          <IconButton
            icon={group.icon}
            label={group.title}
            pressed={group === openGroup()}
            onClick={() => showPanel(group === openGroup() ? null : group.sections[0][0])}
          />
        </span>
      ))}
    </>
  );
}

export function SidePanel(): VNode | null {
  const group = openGroup();
  const Body = group?.sections.find(([id]) => id === panel.value)?.[2];
  if (!group || !Body) return null;
  const close = (): void => {
    showPanel(null);
    focusPages();
  };
  return (
    <aside aria-label={group.title} style={{ '--width': `${panelWidth.value}px` }}>
      <div
        class="sash"
        onPointerDown={(event) => event.currentTarget.setPointerCapture(event.pointerId)}
        onPointerMove={resize}
      />
      <div class="panel-head">
        <SectionChoice group={group} />
        <IconButton icon="close" label="Close Panel" onClick={close} />
      </div>
      <div key={panel.value} class="panel-body" tabIndex={0}>
        <Body />
      </div>
    </aside>
  );
}

function SectionChoice({ group: { sections } }: { group: Group }): VNode {
  const options = sections.map(([id, title]) => [id, title] as const);
  if (sections.length > MAX_TABS)
    return (
      <Select label="Section" value={panel.value ?? options[0][0]} options={options} onChange={(id) => showPanel(id)} />
    );
  return (
    <div class="tabs" role="tablist">
      {options.map(([id, title]) => (
        <button key={id} type="button" role="tab" aria-selected={id === panel.value} onClick={() => showPanel(id)}>
          {title}
        </button>
      ))}
    </div>
  );
}

function resize(event: PointerEvent): void {
  if (event.buttons === 1) setPanelWidth(Math.max(MIN_WIDTH, innerWidth - event.clientX));
}

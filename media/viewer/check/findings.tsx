import type { VNode } from 'preact';
import { useState } from 'preact/hooks';
import { summarize, type CheckFinding } from '../../../src/check/finding';
import { FOR_A_PERSON, type Profile } from '../../../src/check/profile-names';
import { groupBy } from '../../../src/page/statistics';
import { Button, Icon, Select, capitalized } from '../../common/controls';
import { useAsync } from '../../common/use-async';
import { pdf, source } from '../document/document';
import { host } from '../document/host';
import { changeInspector } from '../inspect/state';
import { TAGS } from '../inspect/tags';
import { showPanel } from '../document/tab-state';
import { Entry, Pending, useShowMore } from '../panel/panel-parts';
import { showPlace } from '../text/highlights';

const FIRST_FINDINGS = 5;
const PROFILES = [
  ['default', 'Before sending'],
  ['accessibility', 'Accessibility (PDF/UA-1)'],
] as const;
const ICONS = { error: 'error', warning: 'warning', note: 'info' };

export function CheckPanel(): VNode {
  const [chosen, choose] = useState<Profile | null>(null);
  const { value, error } = useAsync(() => host.check(chosen), [chosen, pdf.value?.version, source.value.saves]);
  const profile = chosen ?? value?.profile ?? 'default';
  const findings = value?.profile === profile ? value.findings : undefined;
  return (
    <>
      <div class="bar">
        <Select label="Profile" value={profile} options={PROFILES} onChange={choose} />
      </div>
      {findings ? <p role="status">{capitalized(summarize(findings))}.</p> : <Pending error={error} />}
      {[...groupBy(findings ?? [], ({ rule }) => rule)].map(([rule, ofRule]) => (
        <RuleFindings key={rule} findings={ofRule} />
      ))}
      {findings && profile === 'accessibility' && (
        <>
          <p class="muted">{FOR_A_PERSON}</p>
          <div class="bar">
            <Button onClick={showReadingOrder}>Show Reading Order</Button>
            <Button onClick={() => host.run('showTags')}>Show Tag Tree</Button>
          </div>
        </>
      )}
    </>
  );
}

function showReadingOrder(): void {
  changeInspector({ overlays: [TAGS] });
  showPanel('glyphs');
}

function RuleFindings({ findings }: { findings: readonly CheckFinding[] }): VNode {
  const [some, more] = useShowMore(findings, FIRST_FINDINGS);
  const [{ rule, severity, clause, fix }] = findings;
  const show = ({ page, box, object }: CheckFinding): unknown =>
    page === null ? object !== null && host.showObject(object) : showPlace(page, box);
  return (
    <section class={`rule is-${severity}`} aria-label={`${severity} ${rule}`}>
      <h3>
        <Icon name={ICONS[severity]} /> {rule} {clause && <span class="muted">{clause}</span>}
      </h3>
      {some.map((finding, i) => (
        <Entry key={i} onClick={() => show(finding)}>
          {finding.page !== null && <span class="muted">p. {finding.page}</span>}
          <span class="lines">{finding.message}</span>
        </Entry>
      ))}
      {more}
      <p class="muted">{fix}</p>
    </section>
  );
}

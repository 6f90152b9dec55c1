import type { VNode } from 'preact';
import { FINDING_TITLES, causeOf, remarksOn, type Finding } from '../../../src/inspect/finding-kinds';
import { allFindings } from '../../../src/inspect/survey';
import { counted } from '../../../src/protocol/status';
import { Button } from '../../common/controls';
import { host } from '../document/host';
import { Entry, Pending, useShowMore } from '../panel/panel-parts';
import { useSurvey } from '../panel/survey';
import { showPlace } from '../text/highlights';

const FIRST_FINDINGS = 5;

export function FindingsPanel(): VNode {
  const { value: survey, error } = useSurvey();
  if (!survey) return <Pending error={error} surveying />;
  const findings = allFindings(survey);
  return (
    <>
      {findings.length === 0 && <p class="muted">Nothing was found amiss.</p>}
      {Object.entries(FINDING_TITLES).map(([kind, title]) => (
        <Group key={kind} title={title} findings={findings.filter((finding) => finding.kind === kind)} />
      ))}
    </>
  );
}

function Group({ title, findings }: { title: string; findings: readonly Finding[] }): VNode | null {
  const [some, more] = useShowMore(findings, FIRST_FINDINGS);
  if (findings.length === 0) return null;
  return (
    <section aria-label={title}>
      <h3>{title}</h3>
      {some.map((finding, i) => (
        <Entry key={i} onClick={() => showPlace(finding.page, finding.box)}>
          <span class="muted">p. {finding.page}</span>
          <span class="lines" dir="auto">
            <span>
              {finding.detail} <span class="muted">{causeOf(finding)}</span>
            </span>
            {remarksOn(finding).map((remark) => (
              <span key={remark} class="muted">
                {remark}
              </span>
            ))}
          </span>
          {finding.glyphs > 0 && <span class="muted glyph-count">{counted(finding.glyphs, 'glyph')}</span>}
        </Entry>
      ))}
      {more}
      {findings[0].kind === 'earlier-revision' && (
        <div class="bar">
          <Button onClick={() => host.run('showRevisions')}>Show Revisions</Button>
        </div>
      )}
    </section>
  );
}

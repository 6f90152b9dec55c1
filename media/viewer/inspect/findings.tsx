import type { VNode } from 'preact';
import { FINDING_TITLES, type Finding } from '../../../src/inspect/finding-kinds';
import { allFindings } from '../../../src/inspect/survey';
import { counted } from '../../../src/protocol/status';
import { showPlace } from '../text/highlights';
import { Entry, Pending, useShowMore } from '../panel-parts';
import { useSurvey } from '../survey';

const FIRST_FINDINGS = 5;
const CAUSES = { 'painted-over': 'is painted over', 'same-color': 'has the colour of its ground' };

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
      {some.map(({ page, box, detail, glyphs, cause }, i) => (
        <Entry key={i} onClick={() => showPlace(page, box)}>
          <span class="muted">p. {page}</span>
          <span class="spacer" dir="auto">
            {detail} {cause && <span class="muted">{CAUSES[cause]}</span>}
          </span>
          {glyphs > 0 && <span class="muted glyph-count">{counted(glyphs, 'glyph')}</span>}
        </Entry>
      ))}
      {more}
    </section>
  );
}

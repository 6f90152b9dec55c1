import type { VNode } from 'preact';
import { counted } from '../../src/protocol/status';
import type { FileResult, TermScore } from '../../src/search/query/search-types';
import { describeSignal, EVIDENCE_NAMES, figure } from '../../src/search/report';
import { capitalized } from '../common/controls';

/** Shows how a file's score adds up, part by part. */
export function Explanation({ file }: { file: FileResult }): VNode {
  const parts = file.explanation ?? [];
  return (
    <section class="explanation" aria-label={`Score of ${file.path}`} aria-live="polite">
      <div class="sum total">
        <span>Score</span>
        <span>{figure(file.score)}</span>
      </div>
      {parts.length === 0 && (
        <p class="muted">
          {file.source
            ? 'The remote index gave this score, and it cannot be compared with a local one.'
            : 'Only words are scored, and this file matches by its values.'}
        </p>
      )}
      {parts.map((part, i) => (
        <div key={i}>
          <div class="sum part">
            {part.kind === 'passage' ? (
              <span>{capitalized(describeSignal(part))}</span>
            ) : part.kind === 'answer' ? (
              <span>{capitalized(EVIDENCE_NAMES[part.evidence])}</span>
            ) : (
              <span>
                <code>{part.term}</code>{' '}
                {part.kind === 'term' ? `in ${part.field}` : part.exact ? 'as written' : 'nearly as written'}
              </span>
            )}
            <span>+ {figure(part.score)}</span>
          </div>
          {part.kind === 'term' && <Factors part={part} />}
        </div>
      ))}
      {parts.length > 0 && !file.answer && (
        <p class="muted">Repeats count less and less, and a long file needs more of them than a short one.</p>
      )}
    </section>
  );
}

/** The BM25 factors whose product is one term's score. */
function Factors({ part }: { part: TermScore }): VNode {
  const length = `${counted(part.length, 'word')}, average ${Math.round(part.averageLength).toLocaleString('en')}`;
  const factors = [
    [`frequency ${part.frequency}, length factor ${figure(part.lengthFactor)} (${length})`, figure(part.saturation)],
    [`rarity (in ${part.matchingFiles} of ${counted(part.files, 'file')})`, `× ${figure(part.rarity)}`],
    ['field weight', `× ${figure(part.weight)}`],
    ['boost', `× ${figure(part.boost)}`],
  ];
  return (
    <>
      {factors.map(([label, value]) => (
        <div key={label} class="sum factor muted">
          <span>{label}</span>
          <span>{value}</span>
        </div>
      ))}
    </>
  );
}

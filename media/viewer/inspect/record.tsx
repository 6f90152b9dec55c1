import type { VNode } from 'preact';
import type { GlyphDetail } from '../../../src/inspect/page-inspector';
import { IconButton } from '../../common/controls';
import { useAsync } from '../../common/use-async';
import { textVersion } from '../document';
import { host } from '../host';
import { Facts, Pending } from '../panel-parts';
import { codePoints, pinned, type GlyphPlace } from './state';

const RENDER_MODES = ['fill', 'stroke', 'fill and stroke', 'invisible'];

export function PinnedGlyph({ page, index }: GlyphPlace): VNode {
  const { value: detail, error } = useAsync(() => host.glyphDetail(page, index), [page, index, textVersion.value]);
  if (!detail) return <Pending error={error} />;
  const { record: own, evidence, partOf } = detail;
  const spelled = (text: string): string => `“${text}”  ${codePoints(text)}`;
  const state = { Tc: own.charSpacing, Tw: own.wordSpacing, Tz: own.horizontalScale, TL: own.leading, Ts: own.rise };
  return (
    <section class="record" aria-label="Pinned glyph" aria-live="polite">
      <div class="bar">
        <span class="specimen">{own.text}</span>
        <span class="ellipsis muted">
          Glyph {index + 1} of page {page}
        </span>
        <IconButton icon="json" label="Copy as JSON" onClick={() => host.copy(JSON.stringify(own, null, 2))} />
        <IconButton icon="close" label="Unpin (Escape)" onClick={() => (pinned.value = null)} />
      </div>
      <Facts
        rows={[
          ['Code', `${own.code} (0x${own.code.toString(16)})`],
          [
            'Mapped to',
            own.unmapped ? (
              <span class="error">nothing: the font gives this code no Unicode</span>
            ) : (
              spelled(own.mapped)
            ),
          ],
          ['Text', own.text === own.mapped ? null : spelled(own.text)],
          ['Part of', partOf === null ? null : `“${partOf}”, with other glyphs`],
          ['Gap before', describeGap(detail)],
          ['Font', own.font],
          ['Size', `${own.size} pt (Tf ${own.nominalSize})`],
          ['Bold', evidence.bold.join('; ')],
          ['Italic', evidence.italic.join('; ')],
          ['Underline', evidence.underline.join('; ')],
          ['Strike-through', evidence.strike.join('; ')],
          [evidence.script?.kind === 'sub' ? 'Subscript' : 'Superscript', evidence.script?.evidence],
          ['Origin', `${own.x}, ${own.y} at ${own.angle}°`],
          ['Box', own.box.join(', ')],
          ['Matrix', own.matrix.map((number) => Number(number.toFixed(3))).join(' ')],
          [
            'Text state',
            Object.entries(state)
              .map((pair) => pair.join('\u00a0'))
              .join(', '),
          ],
          ['Space width', `${own.spaceWidth} pt`],
          [
            'Render mode',
            `${own.renderMode} (${RENDER_MODES[own.renderMode % 4]}${own.renderMode > 3 ? ', clip' : ''})`,
          ],
          ['Paint', `fill ${own.fill}, stroke ${own.stroke}, opacity ${own.opacity}`],
          ['Tags', own.tags.join(' › ')],
          ['MCID', own.mcid],
          ['ActualText', own.actualText === null ? null : spelled(own.actualText)],
          ['Expansion', own.expansion],
        ]}
      />
    </section>
  );
}

function describeGap({ gap, record }: GlyphDetail): string {
  if (!gap) return record.text.trim() === '' ? '' : 'none: nothing stands close before it on its line';
  const verdict =
    gap.width >= gap.threshold
      ? `a space${gap.spaceGlyph ? ', and a space glyph is there' : ' is inferred'}`
      : gap.beginsWord
        ? 'a space all the same, since a space glyph is there'
        : `no space${gap.spaceGlyph ? '; the space glyph here takes no room' : ''}`;
  return `${gap.width} pt ${gap.width >= gap.threshold ? '≥' : '<'} threshold ${gap.threshold} pt: ${verdict}`;
}

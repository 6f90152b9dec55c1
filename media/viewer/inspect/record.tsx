import type { VNode } from 'preact';
import type { GlyphDetail } from '../../../src/inspect/page-inspector';
import { MAPPING_SOURCES } from '../../../src/page/page';
import type { PaintRecord } from '../../../src/page/document/source-model';
import { IconButton } from '../../common/controls';
import { useAsync } from '../../common/use-async';
import { textVersion } from '../document/document';
import { host } from '../document/host';
import { Facts, Pending } from '../panel/panel-parts';
import { unpin } from './pin';
import { codePoints } from './state';
import { Sources } from './tags';

const RENDER_MODES = ['fill', 'stroke', 'fill and stroke', 'invisible'];

export function PinnedGlyph({ page, index }: { page: number; index: number }): VNode {
  const { value: detail, error } = useAsync(() => host.glyphDetail(page, index), [page, index, textVersion.value]);
  if (!detail) return <Pending error={error} />;
  const { record, evidence, partOf } = detail;
  const spelled = (text: string): string => `“${text}”  ${codePoints(text)}`;
  const state = {
    Tc: record.charSpacing,
    Tw: record.wordSpacing,
    Tz: record.horizontalScale,
    TL: record.leading,
    Ts: record.rise,
  };
  return (
    <section class="record" aria-label="Pinned glyph" aria-live="polite">
      <div class="bar">
        <span class="specimen">{record.text}</span>
        <span class="ellipsis muted">
          Glyph {index + 1} of page {page}
        </span>
        <IconButton icon="json" label="Copy as JSON" onClick={() => host.copy(JSON.stringify(record, null, 2))} />
        <IconButton icon="close" label="Unpin (Escape)" onClick={unpin} />
      </div>
      <Sources page={page} painted={{ glyph: index }} />
      <Facts
        rows={[
          ['Code', `${record.code} (0x${record.code.toString(16)})`],
          [
            'Mapped to',
            record.unmapped ? (
              <span class="error">nothing: the font gives this code no Unicode</span>
            ) : (
              spelled(record.mapped)
            ),
          ],
          ['Mapped by', record.mappedBy && MAPPING_SOURCES[record.mappedBy]],
          ['Text', record.text === record.mapped ? null : spelled(record.text)],
          ['Part of', partOf === null ? null : `“${partOf}”, with other glyphs`],
          ['Gap before', describeGap(detail)],
          ['Font', record.font],
          ['Size', `${record.size} pt (Tf ${record.nominalSize})`],
          ['Bold', evidence.bold.join('; ')],
          ['Italic', evidence.italic.join('; ')],
          ['Underline', evidence.underline.join('; ')],
          ['Strike-through', evidence.strike.join('; ')],
          [evidence.script?.kind === 'sub' ? 'Subscript' : 'Superscript', evidence.script?.evidence],
          ['Origin', `${record.x}, ${record.y} at ${record.angle}°`],
          ['Box', record.box.join(', ')],
          ['Matrix', record.matrix.map((number) => Number(number.toFixed(3))).join(' ')],
          [
            'Text state',
            Object.entries(state)
              .map((pair) => pair.join('\u00a0'))
              .join(', '),
          ],
          ['Space width', `${record.spaceWidth} pt`],
          [
            'Render mode',
            `${record.renderMode} (${RENDER_MODES[record.renderMode % 4]}${record.renderMode > 3 ? ', clip' : ''})`,
          ],
          ['Paint', `fill ${record.fill}, stroke ${record.stroke}, opacity ${record.opacity}`],
          ['Clipped', record.clipped ? 'wholly, so it is left out of the text' : null],
          ['Tags', record.tags.join(' › ')],
          ['MCID', record.mcid],
          ['ActualText', record.actualText === null ? null : spelled(record.actualText)],
          ['Expansion', record.expansion],
        ]}
      />
    </section>
  );
}

export function PinnedPaint({ page, paint, kind, facts }: PaintRecord & { page: number }): VNode {
  return (
    <section class="record" aria-label={`Pinned ${kind}`} aria-live="polite">
      <div class="bar">
        <span class="ellipsis muted">
          {kind === 'path' ? 'A path' : 'An image'} of page {page}
        </span>
        <IconButton icon="close" label="Unpin (Escape)" onClick={unpin} />
      </div>
      <Sources page={page} painted={{ paint }} />
      <Facts rows={facts} />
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

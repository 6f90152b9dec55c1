import { Fragment, type VNode } from 'preact';
import { formatPages } from '../../../src/inspect/reports';
import type { FontUse } from '../../../src/inspect/survey';
import { MAPPING_SOURCES } from '../../../src/page/page';
import { Button, Icon } from '../../common/controls';
import { host } from '../document/host';
import { currentPage } from '../layout/navigation';
import { Facts, Pending, scrollIntoView, useShowMore } from '../panel/panel-parts';
import { useSurvey } from '../panel/survey';
import { showPlace } from '../text/highlights';
import { GlyphPicture } from './glyph-picture';
import { changeInspector, codePoints, inspector } from './state';

const MAX_LISTED_SIZES = 30;

export function FontsPanel(): VNode {
  const { value: survey, error } = useSurvey();
  const chosen = inspector.value.font;
  const [fonts, more] = useShowMore(
    survey?.fonts ?? [],
    undefined,
    survey?.fonts.findIndex(({ id }) => id === chosen),
  );
  if (!survey) return <Pending error={error} surveying />;
  const choose = (font: FontUse): void => {
    changeInspector({ font: chosen === font.id ? null : font.id });
    if (inspector.value.font && !font.pages.includes(currentPage.value))
      showPlace(font.codes[0].sample.page, font.codes[0].sample.box);
  };
  return (
    <>
      {fonts.length === 0 && <p class="muted">Its pages use no fonts.</p>}
      {chosen !== null && !survey.fonts.some(({ id }) => id === chosen) && (
        <p class="muted">No page paints with the font that was chosen.</p>
      )}
      {fonts.map((font) => (
        <Fragment key={font.id}>
          <button
            ref={font.id === chosen ? scrollIntoView : undefined}
            type="button"
            class={`row font ${font.id === chosen ? 'selected' : ''}`}
            aria-expanded={font.id === chosen}
            onClick={() => choose(font)}
          >
            <Icon name={font.id === chosen ? 'chevron-down' : 'chevron-right'} />
            <span class="ellipsis spacer" title={font.name}>
              {font.name}
            </span>
            {(font.unmapped > 0 || !font.embedded) && (
              <span class="caution" title={font.unmapped > 0 ? 'Has glyphs with no Unicode mapping' : 'Not embedded'}>
                <Icon name="warning" />
              </span>
            )}
            <span class="muted">{font.glyphCount}</span>
          </button>
          {font.id === chosen && <FontDetails font={font} />}
        </Fragment>
      ))}
      {more}
    </>
  );
}

function FontDetails({ font }: { font: FontUse }): VNode {
  const [codes, more] = useShowMore(font.codes);
  const sources = new Set(font.codes.flatMap(({ mappedBy }) => (mappedBy ? MAPPING_SOURCES[mappedBy] : [])));
  return (
    <>
      <Facts
        rows={[
          ['Name', font.name],
          ['Type', font.type],
          ['Encoding', font.encoding],
          [
            'Embedded',
            font.embedded ? (font.subset ? 'yes, as a subset' : 'yes, in full') : 'no: each reader substitutes its own',
          ],
          ['ToUnicode', font.toUnicode ? 'yes' : 'no'],
          ['Mapped by', [...sources].join('; ')],
          ['Weight', font.weight],
          ['Flags', font.flags.join(', ')],
          ['Italic angle', font.italicAngle || null],
          ['Ascent', font.ascent],
          ['Descent', font.descent],
          [
            'Sizes',
            `${font.sizes.slice(0, MAX_LISTED_SIZES).join(', ')}${font.sizes.length > MAX_LISTED_SIZES ? ', …' : ''} pt`,
          ],
          ['Pages', formatPages(font.pages)],
          ['Glyphs', `${font.glyphCount}${font.unmapped > 0 ? `, ${font.unmapped} of them unmapped` : ''}`],
        ]}
      />
      {font.program && (
        <div class="bar">
          <Button onClick={() => host.saveFont(font.id)}>Save Font</Button>
        </div>
      )}
      <table class="data codes" aria-label="Glyphs of the font">
        <tr>
          {['Code', 'Glyph', 'Unicode', 'Width', 'Count'].map((title) => (
            <th key={title}>{title}</th>
          ))}
        </tr>
        {codes.map(({ code, unicode, mappedBy, width, count, sample }) => (
          <tr key={code}>
            <td class="number">
              <Button kind="link" title="Show where it is used" onClick={() => showPlace(sample.page, sample.box)}>
                {code}
              </Button>
            </td>
            <td>
              <GlyphPicture sample={sample} />
            </td>
            <td
              class={unicode === null ? 'error' : undefined}
              title={mappedBy ? `By ${MAPPING_SOURCES[mappedBy]}` : undefined}
            >
              <bdi>{unicode ?? 'none'}</bdi> <span class="muted">{codePoints(unicode ?? '')}</span>
            </td>
            <td class="number">{Math.round(width)}</td>
            <td class="number">{count}</td>
          </tr>
        ))}
      </table>
      {more}
    </>
  );
}

import assert from 'node:assert/strict';
import { it } from 'node:test';
import { RegionGrid } from '../../../src/regions/capture';
import { PageRegions } from '../../../src/regions/reading/page-regions';
import { show } from '../../support/pdf.mjs';
import { pageOf } from '../../support/read.mjs';
import { mono, replaced } from '../text/cases.mjs';

const valueOf = async (content, region) => new PageRegions(await pageOf(content), null).value(region, {});

it('a region takes a glyph of no width only if it lies inside', async () => {
  const region = { y: 690, width: 10, height: 30 };
  const texts = [69, 75, 81].map(async (x) => (await valueOf(show(80, 700, '\u0301', 10, 'U'), { ...region, x })).text);
  assert.deepEqual(await Promise.all(texts), ['', '\u0301', '']);
});

it('a region takes ActualText for any of its glyphs', async () => {
  const { text } = await valueOf(replaced('word', mono(80, 700, 'abcd')), { x: 99, y: 690, width: 50, height: 30 });
  assert.equal(text, 'word');
});

it('a region takes a glyph with exactly the share that it asks for, however that is rounded', async () => {
  for (const x of [80.1, 80.3, 125.3, 126.7]) {
    const { text } = await valueOf(mono(x, 700, 'a', 7), {
      x: x + 2.1,
      y: 690,
      width: 50,
      height: 30,
      minOverlap: 0.5,
    });
    assert.equal(text, 'a');
  }
});

it('two regions over one right-to-left line mirror its bracket once each', async () => {
  const page = await pageOf(show(80, 700, 'דג (בא'));
  const region = { x: 60, y: 690, width: 99, height: 30 };
  const values = new PageRegions(page, null).values(new RegionGrid([region, region], page.width, page.height));
  assert.deepEqual(
    values.map(({ text }) => text),
    ['אב) גד', 'אב) גד'],
  );
});

it('an edge that cuts a word gives a warning with the whole of it, or takes it whole', async () => {
  const cuts = {
    '4.904,94': ['904,94', '4.904,94'],
    '4 904,94': ['904,94', '4 904,94'],
    'N:904,94': ['904,94'],
    'a 904,94': ['904,94'],
  };
  for (const [printed, [taken, whole]] of Object.entries(cuts)) {
    const region = { x: 92, y: 690, width: 60, height: 20, minOverlap: 0.5 };
    const { text, doubts } = await valueOf(mono(80, 700, printed), region);
    assert.deepEqual([text, doubts], [taken, whole ? [{ kind: 'cut', message: `its edge cuts "${whole}"` }] : []]);
    const widened = await valueOf(mono(80, 700, printed), { ...region, wholeWords: true });
    assert.deepEqual([widened.text, widened.doubts], [whole ?? taken, []]);
  }
});

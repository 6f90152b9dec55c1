// The values here are what the first release wrote, but for the workspace's path. Users have them: never edit them.
import assert from 'node:assert/strict';
import fs from 'node:fs';
import path from 'node:path';
import { describe } from 'node:test';
import { encrypted } from '../support/cli.mjs';
import { TEST_DRIVER } from '../support/code-server.mjs';
import { eventually } from '../support/eventually.mjs';
import { writeFiles } from '../support/paths.mjs';
import { textPdf } from '../support/pdf.mjs';
import { useWorkbench } from '../support/ui-suite.mjs';

const TEMPLATE = `{
  "version": 1,
  "regions": [
    {
      "name": "heading",
      "pages": "1,3-",
      "x": 59.62,
      "y": 710.46,
      "width": 140.29,
      "height": 29.81,
      "minOverlap": 0.5,
      "mode": "reading",
      "direction": "ltr",
      "table": "alignment"
    }
  ]
}
`;
const REGION = {
  name: 'heading',
  pages: '1,3-',
  x: 59.62,
  y: 710.46,
  width: 140.29,
  height: 29.81,
  minOverlap: 0.5,
  mode: 'reading',
  direction: 'ltr',
  table: 'alignment',
};

describe('what the first release stored', () => {
  const { folder, test } = useWorkbench(
    {
      'reports/a b.pdf': textPdf(['Walrus one', 'Walrus two', 'Walrus three']),
      'reports/lower.pdf': textPdf('walrus'),
      'reports/longer.pdf': textPdf('Walrusberg'),
      'elsewhere.pdf': textPdf('Walrus'),
      'locked é.pdf': encrypted(textPdf('zebra'), 'sesame'),
      'reports/mine.regions.json': TEMPLATE,
    },
    { ready: /\d PDFs?/, args: TEST_DRIVER },
  );
  const templateFile = path.join(folder, 'reports/mine.regions.json');
  const field = ({ editor }, label) => editor.getByLabel(label, { exact: true });

  /** The region editor shows every key of the region under this name, and the text that it covers. */
  const showsRegion = async (workbench, name) => {
    await workbench.openPdf('reports/a b.pdf');
    await workbench.command('PDF Loupe: Edit Regions');
    await workbench.editor.locator('.region-row', { hasText: 'Walrus one' }).click();
    const labels = ['Name', 'Pages', 'x', 'y', 'Width', 'Height', 'Minimum overlap', 'Text mode', 'Direction', 'Table'];
    assert.deepEqual(
      await Promise.all(labels.map((label) => field(workbench, label).inputValue())),
      Object.values({ ...REGION, name }).map(String),
    );
  };

  test.lasting('a template is shown whole, and saved with nothing lost', async (workbench) => {
    await showsRegion(workbench, 'heading');
    await field(workbench, 'Name').fill('title');
    await workbench.editor.getByLabel('Save Template (').click();
    await eventually(() => fs.readFileSync(templateFile, 'utf8'), TEMPLATE.replace('heading', 'title'));
  });

  /** Unsaved regions come back, with their file and what it held. */
  const showsDraft = async (workbench) => {
    await showsRegion(workbench, 'title');
    assert.equal(await workbench.editor.locator('.template-name').textContent(), 'mine.regions.json (unsaved)');
    // Only `saved` tells whether the file has changed too.
    const notice = workbench.editor.getByText('The file has changed too');
    assert.equal(await notice.count(), 0);
    writeFiles(folder, { 'reports/mine.regions.json': TEMPLATE.replace('heading', 'other') });
    await notice.waitFor();
  };

  /** The query comes back, with its options, filters and history. */
  const showsSearch = async (workbench) => {
    const { sidebar } = workbench;
    await workbench.searchCommand('Search PDFs');
    await eventually(() => workbench.resultNames(), ['a b.pdf']);
    assert.equal(await sidebar.locator('#query').inputValue(), 'Walrus');
    const pressed = await sidebar.locator('[aria-pressed=true]').evaluateAll((all) => all.map(({ title }) => title));
    assert.deepEqual(pressed, ['Match Case', 'Match Other Spellings', 'Match on One Page', 'Show Facets']);
    assert.equal(await sidebar.getByLabel('Sort by').inputValue(), 'name');
    assert.deepEqual(await sidebar.locator('.filters li').allTextContents(), ['folder: reports']);
    await workbench.page.keyboard.press('ArrowUp');
    await eventually(() => sidebar.locator('#query').inputValue(), 'one');
  };

  /** The page, offset, zoom and rotation come back. */
  const showsPlace = async (workbench) => {
    await workbench.openPdf('reports/a b.pdf');
    const page = workbench.editor.locator('.page[data-page="2"]');
    const [{ y, width, height }, view] = [
      await page.boundingBox(),
      await workbench.editor.locator('.pages').boundingBox(),
    ];
    assert.deepEqual([width, height, view.y - y].map(Math.round), [1584, 1224, 228]);
    // A quarter turn clockwise, and not the other way, takes the page's x axis down the screen.
    assert.match(await page.locator('.highlights > g').getAttribute('transform'), /^matrix\(0,2,2,0,/);
  };

  /** The password unlocks its file for the index and the viewer. */
  const usesPassword = async (workbench) => {
    await workbench.searchCommand('Clear Search');
    await workbench.search('zebra');
    await eventually(() => workbench.resultNames(), ['locked é.pdf']);
    await workbench.openPdf('locked é.pdf');
  };

  test.lasting('the workspace state and a password are all used', async (workbench) => {
    await workbench.startOver({
      workspaceState: {
        'search.v1': {
          query: 'Walrus',
          matchCase: true,
          prefix: false,
          scope: 'page',
          sort: 'name',
          filters: [{ field: 'folder', value: 'reports' }],
          showFacets: true,
          history: ['one', 'Walrus'],
        },
        'viewer.places.v1': {
          [`file://${folder}/reports/a%20b.pdf`]: { page: 2, offset: 0.18627450980392157, zoom: 1.5, rotation: 90 },
        },
        'regions.draft.v1': { uri: `file://${templateFile}`, regions: [{ ...REGION, name: 'title' }], saved: [REGION] },
      },
      secrets: { [`password.v1:file://${folder}/locked%20%C3%A9.pdf`]: 'sesame' },
    });
    for (const check of [showsSearch, showsPlace, showsDraft, usesPassword]) await check(workbench);
  });
});

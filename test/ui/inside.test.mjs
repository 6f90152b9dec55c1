import assert from 'node:assert/strict';
import { execFileSync } from 'node:child_process';
import { describe } from 'node:test';
import { revisedLetter, taggedLeaflet } from '../samples/inside.mjs';
import { paragraphs, reportPdf } from '../samples/report.mjs';
import { CLI } from '../support/cli.mjs';
import { eventually } from '../support/eventually.mjs';
import { writeFiles } from '../support/paths.mjs';
import { textPdf } from '../support/pdf.mjs';
import { requirePackages } from '../support/system-packages.mjs';
import { colorAt, pagePoint, useWorkbench } from '../support/ui-suite.mjs';

const text = paragraphs(60);
const bar = (height) => ({ height: 90, draw: (y) => `q 0 0 1 rg 100 ${y} 40 ${height} re f Q\n` });
const edited = text.with(2, `The pilot came aboard. ${text[2]}`).with(40, `${text[40]} So it ended.`);
const [draft, final] = [
  reportPdf(text.toSpliced(4, 0, bar(40))),
  reportPdf(edited.toSpliced(4, 0, bar(70)), { measure: 330 }),
];
/** It has no zero byte, so VS Code takes it for text. */
const plain = (line) => revisedLetter('', line).map((byte) => byte || 32);

describe('the inside of a PDF, and two side by side', () => {
  const { folder, test } = useWorkbench(
    {
      'leaflet.pdf': taggedLeaflet(),
      'cut.pdf': taggedLeaflet().subarray(0, 900),
      'letter.pdf': revisedLetter('We offer 90,000 a year', 'We offer 75,000 a year'),
      'report.pdf': draft,
      'fee.pdf': plain('The fee is 250 pounds.'),
      'b/fee.pdf': plain('The fee is 100 pounds.'),
      'other.pdf': textPdf('The fee is 300 pounds.'),
    },
    { settings: { 'git.enabled': true, 'workbench.tree.enableStickyScroll': false }, ready: /\d PDFs/ },
  );
  const row = ({ page }, label) =>
    page
      .locator('.customview-tree .monaco-list-row', {
        has: page.locator('.label-name').getByText(label, { exact: true }),
      })
      .last();
  const expand = async (workbench, ...labels) => {
    for (const label of labels) await row(workbench, label).locator('.monaco-tl-twistie.collapsed').click();
  };
  const word = ({ page }, line, part) => page.locator('.view-line', { hasText: line }).last().getByText(part).last();
  const tab = ({ page }, name) => page.locator('.tab.active', { hasText: name }).waitFor();
  const frameWith = async (workbench, selector) => {
    await eventually(async () => Boolean(await workbench.editorWith(selector)()), true);
    return workbench.editorWith(selector)();
  };
  const sides = (workbench) => Promise.all(['old', 'new'].map((side) => frameWith(workbench, `.compare-bar.${side}`)));
  const listed = (frame) =>
    frame
      .locator('.change')
      .evaluateAll((rows) =>
        rows.map((own) => ['del', 'ins'].map((name) => own.querySelector(name)?.textContent ?? '').join('>')),
      );
  const hasChanges = (workbench, expected) => eventually(async () => listed((await sides(workbench))[1]), expected);

  test('a glyph leads to its operator inside a form, and the cursor leads back', async (workbench) => {
    const { page, editor } = workbench;
    await workbench.openPdf('leaflet.pdf');
    await editor.getByLabel('Inspect Glyphs and Fonts').click();
    await editor.locator('.pointing').waitFor();
    await page.mouse.click(...(await pagePoint(workbench, 1, 187, 605)));
    await editor.getByText('Document › Figure').waitFor();
    await editor.getByText('Go to Operator').click();
    await tab(workbench, 'leaflet page 1.pdfops');
    await editor.locator('.lit .filled[d^="M182 "]').waitFor({ state: 'attached' });

    await word(workbench, '(High water)', 'High').hover();
    await page
      .locator('.monaco-hover', { hasText: /Shows.a.string[^]*U\+0048[^]*1.0.0.1.72.520[^]*Helvetica/ })
      .waitFor();
    await workbench.screenshot('inside-operators');
    await word(workbench, '200 0 80 60 re', 're').click();
    await editor.locator('.lit .stroked[d^="M272 520"]').waitFor({ state: 'attached' });

    await editor.getByLabel('Close Panel').click();
    await word(workbench, '110 80 Td', 'Td').click();
    await workbench.command('PDF Loupe: Draw up to Here');
    await editor.getByText(/drawn up to line \d+/).waitFor();
    const colors = () =>
      Promise.all([120, 310].map(async (x) => colorAt(workbench, await pagePoint(workbench, 1, x, 550))));
    await eventually(colors, [
      [0, 0, 255],
      [255, 255, 255],
    ]);
    await workbench.screenshot('inside-partial');
    await editor.getByText('Show all of it').click();
    await eventually(colors, [
      [0, 0, 255],
      [255, 0, 0],
    ]);

    await word(workbench, '/F 14 Tf', '/F').click();
    await page.keyboard.press('F12');
    await eventually(async () => /BaseFont \/Helvetica\n/.test(await workbench.textEditorContent()), true);
  });

  test('the object tree opens objects, their references, streams and images', async (workbench) => {
    const { page, editor } = workbench;
    await workbench.openPdf('leaflet.pdf');
    await workbench.command('PDF Loupe: Show Objects');
    await expand(workbench, 'Pages', 'Page 1', 'Parent', 'Kids');
    await row(workbench, '0').getByText('(above)').waitFor();
    await expand(workbench, 'Resources', 'XObject');
    await workbench.contextMenu(row(workbench, 'Photo'), 'Show in Viewer');
    await editor.locator('.image.chosen').waitFor();
    await row(workbench, 'Chart').click();
    await tab(workbench, 'leaflet object 1.pdfobj');
    // The lens moves the lines down when it comes.
    await page.locator('.codelens-decoration').getByText('Find References').waitFor();
    await workbench.followLink(/2.0.R/);
    await tab(workbench, 'leaflet object 2.pdfobj');
    await page.locator('.codelens-decoration').getByText('Find References').click();
    await page.locator('.peekview-widget .referenceMatch', { hasText: '2 0 R' }).waitFor();
    await workbench.screenshot('inside-objects');
    await workbench.contextMenu(row(workbench, 'Chart'), 'Open Decoded Stream');
    await eventually(async () => (await workbench.textEditorContent()).startsWith('0 0 1 rg'), true);

    await (await workbench.explorerItem('cut.pdf')).dblclick();
    await (await frameWith(workbench, '.placeholder[role=alert]')).getByText('Show Objects').click();
    await page.locator('.tree-explorer-viewlet-tree-view .message', { hasText: 'cut short' }).waitFor();
    await expand(workbench, 'All Objects');
    await row(workbench, '3').getByText('Image stream').waitFor();
    await workbench.command('PDF Loupe: Show Objects');
    await page.locator('.pane', { hasText: 'cut short' }).hover();
    await page.getByRole('button', { name: 'Hide Objects' }).click();
  });

  test('the tag tree and the page lead to each other', async (workbench) => {
    const { page, editor } = workbench;
    await workbench.openPdf('leaflet.pdf');
    await workbench.command('PDF Loupe: Show Tags');
    await row(workbench, 'Figure').getByText('Alt: Heights of the tide').click();
    await editor.locator('.lit .stroked[d^="M72 520"]').waitFor({ state: 'attached' });
    await page.mouse.click(...(await pagePoint(workbench, 1, 450, 560)));
    await editor.getByLabel('Pinned image').waitFor();
    await page.locator('.monaco-list-row.selected', { hasText: /Picture \(Figure\).*no alt text/ }).waitFor();
    await expand(workbench, 'Untagged Content');
    await row(workbench, 'Page 1').getByText('Forgotten line').waitFor();
    await workbench.screenshot('inside-tags');
  });

  test('Diagnose finds what a save took out, and the revisions are compared', async (workbench) => {
    await workbench.openPdf('letter.pdf');
    await workbench.command('PDF Loupe: Diagnose');
    await workbench.editor.locator('.entry', { hasText: /90,000.*in revision 1/ }).waitFor();
    await workbench.editor.getByText('Show Revisions').click();
    await workbench.pick('Revision 1');
    await workbench.pick('Compare with Revision 2');
    await hasChanges(workbench, ['90,000>75,000']);
  });

  test('Compare Selected shows the left file as the old one, also of files that pass for text or are open', async (workbench) => {
    for (const [left, right, change] of [
      ['b/fee.pdf', 'fee.pdf', '100>250'],
      ['other.pdf', 'b/fee.pdf', '300>100'],
    ]) {
      await workbench.openPdf(right);
      await workbench.contextMenu(await workbench.explorerItem(left), 'Select for Compare');
      await workbench.contextMenu(await workbench.explorerItem(right), 'Compare with Selected');
      await hasChanges(workbench, [change]);
      await workbench.command('View: Close All Editors');
    }
  });

  test.lasting('Source Control and the timeline compare, with textconv and Git LFS too', async (workbench) => {
    const { page } = workbench;
    const git = (...args) =>
      execFileSync('git', ['-c', 'user.name=Test', '-c', 'user.email=test@example.org', ...args], { cwd: folder });
    writeFiles(folder, { '.gitattributes': '*.pdf diff=pdf\nreport.pdf filter=lfs -text' });
    await requirePackages({ 'git-lfs': 'git-lfs' });
    git('init', '--quiet');
    git('lfs', 'install', '--local');
    git('config', 'diff.pdf.textconv', `"${process.execPath}" "${CLI}" text --format markdown`);
    git('add', '.');
    git('commit', '-m', 'Draft');
    assert.match(String(git('cat-file', 'blob', 'HEAD:report.pdf')), /^version https:\/\/git-lfs/);
    writeFiles(folder, { 'other.pdf': textPdf('The fee is 400 pounds.') });
    git('commit', '-am', 'Raise the fee');
    writeFiles(folder, { 'report.pdf': final });
    await workbench.command('Source Control: Focus on Changes View');
    await page.locator('.scm-view .resource', { hasText: 'report.pdf' }).click({ timeout: 60_000 });
    await hasChanges(workbench, ['>The pilot came aboard.', '>', '>So it ended.']);
    const [old, now] = await sides(workbench);
    await now.locator('.changed.words.current').waitFor();
    await old.locator('.changed.drawing').waitFor();
    await now.locator('canvas[data-drawn]').first().waitFor();
    await workbench.screenshot('inside-compare');

    const heightOf = (frame, selector) =>
      frame.locator(selector).evaluate((mark) => Math.round(mark.getBoundingClientRect().top / 20));
    const level = async () =>
      (await heightOf(old, '.changed.caret.current')) - (await heightOf(now, '.changed.words.current >> nth=0'));
    await now.getByLabel('Previous Change').click();
    await now.getByText('3 of 3 changes').waitFor();
    await eventually(level, 0);
    await now.locator('.pages').evaluate((pages) => pages.scrollTo(0, pages.scrollHeight / 4));
    await eventually(() => old.locator('#page-field').inputValue(), '2');
    await page.keyboard.press('F7');
    await now.getByText('1 of 3 changes').waitFor();

    await workbench.command('View: Close All Editors');
    // The explorer's rows may still move just after it is shown.
    await eventually(async () => {
      await workbench.contextMenu(await workbench.explorerItem('other.pdf'), 'Open Timeline');
      return page.locator('.pane-header', { hasText: 'other.pdf (pinned)' }).count();
    }, 1);
    await page.locator('.timeline-tree-view .monaco-list-row', { hasText: 'Raise the fee' }).click();
    await hasChanges(workbench, ['300>400']);
    await workbench.command('View: Close All Editors');
    await workbench.contextMenu(await workbench.explorerItem('other.pdf'), 'Compare with HEAD');
    await (await sides(workbench))[1].locator('.compare-bar').getByText('No text or drawing differs').waitFor();
    assert.equal(await workbench.page.locator('.editor-group-container').count(), 1);
    assert.equal(await workbench.notifications.count(), 0);
  });
});

import { bills } from './bills.mjs';
import { threeFaults } from './faults.mjs';
import { orderForm } from './form.mjs';
import { taggedLeaflet } from './inside.mjs';
import { invoices } from './invoices.mjs';
import { datasheet, kerningPaper, styleGuide } from './papers.mjs';
import { drafts } from './report.mjs';

const NOTES = `# Sample workspace

Run **PDF Loupe: Search PDFs** and try:

- kerning
- "font size"
- voltage -battery
- total created:2026-03

Then right-click the folder **invoices** and choose **Extract Regions**, or open an invoice and run
**PDF Loupe: Edit Regions**.

The folder **bills** is mixed: bills whose total moves with their items, and a statement of two pages. Choose
**Extract Regions** on it, and then the template that matches each file. **Extract Tables** needs no template.

Open **three-faults.pdf** and run **PDF Loupe: Inspect Glyphs and Fonts** to see why its text comes out wrong.

In the folder **drafts**, select both files and choose **Compare Selected**. Open **leaflet.pdf**, right-click a word
and choose **Go to Operator**.
`;

/** The files of the workspace that `npm start` opens, by path. */
export function sampleWorkspace() {
  return {
    'notes.md': NOTES,
    'papers/word-gaps.pdf': kerningPaper(),
    'papers/house-style.pdf': styleGuide(),
    'datasheets/smp3300.pdf': datasheet(),
    'order-form.pdf': orderForm(),
    'three-faults.pdf': threeFaults(),
    'leaflet.pdf': taggedLeaflet(),
    ...drafts(),
    ...invoices(),
    ...bills(),
  };
}

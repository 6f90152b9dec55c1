import { invoices } from './invoices.mjs';
import { datasheet, kerningPaper, styleGuide } from './papers.mjs';

const NOTES = `# Sample workspace

Run **PDF Loupe: Search PDFs** and try:

- kerning
- "font size"
- voltage -battery
- total created:2026-03

Then right-click the folder **invoices** and choose **Extract Regions**, or open an invoice and run
**PDF Loupe: Edit Regions**.
`;

/** The files of the workspace that `npm start` opens, by path. */
export function sampleWorkspace() {
  return {
    'notes.md': NOTES,
    'papers/word-gaps.pdf': kerningPaper(),
    'papers/house-style.pdf': styleGuide(),
    'datasheets/smp3300.pdf': datasheet(),
    ...invoices(),
  };
}

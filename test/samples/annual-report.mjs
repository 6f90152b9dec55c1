import { lines, makePdf, show } from '../support/pdf.mjs';

const SECTIONS = [
  [
    'Our boats',
    'We run nine ferries between the mainland and the islands.\nThe oldest was built in 1987, and the newest last spring.',
  ],
  ['Our people', 'The company employs 412 people, most of them at sea.\nEvery deckhand is trained in first aid.'],
  ['Marketing', 'Posters went up in every harbour.\nAdvertising expenses were 1.4 million, most of it for television.'],
  ['Safety', 'Each ferry carries two life rafts.\nThe rafts are inspected every March by the coast guard.'],
];

/** A short report with one subject on each page. */
export function annualReport() {
  return makePdf(SECTIONS.map(([heading, text]) => show(72, 720, heading, 18, 'Bold') + lines(text, { y: 690 })));
}

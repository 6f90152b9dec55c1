// Files with something to find inside: a form in a form, tags, and later saves.
import { makePdf, show, stream } from '../support/pdf.mjs';

/** A tagged page with a heading, a figure made of forms, an image, an artifact and a line that nobody tagged. */
export function taggedLeaflet() {
  const content = `/H1 << /MCID 0 >> BDC ${show(72, 700, 'Tide Tables', 24)} EMC
    /Figure << /MCID 1 >> BDC q 1 0 0 1 72 520 cm /Chart Do Q EMC
    /Figure << /MCID 2 >> BDC q 100 0 0 100 400 520 cm /Photo Do Q EMC
    /Artifact BMC ${show(300, 40, '1', 9)} EMC
    ${show(72, 460, 'Forgotten line', 14)}`;
  const element = (type, mcid, more = '') =>
    `<< /Type /StructElem /S /${type} /P @document /Pg @page1 /K ${mcid} ${more} >>`;
  return makePdf(content, {
    resources: '/XObject << /Chart @chart /Photo @photo >>',
    catalog: '/StructTreeRoot @tree /MarkInfo << /Marked true >>',
    objects: {
      chart: stream(
        '/Subtype /Form /BBox [0 0 300 120] /Resources << /XObject << /Legend @legend >> >>',
        '0 0 1 rg 0 0 100 100 re f /Legend Do 1 0 0 rg 200 0 80 60 re f',
      ),
      legend: stream(
        '/Subtype /Form /BBox [0 0 300 120] /Resources @resources',
        `0 g ${show(110, 80, 'High water', 14)}`,
      ),
      photo: stream('/Subtype /Image /Width 2 /Height 1 /BitsPerComponent 8 /ColorSpace /DeviceGray', '\x20\xa0'),
      tree: '<< /Type /StructTreeRoot /K @document /RoleMap << /Picture /Figure >> >>',
      document: '<< /Type /StructElem /S /Document /P @tree /K [@heading @figure @picture] >>',
      heading: element('H1', 0),
      figure: element('Figure', 1, '/Alt (Heights of the tide)'),
      picture: element('Picture', 2),
    },
  });
}

/** The number of the first object whose text matches. */
export function objectWith(pdf, pattern) {
  return parseInt(
    pdf
      .toString('latin1')
      .split(/\n(?=\d+ 0 obj\n)/)
      .find((object) => pattern.test(object)),
    10,
  );
}

/** Appends an incremental save, with new bodies for some objects by their numbers. */
export function savedAgain(pdf, objects) {
  let file = pdf.toString('latin1');
  const [, entries, previous] = [...file.matchAll(/trailer\n<<(.*?)(?:\/Prev \d+ )?>>\nstartxref\n(\d+)/g)].at(-1);
  let table = 'xref\n';
  for (const [number, body] of Object.entries(objects)) {
    table += `${number} 1\n${String(file.length).padStart(10, '0')} 00000 n \n`;
    file += `${number} 0 obj\n${body}\nendobj\n`;
  }
  return Buffer.from(
    `${file}${table}trailer\n<<${entries}/Prev ${previous} >>\nstartxref\n${file.length}\n%%EOF\n`,
    'latin1',
  );
}

/** A page whose line is replaced by each later save. */
export function revisedLetter(first, ...later) {
  const pdf = makePdf(show(72, 700, first));
  const contents = objectWith(pdf, /FlateDecode/);
  return later.reduce((file, line) => savedAgain(file, { [contents]: stream('', show(72, 700, line)) }), pdf);
}

import { ARIMO, programStream } from '../support/fonts.mjs';
import { makePdf, show, stream } from '../support/pdf.mjs';

export const XMP = `<x:xmpmeta xmlns:x="adobe:ns:meta/"><rdf:RDF xmlns:rdf="http://www.w3.org/1999/02/22-rdf-syntax-ns#">
  <rdf:Description xmlns:dc="http://purl.org/dc/elements/1.1/" xmlns:pdfuaid="http://www.aiim.org/pdfua/ns/id/" pdfuaid:part="1">
  <dc:title><rdf:Alt><rdf:li xml:lang="x-default">Tides</rdf:li></rdf:Alt></dc:title></rdf:Description></rdf:RDF></x:xmpmeta>`;
const PROGRAM = programStream(ARIMO);

export const tag = (type, kids = '', more = '') => `<< /S /${type} /P @top /K [${kids}] ${more} >>`;

/** A file that keeps every rule of PDF/UA-1, unless an option breaks one. The object `program` is Arimo. */
export function accessible({
  tags = '',
  content = '',
  roles = '',
  lang = '/Lang (en)',
  marks = '/Marked true',
  catalog = '',
  width = 833,
  page = '',
  xmp = XMP,
  resources,
  fonts,
  objects,
} = {}) {
  return makePdf(
    { content: `/P << /MCID 0 >> BDC ${show(72, 700, 'M', 12, 'Own')} EMC ${content}`, entries: page },
    {
      catalog: `${lang} /Metadata @xmp /StructTreeRoot @tree /MarkInfo << ${marks} >> /ViewerPreferences @preferences ${catalog}`,
      resources,
      fonts: {
        Own: `<< /Type /Font /Subtype /TrueType /BaseFont /Own /Encoding /WinAnsiEncoding /FirstChar 77 /LastChar 77 /Widths [${width}]
          /FontDescriptor << /FontName /Own /Flags 32 /FontFile2 @program >> >>`,
        ...fonts,
      },
      objects: {
        program: PROGRAM,
        xmp: stream('/Type /Metadata /Subtype /XML', xmp),
        preferences: '<< /DisplayDocTitle true >>',
        tree: `<< /K @top /RoleMap << ${roles} >> >>`,
        top: `<< /S /Document /P @tree /Pg @page1 /K [${tag('P', '0')} ${tags}] >>`,
        ...objects,
      },
    },
  );
}

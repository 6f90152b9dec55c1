import { makePdf, show, stream } from '../support/pdf.mjs';

/** A form with a field of each kind on its first page, and a second page of terms. */
export function orderForm({ acroForm = '', catalog = '' } = {}) {
  const widget = (y, entries, [x, width] = [180, 200]) =>
    `<< /Type /Annot /Subtype /Widget /F 4 /P @page1 /Rect [${x} ${y} ${x + width} ${y + 18}] /MK << /BC [.5] >> ${entries} >>`;
  const toggle = (state) => `/AS /Off /AP << /N << /${state} @on /Off @off >> >>`;
  const look = (content) => stream('/Subtype /Form /BBox [0 0 18 18]', `.5 G .5 .5 17 17 re S ${content}`);
  const boxed = (text) =>
    stream('/Subtype /Form /BBox [0 0 200 18] /Resources @resources', `.5 G .5 .5 199 17 re S ${show(3, 5, text, 11)}`);
  const widgets = {
    name: widget(660, '/T (name) /Parent @customer /FT /Tx /V (Example Ltd) /AP << /N @nameLook >>'),
    code: widget(630, '/T (code) /Parent @customer /FT /Tx /MaxLen 5 /AP << /N @codeLook >>'),
    colour: widget(
      600,
      '/T (colour) /FT /Ch /Ff 131072 /Opt [[(r) (Red)] [(g) (Green)]] /V (r) /AP << /N @colourLook >>',
    ),
    gift: widget(570, `/T (gift) /FT /Btn ${toggle('Yes')}`, [180, 18]),
    post: widget(540, `/Parent @delivery ${toggle('post')}`, [180, 18]),
    courier: widget(540, `/Parent @delivery ${toggle('courier')}`, [280, 18]),
    order: widget(510, '/T (order) /FT /Tx /Ff 1 /V (0042) /AP << /N @orderLook >>'),
  };
  const labels = ['Name', 'Postcode', 'Colour', 'Gift wrap', 'Delivery', 'Order'];
  const content =
    show(72, 710, 'Order form', 20, 'Bold') +
    labels.map((label, i) => show(72, 665 - 30 * i, label)).join('') +
    show(204, 545, 'by post') +
    show(304, 545, 'by courier');
  const entries = `/Annots [${Object.keys(widgets)
    .map((name) => `@${name}`)
    .join(' ')}]`;
  return makePdf([{ content, entries }, show(72, 710, 'Terms: payment is due within thirty days.')], {
    objects: {
      ...widgets,
      customer: '<< /T (customer) /Kids [@name @code] >>',
      delivery: '<< /T (delivery) /FT /Btn /Ff 49152 /Kids [@post @courier] >>',
      on: look('4 4 10 10 re f'),
      off: look(''),
      ...{ nameLook: boxed('Example Ltd'), codeLook: boxed(''), colourLook: boxed('Red'), orderLook: boxed('0042') },
    },
    catalog: `${catalog} /AcroForm << /Fields [@customer @colour @gift @delivery @order] /DA (/F 11 Tf 0 g) /DR @resources ${acroForm} >>`,
  });
}
